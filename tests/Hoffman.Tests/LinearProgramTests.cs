using Hoffman.Verifier;
using Hoffman.Verifier.Programs;

namespace Hoffman.Tests;

public class LinearProgramTests
{
    private const double None = double.PositiveInfinity;

    /// <summary>The optimum is x = (3, 1, 0), where the ranged row is at its upper limit.</summary>
    private static readonly LinearProgram Plant = LinearProgram
        .Maximize([5, 3, 1], constant: 7)
        .AddRows(Matrix.FromRows([[1, 1, 1], [1, -1, 0]]), [4, -1], [4, 2], ["sum", "band"])
        .WithVariables([0, -None, 0], [None, 8, None], ["x", "y", "z"]);

    [Fact]
    public void EveryChangeOfTheSystemKeepsTheObjective()
    {
        Statement statement = Plant
            .ToSystem()
            .AddEquations(Matrix.FromRows([[0, 0, 1]]))
            .AddBounds(null, [9, 9, 9])
            .WithEquations([3])
            .WithHardRows([0])
            .At(Matrix.FromColumn([3, 1, 0]))
            .ToStatement();
        Objective objective = statement.Objective!;
        Assert.Equal([5, 3, 1], Enumerable.Range(0, 3).Select(j => objective.Costs[0, j]));
        Assert.Equal((7, true), (objective.Constant[0, 0], objective.IsMaximized));
    }

    [Fact]
    public void TheRowsHaveTheNamesOfTheirLimits() =>
        Assert.Equal(
            ["sum (upper)", "sum (lower)", "band (lower)", "band (upper)", "y (upper)", "x >= 0", "z >= 0"],
            Plant.ToSystem().RowNames!
        );

    [Fact]
    public void TheHintPairsEachInequalityWithItsComplement()
    {
        ConstraintSystem set = Plant.ToOptimalSet();
        OptimalSetHint hint = set.ToStatement().ToProblem(ConstantNames.Local, Norm.Two, Norm.Infinity).Hint!;
        Assert.Equal((7, 3), (hint.PrimalRows, hint.PrimalColumns));
        Assert.Equal(
            [null, "dual of sum", "dual of band (lower)", "dual of band (upper)", "dual of y (upper)", null, null],
            hint.DualColumns.Select(j => j < 0 ? null : set.ColumnNames![j])
        );

        // Strict complementarity: of each pair exactly one row is ever slack, and no other row is.
        Partition partition = HoffmanConstant.Partition(set, null, null, TestContext.Current.CancellationToken)
            .Partition!;
        Assert.Equal([2, 4, 5, hint.Complements[6], hint.Complements[3]], partition.N);
    }

    [Fact]
    public void TheHintNeverDescribesOtherRows()
    {
        ConstraintSystem set = Plant.ToOptimalSet();
        Assert.NotNull(set.WithHardRows(set.Bounds).Hint);
        Assert.Null(set.WithEquations([2]).Hint);
        Assert.Null(set.AddBounds(null, null).Hint);
        Problem problem = set.ToStatement().ToProblem(ConstantNames.Local, Norm.Two, Norm.Infinity);
        Assert.Null(problem.Restrict([0, 1]).Hint);
        Assert.Null((problem with { B = null }).Hint);
    }

    [Fact]
    public void PartsThatDoNotFitAreRefused()
    {
        Matrix row = Matrix.FromRows([[1, 1, 1]]);
        Assert.Throws<ArgumentException>(() => Plant.AddRows(Matrix.FromRows([[1, 1]])));
        Assert.Throws<ArgumentException>(() => Plant.AddRows(row, [1, 2]));
        Assert.Throws<ArgumentException>(() => Plant.AddRows(row, [None]));
        Assert.Throws<ArgumentException>(() => Plant.AddRows(row, upper: [double.NaN]));
        Assert.Throws<ArgumentException>(() => Plant.WithVariables(names: ["x"]));
        Assert.Throws<ArgumentException>(() => LinearProgram.Minimize([1], None));
    }
}
