using static Hoffman.Formats.Tests.Samples;

namespace Hoffman.Formats.Tests.Systems;

public sealed class ContainerTests
{
    /// <summary>The system of Fixtures/systems/make.py.</summary>
    private const string Lp = """
        Minimize
         x1 + 0 x2 - x3
        Subject To
         ub1: x1 + 2 x2 <= 4
         ub2: x2 - 1.5 x3 <= 3
         eq1: x1 + x2 + x3 = 2
         eq2: x1 - x3 = 0
        Bounds
         -inf <= x2 <= 5
         -1 <= x3 <= 7
        End
        """;

    private const string Rows = """
        "A_ub": [[1, 2, 0], [0, 1, -1.5]], "b_ub": [4, 3], "A_eq": [[1, 1, 1], [1, 0, -1]], "b_eq": [2, 0],
        "c": [1, 0, -1]
        """;

    private static readonly ReadOptions Own = new() { System = LinearSystem.Polyhedron };
    private static readonly ReadOptions Optimal = new() { System = LinearSystem.OptimalSet };

    [Theory]
    [InlineData("scipy.npz")]
    [InlineData("scipy-bounds.npz")]
    [InlineData("scipy.json")]
    [InlineData("matlab.mat")]
    [InlineData("cobra.mat")]
    [InlineData("cobra-73.mat")]
    public void AContainerIsTheSameLp(string name)
    {
        MatrixFile file = ReadFile($"systems/{name}", Optimal);
        AssertIsTheLp(file);
        Assert.Empty(file.Warnings);
        bool named = name.StartsWith("cobra", StringComparison.Ordinal);
        Assert.Equal(named ? "growth" : "x2", file.ColumnNames![1]);
        Assert.Equal([1, 3], file.RowsNamed(named ? "nadh" : "eq2"));
    }

    [Theory]
    [InlineData("""{ROWS, "lb": [0, null, -1], "ub": [null, 5, 7]}""")]
    [InlineData("""{ROWS, "lb": [0, -Infinity, -1], "ub": [Infinity, 5, 7]}""")]
    [InlineData("""{ROWS, "lb": [[0], ["-inf"], ["-2/2"]], "ub": [1e30, 5, 7], "Aeq": [], "f": null}""")]
    [InlineData("""{"name": "Infinity", "lp": {ROWS, "bounds": [[0, null], [null, 5], [-1, 7]]}}""")]
    public void JsonHasSeveralWaysToSayNoLimit(string text) =>
        AssertIsTheLp(MatrixFile.Parse(text.Replace("ROWS", Rows, StringComparison.Ordinal), Optimal));

    [Theory]
    [InlineData("""{"A_ub": [[1, 1]], "b_ub": [0.1], "lb": 0}""", "1 1; -1 0; 0 -1", "1/10; 0; 0")]
    [InlineData("""{"A_ub": [1, 1], "b_ub": 2, "bounds": [null, 3]}""", "1 1; 1 0; 0 1", "2; 3; 3")]
    [InlineData("""{"A_ub": [1, 2], "b_ub": [3, 4], "lb": 0}""", "1; 2; -1", "3; 4; 0")]
    [InlineData("""{"A_ub": [[1], [2]], "b_ub": [null, 4]}""", "2", "4")]
    [InlineData("""{"A_eq": [[1, 1]], "b_eq": [1]}""", "1 1; -1 -1", "1; -1")]
    [InlineData("""{"S": [[1, -1]], "ub": [2, null]}""", "1 -1; -1 1; 1 0", "0; 0; 2")]
    [InlineData("""{"S": [[1, -1]], "C": [[1, 1]], "d": [3], "dsense": "G", "lb": 0}""", null, "0; 0; -3; 0; 0")]
    [InlineData("""{"A": [[1], [2]], "b": [3, 4], "sense": ["<", ">"]}""", "1; -2", "3; -4")]
    public void ShapesAndSensesAreReadAsTheirAuthorsMean(string text, string? matrix, string sides)
    {
        MatrixFile file = MatrixFile.Parse(text, Own with { WholeSystem = true });
        Assert.Equal(matrix ?? "1 -1; -1 1; -1 -1; -1 0; 0 -1", Exact(file.Matrix));
        Assert.Equal(sides, Exact(file.RightHandSide!));
    }

