using System.Collections.Immutable;
using Hoffman.Numerics;
using Hoffman.Verifier;
using Hoffman.Verifier.Tight;
using static Hoffman.Testing.Truth;

namespace Hoffman.Tests.Verifier;

/// <summary>Shorthand for problems and proofs that are written by hand.</summary>
internal static class Handmade
{
    public const string Segment = "1; -0.01";
    public const string SegmentAndRow = "1 0; -0.01 0; 5 1";

    /// <summary>A cone in which the first two rows are never tight together.</summary>
    public const string Sliver = "-1 0; 1 -0.01; 0 -1";

    /// <summary>The block of <see cref="Segment"/> and of <see cref="SegmentAndRow"/>.</summary>
    public static SplitProof Balanced => FirstRows([0.01, 1], 0.0141);

    /// <summary>A proof for <see cref="SegmentAndRow"/>.</summary>
    public static EuclideanProof Euclidean =>
        new(Balanced, [new([new([1], [100]), new([0], [0.01])], [new([1], [500])], [0.01, 1], 0.0141)], Vector(0, 501));

    /// <summary>A proof for <see cref="SegmentAndRow"/> with every kind of piece but a conflict.</summary>
    public static TightProof Tight =>
        new(
            Balanced,
            [],
            [new Ellipsoid(0, 150, [SideOf(0), SideOf(1)], [new(0, 1, 200)])],
            [new CoordinateRange(0, new([0], [1]), new([1], [100]))],
            [new Relation(2, [], new([1, 2], [500, 1]))],
            SingleCover([502], [0, 1])
        );

    /// <summary>A cover of <see cref="Sliver"/> that branches.</summary>
    public static FaceCover Branching =>
        new(
            [1, 1, 1],
            [Vector(1, 0), Vector(0, 1)],
            [new Relation(0, [1, 2], RowWeights.None)],
            [new Lemma([new([], [], [1, -1], Loose: 0), new([], [], [-1, -1], Loose: 1)], Conflict: 0)]
        );

    public static Layers Vector(params ImmutableArray<double> entries) => [entries];

    public static Problem ProblemOf(string rows, Norm norm = Norm.Two, Norm residualNorm = Norm.Infinity) =>
        new(Parse(rows), norm, residualNorm);

    public static CheckContext On(Problem problem) => new(problem, Workers.One);

    public static CheckContext On(string rows, Norm norm = Norm.Two, Norm residualNorm = Norm.Infinity) =>
        On(ProblemOf(rows, norm, residualNorm));

    public static Checker CheckerOf(Problem problem, Preprocessing? steps = null) =>
        new(problem, steps ?? new Preprocessing(), 1, TestContext.Current.CancellationToken);

    /// <summary>One block of the first rows, as many as the centre has entries.</summary>
    public static SplitProof FirstRows(ImmutableArray<double> centre, double sigma, int bits = 53, int rank = 1) =>
        new([new BlockProof([.. Enumerable.Range(0, centre.Length)], rank, [centre], sigma, bits)]);

    /// <summary>The joint proof with no block.</summary>
    public static JointProof Pointed(params ImmutableArray<double> z) => new(new([]), [], [z]);

    public static Side SideOf(int row, double pad = 0) => new(new([row], [1]), pad);

    /// <summary>The cover that gives every face one vector.</summary>
    public static FaceCover SingleCover(ImmutableArray<double> limits, ImmutableArray<double> z) =>
        new(limits, [Vector(z)], [], [new Lemma([new LemmaCase([], [], [1])])]);

    /// <summary>The JSON of a certificate for H0 with no witness.</summary>
    public static string CertificateOf(Matrix a, Norm norm, Norm residualNorm, UpperProof proof)
    {
        Checker checker = CheckerOf(new Problem(a, norm, residualNorm));
        return ToJson(
            new Certificate(CertificateData.Of(ConstantNames.Homogeneous, checker, null, checker.Check(proof)))
        );
    }

    public static void IsTrue(CheckContext context, UpperProof proof) =>
        Encloses(SquaredH0(context.A, context.Norm, context.ResidualNorm), 0, context.Upper(proof));

    public static void Rejects(string reason, Func<object> check) =>
        Assert.Contains(reason, Assert.Throws<ProofException>(check).Message, StringComparison.Ordinal);
}
