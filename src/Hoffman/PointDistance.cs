using Hoffman.Programs;

namespace Hoffman;

/// <summary>How far one point u is from the solutions of a system.</summary>
public sealed class PointDistance
{
    internal PointDistance() { }

    /// <summary>The norm of the violations at u.</summary>
    public double Residual { get; internal init; }

    /// <summary>The distance from u to <see cref="Nearest"/>.</summary>
    public double Distance { get; internal init; }

    /// <summary>A lower bound on the distance from u to the solutions.</summary>
    public double Lower { get; internal init; }

    /// <summary>An upper bound on the distance from u to the solutions; positive infinity if none is known.</summary>
    public double Upper { get; internal init; } = double.PositiveInfinity;

    /// <summary>Which matrix the bounds are proved for.</summary>
    public Guarantee Guarantee { get; internal init; }

    /// <inheritdoc cref="HoffmanResult.Perturbation"/>
    public double Perturbation { get; internal init; }

    /// <summary>The nearest solution, rounded to doubles.</summary>
    public IReadOnlyList<double> Nearest { get; internal init; } = [];

    /// <summary>The variables that differ there from u, the largest move first.</summary>
    public IReadOnlyList<VariableMove> Moves { get; internal init; } = [];

    /// <summary>
    /// The evidence for the bounds, if there are any. It is checked by <see cref="Certificate.VerifyAt"/>.
    /// </summary>
    public Certificate? Certificate { get; internal init; }

    /// <inheritdoc cref="HoffmanResult.Warnings"/>
    public IReadOnlyList<string> Warnings => Notice.Texts(Notices);

    /// <summary>The same warnings, each with its code and fields.</summary>
    public IReadOnlyList<Notice> Notices { get; internal init; } = [];

    /// <summary>The bracket and its guarantee.</summary>
    public override string ToString() => BracketText.Of(Lower, Upper, Guarantee);

    internal static PointDistance Of(
        ProvedDistance found,
        double residual,
        ProgramCertificate certificate,
        double perturbation,
        List<Notice> warnings
    )
    {
        (DistanceProof proof, double[] moves) = found;
        double upper = proof.Upper ?? double.PositiveInfinity;
        Norm norm = CertificateData.ParseNorm(proof.Norm)!.Value;
        return new()
        {
            Residual = residual,
            Distance = Math.Clamp(Rounding.NormUp(moves, norm), proof.Lower, upper),
            Lower = proof.Lower,
            Upper = upper,
            Guarantee = proof.Upper is null ? Guarantee.Unproved : Guarantees.OfAccepted(perturbation),
            Perturbation = perturbation,
            Nearest = Array.AsReadOnly(found.Nearest),
            Moves = VariableMove.LargestFirst(moves),
            Certificate = new(certificate),
            Notices = warnings.AsReadOnly(),
        };
    }
}