    [Theory]
    [InlineData("\"b_ub\": [1]", "'b_ub' has 1 number, but 'A_ub' has 2 rows")]
    [InlineData("\"A_eq\": [[1, 2, 3]]", "'A_eq' has 3 columns, but 'A_ub' has 2 columns")]
    [InlineData("\"lb\": [0, 0, 0]", "'lb' has 3 numbers, but the system has 2 variables")]
    [InlineData("\"c\": [1]", "'c' has 1 number, but the system has 2 variables")]
    [InlineData("\"c\": [1, null]", "entry 2 of 'c'")]
    [InlineData("\"lb\": [0, \"inf\"]", "'x2' has an infinite limit")]
    [InlineData("\"lb\": [0, \"one\"]", "key 'lb': row 2: 'one' is not a number")]
    [InlineData("\"lb\": 0, \"lb\": 1", "'lb' occurs twice")]
    [InlineData("\"lb\": 0, \"bounds\": [0, 1]", "both 'lb' and 'bounds'")]
    [InlineData("\"b_ub\": [1, 1], \"b_eq\": [1]", "there is 'b_eq', but no 'A_eq'")]
    [InlineData("\"A_eq\": [[1, 2]], \"b_eq\": [null]", "no number for the equation 'eq1'")]
    [InlineData("\"A\": [[1, 2], [3, 4]]", "both 'A_ub' and 'A'")]
    public void ABadSystemIsRefusedWithThePlaceAndTheCause(string more, string cause) =>
        Refused(cause, () => MatrixFile.Parse($"{{\"A_ub\": [[1, 0], [0, 1]], {more}}}", Own));

    [Fact]
    public void AMatrixCalledAIsReadAloneUnlessTheWholeSystemIsAskedFor()
    {
        const string text = """{"A": [[1, 0], [0, 1]], "b": [1, 2], "lb": [0, 0]}""";
        Assert.Equal("1 0; 0 1", Exact(text));
        MatrixFile alone = MatrixFile.Parse(text, Own);
        Assert.Null(alone.BuiltAs);
        Warned("--system polyhedron", alone);
        Assert.Equal("1 0; 0 1; -1 0; 0 -1", Exact(text, Own with { WholeSystem = true }));
    }

    [Fact]
    public void OneOfSeveralSystemsMustBeChosen()
    {
        const string text = """{"p": {"A_ub": [[1], [2]], "lb": 0}, "q": {"A_ub": [[3], [4]], "b_ub": [1, 1]}}""";
        Refused("--variable", () => MatrixFile.Parse(text, Own));
        Assert.Equal("3; 4", Exact(text, Own with { Variable = "q" }));
    }

    [Fact]
    public void WhatIsMissingOrSkippedIsReported()
    {
        MatrixFile file = MatrixFile.Parse("""{"A_ub": [[1, 0], [0, 1]], "c": [1, 1], "integrality": [1, 0]}""", Own);
        Assert.Null(file.RightHandSide);
        Warned("no 'b_ub'", file);
        Warned("variables are free", file);
        Warned("skipped 'integrality'", file);
        const string nested = """{"lp": {"A_ub": [[1], [2]], "b_ub": [1, 1]}, "more": {"lo": [0, 0, 0]}}""";
        Warned("Skipped 'more.lo' (3), outside the system", MatrixFile.Parse(nested, Own));
    }

    [Fact]
    public void TheSystemKnowsItsEquationsAndBounds()
    {
        MatrixFile file = MatrixFile.Parse(Lp, Own);
        ConstraintSystem system = file.ToSystem();
        Assert.Equal([0, 1, 2, 3], system.Equations);
        Assert.Equal(
            ["x2 (upper)", "x3 (lower)", "x3 (upper)", "x1 >= 0"],
            system.Bounds.Select(i => file.RowNames![i])
        );
        Assert.Equal([7, 8], file.RowsNamed("x3"));
        Assert.Empty(file.FindOppositeRows());
        Assert.Empty(file.Warnings);

        MatrixFile cone = file.Rebuild(LinearSystem.Homogenized);
        Assert.Equal(Exact(Lp), Exact(cone.Matrix));
        Assert.Empty(cone.ToSystem().Equations);
        Assert.Equal([0, 1, 2, 3], cone.EquationRows);
    }

    private static void AssertIsTheLp(MatrixFile file)
    {
        MatrixFile expected = MatrixFile.Parse(Lp, Optimal);
        Assert.Equal(Exact(expected.Matrix), Exact(file.Matrix));
        Assert.Equal(Exact(expected.RightHandSide!), Exact(file.RightHandSide!));
    }
}
