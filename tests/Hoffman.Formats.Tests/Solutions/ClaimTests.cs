using static Hoffman.Formats.Tests.Samples;

namespace Hoffman.Formats.Tests.Solutions;

/// <summary>What a solver's file says beside its point. Every file is read through gzip.</summary>
public sealed class ClaimTests
{
    private const string Thirds = "Minimize\n 0 p\nSubject To\n r: 3 p >= 1\nEnd";

    [Theory]
    [InlineData("highs", true)]
    [InlineData("highs-pretty", true)]
    [InlineData("cbc-all", true)]
    [InlineData("glpk", true)]
    [InlineData("glpk-report", true)]
    [InlineData("cplex", true)]
    [InlineData("cbc", false)]
    [InlineData("scip", false)]
    public void EverySolverMakesTheSameClaim(string solver, bool hasDuals)
    {
        MatrixFile point = Point(Text("max.lp"), Text($"max.{solver}.sol"));
        Assert.Equal("4; 4; 5; 2; 0; 2; -3", Exact(point.Matrix));
        SolverClaim claim = point.Claim!;
        Assert.Equal((ClaimedStatus.Optimal, 24), (claim.Status, claim.Objective?.Value));
        Assert.Equal(hasDuals ? [3, -2, -1, 0] : null, claim.RowDuals?.Select(dual => dual.Value));
        Assert.Equal(hasDuals ? [2, 0, 0, -2, -2.5, 0, -1] : null, claim.ReducedCosts?.Select(cost => cost.Value));
    }

    [Theory]
    [InlineData("glpk", 1, 1.0 / 3)]
    [InlineData("glpk-report", 1, 1.0 / 3)]
    [InlineData("scip", 1, 1.0 / 3)]
    [InlineData("glpk-interior", 1.5, 0)]
    [InlineData("glpk-interior-report", 1.5, 0)]
    public void OnlyTheRelaxationOfAMipHasDuals(string solver, double b, double c)
    {
        MatrixFile point = Point(Text("mip.lp"), Text($"mip.{solver}.sol"));
        Assert.Equal([2, b, c], Enumerable.Range(0, 3).Select(j => point.Matrix[j, 0]), Near);
        if (b == 1)
            Assert.Null(point.Claim!.RowDuals);
        else
            Assert.Equal([1, 1], point.Claim!.RowDuals!.Select(dual => dual.Value), Near);

        static bool Near(double x, double y) => Math.Abs(x - y) < 1e-6;
    }

    [Theory]
    [InlineData("none.glpk.sol", "UNDEFINED")]
    [InlineData("none.glpk-report.sol", "UNDEFINED")]
    [InlineData("none.scip.sol", "infeasible")]
    [InlineData("s bas 3 1 n i 0", "INFEASIBLE (FINAL)")]
    [InlineData("=infeas=", "infeasible")]
    [InlineData("Model status\nUnbounded\n\n# Primal solution values\nNone", "Unbounded")]
    [InlineData("""{"SolutionInfo": {"Status": 4}}""", "infeasible or unbounded")]
    [InlineData("""{"SolutionInfo": {"Status": 9, "SolCount": 0}, "Vars": []}""", "time limit")]
    [InlineData("<CPLEXSolution><header solutionStatusString='infeasible'/></CPLEXSolution>", "infeasible")]
    public void AFileWithoutAPointGivesItsStatus(string file, string status)
    {
        string text = file.EndsWith(".sol", StringComparison.Ordinal) ? Text(file) : file;
        Refused($"no values: its status is '{status}'", () => Point(Thirds, text));
        MatrixFile claimed = Point(Thirds, text, new ReadOptions { WantsClaim = true });
        Assert.Equal((0, status), (claimed.Matrix.Rows, claimed.Claim!.StatusText));
    }

    [Theory]
    [InlineData("integer optimal, tolerance", "Optimal")]
    [InlineData("INTEGER NON-OPTIMAL", "None")]
    [InlineData("suboptimal", "None")]
    [InlineData("INFEASIBLE (INTERMEDIATE)", "None")]
    [InlineData("INFEASIBLE (FINAL)", "Infeasible")]
    [InlineData("Integer infeasible", "None")]
    [InlineData("Primal infeasible or unbounded", "InfeasibleOrUnbounded")]
    [InlineData("unbounded", "Unbounded")]
    [InlineData("Iteration limit reached", "None")]
    public void AStatusIsAClaimOnlyIfItIsAboutTheLp(string words, string status) =>
        Assert.Equal(status, new SolverClaim(words, null).Status.ToString());

    [Theory]
    [InlineData("0.33333333", true)]
    [InlineData("0.3333333", false)]
    [InlineData("0.33333334", false)]
    public void FewDigitsAreBlamedOnlyIfTheyExplainTheResidual(string value, bool isBlamed) =>
        Assert.Equal(
            isBlamed,
            Point(Thirds, $"Optimal - objective value 0\n0 p {value} 0")
                .Warnings.Any(warning => warning.Contains("only 8 digits", StringComparison.Ordinal))
        );

    [Fact]
    public void AnObjectiveThatIsNotThePointsIsReported() =>
        Warned("objective as 24, but its point has 20", Point(Text("max.lp"), "=obj= 24\na 4"));

    [Fact]
    public void APrettyNameMayHoldSpaces()
    {
        const string mps = "NAME\nROWS\n N  COST\n G  R\nCOLUMNS\n    RED 1     R                    1\nENDATA";
        const string pretty = """
            Columns
                Index Status        Lower        Upper       Primal         Dual  Name
                    0                   0          inf            4               RED 1
            """;
        MatrixFile point = Point(mps, pretty);
        Assert.Equal("4", Exact(point.Matrix));
        Assert.Empty(point.Warnings);
    }

    [Fact]
    public void OfAPoolTheFirstSolutionIsRead()
    {
        const string one = "<CPLEXSolution><variables><variable name='p' value='1'/></variables></CPLEXSolution>";
        MatrixFile point = Point(Thirds, $"<CPLEXSolutions>{one}{one.Replace('1', '2')}</CPLEXSolutions>");
        Assert.Equal("1", Exact(point.Matrix));
        Warned("a further solution", point);
    }

    [Theory]
    [InlineData("<!DOCTYPE x [<!ENTITY a \"1\">]><CPLEXSolution/>", "has a DTD")]
    [InlineData("s bas 1 1 f f 0\ni 1 b 3 0\nj 1 b 1 0", "cut short")]
    [InlineData("Problem:\nRows: 1\nNo. Row name St Activity Other", "line 3: expected the headings")]
    [InlineData("objective value: 1\np 1\nobjective value: 2\np 2", "two solutions")]
    public void ADoubtfulFileIsRefused(string text, string cause) => Refused(cause, () => Point(Thirds, text));

    private static string Text(string name) => File.ReadAllText(Path.Combine(Fixtures, "solutions", name));

    private static MatrixFile Point(string model, string text, ReadOptions? options = null) =>
        MatrixFile
            .Parse(model, new() { System = LinearSystem.Polyhedron })
            .ReadPoint(new MemoryStream(Gzip(text)), "point", options, TestContext.Current.CancellationToken);
}
