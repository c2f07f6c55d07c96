using Fractions;
using Hoffman.Numerics;
using Hoffman.Numerics.Dense;
using Hoffman.Numerics.Exact;
using static Hoffman.Tests.Numerics.Dense.Samples;
using Oracle = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace Hoffman.Tests.Numerics.Dense;

public class FactorTests
{
    private static readonly Workers One = Workers.One;

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(25)]
    [InlineData(49)]
    [InlineData(131)]
    public void CholeskyAndItsSolvesMatchMathNet(int n)
    {
        var random = new Random(n);
        DenseMatrix r = Product.Gram(Uniform(random, (2 * n) + 3, n), null, One);
        Oracle gram = ToOracle(r),
            factor = gram.Cholesky().Factor.Transpose(),
            inverse = factor.Inverse();
        Assert.True(Cholesky.TryFactor(r, One));
        AssertClose(factor, r);
        AssertClose(inverse, Triangular.Invert(r, One));
        foreach (int sides in new[] { 1, 70 })
        {
            Check(n, sides, b => inverse * b, b => Triangular.Solve(r, b, One));
            Check(n, sides, b => inverse.Transpose() * b, b => Triangular.SolveTransposed(r, b, One));
            Check(sides, n, b => b * inverse, b => Triangular.SolveRight(r, b, One));
        }

        Check(1, n, b => gram.Solve(b.Transpose()).Transpose(), b => Cholesky.Solve(r, b.Row(0)));

        void Check(int rows, int columns, Func<Oracle, Oracle> truth, Action<DenseView> solve)
        {
            DenseView b = Embedded(random, rows, columns, false);
            Oracle expected = truth(ToOracle(b));
            solve(b);
            AssertClose(expected, b);
        }
    }

    [Fact]
    public void CholeskyMeetsItsErrorBoundOnAnIllConditionedMatrix()
    {
        const int N = 60;
        var a = new DenseMatrix(
            N,
            N,
            [.. Enumerable.Range(0, N * N).Select(k => (1.0 / ((k / N) + (k % N) + 1)) + (k / N == k % N ? 1e-14 : 0))]
        );
        DenseMatrix r = a.Copy();
        Assert.True(Cholesky.TryFactor(r, One));
        for (int i = 0; i < N; i += 3)
        {
            Fraction[] terms =
            [
                .. Enumerable.Range(0, N).Select(k => Rational.From(r[k, i]) * Rational.From(r[k, N - 1])),
            ];
            Fraction error = terms.Aggregate(-Rational.From(a[i, N - 1]), (sum, term) => sum + term);
            Assert.InRange(error.Abs().ToDouble(), 0, Rounding.Gamma(N + 1) * terms.Sum(term => term.Abs().ToDouble()));
        }
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(0)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void CholeskyReportsABadPivot(double entry)
    {
        foreach (int place in new[] { 0, 99 })
        {
            var a = DenseMatrix.Identity(100);
            a[place, place] = entry;
            Assert.False(Cholesky.TryFactor(a, One));
        }
    }

    [Fact]
    public void SkippedPivotsLeaveAConsistentSystemSolvable()
    {
        var random = new Random(4);
        DenseMatrix a = Uniform(random, 200, 100);
        for (int i = 0; i < a.Rows; i++)
            (a[i, 5], a[i, 30], a[i, 90]) = (a[i, 1] - a[i, 2], 0, a[i, 7] + a[i, 60]);
        DenseMatrix gram = Product.Gram(a, null, One),
            r = gram.Copy();
        (int skipped, double leastRatio) = Cholesky.FactorSkipping(r, 1e-12, One);
        Assert.Equal(3, skipped);
        Assert.Equal(
            Enumerable.Range(0, 100).Except([5, 30, 90]).Min(i => r[i, i] * r[i, i] / gram[i, i]),
            leastRatio,
            1e-12
        );
        double[] b = Product.Multiply(gram, Vector(random, 100), One),
            x = [.. b];
        Cholesky.Solve(r, x);
        Assert.Equal((0, 0, 0), (x[5], x[30], x[90]));
        AssertClose(ToOracle(gram) * ToOracle(Column(x)), Column(b));
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(9, 1)]
    [InlineData(13, 13)]
    [InlineData(170, 101)]
    [InlineData(80, 130)]
    public void QrMatchesMathNet(int m, int n)
    {
        DenseMatrix a = Uniform(new Random(m), m, n);
        var qr = Qr.Factor(a, One);
        int k = Math.Min(m, n);
        AssertClose(
            ToOracle(a.Block(0, 0, m, k)).QR().R.PointwiseAbs(),
            new DenseMatrix(k, k, [.. qr.R.Block(0, 0, k, k).Copy().Data.Select(Math.Abs)])
        );
        AssertFactors(a, qr);
    }

    [Theory]
    [InlineData(5, 4, 0)]
    [InlineData(6, 1, 1)]
    [InlineData(150, 110, 75)]
    [InlineData(60, 140, 41)]
    [InlineData(50, 90, 50)]
    public void PivotingRevealsTheRank(int m, int n, int rank)
    {
        var random = new Random(m);
        DenseMatrix left = Uniform(random, m, rank);
        for (int k = 0; k < left.Data.Length; k++)
            left.Data[k] *= Math.Pow(1e-7, (double)(k % rank) / rank);
        DenseMatrix a = Product.Multiply(left, Uniform(random, rank, n), One);
        var qr = Qr.FactorPivoted(a, 1e-13, One);
        Assert.Equal(rank, qr.Rank);
        AssertFactors(a, qr);
        Oracle r = ToOracle(qr.R);
        for (int k = 0; k < rank; k++)
            Assert.InRange(r.SubMatrix(k, rank - k, k, n - k).ColumnNorms(2).Maximum(), 0, 2.001 * Math.Abs(r[k, k]));
    }

    [Theory]
    [InlineData(1e-200)]
    [InlineData(1e200)]
    public void QrSurvivesExtremeScalesAndZeroColumns(double scale)
    {
        var qr = Qr.Factor(new DenseMatrix(3, 2, [0, 7 * scale, 0, 3 * scale, 0, 4 * scale]), One);
        AssertClose(Oracle.Build.DenseOfRowMajor(2, 2, [0, 7 * scale, 0, -5 * scale]), qr.R, 1e-14 * scale);
    }

    private static void AssertFactors(DenseMatrix a, Qr qr)
    {
        int m = a.Rows;
        DenseMatrix q = qr.ColumnsOfQ(0, m, One),
            turned = a.Transpose().SelectRows(qr.Order);
        AssertClose(ToOracle(q.T) * ToOracle(q), DenseMatrix.Identity(m));
        Oracle padded = Oracle.Build.Dense(m, a.Columns, (i, j) => i < qr.Rank && i <= j ? qr.R[i, j] : 0);
        AssertClose(ToOracle(q) * padded, turned.T);
        AssertClose(ToOracle(q.View.ColumnRange(m - 1, 1)), qr.ColumnsOfQ(m - 1, 1, One));
        double[] last = turned.Row(a.Columns - 1).ToArray(),
            x = [.. last];
        qr.ApplyQTransposed(turned.T, One);
        AssertClose(padded, turned.T);
        qr.ApplyQTransposed(x);
        AssertClose(padded.Column(a.Columns - 1).ToColumnMatrix(), Column(x));
        qr.ApplyQ(x);
        AssertClose(ToOracle(Column(last)), Column(x));
    }
}
