namespace Hoffman.Numerics.Arithmetic;

/// <summary>
/// A vector of any precision as a sum of vectors of doubles, largest first. Certificates hold vectors so.
/// </summary>
internal static class FloatExpansion
{
    /// <summary>More layers than this cannot add to the precision of any vector of doubles.</summary>
    public const int Most = 40;

    /// <summary>The bits of a precision that holds the sum.</summary>
    public static int Bits(Layers layers) => (52 * layers.Length) + 1;

    public static T[] Sum<T>(Layers layers)
        where T : struct, IReal<T>
    {
        var sum = new T[layers[0].Length];
        for (int k = layers.Length - 1; k >= 0; k--)
        {
            for (int i = 0; i < sum.Length; i++)
                sum[i] += layers[k][i];
        }

        return sum;
    }
}
