using System.Text.Json;

namespace Hoffman.Cli.Tests.Commands;

/// <summary>Answers for systems, against values in closed form, and their certificates.</summary>
public sealed class SystemAnswerTests : IDisposable
{
    /// <summary>Every point from (0, 2) to (2, 0) is optimal, and the dual of the row is 1.</summary>
    private const string Edge = "Maximize\n x + y\nSubject To\n sum: x + y <= 2\nEnd\n";

    private readonly Scratch _scratch = new();

    private string Proof => _scratch["proof.json"];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("0 0", "", "polyhedron", 0)]
    [InlineData("3 3", "", "polyhedron", 8)]
    [InlineData("0 0", "--optimal", "optimal-face", 2)]
    [InlineData("y,-1\nx,4\n", "--optimal", "optimal-face", 5)]
    [InlineData("0 0 3", "--optimal", "optimal-set", 6)]
    [InlineData("Optimal - objective value 0\n 0 sum 0 3\n 0 x 0 -2\n 1 y 0 -2\n", "--optimal", "optimal-set", 6)]
    public void DistanceIsToTheSetThatThePointFits(string point, string option, string kind, double square)
    {
        string[] line = ["distance", _scratch.Write("edge.lp", Edge), "--point", "-", "--json", option];
        JsonElement json = Tool.Feed(point, option == "" ? line[..^1] : line).Exits(0).Json;
        Assert.Equal((kind, "proved"), (json.GetProperty("system").Text("kind"), json.Text("guarantee")));
        Assert.InRange(Math.Sqrt(square), json.Number("lower"), json.Number("upper"));
        Assert.Equal(Math.Sqrt(square), json.Number("upper"), 1e-6);
    }

    [Theory]
    [InlineData("local", "3 x 2")]
    [InlineData("bound", "4 x 3")]
    [InlineData("partition", "4 x 3")]
    public void TheModelsOwnSizeComesBeforeThatOfItsMatrix(string command, string shape) =>
        Assert.Matches(
            $"(?s)model +standard input: 1 constraint, 2 variables\n.*matrix +{shape}, ",
            Tool.Feed(Edge, command, "-").Exits(0).Output
        );

    [Fact]
    public void APointIsNotRounded()
    {
        string line = _scratch.Write("line.csv", "3,-1\n-3,1\n");
        Assert.Equal(0, Tool.Feed("0.1 0.3", "distance", line, "--point", "-", "--json").Exits(0).Json.Number("lower"));
    }

    [Fact]
    public void AnEquationHasOneRightHandSide()
    {
        // For x = e₁ and 2x = e₂ the least singular value is √5. As four inequalities, x ≤ b alone gives 1.
        string[] line = ["global", "-", "--residual-norm", "2", "--json"];
        Tool.Feed("1\n2\n-1\n-2\n", line).Exits(0).Json.Brackets(1);
        Tool.Feed("1\n2\n-1\n-2\n", [.. line, "--equations", "1-2"]).Exits(0).Json.Brackets(1 / Math.Sqrt(5));
    }

    [Theory]
    [InlineData("local", "Hlocal", "H(A,b)")]
    [InlineData("global", "H", "H(A)")]
    public void ACertificateHoldsForItsOwnHardRowsOnly(string command, string key, string symbol)
    {
        string plant = Tool.Example("plant.lp");
        Tool.Run(command, plant, "--hard", "bounds", "--certificate", Proof).Exits(0);
        Assert.Equal(
            key,
            Tool.Run("verify", plant, Proof, "--hard", "bounds", "--json").Exits(0).Json.Text("constant")
        );
        string statement = Tool.Run("verify", plant, Proof, "--hard", "bounds").Output;
        Assert.Contains($"≤ {symbol} ≤", statement);
        Assert.Matches(@"hard rows .*'chairs >= 0'", statement);
        Tool.Run("verify", plant, Proof).Exits(1);
        Tool.Run("verify", plant, Proof, "--hard", "sets").Exits(1);
    }

    [Fact]
    public void ACertificateHoldsForItsOwnRightHandSideAndPointOnly()
    {
        string[] system = ["--rhs", Tool.Example("wedge.rhs.csv")];
        Tool.Run(["local", Tool.Wedge, "--certificate", Proof, .. system]).Exits(0);
        Tool.Run(["verify", Tool.Wedge, Proof, .. system]).Exits(0);
        Tool.Feed("1 2 0", "verify", Tool.Wedge, Proof, "--rhs", "-").Exits(1);

        Tool.Feed("1 0", ["local", Tool.Wedge, "--certificate", Proof, "--at", "-", .. system]).Exits(0);
        Tool.Feed("1 0", ["verify", Tool.Wedge, Proof, "--at", "-", .. system]).Exits(0);
        Tool.Feed("0 100", ["verify", Tool.Wedge, Proof, "--at", "-", .. system]).Exits(1);
        Tool.Run(["verify", Tool.Wedge, Proof, .. system]).Exits(1);
    }

    [Theory]
    [InlineData("bound", "homogenized")]
    [InlineData("chi", "polyhedron")]
    public void VerifyReadsTheFileAsTheCertificatesCommandDid(string command, string kind)
    {
        Tool.Run(command, Tool.Example("plant.lp"), "--certificate", Proof).Exits(0);
        JsonElement json = Tool.Run("verify", Tool.Example("plant.lp"), Proof, "--json").Exits(0).Json;
        Assert.Equal(kind, json.GetProperty("system").Text("kind"));
    }

    [Fact]
    public void HardRowsWithNoSolutionAreNamed()
    {
        const string lp = "Minimize\n x\nSubject To\n low: x >= 2\n high: x <= 1\n other: x + y <= 5\nEnd\n";
        Tool.Feed(lp, "global", "-").Exits(0);
        Tool.Feed(lp, "global", "-", "--hard", "low,high")
            .Refuses("the hard rows have no solution: 'low' (row 1), 'high' (row 2) contradict each other");
        Tool.Feed(lp, "distance", "-", "--point", _scratch.Write("u.csv", "0 0")).Refuses("the polyhedron is empty");
    }
}
