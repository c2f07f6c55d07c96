using System.Net;
using Hoffman.Cli.Output;
using Hoffman.Cli.Report;
using Hoffman.Formats;

namespace Hoffman.Cli.Tests.Report;

public sealed class ToleranceVerdictTests
{
    [Theory]
    [InlineData(0, 0, "Well conditioned:", "within 0 of", "no row needs mending")]
    [InlineData(99, 100.0000002, "Well conditioned:", "within 0.000101 of", "no row needs mending")]
    [InlineData(10, 1e12, "Not settled", "within 1.01e6 of", "--time-limit")]
    [InlineData(10, double.PositiveInfinity, "Not settled", "no useful bound", "--time-limit")]
    [InlineData(2829.9, 2830, "Poorly conditioned:", "at least 2820 times", "Look at the rows")]
    [InlineData(2000, 1e9, "Poorly conditioned, and perhaps ill", "at least 2000 times", "--time-limit")]
    [InlineData(1e12, 2e12, "Ill conditioned", "at least 1e12 times", "Look at the rows")]
    [InlineData(1e12, double.PositiveInfinity, "Ill conditioned", "no useful bound", "Look at the rows")]
    public void TheVerdictClaimsOnlyWhatTheBoundsShow(
        double lower,
        double upper,
        string head,
        string means,
        string next
    )
    {
        ToleranceVerdict verdict = Of(lower, upper, Guarantee.Proved);
        Assert.StartsWith(head, verdict.Headline);
        Assert.Contains(means, verdict.Meaning);
        Assert.Contains(next, verdict.NextSteps().First());
    }

    [Fact]
    public void AnEstimateGetsNoVerdictAndANearbyOneItsCondition()
    {
        ToleranceVerdict estimate = Of(1, 2, Guarantee.Unproved);
        Assert.Equal(Conditioning.Unsettled, estimate.Level);
        Assert.DoesNotContain("within", estimate.Meaning);
        ToleranceVerdict nearby = Of(1, 2, Guarantee.Nearby);
        Assert.StartsWith("Well conditioned, if", nearby.Headline);
        Assert.Contains("far larger constant", nearby.NextSteps().First());
    }

    [Theory]
    [InlineData("local", "Well conditioned.*a solution of the rows.*hoffman ranges")]
    [InlineData("local --optimal", "an optimal primal-dual solution")]
    [InlineData("local --hard bounds --residual-norm 2", "meets the hard rows and .* in the Euclidean norm")]
    [InlineData("global", "Whatever the right-hand side, a point")]
    [InlineData("bound", "No verdict on the model.*hoffman local")]
    public void TheModelsOwnSizeComesFirstAndTheVerdictNamesItsSet(string command, string verdict)
    {
        using var scratch = new Scratch();
        Tool.Run([.. command.Split(' '), Tool.Example("plant.lp"), "--gap", "10", "--report", scratch["r.html"]])
            .Exits(0);
        string page = WebUtility.HtmlDecode(File.ReadAllText(scratch["r.html"]));
        Assert.Matches($"(?s)3 constraints, 3 variables.*<h1.*{verdict}.*</header>.*a row for each bound", page);
    }

    private static ToleranceVerdict Of(double lower, double upper, Guarantee guarantee)
    {
        MatrixFile file = MatrixFile.Parse("1 0\n0 1");
        var input = new Input("table", file, new ConstraintSystem(file.Matrix));
        var result = new HoffmanResult
        {
            Lower = lower,
            Upper = upper,
            Guarantee = guarantee,
        };
        return new(new Bracketed(Constant.Homogeneous, input, new HoffmanOptions(), result));
    }
}
