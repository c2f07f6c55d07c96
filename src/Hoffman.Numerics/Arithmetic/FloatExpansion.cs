using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Fractions;
using Hoffman.Numerics.Exact;

namespace Hoffman.Numerics.Arithmetic;

/// <summary>
/// A vector of any precision as a sum of vectors of doubles, largest first. Certificates hold vectors so.
/// </summary>
internal static class FloatExpansion
{
    /// <summary>More layers than this cannot add to the precision of any vector of doubles.</summary>
    public const int Most = 40;

    /// <summary>As many layers as the precision holds whole, so that a check needs no higher one to add them.</summary>
    public static Layers From<T>(T[] x)
        where T : struct, IReal<T>
    {
        T[] rest = [.. x];
        return Peel(x.Length, (int)T.Precision / 53, i =>
        {
            double lead = rest[i].Value;
            rest[i] -= lead;
            return lead;
        });
    }

    /// <summary>The leading layers of exact values, which must lie within the range of a double.</summary>
    public static Layers From(ReadOnlySpan<Fraction> x, int count)
    {
        Fraction[] rest = x.ToArray();
        return Peel(rest.Length, count, i =>
        {
            double lead = Rational.Nearest(rest[i]);
            rest[i] -= Rational.From(lead);
            return lead;
        });
    }

    /// <summary>One layer.</summary>
    public static Layers From(double[] x) =>
        [
            [.. x],
        ];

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

    private static Layers Peel(int length, int count, Func<int, double> takeLead)
    {
        var layers = new List<ImmutableArray<double>>();
        while (layers.Count < count)
        {
            var layer = new double[length];
            for (int i = 0; i < length; i++)
                layer[i] = takeLead(i);
            if (layers.Count > 0 && Array.TrueForAll(layer, value => value == 0))
                break;
            layers.Add(ImmutableCollectionsMarshal.AsImmutableArray(layer));
        }

        return [.. layers];
    }
}
