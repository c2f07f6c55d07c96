using Fractions;
using Hoffman.Numerics;
using Hoffman.Numerics.Arithmetic;
using Hoffman.Numerics.Sparse;
using Hoffman.Tests.Numerics.Arithmetic;
using MathNet.Numerics.LinearAlgebra;

namespace Hoffman.Tests.Numerics.Sparse;

public class SparseRowsTests
{
    /// <summary>Short random rows, a parallel copy of some, a dense last column and a few dense rows.</summary>
    private static Matrix Sample(int seed, int rows, int columns, int denseRows)
    {
        var random = new Random(seed);
        var entries = new List<(int, int, double)>();
        for (int i = 0; i < rows; i++)
        {
            int[] places =
                i < denseRows
                    ? Arrays.Indices(columns)
                    : [i % columns, random.Next(columns), random.Next(columns), columns - 1];
            foreach ((int j, double value) in places.Select(j => (j, (double)random.Next(1, 10))))
                entries.AddRange(i % 5 == 0 ? [(i, j, value), (rows + i, j, -3 * value)] : [(i, j, value)]);
        }

        return Matrix.FromEntries(2 * rows, columns, entries);
    }

    [Theory]
    [InlineData(12, 5, 0)]
    [InlineData(300, 150, 0)]
    [InlineData(300, 150, 3)]
    [InlineData(60, 150, 40)]
    public void SolvesAndInertiaAgreeWithDenseAlgebra(int rows, int columns, int denseRows)
    {
        Matrix a = Sample(rows, rows, columns, denseRows);
        var random = new Random(1);
        double[] weights = [.. Enumerable.Range(0, a.Rows).Select(_ => 0.1 + random.NextDouble())],
            b = [.. Enumerable.Range(0, columns).Select(_ => random.NextDouble())];
        Matrix<double> weighted = Matrix<double>.Build.Dense(a.Rows, columns, (i, j) =>
                Math.Sqrt(weights[i]) * a[i, j]
            ),
            normal = weighted.TransposeThisAndMultiply(weighted);

        var sparse = new DampedRows<DoubleDouble>(new SparseMatrix<DoubleDouble>(a), new Workers(2));
        sparse.Factor(Arrays.From<DoubleDouble>(weights), 0.5, careful: true);
        Vector<double> expected = (normal + (0.5 * Matrix<double>.Build.DenseIdentity(columns))).Solve(
            Vector<double>.Build.Dense(b)
        );
        Assert.All(sparse.Solve(Arrays.From<DoubleDouble>(b)), (entry, j) =>
            Assert.Equal(expected[j], entry.Value, 1e-9)
        );

        sparse.FactorUndamped(Arrays.From<DoubleDouble>(weights), -77.7);
        Assert.Equal(
            normal.Evd(Symmetricity.Symmetric).EigenValues.Count(value => value.Real > 77.7),
            Inertia.Positive(sparse.Ldl.Pivots)
        );
    }

    [Theory]
    [InlineData(12, 5, 0)]
    [InlineData(150, 70, 3)]
    public void SolvesKeepTheDigitsOfTheirPrecision(int rows, int columns, int denseRows)
    {
        Matrix a = Sample(rows, rows, columns, denseRows);
        Assert.InRange(SolveResidual<Real64>(a), 0, 1e6 * Real64.Unit);
        Assert.InRange(SolveResidual<DoubleDouble>(a), 0, 1e4 * DoubleDouble.Unit);
        Assert.InRange(SolveResidual<QuadDouble>(a), 0, QuadDouble.Unit);
    }

    [Fact]
    public void ThreadsAndRememberedOrdersChangeNoBit()
    {
        Matrix a = Sample(5, 2000, 600, 3);
        DoubleDouble[] Solution(Matrix matrix, int threads)
        {
            var sparse = new DampedRows<DoubleDouble>(new SparseMatrix<DoubleDouble>(matrix), new Workers(threads));
            sparse.Factor(Arrays.Filled<DoubleDouble>(a.Rows, 1.0), 0.5, careful: true);
            return sparse.Solve(Arrays.Filled<DoubleDouble>(a.Columns, 1.0));
        }

        Assert.Equal(Solution(a, 1), Solution(Sample(5, 2000, 600, 3), 3));
    }

    [Fact]
    public void CornersOfParallelAndZeroRowsAreWithinTheirError()
    {
        Matrix a = Sample(2, 20, 6, 1);
        double[] y = [.. Enumerable.Range(0, a.Rows).Select(i => 1.0 + (i % 7))];
        Matrix<double> weighted = Matrix<double>.Build.Dense(a.Rows, a.Columns, (i, j) => y[i] * a[i, j]);
        Matrix<double> truth = weighted.PseudoInverse();
        Vector<double> centre = truth * Vector<double>.Build.Dense(y);
        var sparse = new DampedRows<DoubleDouble>(new SparseMatrix<DoubleDouble>(a), Workers.One);
        var inverse = new SparseInverse<DoubleDouble>(sparse, Arrays.From<DoubleDouble>(y), 6, new Workers(2));
        double sigma = inverse.ProveSigma(0.9 * weighted.Svd(false).S[5]);

        // The batches cut through runs of parallel rows.
        List<Vector<double>> corners = [];
        for (int first = 0; first < a.Rows; first += 5)
        {
            (var points, double error) = inverse.Corners(first, 5, 30, sigma);
            Assert.InRange(error, 0, 1e-9);
            corners.AddRange(Enumerable.Range(0, 5).Select(k => Vector<double>.Build.Dense(points.Row(k).ToArray())));
        }

        for (int j = 0; j < a.Rows; j++)
            Assert.Contains(corners, corner => (centre - (30 * truth.Column(j)) - corner).L2Norm() < 1e-9);
    }

    [Fact]
    public void ADenseRowAndADenseColumnCauseNoFill()
    {
        const int N = 3000;
        var a = Matrix.FromEntries(
            N + 1,
            N + 1,
            Enumerable.Range(0, N).SelectMany(i => new[] { (i, i, 1.0), (i, N, 2.0), (N, i, 3.0) })
        );
        Assert.InRange(new NormalPattern(a, TestContext.Current.CancellationToken).SymbolicFactor.Entries, N, 4 * N);
    }

    /// <summary>The largest entry of (A′A + I)x − 1, in fractions, for the computed x.</summary>
    private static double SolveResidual<T>(Matrix a)
        where T : struct, IReal<T>
    {
        var sparse = new DampedRows<T>(new SparseMatrix<T>(a), Workers.One);
        sparse.FactorUndamped(Arrays.Filled<T>(a.Rows, 1.0), 1.0);
        Fraction[] x = Array.ConvertAll(sparse.Solve(Arrays.Filled<T>(a.Columns, 1.0)), RealTests.Exact);
        Fraction[] residual = Array.ConvertAll(x, entry => entry - 1);
        for (int i = 0; i < a.Rows; i++)
        {
            int[] columns = a.ColumnsOf(i).ToArray();
            Fraction product = Testing.Rationals.Sum(columns.Select(j => (int)a[i, j] * x[j]));
            foreach (int j in columns)
                residual[j] += (int)a[i, j] * product;
        }

        return residual.Max(entry => Math.Abs(entry.ToDouble()));
    }
}
