using Hoffman.Numerics.Arithmetic.Packs;
using Hoffman.Numerics.Exact;
using static Hoffman.Numerics.Arithmetic.Packs.QuadDoublePack;

namespace Hoffman.Numerics.Arithmetic;

/// <summary>
/// An unevaluated sum of four doubles, each too small to change the one before it when the two are added.
/// <see cref="QuadDoublePack"/> does the arithmetic and derives its errors.
/// </summary>
internal readonly struct QuadDouble(double first, double second, double third, double fourth) : IReal<QuadDouble>
{
    private const int WordCount = 4;

    /// <summary>A sum that keeps this share of a term has an error of 2⁻²⁰⁰(|a| + |b|) well within its unit.</summary>
    private const double MildCancellation = 1.0 / (1 << 12);

    /// <summary>2⁻¹⁸³, which leaves the long sums of a pack 29 of the 212 bits to lose.</summary>
    public static double Unit => Rounding.Unit * Rounding.Unit * Rounding.Unit / (1 << 24);

    public static Precision Precision => Precision.Wide;

    public double Value { get; } = first;

    public double Second { get; } = second;

    public double Third { get; } = third;

    public double Fourth { get; } = fourth;

    public static QuadDouble From(in Number number)
    {
        if (number.Exponent == Number.Binary)
            return number.Value;
        if (number.IsQuotientOfDoubles(out double digits, out double power))
            return (QuadDouble)digits / power;
        Span<double> words = stackalloc double[WordCount];
        number.Expand(words);
        return Distilled(words);
    }

    public static implicit operator QuadDouble(double value) => new(value, 0, 0, 0);

    public static QuadDouble operator -(QuadDouble a) => new(-a.Value, -a.Second, -a.Third, -a.Fourth);

    public static QuadDouble operator -(QuadDouble a, QuadDouble b) => a + -b;

    public static QuadDouble operator +(QuadDouble a, QuadDouble b) =>
        Math.Abs(a.Value + b.Value) < MildCancellation * Math.Abs(a.Value)
            ? Distilled([a.Value, b.Value, a.Second, b.Second, a.Third, b.Third, a.Fourth, b.Fourth])
            : Normalised(Add(Broadcast(a), Broadcast(b))).Leading;

    public static QuadDouble operator *(QuadDouble a, QuadDouble b) => PlusProduct(default, a, b);

    /// <summary>Long division. Each word of the quotient leaves about 3u of the remainder.</summary>
    public static QuadDouble operator /(QuadDouble a, QuadDouble b)
    {
        Span<double> words = stackalloc double[WordCount];
        words[0] = a.Value / b.Value;
        for (int k = 1; k < WordCount; k++)
        {
            a = PlusProduct(a, b, -words[k - 1]);
            words[k] = a.Value / b.Value;
        }

        return Normalised(Broadcast(new(words[0], words[1], words[2], words[3]))).Leading;
    }

    private static QuadDouble PlusProduct(in QuadDouble sum, in QuadDouble a, in QuadDouble b) =>
        Normalised(AddProduct(Broadcast(sum), Broadcast(a), Broadcast(b))).Leading;

    /// <summary>
    /// The leading words of an exact sum, by the method of <see cref="Normalised"/>. The rest is under 2u⁴ of them.
    /// </summary>
    private static QuadDouble Distilled(Span<double> terms)
    {
        bool changed = true;
        while (changed)
        {
            changed = false;
            for (int k = terms.Length - 1; k > 0; k--)
            {
                DoubleDouble sum = DoubleDouble.Sum(terms[k - 1], terms[k]);
                changed |= Math.Abs(sum.Value - terms[k - 1]) > 0;
                terms[k - 1] = sum.Value;
                terms[k] = sum.Low;
            }
        }

        return new(terms[0], terms[1], terms[2], terms[3]);
    }
}
