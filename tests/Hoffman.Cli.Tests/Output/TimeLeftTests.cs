using Hoffman.Cli.Output;

namespace Hoffman.Cli.Tests.Output;

public sealed class TimeLeftTests
{
    [Theory]
    [InlineData(0, 0, 5, "")]
    [InlineData(0, 100, 5, ": 0%")]
    [InlineData(25, 100, 0.5, ": 25%")]
    [InlineData(25, 100, 10, ": 25%, about 30 s left")]
    [InlineData(10, 100, 20, ": 10%, about 3 min left")]
    [InlineData(1, 1000, 18, ": 0%, about 5 h left")]
    public void TheEstimateIsThePaceOfTheStageAlone(int finished, int total, double seconds, string shown)
    {
        var left = new TimeLeft();
        var start = new SearchProgress("ranging", 0, double.PositiveInfinity, TimeSpan.FromMinutes(1))
        {
            Total = total,
        };
        SearchProgress now = start with
        {
            Finished = finished,
            Elapsed = start.Elapsed + TimeSpan.FromSeconds(seconds),
        };
        left.Note(start with { Stage = "solving", Elapsed = TimeSpan.Zero });
        left.Note(start);
        left.Note(now);
        Assert.Equal(shown, left.After(now));
    }
}
