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

    /// <inheritdoc cref="HoffmanResult.Warnings"/>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>The bracket and its guarantee.</summary>
    public override string ToString() => BracketText.Of(Lower, Upper, Guarantee);

    internal static PointDistance Of(ProvedDistance found, Matrix point, double residual)
    {
        (DistanceProof proof, double[] moves) = found;
        double upper = proof.Upper ?? double.PositiveInfinity;
        int[] moving = Array.FindAll(Arrays.Indices(moves.Length), j => moves[j] != 0);
        Array.Sort(Array.ConvertAll(moving, j => -Math.Abs(moves[j])), moving);
        return new()
        {
            Residual = residual,
            Distance = Math.Clamp(Rounding.NormUp(moves, CertificateData.ParseNorm(proof.Norm)!.Value), proof.Lower, upper),
            Lower = proof.Lower,
            Upper = upper,
            Guarantee = proof.Upper is null ? Guarantee.Unproved : Guarantee.Proved,
            Nearest = Array.AsReadOnly(Array.ConvertAll(Arrays.Indices(moves.Length), j => point.At(j).Value + moves[j])),
            Moves = Array.AsReadOnly(Array.ConvertAll(moving, j => new VariableMove(j, moves[j]))),
        };
    }
}
