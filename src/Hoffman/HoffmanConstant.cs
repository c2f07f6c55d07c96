namespace Hoffman;

/// <summary>Brackets for the Hoffman constants. Every call is thread-safe and prints nothing.</summary>
/// <remarks>
/// A cancelled call for a constant returns the best bracket so far, with <see cref="StopReason.Cancelled"/>.
/// A job that cannot fit in memory throws <see cref="InsufficientMemoryException"/>, with the estimate, before it starts.
/// </remarks>
public static partial class HoffmanConstant
{
    /// <summary>H0(A), the supremum of dist(u, {Ax ≤ 0}) / ‖(Au)⁺‖.</summary>
    public static HoffmanResult Homogeneous(Matrix a, HoffmanOptions? options = null, IProgress<SearchProgress>? progress = null, CancellationToken cancellationToken = default) =>
        throw new NotImplementedException();

    /// <summary>The rows that are zero on the whole cone {Ax ≤ 0}, as the <see cref="HoffmanResult.Partition"/> of a result with a rough bracket.</summary>
    public static HoffmanResult Partition(Matrix a, HoffmanOptions? options = null, IProgress<SearchProgress>? progress = null, CancellationToken cancellationToken = default) =>
        throw new NotImplementedException();

    /// <summary>The residual of a point, its distance to the cone {Ax ≤ 0} and the nearest point.</summary>
    /// <exception cref="ArgumentException">The point is not finite or has the wrong length.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static PointDistance Distance(Matrix a, IReadOnlyList<double> point, HoffmanOptions? options = null, IProgress<SearchProgress>? progress = null, CancellationToken cancellationToken = default) =>
        throw new NotImplementedException();
}
