using System.Text.Json.Serialization;

namespace Hoffman.Verifier;

/// <summary>
/// An argument for an upper bound. Each kind is one attribute here and one section of the specification.
/// </summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(JointProof), "joint")]
[JsonDerivedType(typeof(EuclideanProof), "euclidean")]
[JsonDerivedType(typeof(ClippedProof), "clipped")]
[JsonDerivedType(typeof(SumProof), "sum")]
[JsonDerivedType(typeof(Oblique.ObliqueProof), "oblique")]
[JsonDerivedType(typeof(Oblique.SliceProof), "slice")]
[JsonDerivedType(typeof(Oblique.BranchedProof), "branched")]
[JsonDerivedType(typeof(Oblique.BoxProof), "box")]
[JsonDerivedType(typeof(Layered.LayeredProof), "layered")]
[JsonDerivedType(typeof(Tight.TightProof), "tight")]
[JsonDerivedType(typeof(Exhaustive.CoverProof), "cover")]
[JsonDerivedType(typeof(Exhaustive.RayProof), "rays")]
[JsonDerivedType(typeof(Exhaustive.CornerProof), "corners")]
[JsonDerivedType(typeof(Exhaustive.CurvatureProof), "curvature")]
[JsonDerivedType(typeof(Sets.SetProof), "sets")]
[JsonDerivedType(typeof(Sets.GramProof), "gram")]
[JsonDerivedType(typeof(Sets.ImpliedProof), "implied")]
[JsonDerivedType(typeof(Exhaustive.VertexProof), "vertices")]
[JsonDerivedType(typeof(Minors.MinorProof), "minors")]
public abstract record UpperProof
{
    /// <summary>The proofs that this one holds, for the problems that it rests on.</summary>
    internal virtual IEnumerable<UpperProof?> Parts => [];

    /// <summary>The first version of the format in which this proof holds for the problem.</summary>
    internal virtual int VersionFor(Problem problem) => VersionHolding(Parts, problem);

    /// <summary>That of anything which holds these proofs. Version 1 has no proof within another.</summary>
    internal static int VersionHolding(IEnumerable<UpperProof?> parts, Problem problem) =>
        parts.Select(part => part?.VersionFor(problem) ?? 0).Append(2).Max();

    /// <summary>
    /// Whether the argument is about the problem's constant. Unless a kind says otherwise, it bounds H0.
    /// </summary>
    internal virtual bool Suits(CheckContext context) => context.Problem.IsCone || EqualsH0(context);

    /// <summary>
    /// The bound that this argument proves, with no regard to which rows are hard unless it says so. For H(A,b) it also
    /// proves that there is a solution. No field is trusted. Call it through <see cref="CheckContext.Upper"/>.
    /// </summary>
    /// <exception cref="ProofException">The argument does not hold.</exception>
    internal abstract double Check(CheckContext context);

    /// <summary>
    /// If the rows that need not be active are independent modulo those that must be, a vector in the cone of the rows
    /// has only one set of weights on them. Leaving some out then raises no cost, so H(A) is at most H0.
    /// </summary>
    private static bool EqualsH0(CheckContext context)
    {
        if (!context.Problem.IsGlobal)
            return false;
        ImmutableArray<int> active = context.Problem.AlwaysActive;
        int optional = context.A.NonzeroRows().Count(i => active.BinarySearch(i) < 0);
        return optional == 0 || Rank(context.A) == Rank(context.A.SelectRows(active.AsSpan())) + optional;

        int Rank(Matrix rows) => ExactRank.Of(rows, context.Workers).Rank;
    }
}
