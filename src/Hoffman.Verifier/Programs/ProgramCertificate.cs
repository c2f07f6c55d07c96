namespace Hoffman.Verifier.Programs;

/// <summary>The fields of a certificate about an LP, as docs/certificate-programs.md specifies them.</summary>
/// <remarks>A bound that is absent is infinite.</remarks>
public sealed record ProgramCertificate(int Version, string Question, string Fingerprint, int Rows, int Columns)
{
    public const int FirstVersion = 4;

    public double Violation { get; init; }

    /// <summary>For a distance, the steps to the nearby system that it is about.</summary>
    public NearbySteps? Nearby { get; init; }

    /// <summary>One of the <see cref="StatusNames"/>.</summary>
    public string? Status { get; init; }

    public double? Lower { get; init; }

    public double? Upper { get; init; }

    public ImmutableArray<int>? Basis { get; init; }

    public ImmutableArray<int>? Conflict { get; init; }

    public Ray? Ray { get; init; }

    public ViolationProof? LeastViolation { get; init; }

    public DistanceProof? Distance { get; init; }

    public RangesProof? Ranges { get; init; }
}

/// <summary>What a certificate about an LP answers.</summary>
public static class QuestionNames
{
    public const string Check = "check";
    public const string Ranges = "ranges";

    /// <summary>The distance to the solutions of a system, whatever its objective.</summary>
    public const string Distance = "distance";
}

public static class StatusNames
{
    public const string Optimal = "optimal";
    public const string Infeasible = "infeasible";
    public const string Unbounded = "unbounded";
}

/// <summary>Those of a <see cref="Preprocessing"/> that a system without hard rows can take.</summary>
public sealed record NearbySteps(int Scale, int PointScale, ImmutableArray<RowReplacement> Replacements);

/// <summary>A direction: the ascending variables that move, and their moves as <see cref="IntegerText"/>.</summary>
public sealed record Ray(ImmutableArray<int> Columns, string Moves)
{
    public Ratio[] ToMoves() => Array.ConvertAll(IntegerText.Read(Moves, Columns.Length), move => Ratio.Of(move, 1));
}

/// <summary>
/// A conflict that no widening below Lower mends, and a basis that is feasible after widening by Upper.
/// </summary>
public sealed record ViolationProof(
    ImmutableArray<int> Conflict,
    double? Lower = null,
    double? Upper = null,
    ImmutableArray<int>? Basis = null
);

/// <summary>
/// Weights on rows that keep the point from the set, and a basis of the set within a box near the point.
/// </summary>
public sealed record DistanceProof(
    string Norm,
    ImmutableArray<int> Rows,
    ImmutableArray<double> Weights,
    ImmutableArray<int> Basis,
    double Radius,
    ImmutableArray<double>? Offsets = null
)
{
    /// <summary>
    /// <see cref="IntegerText"/> in place of the weights, which are then empty. Nearly dependent rows need it to
    /// cancel.
    /// </summary>
    public string? ExactWeights { get; init; }

    public double Lower { get; init; }

    public double? Upper { get; init; }
}

/// <param name="ObjectiveGap">GAP.</param>
/// <param name="Variables">The ranges that are claimed.</param>
/// <param name="Near">What their ends refer to.</param>
/// <param name="Optimal">What their spreads refer to, if not the same.</param>
/// <param name="Cap">The numerator and denominator of a lower limit on the costs' cap, which the bases use.</param>
public sealed record RangesProof(
    double ObjectiveGap,
    ImmutableArray<RangeClaim> Variables,
    Sources Near,
    Sources? Optimal = null,
    string? Cap = null
);

/// <summary>Vertices and rays of one set. A source k ≥ 0 is a vertex, and ~k is a ray.</summary>
public sealed record Sources(ImmutableArray<BasisChange> Vertices, ImmutableArray<Ray> Rays);

/// <summary>An earlier vertex's basis, or with −1 the certificate's, less or plus each of the members.</summary>
public sealed record BasisChange(int From, ImmutableArray<int> Members);

public sealed record RangeClaim(int Column, EndClaim Min, EndClaim Max, SpreadClaim? Spread = null);

public sealed record EndClaim(int Source, double? Lower = null, double? Upper = null);

/// <summary>
/// Two sources in the optimal set: where the variable is least and greatest, or just where it differs.
/// </summary>
public sealed record SpreadClaim(bool IsUnique, int Low, int High);
