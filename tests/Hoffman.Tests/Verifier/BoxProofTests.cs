using Hoffman.Testing;
using Hoffman.Verifier;
using Hoffman.Verifier.Oblique;
using static Hoffman.Testing.Truth;

namespace Hoffman.Tests.Verifier;

public class BoxProofTests
{
    /// <summary>|x| ≤ 1, −1 ≤ y ≤ 1 + 2x and −1/4 ≤ z ≤ (1 + 3y)/2, in an order that takes two sweeps.</summary>
    private const string Chain = "0 -3 2; -2 1 0; 1 0 0; -1 0 0; 0 -1 0; 0 0 -4";

    [Theory]
    [MemberData(nameof(SmallMatrices.NormPairs), MemberType = typeof(SmallMatrices))]
    public void ABoxIsNeverBelowTheTruth(Norm norm, Norm residualNorm)
    {
        int proved = 0;
        for (int seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            Matrix a = Matrix.FromRows([.. Enumerable.Range(0, 6).Select(i => SparseRow(random, i))]);
            try
            {
                double bound = Bound(new Problem(a, norm, residualNorm), random.Next(1, 6));
                Assert.True(bound >= BruteForce.H0(a, norm, residualNorm), $"seed {seed}");
                proved++;
            }
            catch (ProofException)
            {
                // Not every cone has a box.
            }
        }

        Assert.InRange(proved, 8, 39);
    }

    [Fact]
    public void EachRowPassesItsBoundsOn()
    {
        Assert.Equal(1 + 3 + 5, Bound(Cone(Chain, Norm.One), 2), 1e-6);
        Assert.Equal(5, Bound(Cone(Chain, Norm.Infinity), 1000), 1e-6);
        Assert.Equal(1 + 3, Bound(Cone("1 0; -1 0; 0 -1; 2 1", Norm.One), 1), 1e-6);
        Assert.Equal(3 + 1, Bound(Cone("0 1; 0 -1; -1 0; 1 2", Norm.One), 1), 1e-6);
    }

    [Fact]
    public void ADirectionOfTheConeNeedsNoBound() =>
        Assert.Equal(1 + 2, Bound(Cone("1 0 0; -1 0 0; 1 -1 0", Norm.One), 1), 1e-6);

    [Fact]
    public void ASideThatARowOpposesMustBeBounded()
    {
        Rejects(Cone(Chain, Norm.Two), 1, "not bounded");
        Rejects(Cone("1 -1; -1 1.001", Norm.Two), 50, "not bounded");
    }

    [Fact]
    public void TheSweepsAreLimited() => Rejects(Cone(Chain, Norm.Two), 1001, "sweeps");

    [Fact]
    public void ABoxDoesNotSuitAPolyhedron() =>
        Rejects(Cone("1; -1", Norm.Two) with { B = Matrix.FromColumn([1, 1]) }, 1, "does not suit");

    private static double[] SparseRow(Random random, int row)
    {
        var entries = new double[3];
        entries[random.Next(3)] = random.Next(3) == 0 ? random.Next(-3, 4) : 0;
        entries[row / 2] = (row % 2 == 0 ? 1 : -1) * random.Next(1, 5);
        return entries;
    }

    private static Problem Cone(string rows, Norm norm) => new(Parse(rows), norm, Norm.Infinity);

    private static double Bound(Problem problem, int sweeps) =>
        new Checker(problem, new Preprocessing(), 1, TestContext.Current.CancellationToken)
            .Check(new BoxProof(sweeps))
            .Value;

    private static void Rejects(Problem problem, int sweeps, string reason) =>
        Assert.Contains(
            reason,
            Assert.Throws<ProofException>(() => Bound(problem, sweeps)).Message,
            StringComparison.Ordinal
        );
}
