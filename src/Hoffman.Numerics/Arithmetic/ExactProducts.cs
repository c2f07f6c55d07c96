using System.Numerics;
using Fractions;
using Hoffman.Numerics.Exact;

namespace Hoffman.Numerics.Arithmetic;

/// <summary>Exact products of stored numbers. Those with a double spare the divisors that fractions take.</summary>
internal static class ExactProducts
{
    /// <summary>Above this, the remainder of a product of doubles does not underflow.</summary>
    private const double LeastProduct = 1e-250;

    public static Number Times(this in Number number, double factor)
    {
        double product = number.Value * factor;
        bool isExact =
            number.Exponent == Number.Binary
            && Math.Abs(product) > LeastProduct
            && Math.FusedMultiplyAdd(number.Value, factor, -product) == 0;
        return isExact ? Number.FromDouble(product) : Number.FromFraction(number.ToFraction() * Rational.From(factor));
    }

    /// <summary>aᵢ·x.</summary>
    public static Fraction ExactDot(this Matrix a, int row, Fraction[] x)
    {
        Fraction sum = Fraction.Zero;
        for (int k = a.RowStart[row]; k < a.RowStart[row + 1]; k++)
            sum += a.Numbers[k].ToFraction() * x[a.ColumnIndex[k]];
        return sum;
    }

    /// <summary>Fills the words, largest first, each with the double nearest to what the earlier ones leave.</summary>
    public static void Expand(this in Number number, Span<double> words)
    {
        (BigInteger rest, BigInteger denominator) = Quotient(number);
        words[0] = number.Value;
        for (int k = 1; k < words.Length; k++)
        {
            (long mantissa, int exponent) = Rational.Decompose(words[k - 1]);
            int shift = Math.Max(-exponent, 0);
            rest = (rest << shift) - ((mantissa * denominator) << (exponent + shift));
            denominator <<= shift;
            words[k] = Rational.Nearest(rest, denominator);
        }
    }

    /// <summary>The number as a quotient that need not be in lowest terms.</summary>
    private static (BigInteger Numerator, BigInteger Denominator) Quotient(in Number number)
    {
        if (number.Exponent is Number.General or Number.Binary or >= 0)
        {
            Fraction fraction = number.ToFraction();
            return (fraction.Numerator, fraction.Denominator);
        }

        BigInteger digits = number.Digits;
        return (double.IsNegative(number.Value) ? -digits : digits, BigInteger.Pow(10, -number.Exponent));
    }
}
