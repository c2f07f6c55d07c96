using Fractions;

namespace Hoffman.Algebra;

/// <summary>Splits a vector into the layers of a <see cref="FloatExpansion"/>, which a check only adds.</summary>
internal static class Layering
{
    extension(FloatExpansion)
    {
        /// <summary>
        /// As many layers as the precision holds whole, so that a check needs no higher one to add them.
        /// </summary>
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
            layers.Add([.. layer]);
        }

        return [.. layers];
    }
}
