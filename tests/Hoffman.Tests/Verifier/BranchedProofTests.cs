using Hoffman.Testing;
using Hoffman.Verifier;
using Hoffman.Verifier.Oblique;
using Hoffman.Verifier.Tight;
using static Hoffman.Tests.Verifier.Handmade;

namespace Hoffman.Tests.Verifier;

/// <summary>Branched proofs, against the formulas of docs/certificate-oblique.md worked by hand.</summary>
public class BranchedProofTests
{
    /// <summary>An equation, whose correction demands 1 of the first row of <see cref="Handmade.Sliver"/>.</summary>
    private const string Rows = "1 0 0; -1 0 0; 1 -1 0; 0 1 -0.01; 0 0 -1";

    private const double Room = 1.0001;

    [Theory]
    [InlineData(Norm.Two, Norm.Infinity, 2, 1)]
    [InlineData(Norm.Two, Norm.Two, 1.4142135623730951, 1)]
    [InlineData(Norm.Two, Norm.One, 1, 1)]
    [InlineData(Norm.Infinity, Norm.Infinity, 2, 1)]
    [InlineData(Norm.One, Norm.Infinity, 2, 1.7320508075688772)]
    public void TheCorrectionAndTheCoverAdd(Norm norm, Norm residualNorm, double limit, double conversion)
    {
        CheckContext context = On(Rows, norm, residualNorm);
        Assert.Equal(1 + (conversion * Room * limit * Math.Sqrt(2)), context.Upper(WithLimit(Room * limit)), 1e-6);
        IsTrue(context, WithLimit(Room * limit));
        Rejects("limit of a row", () => context.Upper(WithLimit(limit / Room)));
    }

    [Fact]
    public void BothHalvesAreChecked()
    {
        BranchedProof honest = WithLimit(2 * Room);
        Enclosure unproved = honest.Enclosure with { Sigma = 1.1 };
        Rejects("singular value", () => On(Rows).Upper(honest with { Enclosure = unproved }));
        Lemma oneCase = honest.Cover.Lemmas[0] with { Cases = [honest.Cover.Lemmas[0].Cases[0]] };
        FaceCover partial = honest.Cover with { Lemmas = [oneCase] };
        Rejects("cover every face", () => On(Rows).Upper(honest with { Cover = partial }));
    }

    [Fact]
    public void ItSuitsNoPolyhedron()
    {
        Problem polyhedron = ProblemOf(Rows) with { B = Truth.Parse("0; 0; 1; 1; 1") };
        Rejects("does not suit", () => On(polyhedron).Upper(WithLimit(2 * Room)));
    }

    [Fact]
    public void ACertificateNeedsVersionThreeJustIfItHoldsOne()
    {
        BranchedProof branched = WithLimit(2 * Room);
        Assert.Contains("\"version\":3", Saved(Rows, branched));
        Assert.Contains("\"version\":3", Saved(Rows, new SumProof([new([0, 1, 2, 3, 4], branched)])));
        Assert.Contains("\"version\":2", Saved(SegmentAndRow, new SumProof([new([0, 1, 2], Handmade.Tight)])));

        static string Saved(string rows, UpperProof proof) =>
            CertificateOf(Truth.Parse(rows), Norm.Two, Norm.Infinity, proof);
    }

    private static BranchedProof WithLimit(double limit) =>
        new(
            FirstRows([1, 1], 1.41),
            new Enclosure(new([0], [1]), [1], RowWeights.None, RowWeights.None, 0.999, 53),
            new FaceCover(
                [limit, Room, Room],
                [Vector(0, 1, 0), Vector(0, 0, 1)],
                [new Relation(2, [3, 4], RowWeights.None)],
                [new Lemma([new([], [], [1, -1], Loose: 2), new([], [], [-1, -1], Loose: 3)], Conflict: 0)]
            )
        );
}
