using System.Text;
using static Hoffman.Formats.Tests.Samples;

namespace Hoffman.Formats.Tests.Solutions;

/// <summary>
/// Fixtures/solutions holds what HiGHS 1.15, CBC 2.10, GLPK 5.0 and SCIP 10.1 wrote for the LPs there. The file in
/// CPLEX's layout was not written by CPLEX.
/// </summary>
public sealed class PointTests
{
    private const string Primal = "4; 4; 5; 2; 0; 2; -3";

    private const string GurobiJson = """
        {"SolutionInfo": {"Status": 2},
         "Vars": [{"VarName": "a", "X": 4}, {"VarName": "b", "X": "4e+00"}, {"VarName": "c", "X": 5},
                  {"VarName": "d", "X": 2}, {"VarName": "g", "X": 2}, {"VarName": "h", "X": -3, "RC": -1}],
         "Constrs": [{"ConstrName": "link", "Pi": -1}, {"ConstrName": "cap", "Pi": 3},
                     {"ConstrName": "need", "Pi": -2}, {"ConstrName": "spare", "Pi": 0}]}
        """;

    private static readonly MatrixFile Pair = MatrixFile.Parse(
        "Minimize\n p + q\nSubject To\n sum: p + q >= 1\nEnd",
        new() { System = LinearSystem.Polyhedron }
    );

    [Theory]
    [InlineData("max", "highs")]
    [InlineData("min", "highs")]
    [InlineData("max", "highs-pretty")]
    [InlineData("min", "highs-pretty")]
    [InlineData("max", "cbc-all")]
    [InlineData("min", "cbc-all")]
    [InlineData("max", "glpk-report")]
    [InlineData("min", "glpk-report")]
    [InlineData("max", "cplex")]
    public void ASolversAnswerLiesExactlyInTheOptimalSet(string lp, string solver)
    {
        MatrixFile optimal = Model(lp, LinearSystem.OptimalSet);
        MatrixFile point = Fixture(optimal, $"{lp}.{solver}.sol");
        Assert.Empty(point.Warnings);
        Assert.StartsWith(Primal + "; ", Exact(point.Matrix));
        AssertSolves(optimal, point);
        Assert.Equal(Primal, Exact(Fixture(Model(lp, LinearSystem.Polyhedron), $"{lp}.{solver}.sol").Matrix));
    }

    [Fact]
    public void AFileWithoutRowDualsGivesThePrimalPointAlone() =>
        Assert.Equal(Primal, Exact(Fixture(Model("max", LinearSystem.OptimalSet), "max.cbc.sol").Matrix));

    [Fact]
    public void GurobisJsonLeavesOutZerosAndMayLackReducedCosts()
    {
        MatrixFile optimal = Model("max", LinearSystem.OptimalSet);
        AssertSolves(optimal, Point(optimal, GurobiJson));
    }

    [Theory]
    [InlineData(1, "1")]
    [InlineData(-1, "3")]
    public void TheDualOfARangeGoesToTheLimitThatIsActive(int cost, string x)
    {
        MatrixFile optimal = MatrixFile.Parse(
            $"NAME t\nROWS\n N obj\n G r\nCOLUMNS\n x obj {cost} r 1\nRHS\n rhs r 1\nRANGES\n rng r 2\nENDATA\n",
            new() { System = LinearSystem.OptimalSet }
        );
        AssertSolves(optimal, Point(optimal, $"Optimal - objective value 0\n 0 R0 {x} {cost}\n 0 x {x} 0\n"));
    }

    [Theory]
    [InlineData("0.1 1/3")]
    [InlineData("q,1/3\np,0.1\n")]
    [InlineData("q,p\n1/3,0.1\n")]
    [InlineData("""{"q": "1/3", "p": 0.1}""")]
    [InlineData("name,lower,Value\nq,0,1/3\np,0,0.1\n")]
    [InlineData("# Solution for model t\n# Objective value = 1\nq 1/3\np 1e-01\n")]
    [InlineData("Infeasible - objective value 1\n** 0 p 0.1 0\n 1 q 1/3 0\n")]
    [InlineData("first,0.1\nsecond,1/3\n")]
    public void APointIsExactAndGoesByName(string text) => Assert.Equal("1/10; 1/3", Exact(Point(Pair, text).Matrix));

    [Theory]
    [InlineData("Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 2\n# Columns -1\nq 2 1\n")]
    [InlineData("Optimal - objective value 2\n 1 q 2 0\n")]
    [InlineData("Optimal - objective value 2\n 1 C0000001 2 0\n")]
    [InlineData("=obj= 2\nq 2\n")]
    public void ASparseFormatLeavesOutZeros(string text) => Assert.Equal("0; 2", Exact(Point(Pair, text).Matrix));

