using Hoffman.Verifier.Tight;

namespace Hoffman.Verifier.Oblique;

/// <summary>
/// A bound for a cone that joins an oblique correction to a cover of faces. Every u in U is δ + ℓ with ℓ in
/// W = {ℓ in L : A_N ℓ ≤ h}, so H0 ≤ ‖δ‖ + max ‖x‖ over the cover's vectors.
/// </summary>
/// <param name="Split">The blocks of B.</param>
/// <param name="Enclosure">Chooses δ. Its columns bound δ and prove the limits h.</param>
/// <param name="Cover">The vectors x.</param>
public sealed record BranchedProof(SplitProof Split, Enclosure Enclosure, FaceCover Cover) : UpperProof
{
    internal override int VersionFor(Problem problem) => 3;

    internal override double Check(CheckContext context)
    {
        var correction = ObliqueDemands.OfColumns(context, Split.Check(context), Enclosure);
        Reach cover = Cover.Check(OrthogonalDecomposition.Of(context, Split), context.Workers);
        Cover.RequireLimits(correction.Limits(context.ResidualNorm));
        return Up(correction.Radius + Up(FromEuclidean(context.Norm, context.A.Columns) * cover.Radius));
    }
}
