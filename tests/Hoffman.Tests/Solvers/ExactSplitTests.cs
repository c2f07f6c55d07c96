using Hoffman.Constants;
using Hoffman.Numerics;
using Hoffman.Numerics.Arithmetic;
using Hoffman.Numerics.Sparse;
using Hoffman.Partitioning;
using Hoffman.Search;
using Hoffman.Verifier;

namespace Hoffman.Tests.Solvers;

/// <summary>A balanced y and a point with slack wherever y is zero prove a partition, so they are the oracle.</summary>
public class ExactSplitTests
{
    private const int Seeds = 25;

    [Fact]
    public void AnOptimalSetIsSplitByItsProgramAsByItsOwnRows()
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            Session session = SessionOf(Program(seed).ToOptimalSet(), new Preprocessing());
            ExactSplit split = ExactSplit.OfOptimalSet(session)!;
            AssertStrict(session, split);
            ExactSplit ofRows = ExactSplit.OfRows(session);
            AssertStrict(session, ofRows);
            Assert.Equal(ofRows.ToPartition().B, split.ToPartition().B);
            AssertStrict(session, ofRows with { X = split.PointOf!(ofRows.Y) });
        }
    }

    [Fact]
    public void TheSplitIsThatOfTheScaledRows()
    {
        var steps = new Preprocessing
        {
            Scale = 3,
            PointScale = -5,
            HardScale = 7,
        };
        for (int seed = 0; seed < Seeds; seed++)
        {
            Session session = SessionOf(Program(seed).ToOptimalSet().WithHardRows([0, 5]), steps);
            AssertStrict(session, ExactSplit.OfOptimalSet(session)!);
        }
    }

    [Fact]
    public void AProgramWithNoOptimumHasAnEmptyOptimalSet()
    {
        var unbounded = LinearProgram
            .Maximize([1, 1])
            .AddRows(
                Matrix.FromArray(
                    new double[,]
                    {
                        { 1, -1 },
                    }
                ),
                [1]
            );
        Session session = SessionOf(unbounded.ToOptimalSet(), new Preprocessing());
        Assert.Null(ExactSplit.OfOptimalSet(session));
        Assert.Throws<EmptyPolyhedronException>(() => ExactSplit.OfRows(session));
    }

    private static void AssertStrict(Session session, ExactSplit split)
    {
        var a = new SparseMatrix<DoubleDouble>(session.A);
        Assert.InRange(a.MultiplyTransposed(split.Y).Length(), 0, 1e-25 * split.Y.Length());
        double[] slacks = session.Sides<DoubleDouble>().Plus(-1.0, a.Multiply(split.X)).Rounded();
        double noise = 1e-25 * (1 + split.X.Length());
        Assert.All(slacks, (slack, i) => Assert.True(split.Y[i].Value > 0 ? Math.Abs(slack) < noise : slack > noise));
    }

    private static Session SessionOf(ConstraintSystem system, Preprocessing steps)
    {
        Problem problem = system.ToStatement().ToProblem(ConstantNames.Local, Norm.Two, Norm.Infinity);
        var checker = new Checker(problem, steps, 1, CancellationToken.None);
        return new Session(
            checker,
            new HoffmanOptions(),
            new TimeBudget(TimeProvider.System, CancellationToken.None),
            Searches.Inner
        );
    }

    /// <summary>
    /// A degenerate LP with every kind of row and variable. All ones is feasible, and the costs are a sum of equations
    /// and of bounds that keep them from falling for ever.
    /// </summary>
    private static LinearProgram Program(int seed)
    {
        const int Size = 6;
        var random = new Random(seed);
        double[][] rows = [.. Enumerable.Range(0, Size).Select(_ => Draw(j => random.Next(-1, 3) / 2))];
        rows[0][seed % Size] = 3;
        double[] lower = Draw(i => i % 3 == 2 ? double.NegativeInfinity : rows[i].Sum() - (i % 3));
        double[] upper = Draw(i => rows[i].Sum() + (i % 3 == 0 ? 0 : random.Next(2)));
        double[] costs = Draw(j => rows[0][j] + (j % 3 == 2 ? 0 : random.Next(2)));
        LinearProgram program =
            seed % 2 == 0 ? LinearProgram.Minimize(costs) : LinearProgram.Maximize(Draw(j => -costs[j]));
        return program
            .WithVariables(
                Draw(j => j % 3 == 2 ? double.NegativeInfinity : -(j % 3)),
                Draw(j => j < 2 ? 2 : double.PositiveInfinity)
            )
            .AddRows(Matrix.FromRows(rows), lower, upper);

        static double[] Draw(Func<int, double> entry) => [.. Enumerable.Range(0, Size).Select(entry)];
    }
}
