using System.Collections.Immutable;
using Fractions;
using Hoffman.Numerics;
using Hoffman.Numerics.Exact;
using Hoffman.Testing;
using Hoffman.Verifier;
using Hoffman.Verifier.Tight;
using static Hoffman.Tests.Verifier.Handmade;

namespace Hoffman.Tests.Verifier;

/// <summary>
/// Pieces of tight proofs with one sloppy ingredient each. tests/mutate.py removes the error terms that pay for them.
/// </summary>
public class TightErrorTermTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(0.01, 0.0141, Norm.Infinity)]
    [InlineData(1, 1, Norm.Infinity)]
    [InlineData(0.01, 0.0141, Norm.Two)]
    [InlineData(0.01, 0.0141, Norm.One)]
    public void ANegativeWeightIsPaidForByTheCentreAndItsImbalance(double weight, double sigma, Norm residualNorm)
    {
        ProvedBlock block = Space(Segment, FirstRows([weight, 1], sigma)).Split.Blocks[0];
        Assert.True(block.Ceiling([-1, 0], residualNorm).Total >= 100);
    }

    [Theory]
    [InlineData(Norm.Infinity, 7)]
    [InlineData(Norm.Two, 5)]
    [InlineData(Norm.One, 4)]
    public void CeilingsAndDemandsTakeTheDualOfTheResidualNorm(Norm residualNorm, double dual)
    {
        SplitProof box = FirstRows([1, 1, 1, 1], 1.4, rank: 2);
        ProvedBlock block = Space("1 0; 0 1; -1 0; 0 -1", box).Split.Blocks[0];
        Assert.InRange(block.Ceiling([3, 4, 0, 0], residualNorm).Total, dual, dual + 1e-9);

        // On the kernel the last row is 4 times the one before, which leaves 3 times the first.
        var space = OrthogonalDecomposition.Of(
            On("1 0; -1 0; -0.75 1; 0 4", Norm.Two, residualNorm),
            FirstRows([1, 1], 1.4)
        );
        Assert.InRange(new Relation(3, [2], new([0], [3])).Demand(space, Token).At(1), dual, dual + 1e-9);
    }

    [Fact]
    public void ADemandPaysForTheImbalance()
    {
        // The weights cancel in the block, so that all of a₃·ℓ ≤ 501 must come from the ceiling.
        OrthogonalDecomposition space = Space(SegmentAndRow, FirstRows([1, 1], 1));
        Assert.True(new Relation(2, [], new([0, 2], [-5, 1])).Demand(space, Token).At(100) >= 501);
    }

    [Fact]
    public void ThePartInTheRowSpaceIsBoundedThoughTheProjectionIsInexact()
    {
        // The row space is the plane normal to (1, 1, −2), and rounding the entries tilts it.
        const string Rows = "0.1 0.3 0.2; -0.1 -0.3 -0.2; 0.100001 0.299999 0.2; -0.100001 -0.299999 -0.2";
        ProvedBlock block = Space(Rows, FirstRows([1, 1, 1, 1], 5e-7, rank: 2)).Split.Blocks[0];
        Assert.True(block.RowSpaceLength([new(0, 1), default, default]) >= 1);
        for (int k = -20; k <= 20; k++)
        {
            double step = k / (double)(1L << 24);
            double length = block.RowSpaceLength([new(1 + step, 0), new(1 - step, 0), new(-2, 0)]);
            Assert.True(length >= Math.Abs(step) * 1.41421356);
        }
    }

    [Fact]
    public void ADemandPaysForWeightsThatDoNotCancel() =>
        Assert.True(new Relation(2, [], new([2], [1])).Demand(Space(SegmentAndRow, Balanced), Token).At(100) >= 501);

    [Fact]
    public void ADemandPaysForRoundingItsExactWeights()
    {
        OrthogonalDecomposition space = Space("1 0; -3 0; 3 3; 0 1", FirstRows([3, 1], 4, bits: 106));
        double slope = new Relation(3, [2], new([1], [1.0 / 3])).Demand(space, Token).Slope;
        Assert.True(Rational.From(slope) >= 3 * (new Fraction(1, 3) - Rational.From(1.0 / 3)));
    }

    [Fact]
    public void ADemandCannotUseANegativeWeightOrAnInexactRelation()
    {
        Rejects("negative weight", () => new Relation(0, [1, 2], RowWeights.None).Demand(Space(Sliver), Token));
        OrthogonalDecomposition nearlyParallel = Space("1 1; 1 1.000000000000000000000000000001");
        Rejects("not a combination", () => new Relation(0, [1], RowWeights.None).Demand(nearlyParallel, Token));
    }

    [Theory]
    [InlineData("1 1 1; 1 0 0; 0 1 1; 2 1 1", 1, 1)]
    [InlineData("2 1 1; 1 0 0; 0 1 1; 1 1 1", 1, -1)]
    [InlineData("1 1 1; 0 1 1; 1 0 0; 2 1 1", 2, -1)]
    public void ASolvedRowThatDependsOnEarlierOnesHasNoWeight(string rows, double first, double second)
    {
        var relation = new Relation(3, [0, 1, 2], RowWeights.None);
        RowWeight[] expected = [new(0, first), new(1, second)];
        Assert.Equal(expected, relation.Solve(Space(rows), Token));
    }

    [Fact]
    public void RowsThatCanJustBeTightAreNoConflict()
    {
        var random = new Random(1);
        for (int round = 0; round < 100; round++)
        {
            int[] k = [.. Enumerable.Range(0, 3).Select(_ => random.Next(3, 99))];
            double limit = -Rational.Ceiling(-Rationals.Sum(k.Select(entry => new Fraction(1, entry))));
            OrthogonalDecomposition space = Space($"1 1 1; {k[0]} 0 0; 0 {k[1]} 0; 0 0 {k[2]}");
            var relation = new Relation(0, [1, 2, 3], RowWeights.None);
            Rejects("can all be tight", () => relation.Conflict(space, [limit, 1, 1, 1], Token));
            Assert.Equal([0], relation.Conflict(space, [limit * (1 + 1e-12), 1, 1, 1], Token));
        }
    }

    [Fact]
    public void AnEllipsoidMustFit()
    {
        OrthogonalDecomposition space = Space("1; -1", FirstRows([1, 1], 1.4));
        var ellipsoid = new Ellipsoid(0, 1.01, [SideOf(0), SideOf(1)], [new(0, 1, 1.001)]);
        Assert.Equal(1.01, ellipsoid.Check(space, Workers.One), 1e-9);
        Rejects("does not fit", () => (ellipsoid with { Radius = 0.99 }).Check(space, Workers.One));
    }

    [Fact]
    public void AnEllipsoidPaysForASideThatCancels()
    {
        OrthogonalDecomposition space = Space("1e8 0; -1e8 0; 0 1; 0 -1", FirstRows([1e-8, 1e-8, 1, 1], 1.4, rank: 2));
        ImmutableArray<Side> sides = [SideOf(0), SideOf(1), new(new([0, 1, 2], [1, 1, 1])), SideOf(3)];
        var ellipsoid = new Ellipsoid(0, 4, sides, [new(0, 1, 2e-16), new(2, 3, 2)]);
        Assert.InRange(ellipsoid.Check(space, Workers.One) / 4, 1 + 1e-9, 1.001);
    }

    [Fact]
    public void AnEllipsoidPaysForProductsThatCancel()
    {
        // (1 − x)² + (1 + x)² + 2(1 − x)(1 + x) is a constant.
        IEnumerable<SideProduct> products = Enumerable
            .Range(0, 1000)
            .Select(k => new SideProduct(k % 2, k / 2 % 2, 4e-5));
        var ellipsoid = new Ellipsoid(0, 1, [SideOf(0), SideOf(1)], [.. products, new(0, 1, 2e-8)]);
        OrthogonalDecomposition space = Space("1e4; -1e4", FirstRows([1, 1], 1.4e4, bits: 106));
        Assert.InRange(ellipsoid.Check(space, Workers.One), 1 + 5e-8, 1.001);
    }

    [Fact]
    public void AnEllipsoidPaysForAnInexactKernel()
    {
        const string Rows = "1 1 1; -1 -1 -1; 1 1.000000000001 1; -1 -1.000000000001 -1";
        OrthogonalDecomposition space = Space(Rows, FirstRows([1, 1, 1, 1], 5e-13, bits: 106, rank: 2));
        ImmutableArray<Side> sides =
        [
            new(new([1, 2], [1e12, 1e12])),
            new(new([0, 3], [1e12, 1e12])),
            SideOf(0, pad: 2e12),
            SideOf(1, pad: 2e12),
        ];
        var ellipsoid = new Ellipsoid(0, 2e13, sides, [new(0, 1, 10), new(2, 3, 10)]);
        Assert.InRange(ellipsoid.Check(space, Workers.One) / 2e13, 1 + 1e-11, 1.001);
    }

    [Fact]
    public void AnEllipsoidWhoseErrorsSwampItIsRejected()
    {
        // The side is exactly 0·p ≤ 2 and the product tiny, but doubles know its normal only to about 1.
        OrthogonalDecomposition space = Space("1e16; -1e16", FirstRows([1e-16, 1e-16], 1.4));
        var ellipsoid = new Ellipsoid(
            0,
            10,
            [SideOf(0), SideOf(1), new(new([0, 1], [1, 1]))],
            [new(0, 1, 2e-32), new(2, 2, 1)]
        );
        Rejects("rounding errors", () => ellipsoid.Check(space, Workers.One));
    }

    [Fact]
    public void AVectorOutsideTheKernelSuppliesLess()
    {
        OrthogonalDecomposition space = Space("1 0; -1 0; 1 0.001", FirstRows([1, 1], 1.4));
        Rejects("does not supply", () => SingleCover([2], [10, 0.001]).Check(space, Workers.One));
    }

    [Fact]
    public void AVectorOutsideTheKernelCannotRecentreARange()
    {
        CheckContext context = On("1 0; -0.01 0; 0 1", Norm.Infinity);
        IsTrue(
            context,
            Proof(Balanced, SingleCover([1], [49.5, 1]), new CoordinateRange(0, new([0], [1]), new([1], [100])))
        );
        IsTrue(
            context,
            Proof(Balanced, SingleCover([1], [0, 1]), new CoordinateRange(0, RowWeights.None, RowWeights.None))
        );
    }

    [Fact]
    public void CornersThatAreOffAreNoRadius() =>
        IsTrue(On(Segment), Proof(FirstRows([1, 1], 1), SingleCover([], [0])) with { Corners = [0] });

    [Theory]
    [InlineData(100, Norm.Two)]
    [InlineData(0.01, Norm.Two)]
    [InlineData(0.01, Norm.Infinity)]
    [InlineData(-0.01, Norm.Infinity)]
    [InlineData(1, Norm.One)]
    public void ALongOrAShortBasisIsPaidFor(double length, Norm norm) =>
        IsTrue(On(length > 0 ? "1 0; 0 1" : "-1 0; 0 -1", norm), Proof(new([]), SingleCover([1, 1], [length, length])));

    [Fact]
    public void ALimitMustBeProved() =>
        Rejects("limit of a row", () => On(SegmentAndRow).Upper(Proof(Balanced, SingleCover([400], [0, 1]))));

    [Fact]
    public void EveryRowOfAConflictNeedsItsCase()
    {
        IsTrue(On(Sliver), Proof(new([]), Branching));
        ImmutableArray<LemmaCase> cases = Branching.Lemmas[0].Cases;
        foreach (Lemma lemma in new Lemma[] { new(cases[1..], 0), new(cases[..1], 0), new(cases), new(cases, 1) })
            Rejects("do not cover", () => (Branching with { Lemmas = [lemma] }).Check(Space(Sliver), Workers.One));
    }

    [Fact]
    public void AGaugeAllowsForTheRoundingOfALongSum()
    {
        KernelBasis basis = KernelBasis.Check(Space("1"), [.. Enumerable.Repeat(Vector(1), 400)], Workers.One);
        Assert.True(basis.Errors[0] >= 400 * Rounding.Unit * 20);
    }

    [Fact]
    public void SumsOverLemmasAllowForTermsThatRoundingLoses()
    {
        OrthogonalDecomposition space = Space("1");
        var table = new LemmaTable(space, KernelBasis.Check(space, [Vector(1)], Workers.One));
        int up = table.Add(new Lemma([new([], [], [1])]));
        int down = table.Add(new Lemma([new([], [], [-1])]));
        Assert.True(table.Evaluate(WithCrumbsOf(down)).Supply[0] <= 1 - (400 * Rounding.Unit));
        int gathered = table.Add(new Lemma([WithCrumbsOf(up)]));
        Assert.True(table.Support(new([gathered], [1], [1])) >= 1 + (400 * Rounding.Unit));
        Assert.True(table.Evaluate(new([up], [1], [1])).Radius >= 2);

        static LemmaCase WithCrumbsOf(int lemma) =>
            new([.. Enumerable.Repeat(lemma, 1000)], [.. Enumerable.Repeat(0.4 * Rounding.Unit, 1000)], [1]);
    }

    private static OrthogonalDecomposition Space(string rows, SplitProof? split = null) =>
        OrthogonalDecomposition.Of(On(rows), split ?? new([]));

    private static TightProof Proof(SplitProof split, FaceCover cover, params ImmutableArray<CoordinateRange> ranges) =>
        new(split, [], [], ranges, [], cover);
}
