using Hoffman.Numerics.Dense;

namespace Hoffman.Numerics;

/// <summary>Least-squares solves with M = diag(y)·A.</summary>
internal interface ILeastSquares<T>
{
    /// <summary>An approximation of M⁺b.</summary>
    T[] Apply(T[] b);

    /// <summary>An approximation of M⁺′v.</summary>
    T[] ApplyTransposed(T[] v);
}

/// <summary>The pseudo-inverse of M, with proofs, for an exact A whose rank is at most a given r.</summary>
internal interface IPseudoInverse<T> : ILeastSquares<T>, ICorners
{
    /// <summary>
    /// A proved lower bound on the r-th singular value of M, a little under the claim; 0 where the proof fails.
    /// </summary>
    double ProveSigma(double claim);
}

/// <summary>The points M⁺(y − total·eⱼ), with proved errors.</summary>
internal interface ICorners
{
    /// <summary>The work for all the corners, in nanoseconds on a nominal core.</summary>
    double CornersCost { get; }

    /// <summary>
    /// The corners from first on, in a fixed order, one a row. Each is within Error of the true one plus a null vector
    /// of A.
    /// </summary>
    /// <param name="first">How many to pass over.</param>
    /// <param name="count">How many.</param>
    /// <param name="total">The multiple of eⱼ.</param>
    /// <param name="sigma">A bound that <see cref="IPseudoInverse{T}.ProveSigma"/> returned.</param>
    (DenseMatrix Points, double Error) Corners(int first, int count, double total, double sigma);
}