    [Theory]
    [InlineData("p,1\nr,2\n", "no variable 'r'")]
    [InlineData("p,1\np,2\nq,3\n", "'p' has two values")]
    [InlineData("# Objective value = 1\np 1\n", "no value for 'q'")]
    [InlineData("# Objective value = 1\np 1\nq two\n", "line 3: 'two' is not a number")]
    [InlineData("# Objective value = 1\nu 1\n", "not those of the 2 variables")]
    [InlineData("name,low,high\np,0,1\nq,0,1\n", "call the point's column 'value'")]
    [InlineData("Model status\nInfeasible\n\n# Primal solution values\nNone\n", "no values")]
    [InlineData("Model status\nOptimal\n# Columns 2\np 1\n# Rows 1\nsum 1\n", "cut short")]
    [InlineData("""{"SolutionInfo": {"Status": 3}}""", "no values")]
    [InlineData("""{"SolutionInfo": {}, "Vars": [{"X": 1}]}""", "entry 1 of 'Vars': there is no 'VarName'")]
    public void ABadPointIsRefusedWithTheCause(string text, string cause) => Refused(cause, () => Point(Pair, text));

    [Fact]
    public void TakingValuesInOrderOrAPoorStatusIsReported()
    {
        Warned("taken in order", Point(Pair, "first,1\nsecond,2\n"));
        Warned("status is 'Stopped on time'", Point(Pair, "Stopped on time - objective value 1\n 0 p 1 0\n"));
    }

    [Fact]
    public void DualsWhoseNamesContradictTheirOrderAreSkipped()
    {
        string text = File.ReadAllText(Path.Combine(Fixtures, "solutions", "max.cbc-all.sol"))
            .Replace("cap", "R0", StringComparison.Ordinal);
        MatrixFile optimal = Model("max", LinearSystem.OptimalSet);
        AssertSolves(optimal, Point(optimal, text));
        MatrixFile point = Point(optimal, text.Replace("need", "cap", StringComparison.Ordinal));
        Assert.Equal(Primal, Exact(point.Matrix));
        Warned("Skipped its 4 duals", point);
    }

    [Fact]
    public void ATableMayNameDualsOrTau()
    {
        MatrixFile optimal = Pair.Rebuild(LinearSystem.OptimalSet);
        Assert.Equal("1; 2; 3", Exact(Point(optimal, "dual of sum,3\nq,2\np,1\n").Matrix));
        Assert.Equal("1; 2", Exact(Point(optimal, """{"q": 2, "p": 1}""").Matrix));
        Assert.Equal("1; 2; 3", Exact(Point(Pair, "tau,3\nq,2\np,1\n").Matrix));
    }

    [Fact]
    public void ADamagedFileGivesAPointOrAClearError()
    {
        MatrixFile optimal = Model("max", LinearSystem.OptimalSet);
        byte[][] seeds =
        [
            .. Directory.GetFiles(Path.Combine(Fixtures, "solutions"), "max.*.sol").Order().Select(File.ReadAllBytes),
            Encoding.UTF8.GetBytes(GurobiJson),
        ];
        var random = new Random(1);
        for (int trial = 0; trial < 3000; trial++)
        {
            string text = Encoding.UTF8.GetString(FuzzTests.Mutate(seeds[trial % seeds.Length], random));
            Exception? fault = Record.Exception(() => Point(optimal, text));
            Assert.True(fault is null or MatrixFileException, $"{text}\n{fault}");
        }
    }

    private static MatrixFile Model(string name, LinearSystem system) =>
        ReadFile($"solutions/{name}.lp", new() { System = system });

    private static MatrixFile Fixture(MatrixFile model, string name) =>
        model.ReadPoint(Path.Combine(Fixtures, "solutions", name), null, TestContext.Current.CancellationToken);

    private static MatrixFile Point(MatrixFile model, string text) =>
        model.ReadPoint(
            new MemoryStream(Encoding.UTF8.GetBytes(text)),
            "point",
            null,
            TestContext.Current.CancellationToken
        );

    /// <summary>At refuses a point that violates a row, and here has no tolerance.</summary>
    private static void AssertSolves(MatrixFile optimal, MatrixFile point) =>
        Assert.Contains(optimal.RowsNamed("duality gap")[0], optimal.ToSystem().At(point.Matrix, 0).ActiveRows!);
}
