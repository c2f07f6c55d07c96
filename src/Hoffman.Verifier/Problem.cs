using Hoffman.Verifier.Programs;

namespace Hoffman.Verifier;

/// <summary>
/// What a proof is about: the least H with dist(u, {Ax ≤ b}) ≤ H·‖the violations of the soft rows‖ for every u that
/// meets the hard rows. An equation is two rows.
/// </summary>
/// <param name="A">The rows.</param>
/// <param name="Norm">The norm on points.</param>
/// <param name="ResidualNorm">The norm on residuals.</param>
public sealed record Problem(Matrix A, Norm Norm, Norm ResidualNorm)
{
    /// <summary>The rows.</summary>
    public Matrix A
    {
        get;
        init => (field, Hint) = (value, null);
    } = A;

    /// <summary>The column b; null if it is zero.</summary>
    public Matrix? B
    {
        get;
        init => (field, Hint) = (value is { Entries: > 0 } ? value : null, null);
    }

    /// <summary>
    /// For a primal–dual optimal set, the program that it came from. Setting <see cref="A"/> or <see cref="B"/> drops
    /// it, so that it never describes other rows.
    /// </summary>
    public OptimalSetHint? Hint { get; init; }

    /// <summary>
    /// Whether H must serve every b that agrees with <see cref="B"/> on the hard rows and has a solution.
    /// </summary>
    public bool IsGlobal { get; init; }

    /// <summary>Ascending.</summary>
    public ImmutableArray<int> Hard { get; init; } = [];

    /// <summary>
    /// For a global problem, the rows that count as active on every face, such as both sides of an equation. Ascending.
    /// </summary>
    public ImmutableArray<int> AlwaysActive { get; init; } = [];

    /// <summary>The rows that are a side of an equation, ascending. Only a nearby problem must heed them.</summary>
    public ImmutableArray<int> Equations { get; init; } = [];

    /// <summary>Whether the constant is H0.</summary>
    public bool IsCone => !IsGlobal && B is null;

    /// <summary>
    /// The constant of a direct sum is the norm of the diagonal matrix of its parts' constants, from residuals to
    /// points. That is this norm of their vector.
    /// </summary>
    public Norm SumNorm =>
        (Norm, ResidualNorm) switch
        {
            (_, Norm.Infinity) => Norm,
            (Norm.One, Norm.Two) => Norm.Two,
            _ => Norm.Infinity,
        };

    /// <summary>The problem of some ascending rows, in the columns that they use.</summary>
    public Problem Restrict(ImmutableArray<int> rows) =>
        this with
        {
            A = A.Select(rows.AsSpan(), A.UsedColumns([.. rows])),
            B = B?.SelectRows(rows.AsSpan()),
            Hard = PlacesAmong(rows, Hard),
            Equations = PlacesAmong(rows, Equations),
            AlwaysActive = PlacesAmong(rows, AlwaysActive),
        };

    private static ImmutableArray<int> PlacesAmong(ImmutableArray<int> rows, ImmutableArray<int> marked) =>
        marked.IsEmpty ? [] : [.. Enumerable.Range(0, rows.Length).Where(k => marked.BinarySearch(rows[k]) >= 0)];
}
