using Hoffman.Numerics.Arithmetic;
using Hoffman.Verifier;
using static Hoffman.Tests.Verifier.Handmade;

namespace Hoffman.Tests.Verifier;

/// <summary>
/// Proofs with one sloppy ingredient each. The checker must pay for it or reject the proof, and without the matching
/// error term it would return a false bound. tests/mutate.py removes the terms one by one to show that.
/// </summary>
public class ErrorTermTests
{
    private static readonly SupportWeights Empty = new([], []);

    [Theory]
    [InlineData(false, 53)]
    [InlineData(true, 53)]
    [InlineData(true, 106)]
    public void ACentreThatDoesNotBalanceIsPaidFor(bool corners, int bits) =>
        IsTrue(On(Segment), new JointProof(FirstRows([1, 1], 1, bits), [corners], Vector(0)));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ThatErrorReachesTheRowsOfN(bool corners) =>
        IsTrue(On(SegmentAndRow), new JointProof(FirstRows([1, 1], 1), [corners], Vector(0, 1)));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AZOutsideTheKernelSuppliesLess(bool corners)
    {
        var proof = new JointProof(FirstRows([1, 1], 1.4), [corners], Vector(10, 0.001));
        Rejects("z is not positive", () => On("1 0; -1 0; 1 0.001").Upper(proof));
    }

    [Fact]
    public void AZOutsideTheKernelCannotRecentreTheCorners() =>
        IsTrue(On(Segment), new JointProof(Balanced, [true], Vector(49.5)));

    [Theory]
    [InlineData("1 1; -1 -1; 0.001 -0.001", 1, false, Norm.Two)]
    [InlineData("1 1; -1 -1; 0.001 -0.001", 1, false, Norm.Infinity)]
    [InlineData("1 1; -1 -1; 0.001 -0.001", 1, true, Norm.Two)]
    [InlineData("1 0; -1 0; 0 -0.001", 0, true, Norm.Two)]
    public void AShortZIsStretched(string rows, double first, bool corners, Norm norm) =>
        IsTrue(On(rows, norm), new JointProof(FirstRows([1, 1], 1.4), [corners], Vector(first, -1)));

    [Fact]
    public void ARadiusIsWidenedForTheOneNorm()
    {
        var a = Matrix.FromRows([Arrays.Filled(100, 1.0), Arrays.Filled(100, -1.0)]);
        var proof = new JointProof(FirstRows([1, 1], 14.1), [false], Vector([.. new double[100]]));
        Assert.InRange(On(new Problem(a, Norm.One, Norm.Infinity)).Upper(proof), 1, 2);
    }

    [Theory]
    [InlineData(53)]
    [InlineData(106)]
    public void ARankBelowTheExactOneIsRejected(int bits)
    {
        var proof = new JointProof(FirstRows([1, 1], 1.9, bits), [false], Vector(0, 0));
        Rejects("rank", () => On("1 1; -1 -1.000000000000000000000000000000000000001").Upper(proof));
    }

    [Theory]
    [InlineData(53)]
    [InlineData(106)]
    public void ASigmaAboveTheTrueOneIsRejected(int bits)
    {
        var proof = new JointProof(FirstRows([0.01, 1], 0.0142, bits), [false], Vector(0));
        Rejects("singular value", () => On(Segment).Upper(proof));
    }

    [Fact]
    public void BlocksThatShareAColumnAreRejected()
    {
        var split = new SplitProof([new([0, 1], 1, Vector(1, 1), 1.4), new([2, 3], 1, Vector(1, 1), 1.4)]);
        var proof = new JointProof(split, [true, true], Vector(0, 0));
        Rejects("share a column", () => On("1 0; -1 0; 1 0.001; -1 -0.001").Upper(proof));
    }

    [Fact]
    public void EmptySupportsOfABlockArePaidFor() =>
        IsTrue(
            On(Segment, Norm.Two, Norm.Two),
            new EuclideanProof(Balanced, [new([Empty, Empty], [], [1, 1], 1)], Vector(0))
        );

    [Fact]
    public void AnEmptySupportOfARowOfNIsPaidFor()
    {
        EuclideanBlock honest = Euclidean.Blocks[0];
        EuclideanBlock[] blocks =
        [
            honest,
            honest with
            {
                Others = [Empty],
            },
            honest with
            {
                Others = [null],
            },
            new([Empty, Empty], [null], [1, 1], 1),
        ];
        foreach (EuclideanBlock block in blocks)
            IsTrue(On(SegmentAndRow, Norm.Two, Norm.Two), new EuclideanProof(Balanced, [block], Vector(0, 1)));
    }

    [Fact]
    public void AEuclideanBoundIsWidenedForTheOneNorm() => IsTrue(On(SegmentAndRow, Norm.One, Norm.Two), Euclidean);

    [Theory]
    [InlineData("1.0000000000000001 -1 0; 0 0 1", new[] { 1e20, 1e20, 1 }, new[] { 0.0, 1 }, 1e-4)]
    [InlineData("1.0000000000000001 1e-20; -1 0", new[] { 0, 1e20 }, new[] { 1.0, 1 }, 1e16)]
    [InlineData("1 0; 0 1; -1 0", new[] { 1.0, 1 }, new[] { 1e13, 1, 1e13 }, 1)]
    public void AWitnessIsJudgedOnTheDecimalsAndNotOnTheirDoubles(string rows, double[] u, double[] w, double ratio)
    {
        // Doubles would miss a residual of 1e4, then most of the normal A′w, and last the digits of a sum that cancels.
        Assert.InRange(new Witness(Vector([.. u]), Vector([.. w])).Check(On(rows)).Lower, 0.999 * ratio, ratio);
    }

    [Fact]
    public void ANegativeWeightIsRejected() =>
        Rejects("negative", () => new Witness(Vector(1, -5), Vector(1, -1)).Check(On("1 0; 0 1")));

    [Fact]
    public void BoundsThatUnderflowOnTheWayBackAreRoundedOutward()
    {
        Assert.True(Preprocessing.ScaleDown(1.6, -1074) <= double.Epsilon);
        Assert.True(Preprocessing.ScaleUp(1.4, -1074) >= 2 * double.Epsilon);
        Assert.Equal(double.MaxValue, Preprocessing.ScaleDown(2, 1024));
    }
}
