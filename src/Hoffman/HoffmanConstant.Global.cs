namespace Hoffman;

public static partial class HoffmanConstant
{
    /// <summary>H(A), the largest Hoffman constant of Ax ≤ b over every feasible b.</summary>
    public static HoffmanResult Global(Matrix a, HoffmanOptions? options = null, IProgress<SearchProgress>? progress = null, CancellationToken cancellationToken = default) =>
        throw new NotImplementedException();

    /// <summary>H(A,b), the Hoffman constant of the polyhedron Ax ≤ b. The right-hand side is a matrix of one column, so that it can be exact.</summary>
    /// <exception cref="EmptyPolyhedronException">No point satisfies Ax ≤ b.</exception>
    public static HoffmanResult Local(Matrix a, Matrix b, HoffmanOptions? options = null, IProgress<SearchProgress>? progress = null, CancellationToken cancellationToken = default) =>
        throw new NotImplementedException();

    /// <summary>The Stewart–Todd measure χ(A) = H([A; −A]) in Euclidean norms. The norms of the options are not used.</summary>
    public static HoffmanResult StewartTodd(Matrix a, HoffmanOptions? options = null, IProgress<SearchProgress>? progress = null, CancellationToken cancellationToken = default) =>
        throw new NotImplementedException();
}
