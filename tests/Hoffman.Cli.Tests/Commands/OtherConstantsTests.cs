using System.Text.Json;

namespace Hoffman.Cli.Tests.Commands;

public sealed class OtherConstantsTests
{
    [Fact]
    public void AGeneralBoundPastTheRangeOfADoubleIsAPowerOfTen()
    {
        const string Steep = "1 -1e200 0\n0 1 -1e200\n0 0 1\n";
        string[] line = ["global", "-", "--tolerance", "0", "--time-limit", "0"];
        JsonElement json = Tool.Feed(Steep, [.. line, "--json"]).Exits(3).Json;
        Assert.Null(json.Text("upper"));
        Assert.InRange(json.Number("upperPowerOfTen"), 401, 402);
        Assert.Contains("only a general one", Assert.Single(json.Texts("warnings")));
        Assert.Contains("≤ H(A) ≤ 1e40", Tool.Feed(Steep, line).Lines[0]);
    }

    [Fact]
    public void GlobalIsTheWorstCaseOverRightHandSides()
    {
        JsonElement json = Tool.Feed("1 0\n0 1\n-1 -1\n", "global", "-", "--norm", "1", "--json").Exits(0).Json;
        Assert.Equal(
            "file constant norm residualNorm rows columns lower upper guarantee stop witness system "
                + "seconds warnings notices",
            json.Keys()
        );
        Assert.Equal("H", json.Text("constant"));
        json.Brackets(3);
    }

    [Fact]
    public void ChiIsInEuclideanNorms()
    {
        JsonElement json = Tool.Feed("2 0\n0 0.25\n", "chi", "-", "--json").Exits(0).Json;
        Assert.Equal(("chi", "2", "2"), (json.Text("constant"), json.Text("norm"), json.Text("residualNorm")));
        json.Brackets(4);
    }

    [Fact]
    public void LocalNamesTheRowsAndThePoint()
    {
        JsonElement json = Tool.Run("local", Tool.Wedge, "--rhs", Tool.Example("wedge.rhs.csv"), "--json")
            .Exits(0)
            .Json;
        Assert.Equal("Hlocal", json.Text("constant"));
        json.Brackets(100);
        Assert.Equal([1, 2], json.GetProperty("witness").Numbers("rows"));
        Assert.Equal([0, 100], json.GetProperty("witness").Numbers("point").Select(x => Math.Round(x, 9)));
    }

    [Fact]
    public void AnLpBringsItsOwnRightHandSideAndItsOptimalSet()
    {
        const string lp = "Maximize\n x\nSubject To\n cap: 0.5 x <= 1\nEnd\n";
        Tool.Feed(lp, "local", "-", "--json").Exits(0).Json.Brackets(2);
        Assert.Equal(2, Tool.Feed(lp, "local", "-", "--optimal", "--json").Exits(0).Json.Number("columns"));
        Tool.Feed(lp, "local", "-", "--rhs", Tool.Example("wedge.rhs.csv")).Refuses("its own right-hand side");
    }

    [Fact]
    public void AnEmptyPolyhedronNamesTheRowsThatContradictEachOther() =>
        Assert.Matches(
            @"empty: 'low' \(row 1\), 'high' \(row 2\) contradict",
            Tool.Feed("Minimize\n x\nSubject To\n low: x >= 2\n high: x <= 1\nEnd\n", "local", "-").Exits(2).Error
        );

    [Fact]
    public void AMatrixNeedsARightHandSideThatFits()
    {
        Tool.Run("local", Tool.Wedge).Refuses("--rhs");
        Tool.Run("local", Tool.Wedge, "--optimal").Refuses("LP");
        Tool.Feed("1 1", "local", Tool.Wedge, "--rhs", "-").Refuses("2 numbers, but the matrix has 3 rows");
    }
}
