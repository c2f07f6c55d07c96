using System.Text.Json;

namespace Hoffman.Cli.Tests.Commands;

public sealed class BoundTests
{
    [Fact]
    public void JsonHasTheReleasedFields()
    {
        JsonElement json = Tool.Run("bound", Tool.Wedge, "--json").Exits(0).Json;
        Assert.Equal(
            "file constant norm residualNorm rows columns lower upper guarantee stop "
                + "partition witness system seconds warnings notices",
            json.Keys()
        );
        Assert.Equal(
            ("H0", "2", "inf", "gap", 3, 2),
            (
                json.Text("constant"),
                json.Text("norm"),
                json.Text("residualNorm"),
                json.Text("stop"),
                json.Number("rows"),
                json.Number("columns")
            )
        );
        Assert.Equal("""{"B":[1,2,3],"N":[],"rankB":2,"dimension":0}""", json.GetProperty("partition").GetRawText());
        Assert.Matches("^rows shares ranked point (direction )?variables$", json.GetProperty("witness").Keys());
        json.Brackets(100);
    }

    [Fact]
    public void TextGivesTheBoundThenItsMeaningThenTheParts()
    {
        string[] lines = Tool.Feed("name,x,y\nleft,1,0.01\nright,-1,0.01\nfloor,0,-1\n", "bound", "-").Exits(0).Lines;
        Assert.Matches(@"^(99|100)[\d.]* ≤ H0 ≤ 100[\d.]*  \(proved\)$", lines[0]);
        Assert.Matches(
            @"^The distance \(Euclidean norm\) from a point .* is at most 100[\d.]* times its largest violation",
            lines[1]
        );
        Assert.Contains(lines, line => line.Contains("'left' (row 1", StringComparison.Ordinal));
    }

    // For the identity in two dimensions the worst point is (1, 1) or (1, 0).
    [Theory]
    [InlineData("1", "inf", 2)]
    [InlineData("inf", "inf", 1)]
    [InlineData("2", "inf", 1.4142135623730951)]
    [InlineData("2", "2", 1)]
    [InlineData("1", "1", 1)]
    public void TheNormsReachTheSolver(string norm, string residualNorm, double truth)
    {
        JsonElement json = Tool.Feed(
                "1 0\n0 1\n",
                "bound",
                "-",
                "--norm",
                norm,
                "--residual-norm",
                residualNorm,
                "--json"
            )
            .Exits(0)
            .Json;
        Assert.Equal((norm, residualNorm), (json.Text("norm"), json.Text("residualNorm")));
        json.Brackets(truth);
    }

    [Fact]
    public void ThePaperMethodAddsItsParts()
    {
        JsonElement paper = Tool.Feed("3 4\n", "bound", "-", "--method", "paper", "--json")
            .Exits(0)
            .Json.GetProperty("paper");
        Assert.Equal("upper hN hB hLK", paper.Keys());
        Assert.Equal([0.2, 0.2, 0, 1], paper.EnumerateObject().Select(part => Math.Round(part.Value.GetDouble(), 6)));
    }

    [Fact]
    public void ANearbyAnswerReportsItsPerturbationAndToleranceZeroTurnsItOff()
    {
        const string rounded = "1,0.3333333333333333\n-3,-1\n";
        JsonElement json = Tool.Feed(rounded, "bound", "-", "--json").Exits(0).Json;
        Assert.Equal("nearby", json.Text("guarantee"));
        Assert.InRange(json.Number("perturbation"), double.Epsilon, 1e-11);
        Assert.Equal(
            "proved",
            Tool.Feed(rounded, "bound", "-", "--json", "--tolerance", "0").Exits(0).Json.Text("guarantee")
        );
    }

    [Fact]
    public void TheTimeLimitIsReported() =>
        Assert.Equal(
            "time-limit",
            Tool.Feed(Tool.HardMatrix(), "bound", "-", "--time-limit", "0", "--json").Exits(0).Json.Text("stop")
        );
}
