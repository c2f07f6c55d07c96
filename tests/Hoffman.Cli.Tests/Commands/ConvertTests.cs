using System.Text.Json;

namespace Hoffman.Cli.Tests.Commands;

public sealed class ConvertTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("out.csv", true)]
    [InlineData("out.mtx", false)]
    [InlineData("out.npy", false)]
    public void WarnsWhereTheTargetMustRound(string target, bool exact)
    {
        Outcome outcome = Tool.Feed("1/3 2\n4 5\n", "convert", "-", _scratch[target], "--json").Exits(0);
        Assert.Equal("file output rows columns exact warnings notices", outcome.Json.Keys());
        Assert.Equal(
            (exact, !exact),
            (
                outcome.Json.GetProperty("exact").GetBoolean(),
                outcome.Error.Contains("rounded", StringComparison.Ordinal)
            )
        );
        Assert.Equal([target], _scratch.Files);
    }

    // The plant has 3 variables, 1 equation and 3 other limits.
    [Theory]
    [InlineData("homogenized", 9, 4)]
    [InlineData("recession", 8, 3)]
    [InlineData("self-dual", 16, 8)]
    public void BuildsTheSystemAskedFor(string system, int rows, int columns)
    {
        JsonElement json = Tool.Run(
                "convert",
                Tool.Example("plant.lp"),
                _scratch["out.mtx"],
                "--system",
                system,
                "--json"
            )
            .Exits(0)
            .Json;
        Assert.Equal((rows, columns), (json.Number("rows"), json.Number("columns")));
    }

    [Theory]
    [InlineData("7,8\n3,4\n", "--header yes", "3,4\n")]
    [InlineData("7,8\n3,4\n", "--labels yes --header no", "8\n4\n")]
    [InlineData("7,5\n3,5\n", "--separator ; --decimal-mark ,", "7.5\n3.5\n")]
    [InlineData("7\t8\n", "--separator tab --format CSV --encoding latin1", "7,8\n")]
    [InlineData("""{"A": [[1, 2]], "C": [[3, 4]]}""", "--variable C", "3,4\n")]
    public void TheReadingOptionsReachTheReader(string text, string options, string read)
    {
        Tool.Feed(text, ["convert", "-", _scratch["out.csv"], .. options.Split(' ')]).Exits(0);
        Assert.Equal(read, File.ReadAllText(_scratch["out.csv"]));
    }

    [Fact]
    public void AnUnknownTargetIsRefusedAndNotWritten()
    {
        Tool.Run("convert", Tool.Wedge, _scratch["out.xlsx"]).Refuses(".mtx, .csv or .npy");
        Assert.Empty(_scratch.Files);
    }
}
