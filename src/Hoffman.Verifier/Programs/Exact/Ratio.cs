using System.Globalization;
using System.Numerics;
using Fractions;

namespace Hoffman.Verifier.Programs;

/// <summary>
/// An exact rational that is reduced only where that is cheap. The entries of a vertex share long denominators, and
/// lowest terms would cost a quadratic GCD for each. The default is zero, which takes no room.
/// </summary>
public readonly struct Ratio : IEquatable<Ratio>, IComparable<Ratio>
{
    /// <summary>A GCD takes linear time if one of its arguments has at most this many bits.</summary>
    private const int ShortBits = 192;

    private readonly Quotient? _parts;

    private Ratio(BigInteger numerator, BigInteger denominator) =>
        _parts = numerator.IsZero ? null : new(numerator, denominator);

    public static Ratio One { get; } = new(1, 1);

    public BigInteger Numerator => _parts?.Numerator ?? default;

    /// <summary>Positive.</summary>
    public BigInteger Denominator => _parts?.Denominator ?? BigInteger.One;

    public bool IsZero => _parts is null;

    public int Sign => _parts?.Numerator.Sign ?? 0;

    /// <summary>About log₂ of the size, for a number other than zero.</summary>
    public int Exponent => (int)(Numerator.GetBitLength() - Denominator.GetBitLength());

    /// <summary>The nearest double; infinite past their range.</summary>
    public double Nearest => Rational.Nearest(Numerator, Denominator);

    /// <summary>The least double that is no less.</summary>
    public double Ceiling
    {
        get
        {
            double nearest = Math.Clamp(Nearest, double.MinValue, double.MaxValue);
            return From(nearest) >= this ? nearest : Up(nearest);
        }
    }

    /// <summary>The greatest double that is no more.</summary>
    public double Floor => 0 - (-this).Ceiling;

    public static Ratio Of(BigInteger numerator, BigInteger denominator)
    {
        Cancel(ref numerator, ref denominator);
        return denominator.Sign > 0 ? new(numerator, denominator)
            : denominator.Sign < 0 ? new(-numerator, -denominator)
            : throw new DivideByZeroException();
    }

    public static Ratio From(double value)
    {
        (long mantissa, int exponent) = Rational.Decompose(value);
        return new Ratio(mantissa, 1).Scaled(exponent);
    }

    /// <summary>The shortest decimal that rounds to the double, which is what its user wrote.</summary>
    public static Ratio FromDecimal(double value)
    {
        string[] parts = value.ToString("R", CultureInfo.InvariantCulture).Split('E');
        int exponent = parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0;
        string[] digits = parts[0].Split('.');
        int places = digits.Length > 1 ? digits[1].Length : 0;
        return Decimal(BigInteger.Parse(string.Concat(digits), CultureInfo.InvariantCulture), exponent - places);
    }

    public static Ratio operator -(Ratio x) => x.IsZero ? x : new(-x.Numerator, x.Denominator);

    public static Ratio operator +(Ratio x, Ratio y)
    {
        if (x.IsZero || y.IsZero)
            return x.IsZero ? y : x;
        var sum = new Sum(x);
        sum.Add(1, y);
        return sum.Value;
    }

    public static Ratio operator -(Ratio x, Ratio y) => x + -y;

    public static Ratio operator *(Ratio x, Ratio y) =>
        x.IsZero || y.IsZero ? default : Product(x, y.Numerator, y.Denominator);

    public static Ratio operator /(Ratio x, Ratio y) =>
        y.IsZero ? throw new DivideByZeroException()
        : x.IsZero ? x
        : Product(x, y.Sign * y.Denominator, BigInteger.Abs(y.Numerator));

    public static bool operator ==(Ratio x, Ratio y) => x.CompareTo(y) == 0;

    public static bool operator !=(Ratio x, Ratio y) => x.CompareTo(y) != 0;

    public static bool operator <(Ratio x, Ratio y) => x.CompareTo(y) < 0;

    public static bool operator >(Ratio x, Ratio y) => x.CompareTo(y) > 0;

    public static bool operator <=(Ratio x, Ratio y) => x.CompareTo(y) <= 0;

    public static bool operator >=(Ratio x, Ratio y) => x.CompareTo(y) >= 0;

    /// <summary>The entries times their least common denominator.</summary>
    public static BigInteger[] Cleared(ReadOnlySpan<Ratio> x, out BigInteger denominator)
    {
        denominator = BigInteger.One;
        foreach (Ratio entry in x)
        {
            if (!entry.Denominator.IsOne && entry.Denominator != denominator)
                denominator = Integers.Lcm(denominator, entry.Denominator);
        }

        var cleared = new BigInteger[x.Length];
        for (int k = 0; k < x.Length; k++)
            cleared[k] = x[k].IsZero ? default : x[k].Numerator * (denominator / x[k].Denominator);
        return cleared;
    }

    public Ratio Abs() => Sign < 0 ? -this : this;

    /// <summary>This times 2^exponent.</summary>
    public Ratio Scaled(int exponent) =>
        exponent == 0 ? this
        : exponent > 0 ? new(Numerator << exponent, Denominator)
        : new(Numerator, Denominator << -exponent);

    /// <summary>The greatest multiple of 2^exponent that is no more.</summary>
    public Ratio RoundedDown(int exponent)
    {
        Ratio units = Scaled(-exponent);
        (BigInteger whole, BigInteger rest) = BigInteger.DivRem(units.Numerator, units.Denominator);
        return new Ratio(rest.Sign < 0 ? whole - 1 : whole, 1).Scaled(exponent);
    }

    /// <summary>This times 2^exponent, to six rounding units where that is a normal double.</summary>
    public double ToDouble(int exponent = 0)
    {
        if (_parts is null)
            return 0;
        double quotient = Leading(_parts.Numerator, out int up) / Leading(_parts.Denominator, out int down);
        return exponent + up - down == 0 ? quotient : Math.ScaleB(quotient, exponent + up - down);
    }

    public int CompareTo(Ratio other) =>
        ReferenceEquals(_parts, other._parts) ? 0
        : Sign != other.Sign ? Sign.CompareTo(other.Sign)
        : Denominator == other.Denominator ? Math.Sign(Numerator.CompareTo(other.Numerator))
        : Math.Sign((Numerator * other.Denominator).CompareTo(other.Numerator * Denominator));

    public bool Equals(Ratio other) => this == other;

    public override bool Equals(object? obj) => obj is Ratio other && this == other;

    public override int GetHashCode() => Nearest.GetHashCode();

    internal static Ratio From(in Number number)
    {
        if (number.Exponent == Number.Binary)
            return number.Value == 1 ? One : From(number.Value);
        if (number.Exponent != Number.General)
            return Decimal(Math.Sign(number.Value) * (BigInteger)number.Digits, number.Exponent);
        Fraction fraction = number.ToFraction();
        return Of(fraction.Numerator, fraction.Denominator);
    }

    private static Ratio Decimal(BigInteger digits, int exponent) =>
        exponent >= 0 ? new(digits * BigInteger.Pow(10, exponent), 1) : Of(digits, BigInteger.Pow(10, -exponent));

    private static Ratio Product(Ratio x, BigInteger top, BigInteger bottom)
    {
        if (top.IsOne && bottom.IsOne)
            return x;
        (BigInteger numerator, BigInteger denominator) = (x.Numerator, x.Denominator);
        Cancel(ref numerator, ref bottom);
        Cancel(ref top, ref denominator);
        return new(top.IsOne ? numerator : numerator * top, bottom.IsOne ? denominator : denominator * bottom);
    }

    private static void Cancel(ref BigInteger x, ref BigInteger y)
    {
        if (x.IsOne || y.IsOne || x.IsZero || (x.GetBitLength() > ShortBits && y.GetBitLength() > ShortBits))
            return;
        BigInteger common = BigInteger.GreatestCommonDivisor(x, y);
        if (!common.IsOne)
            (x, y) = (x / common, y / common);
    }

    /// <summary>x / 2^shift, to two rounding units.</summary>
    private static double Leading(BigInteger x, out int shift)
    {
        const int Kept = 500;
        shift = (int)Math.Max(0, x.GetBitLength() - Kept);
        return (double)(shift == 0 ? x : x >> shift);
    }

    /// <summary>A sum over the least common denominator of its terms. That GCD is quick, since it is large.</summary>
    internal struct Sum(Ratio start)
    {
        private BigInteger _numerator = start.Numerator;
        private BigInteger _denominator = start.Denominator;

        public readonly Ratio Value => _numerator.IsZero ? default : Of(_numerator, _denominator);

        public readonly int Sign => _numerator.Sign;

        public void Add(BigInteger factor, Ratio x)
        {
            BigInteger term =
                factor.IsOne ? x.Numerator
                : factor == -1 ? -x.Numerator
                : factor * x.Numerator;
            BigInteger below = x.Denominator;
            if (_numerator.IsZero)
            {
                (_numerator, _denominator) = (term, below);
                return;
            }

            if (below != _denominator)
            {
                BigInteger common = BigInteger.GreatestCommonDivisor(below, _denominator);
                term = Cofactor(_denominator, common) * term;
                BigInteger missing = Cofactor(below, common);
                if (!missing.IsOne)
                    (_numerator, _denominator) = (_numerator * missing, _denominator * missing);
            }

            _numerator += term;
        }

        private static BigInteger Cofactor(BigInteger x, BigInteger divisor) =>
            divisor.IsOne ? x
            : x == divisor ? BigInteger.One
            : x / divisor;
    }

    public sealed class Quotient(BigInteger numerator, BigInteger denominator)
    {
        public BigInteger Numerator { get; } = numerator;

        public BigInteger Denominator { get; } = denominator;
    }
}
