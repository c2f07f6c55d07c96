using Hoffman.Solvers.Pivoting;
using MathNet.Numerics.LinearAlgebra;

namespace Hoffman.Tests.Solvers;

/// <summary>Each solve is multiplied back by MathNet, with the matrix that the basis's rows name.</summary>
public class SimplexBasisTests
{
    // The sparsest bases stay triangular, the next fill in, and the last takes the dense factorisation.
    [Theory]
    [InlineData(80, 0.02, 1)]
    [InlineData(80, 0.1, 2)]
    [InlineData(40, 0.07, 3)]
    [InlineData(12, 0.9, 4)]
    public void SolvesHoldThroughExchangesAndNewFactors(int size, double density, int seed)
    {
        var random = new Random(seed);
        (SimplexBasis basis, Matrix<double> a) = NewBasis(size, density, random);
        int factorisations = 0;
        for (int round = 0; round < 400; round++)
        {
            ExchangeAtRandom(basis, a, random);
            if (basis.IsStale)
            {
                Assert.True(basis.Factor());
                factorisations++;
            }

            AssertSolves(basis, a, random);
        }

        Assert.InRange(factorisations, 2, 200);
    }

    [Theory]
    [InlineData(0.05)]
    [InlineData(0.9)]
    public void UndoingExchangesRestoresTheSolves(double density)
    {
        var random = new Random(5);
        (SimplexBasis basis, Matrix<double> a) = NewBasis(40, density, random);
        for (int round = 0; round < 20; round++)
        {
            ExchangeAtRandom(basis, a, random);
            (int exchanges, int[] before) = (basis.Exchanges, [.. basis.Rows]);
            for (int detour = 0; detour < round % 4; detour++)
                ExchangeAtRandom(basis, a, random);
            Assert.True(basis.Undo(exchanges, before));
            Assert.Equal(before, basis.Rows);
            AssertSolves(basis, a, random);
        }
    }

    // Two pins of one column; a row twice; and a third row that cancels in the elimination.
    [Theory]
    [InlineData(~0, ~0, ~2)]
    [InlineData(0, 0, ~2)]
    [InlineData(0, 1, 2)]
    public void ASingularSparseBasisIsReportedAndCanBeReset(int first, int second, int third)
    {
        var a = CreateMatrix.Dense<double>(3, 200);
        a.SetSubMatrix(0, 0, CreateMatrix.DenseOfRowArrays<double>([1, 1, 0], [0, 1, 1], [1, 0, -1]));
        SimplexBasis basis = SimplexRows.Of(Matrix.FromRows(a.ToRowArrays())).NewBasis();
        basis.Reset();
        (basis.Rows[0], basis.Rows[1], basis.Rows[2]) = (first, second, third);
        Assert.False(basis.Factor());
        basis.Reset();
        AssertSolves(basis, a, new Random(6));
    }

    /// <summary>The identity as a basis, and the random rows at the scale at which it sees them.</summary>
    private static (SimplexBasis Basis, Matrix<double> Scaled) NewBasis(int size, double density, Random random)
    {
        var a = CreateMatrix.Dense(3 * size, size, (i, j) =>
            i % size == j || random.NextDouble() < density ? random.Next(1, 4) * ((2 * random.Next(2)) - 1) : 0.0
        );
        var rows = SimplexRows.Of(Matrix.FromRows(a.ToRowArrays()));
        SimplexBasis basis = rows.NewBasis();
        basis.Reset();
        return (basis, a.MapIndexed((i, j, entry) => rows.RowScales[i] * entry * rows.ColumnScales[j]));
    }

    /// <summary>Brings in a row at the place of its largest coefficient, which keeps the basis regular.</summary>
    private static void ExchangeAtRandom(SimplexBasis basis, Matrix<double> a, Random random)
    {
        int row = random.Next(a.RowCount);
        var eta = new double[a.ColumnCount];
        var edge = new double[a.ColumnCount];
        basis.Express(row, eta);
        int place = CreateVector.Dense(eta).AbsoluteMaximumIndex();
        double sign = (2 * random.Next(2)) - 1;
        basis.Edge(place, sign, edge);
        Assert.Equal(sign * eta[place], a.Row(row) * CreateVector.Dense(edge), 1e-7 * Math.Abs(eta[place]));
        basis.Exchange(place, row, eta);
    }

    private static void AssertSolves(SimplexBasis basis, Matrix<double> a, Random random)
    {
        int[] rows = basis.Rows;
        var b = CreateMatrix.Dense(rows.Length, rows.Length, (q, j) =>
            rows[q] >= 0 ? a[rows[q], j]
            : ~rows[q] == j ? 1
            : 0
        );
        var given = CreateVector.Dense(rows.Length, _ => random.NextDouble() - 0.5);
        (double[] x, double[] y) = (given.ToArray(), given.ToArray());
        basis.Solve(x);
        basis.SolveTransposed(y);
        Assert.InRange(((b * CreateVector.Dense(x)) - given).L2Norm(), 0, 1e-9 * CreateVector.Dense(x).L2Norm());
        Assert.InRange(((CreateVector.Dense(y) * b) - given).L2Norm(), 0, 1e-9 * CreateVector.Dense(y).L2Norm());
    }
}
