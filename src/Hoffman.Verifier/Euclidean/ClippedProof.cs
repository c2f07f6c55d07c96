namespace Hoffman.Verifier;

/// <summary>A vector z that lowers one row's violation by 1 and raises next to no other's.</summary>
/// <param name="Row">i.</param>
/// <param name="Scale">dᵢ ≥ 1. The violation is clipped at 1/dᵢ.</param>
/// <param name="Vector">z.</param>
/// <param name="Opposite">A row that is exactly −aᵢ, whose slack may take the rise.</param>
public sealed record RowCorrection(int Row, double Scale, ImmutableArray<double> Vector, int? Opposite = null);

/// <summary>
/// A bound for Euclidean or 1-norm residuals from one for max-norm residuals. The rows share one unit of residual, so
/// few can pass a small threshold 1/dᵢ. Their excess is corrected row by row, and what is left has diag(d)·Au ≤ 1.
/// </summary>
/// <param name="Corrections">By ascending row. Any other row has dᵢ = 1.</param>
/// <param name="Proof">A bound on H0 of diag(d)·A, for max-norm residuals.</param>
public sealed record ClippedProof(ImmutableArray<RowCorrection> Corrections, UpperProof Proof) : UpperProof
{
    internal override IEnumerable<UpperProof?> Parts => [Proof];

    internal override double Check(CheckContext context)
    {
        var clipping = Clipping.Of(context, Corrections);
        return Up(clipping.Cost + Up(clipping.Stretch * clipping.Scaled.With(context.Workers).Upper(Proof)));
    }
}
