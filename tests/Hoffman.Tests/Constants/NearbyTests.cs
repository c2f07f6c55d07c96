using Hoffman.Verifier.Oblique;
using static Hoffman.Testing.Truth;

namespace Hoffman.Tests.Constants;

public class NearbyTests
{
    /// <summary>
    /// Rows with random entries, then minus a positive combination of the first few, rounded or on a grid where it is
    /// exact.
    /// </summary>
    private static Matrix WithCombination(int seed, int rows, int columns, int combined, double density, bool rounded)
    {
        var random = new Random(seed);
        double Next() => Math.Round(random.NextDouble() * (1 << 20)) / (1 << 20) * (rounded ? 1 + 1e-10 : 1);
        double[][] a =
        [
            .. Enumerable
                .Range(0, rows)
                .Select(i =>
                    Enumerable
                        .Range(0, columns)
                        .Select(j => i == j || random.NextDouble() < density ? Next() - (i == j ? 2 : 0.5) : 0)
                        .ToArray()
                ),
        ];
        double[] weights = [.. Enumerable.Range(0, combined).Select(_ => 1 + Next())];
        return Matrix.FromRows([
            .. a,
            [.. Enumerable.Range(0, columns).Select(j => -weights.Select((weight, i) => weight * a[i][j]).Sum())],
        ]);
    }

    [Theory]
    [InlineData(3, 4, 2, 1.0)]
    [InlineData(30, 60, 20, 1.0)]
    [InlineData(80, 120, 60, 0.02)]
    public void ARoundedCombinationGetsTheAnswerItsAuthorMeant(int rows, int columns, int combined, double density)
    {
        for (int seed = 0; seed < 4; seed++)
        {
            Matrix a = WithCombination(seed, rows, columns, combined, density, rounded: true);
            Matrix exact = WithCombination(seed, rows, columns, combined, density, rounded: false);
            (HoffmanResult result, HoffmanResult meant) = (Bound(a, Quick), Bound(exact, Quick));
            Assert.Equal((Guarantee.Nearby, Guarantee.Proved), (result.Guarantee, meant.Guarantee));
            Assert.InRange(result.Perturbation, 1e-20, 1e-13);
            Assert.Equal([.. Enumerable.Range(0, combined), rows], result.Partition!.B);

            // The corners are a formula of the matrix. The field of an oblique bound is found only to within 2%.
            bool isOblique = result.Certificate!.Data.UpperProof is ObliqueProof;
            Assert.Equal(meant.Upper, result.Upper, (isOblique ? 0.02 : 1e-4) * meant.Upper);
            double byPaper = Bound(exact, Quick with { Method = Method.Paper }).Upper;
            Assert.Equal(byPaper, Bound(a, Quick with { Method = Method.Paper }).Upper, 1e-4 * byPaper);
            Assert.Contains("Tolerance = 0", Assert.Single(result.Warnings));
            Verifies(result, a);
        }
    }

    [Fact]
    public void ToleranceZeroAnswersForTheMatrixAsGiven()
    {
        var a = Matrix.FromRows([
            [1, 0.3, 0],
            [-1, -(0.1 + 0.2), 0],
            [0, 0, 1],
        ]);
        Assert.StartsWith("Row 2 is a combination of row 1 ", Bound(a, Quick).Warnings[0]);
        HoffmanResult given = Bound(a, Quick with { Tolerance = 0 });
        Assert.Equal((Guarantee.Proved, 0), (given.Guarantee, given.Partition!.B.Count));
        Encloses(SquaredH0(a), given.Lower, given.Upper);
    }

    [Theory]
    [InlineData("1 1; -1 -1.00000001", 1e-6, Guarantee.Nearby)]
    [InlineData("1 1; -1 -1.00000001", 1e-10, Guarantee.Proved)]
    [InlineData("1 1e-15; -1 1e-15", 1e-12, Guarantee.Nearby)]
    [InlineData("1 1e-11; -1 1e-11", 1e-12, Guarantee.Proved)]
    [InlineData("1 1; -1 -1; 1 1.00000001; -1 -1.00000001", 1e-6, Guarantee.Nearby)]
    [InlineData("1 2; -2 -4; 1 0", 1e-6, Guarantee.Proved)]
    public void OnlyADependenceWithinTheToleranceMakesAnAnswerNearby(string rows, double tolerance, Guarantee guarantee)
    {
        HoffmanResult result = Bound(Parse(rows), Quick with { Tolerance = tolerance });
        Assert.Equal(guarantee, result.Guarantee);
        Assert.InRange(result.Perturbation, 0, tolerance);
        Verifies(result, Parse(rows));
    }

    [Fact]
    public void ARoundedProductOfLowRankKeepsThatRank()
    {
        var random = new Random(5);
        double[][] basis =
        [
            .. Enumerable
                .Range(0, 4)
                .Select(_ => Enumerable.Range(0, 15).Select(_ => random.NextDouble() - 0.5).ToArray()),
        ];
        double[] Row(double[] weights) =>
            [.. Enumerable.Range(0, 15).Select(j => weights.Select((weight, k) => weight * basis[k][j]).Sum())];
        var a = Matrix.FromRows([
            .. Enumerable.Range(0, 50).Select(_ => Row([.. basis.Select(_ => random.NextDouble() - 0.5)])),
        ]);
        HoffmanResult result = Bound(a, Quick);
        Assert.Equal((Guarantee.Nearby, 50, 4), (result.Guarantee, result.Partition!.B.Count, result.Partition.RankB));
        Verifies(result, a);
    }
}
