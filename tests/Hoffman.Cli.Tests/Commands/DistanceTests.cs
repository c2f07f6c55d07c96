using System.Text.Json;

namespace Hoffman.Cli.Tests.Commands;

public sealed class DistanceTests
{
    [Theory]
    [InlineData("3 4")]
    [InlineData("3\n4\n")]
    public void ThePointIsARowOrAColumn(string point)
    {
        JsonElement json = Tool.Feed(point, "distance", Tool.Wedge, "--point", "-", "--json").Exits(0).Json;
        Assert.Equal(
            "file norm residualNorm rows columns residual distance lower upper guarantee nearest "
                + "variables system seconds warnings notices",
            json.Keys()
        );
        Assert.Equal((3.04, 5), (Math.Round(json.Number("residual"), 9), Math.Round(json.Number("distance"), 9)));
        Assert.All(json.Numbers("nearest"), x => Assert.Equal(0, x, 1e-9));
        json.Brackets(5);
    }

    [Fact]
    public void TheWitnessReproducesTheLowerBound()
    {
        string plant = Tool.Example("plant.lp");
        JsonElement bound = Tool.Run("bound", plant, "--json").Exits(0).Json;
        JsonElement json = Tool.Feed(
                bound.GetProperty("witness").GetProperty("point").GetRawText(),
                "distance",
                plant,
                "--point",
                "-",
                "--json"
            )
            .Exits(0)
            .Json;
        Assert.InRange(
            json.Number("distance") / json.Number("residual"),
            bound.Number("lower") * (1 - 1e-9),
            bound.Number("upper") * (1 + 1e-9)
        );
    }

    [Fact]
    public void APointOfTheConeHasNoRatio() =>
        Assert.Contains("violates no row", Tool.Feed("0 0", "distance", Tool.Wedge, "--point", "-").Exits(0).Output);

    [Fact]
    public void APointOfTheWrongLengthIsRefused() =>
        Tool.Feed("1 2 3", "distance", Tool.Wedge, "--point", "-").Refuses("3 numbers, but the matrix has 2 columns");

    [Fact]
    public void TheResidualOfAPointWithoutDualsIsThatOfTheOptimalFace()
    {
        // The point is feasible, and leaves 10 hours of labour unused, which no optimal plan does.
        string[] line = ["distance", Tool.Example("plant.lp"), "--optimal", "--point", "-", "--json"];
        JsonElement json = Tool.Feed("32 8 0", line).Exits(0).Json;
        json.Brackets(Math.Sqrt(68) / 11);
        Assert.Equal(10, json.Number("residual"));
        Assert.Equal([1, 2, 4, 8], json.GetProperty("system").Numbers("equations"));
        Assert.DoesNotContain("duals", string.Concat(json.Texts("warnings")));
    }

    [Fact]
    public void DualsThatEnterTheDistanceArePointedOut() =>
        Assert.Contains(
            "use 'check'",
            Tool.Run("distance", Tool.Example("plant.lp"), "--optimal", "--point", Tool.Example("plant.sol")).Error
        );

    [Fact]
    public void AnLpThatOnlyRoundingMakesInfeasibleGivesAnEstimate()
    {
        using var scratch = new Scratch();
        string lp = scratch.Write("a.lp", "Minimize\n x\nSubject To\n x >= 1.0000000000000002\n x <= 1\nEnd\n");
        JsonElement json = Tool.Feed("4", "distance", lp, "--optimal", "--point", "-", "--json").Exits(3).Json;
        Assert.Equal(3, json.Number("distance"), 1e-9);
    }

    [Fact]
    public void ADeadlineKeepsTheFields()
    {
        JsonElement json = Tool.Feed("3 4", "distance", Tool.Wedge, "--point", "-", "--deadline", "0", "--json")
            .Exits(3)
            .Json;
        Assert.Equal((0, JsonValueKind.Null), (json.Number("lower"), json.GetProperty("upper").ValueKind));
        Assert.Empty(json.Numbers("nearest"));
    }
}
