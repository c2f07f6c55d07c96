using System.Numerics;
using Hoffman.Numerics.Arithmetic.Packs;

namespace Hoffman.Algebra;

/// <summary>What the solvers add to <see cref="Arrays"/>. Nothing here is enclosed.</summary>
internal static class VectorArithmetic
{
    /// <summary>The same vector in another precision, to 106 bits.</summary>
    public static TTo[] In<T, TTo>(this T[] x)
        where T : struct, IReal<T>
        where TTo : struct, IReal<TTo>
    {
        if (x is TTo[] same)
            return same;
        TTo[] result = Arrays.Unset<TTo>(x.Length);
        for (int i = 0; i < x.Length; i++)
            result[i] = (TTo)x[i].Value + (x[i] - x[i].Value).Value;
        return result;
    }

    /// <summary>The entrywise quotient, as long as x.</summary>
    public static double[] Over(this double[] x, double[] y)
    {
        double[] result = Arrays.Unset<double>(x.Length);
        for (int i = 0; i < x.Length; i++)
            result[i] = x[i] / y[i];
        return result;
    }

    public static T Dot<T>(this T[] x, T[] y)
        where T : struct, IReal<T> => VectorKernels<T>.Best.Dot(x, y);

    public static T Sum<T>(this T[] x)
        where T : struct, IReal<T>
    {
        T sum = default;
        foreach (T value in x)
            sum += value;
        return sum;
    }

    /// <summary>x · 2^bits.</summary>
    public static BigInteger[] Shifted(this BigInteger[] x, int bits) => Array.ConvertAll(x, entry => entry << bits);
}
