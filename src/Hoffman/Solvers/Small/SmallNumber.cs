using System.Numerics;

namespace Hoffman.Solvers.Small;

/// <summary>What the small solvers need to know of their numbers, which are integers or doubles.</summary>
internal static class SmallNumber<T>
    where T : struct, INumber<T>
{
    /// <summary>
    /// Relative to rows of length near 1: an entry of a small tableau in doubles that is no larger counts as rounding
    /// noise.
    /// </summary>
    private const double SmallPivot = 1e-13;

    public static bool IsExact => typeof(T) != typeof(double);

    /// <summary>No larger an entry counts as zero.</summary>
    public static T Negligible => IsExact ? T.Zero : (T)(object)SmallPivot;

    public static T Dot(T[] x, T[] y) =>
        IsExact
            ? (T)(object)Integers.Dot((BigInteger[])(object)x, (BigInteger[])(object)y)
            : (T)(object)Vectors.Dot((double[])(object)x, (double[])(object)y);

    /// <summary>The value below which a slack of Gx ≥ h counts as violated.</summary>
    public static T ViolationBelow(T[] h) =>
        IsExact ? T.Zero : -Negligible * (T)(object)Rounding.NormUp((double[])(object)h, Norm.Infinity);
}
