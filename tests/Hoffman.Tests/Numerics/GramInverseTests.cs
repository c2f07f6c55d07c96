using Hoffman.Numerics;
using Hoffman.Numerics.Arithmetic;
using Hoffman.Numerics.Dense;
using Oracle = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace Hoffman.Tests.Numerics;

public class GramInverseTests
{
    [Theory]
    [InlineData(1.0)]
    [InlineData(1e-8)]
    public void SigmaIsProvedJustBelowTheTruthAndNeverAboveIt(double firstColumn)
    {
        (Oracle m, GramInverse inverse) = Example(60, 8, firstColumn);
        double sigma = m.Svd(false).S[^1];
        Assert.InRange(inverse.ProveSigma(0.999 * sigma), 0.998 * sigma, 0.999 * sigma);
        Assert.Equal(0, inverse.ProveSigma(1.00001 * sigma));
    }

    [Fact]
    public void AClaimWithinTheRoundingOfTheProductIsNotTakenFromIt()
    {
        (Oracle m, GramInverse inverse) = Example(2000, 2, 1);
        double sigma = m.Svd(false).S[^1];
        Assert.True(inverse.Error >= 2000 * Rounding.Unit * m.FrobeniusNorm() * m.FrobeniusNorm());
        double close = Math.Sqrt((sigma * sigma) - (inverse.Error / 2));
        Assert.True(inverse.ProveSigma(close) < close);
    }

    [Fact]
    public void CornersAreWithinTheirError()
    {
        (Oracle m, GramInverse inverse) = Example(60, 8, 1);
        double sigma = inverse.ProveSigma(0.99 * m.Svd(false).S[^1]);
        (DenseMatrix points, double error) = inverse.Corners(3, 1, 60, sigma);
        double[] truth = [.. m.PseudoInverse() * m.Column(0).MapIndexed((i, _) => Weight(i) - (i == 3 ? 60 : 0))];
        Assert.InRange(error, 0, 1e-9);
        Assert.All(truth, (entry, j) => Assert.Equal(entry, points[0, j], error));
        Assert.Equal(double.PositiveInfinity, inverse.Corners(3, 1, 60, 2 * sigma).Error);
    }

    private static double Weight(int row) => 1 + (row % 3);

    private static (Oracle Weighted, GramInverse Inverse) Example(int rows, int columns, double firstColumn)
    {
        var random = new Random(rows);
        var a = Oracle.Build.Dense(rows, columns, (_, j) => (random.NextDouble() - 0.5) * (j == 0 ? firstColumn : 1));
        double[] y = Array.ConvertAll(Arrays.Indices(rows), Weight);
        var inverse = new GramInverse(Matrix.FromArray(a.ToArray()), y, Workers.One);
        return (a.MapIndexed((i, _, entry) => y[i] * entry), inverse);
    }
}
