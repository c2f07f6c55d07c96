using Fractions;

namespace Hoffman.Verifier.Minors;

/// <summary>An upper bound Mantissa·2^Exponent on a number that may be far past the range of a double.</summary>
internal readonly record struct Magnitude(double Mantissa, long Exponent)
{
    public static Magnitude One => new(1, 0);

    /// <summary>The bound as a double, which may be infinite.</summary>
    public double Value => Preprocessing.ScaleUp(Mantissa, (int)Math.Clamp(Exponent, short.MinValue, short.MaxValue));

    /// <summary>About the binary logarithm.</summary>
    public double Log2 => Math.Log2(Mantissa) + Exponent;

    public static Magnitude Of(Fraction x)
    {
        int exponent = (int)(x.Numerator.GetBitLength() - x.Denominator.GetBitLength());
        return new Magnitude(Rational.Ceiling(Rational.Scale(x, -exponent)), exponent);
    }

    public static Magnitude Product(IEnumerable<Magnitude> factors) => factors.Aggregate(One, (x, y) => x.Times(y));

    public Magnitude Times(Magnitude other)
    {
        double product = Up(Mantissa * other.Mantissa);
        int shift = Math.ILogB(product);
        return new Magnitude(Math.ScaleB(product, -shift), Exponent + other.Exponent + shift);
    }

    public Magnitude Root() => new(Up(Math.Sqrt(Mantissa * (1 + (Exponent & 1)))), Exponent >> 1);
}
