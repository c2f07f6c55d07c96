using Hoffman.Verifier;
using Hoffman.Verifier.Exhaustive;
using Hoffman.Verifier.Tight;
using static Hoffman.Testing.Truth;
using static Hoffman.Tests.Verifier.Handmade;

namespace Hoffman.Tests.Verifier;

/// <summary>Honest upper proofs with one condition broken each.</summary>
public class ProofConditionTests
{
    [Fact]
    public void AProofForAConeSuitsOnlyWhatItBounds()
    {
        var joint = new JointProof(Balanced, [true], Vector(0, 501));
        Problem cone = ProblemOf(SegmentAndRow, Norm.Two, Norm.Two);
        foreach (UpperProof proof in new UpperProof[] { joint, Euclidean, Tight })
        {
            IsTrue(On(cone), proof);
            Rejects("does not suit", () => On(cone with { B = Parse("1; 1; 1") }).Upper(proof));
            Rejects("does not suit", () => On(cone with { IsGlobal = true }).Upper(proof));
            Rejects("does not suit", () => On(cone with { IsGlobal = true, AlwaysActive = [0] }).Upper(proof));
            Assert.Equal(On(cone).Upper(proof), On(cone with { IsGlobal = true, AlwaysActive = [0, 1] }).Upper(proof));
        }
    }

    [Fact]
    public void OnlyAJointProofServesDependentInequalities()
    {
        Problem dependent = ProblemOf("1; 2", Norm.Two, Norm.Two) with { IsGlobal = true };
        Assert.InRange(On(dependent).Upper(Pointed(1)), 1, 1 + 1e-9);

        // H0 is 1/√5, and H is 1.
        Assert.Equal(0.5, On(dependent with { IsGlobal = false }).Upper(new CurvatureProof(0.5)));
        Rejects("does not suit", () => On(dependent).Upper(new CurvatureProof(0.5)));
        Rejects("does not suit", () => On(ProblemOf("1") with { B = Parse("1") }).Upper(Pointed(1)));
    }

    [Fact]
    public void ABrokenBlockIsRejected()
    {
        BlockProof block = Balanced.Blocks[0];
        Breaks("no rows", block with { Rows = [] });
        Breaks("ascending", block with { Rows = [1, 0] });
        Breaks("ascending", block with { Rows = [0, 2] });
        Breaks("a centre", block with { Centre = Vector(1) });
        Breaks("between 1e-40", block with { Centre = Vector(-0.01, -1) });
        Breaks("weighted size", block with { Centre = Vector(1e-20, 1e-18) });
        Breaks("singular value", block with { Sigma = -0.0141 });
        Breaks("does not balance", block with { Centre = Vector(1, 1), Sigma = 0.5 });
        Breaks("has a gap", null!);

        static void Breaks(string reason, BlockProof broken) =>
            Rejects(reason, () => On(Segment).Upper(new JointProof(new([broken]), [false], Vector(0))));
    }

    [Fact]
    public void ABrokenJointProofIsRejected()
    {
        Rejects("choice of corners", () => On(Segment).Upper(new JointProof(Balanced, [], Vector(0))));
        Rejects("z is not a vector", () => On("1").Upper(Pointed(1, 1)));
        Rejects("overflows", () => On("1 0; 0 1", Norm.One).Upper(Pointed(1e308, 1e308)));
    }

    [Fact]
    public void ABrokenEuclideanProofIsRejected()
    {
        Rejects("max-norm residuals", () => On(SegmentAndRow).Upper(Euclidean));
        EuclideanBlock block = Euclidean.Blocks[0];
        Breaks("do not match");
        Breaks("wrong number", block with { Others = [] });
        Breaks("wrong number", block with { Own = [] });
        Breaks("scales", block with { Scales = [1] });
        Breaks("is missing", block with { Own = [null!, block.Own[1]] });
        Breaks("ascending", block with { Others = [new([2], [1])] });
        Breaks("a support is not a vector", block with { Others = [new([1], [])] });
        Breaks("negative weight", block with { Others = [new([0], [-5])] });

        static void Breaks(string reason, params EuclideanBlock[] blocks) =>
            Rejects(reason, () =>
                On(SegmentAndRow, Norm.Two, Norm.Two).Upper(Euclidean with { Blocks = [.. blocks] })
            );
    }

    [Fact]
    public void ABrokenPieceOfATightProofIsRejected()
    {
        Ellipsoid ellipsoid = Tight.Ellipsoids[0];
        Breaks("corners are claimed", Tight with { Corners = [0] });
        Breaks("no radius", Tight with { Ellipsoids = [ellipsoid with { Radius = -150 }] });
        Breaks("negative pad", Tight with { Ellipsoids = [ellipsoid with { Sides = [SideOf(0), SideOf(1, -1)] }] });
        Breaks("negative weight", Tight with { Ellipsoids = [ellipsoid with { Products = [new(0, 0, -2)] }] });
        Breaks("outside its block", Tight with { Ellipsoids = [ellipsoid with { Sides = [SideOf(0), SideOf(2)] }] });
        Breaks("outside the blocks", Tight with { Ranges = [Tight.Ranges[0] with { Column = 1 }] });
        Breaks("outside N", Tight with { Demands = [new Relation(2, [0], RowWeights.None)] });
        Breaks("twice", Tight with { Demands = [new Relation(2, [2], new([2], [1]))] });
        Breaks("list of weights", Tight with { Demands = [new Relation(2, [], new([2], []))] });
        Breaks("not a combination", Tight with { Demands = [new Relation(2, [], new([2], [0.5]))] });

        static void Breaks(string reason, TightProof broken) =>
            Rejects(reason, () => On(SegmentAndRow, Norm.Infinity).Upper(broken));
    }

    [Fact]
    public void ABrokenCoverIsRejected()
    {
        Breaks("list of limits", Branching with { Limits = [1, 1] });
        Breaks("not positive", Branching with { Limits = [1, -1, 1] });
        Breaks("no lemma", Branching with { Lemmas = [] });
        Breaks("basis vector", Branching with { Basis = [Vector(1), Vector(0, 1)] });
        Breaks("incomplete", Then(new LemmaCase([0], [])));
        Breaks("does not precede", Then(new LemmaCase([1], [1])));
        Breaks("scales a lemma", Then(new LemmaCase([0], [-1])));
        Breaks("a shift", Then(new LemmaCase([0], [1], [1])));
        Breaks("outside N", Then(new LemmaCase([0], [1]), new LemmaCase([0], [1], Loose: 3)));

        static FaceCover Then(params LemmaCase[] cases) =>
            Branching with
            {
                Lemmas = Branching.Lemmas.Add(new([.. cases])),
            };

        static void Breaks(string reason, FaceCover broken) =>
            Rejects(reason, () => On(Sliver).Upper(new TightProof(new([]), [], [], [], [], broken)));
    }
}
