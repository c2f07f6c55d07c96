using System.Numerics;
using Fractions;
using Hoffman.Search;

namespace Hoffman.Enumeration;

/// <summary>A witness in exact numbers.</summary>
/// <param name="Point">The direction of the step.</param>
/// <param name="Weights">The direction of the weights.</param>
internal sealed record ExactWitness(BigInteger[] Point, BigInteger[] Weights)
{
    /// <summary>The bits that one layer holds at least.</summary>
    public const int LayerBits = 52;

    /// <summary>
    /// The bits by which an origin must be sharper than the step, for the widest spread of hard rows.
    /// </summary>
    private const int OriginBits = 300;

    /// <summary>Where the step starts, if not at 0.</summary>
    public Fraction[]? Origin { get; init; }

    /// <summary>The entries of the step are below this power of two.</summary>
    public int StepExponent { get; init; }

    /// <summary>The direction of a vector in layers.</summary>
    public static BigInteger[] Direction(Layers layers)
    {
        Fraction[] x =
        [
            .. layers[0].Select((_, j) => layers.Aggregate(Fraction.Zero, (sum, layer) => Add(sum, layer[j]))),
        ];

        // The denominators are powers of two.
        BigInteger common = x.Select(entry => entry.Denominator).Append(1).Max();
        return Array.ConvertAll(x, entry => entry.Numerator * (common / entry.Denominator));

        static Fraction Add(Fraction sum, double term) => sum + Rational.From(term);
    }

    /// <summary>
    /// Offers it in ever more layers, until it proves the ratio or rounding is not what keeps it short.
    /// </summary>
    public void OfferTo(Goal goal, double ratio)
    {
        int bits = Math.Max(Point.Bits(), Weights.Bits());
        if (Origin is not null)
            bits = Math.Max(bits, Origin.Max(Exponent) - StepExponent + OriginBits);
        for (int layers = 1; layers < FloatExpansion.Most; layers *= 2)
        {
            var witness = new Witness(InLayers(Point, layers, StepExponent), InLayers(Weights, layers))
            {
                Origin = Origin is null ? null : FloatExpansion.From(Origin, layers),
            };
            if (goal.Offer(witness) >= ratio * (1 - (3 * Checker.ClaimMargin)) || LayerBits * layers >= bits)
                return;
        }
    }

    /// <summary>Within 1 of the binary logarithm of the size; very low for 0.</summary>
    public static int Exponent(Fraction x) =>
        x.IsZero ? short.MinValue : (int)(BigInteger.Abs(x.Numerator).GetBitLength() - x.Denominator.GetBitLength());

    /// <summary>The leading layers of a direction whose largest entry is scaled to below 2^exponent.</summary>
    public static Layers InLayers(BigInteger[] direction, int layers, int exponent = 0)
    {
        int shift = exponent - direction.Bits();
        if (layers == 1 && shift <= 0)
            return FloatExpansion.From(direction.ToDoubles(-shift));
        return FloatExpansion.From(Array.ConvertAll(direction, entry => Rational.Scale(entry, shift)), layers);
    }
}
