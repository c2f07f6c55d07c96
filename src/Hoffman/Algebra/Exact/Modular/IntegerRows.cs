using System.Numerics;

namespace Hoffman.Algebra.Exact.Modular;

/// <summary>The integer Small · 2^Twos · 5^Fives · Large. Doubles and short decimals have Large = 1 and allocate nothing.</summary>
internal record struct Term(long Small, int Twos, int Fives, BigInteger Large)
{
    public readonly int Residue(Prime prime)
    {
        long residue = prime.Reduce(Small);
        for (int twos = Twos; twos > 0; twos -= 32)
            residue = prime.Reduce(residue << Math.Min(twos, 32));
        for (int fives = Fives; fives > 0; fives--)
            residue = prime.Reduce(residue * 5);
        return Large.IsOne ? (int)residue : prime.Reduce(residue * (long)(Large % prime.Value));
    }

    /// <summary>False when the value may not fit in 62 bits.</summary>
    public readonly bool TryGetInt64(out long value)
    {
        value = Small;
        if (!Large.IsOne || BitOperations.Log2((ulong)Math.Abs(Small)) + Twos + (3 * Fives) >= 62)
            return false;
        for (int fives = Fives; fives > 0; fives--)
            value *= 5;
        value <<= Twos;
        return true;
    }

    public readonly BigInteger ToInteger() => TryGetInt64(out long value) ? value : (Small * Large * BigInteger.Pow(5, Fives)) << Twos;
}

/// <summary>Reads a matrix a row at a time, each multiplied by a positive integer that clears its denominators.</summary>
internal sealed class IntegerRows(Matrix a)
{
    private Term[] _terms = [];

    /// <summary>The multiplier of the row last read.</summary>
    public Term Scale { get; private set; }

    /// <summary>The row's stored entries, valid until the next call.</summary>
    public ReadOnlySpan<Term> Read(int row)
    {
        int start = a.RowStart[row], count = a.RowStart[row + 1] - start, twos = 0, fives = 0;
        if (_terms.Length < count)
            _terms = new Term[Math.Max(count, 2 * _terms.Length)];
        BigInteger common = BigInteger.One;
        for (int k = 0; k < count; k++)
        {
            Term term = _terms[k] = Split(a.Numbers[start + k], out BigInteger denominator);
            (twos, fives) = (Math.Max(twos, -term.Twos), Math.Max(fives, -term.Fives));
            if (!denominator.IsOne)
                common *= denominator / BigInteger.GreatestCommonDivisor(common, denominator);
        }

        for (int k = 0; k < count; k++)
        {
            _terms[k].Twos += twos;
            _terms[k].Fives += fives;
            if (!common.IsOne)
                _terms[k].Large = Split(a.Numbers[start + k], out BigInteger denominator).Large * (common / denominator);
        }

        Scale = new(1, twos, fives, common);
        return _terms.AsSpan(0, count);
    }

    /// <summary>The number as a term, whose exponents may be negative, over a denominator.</summary>
    private static Term Split(in Number number, out BigInteger denominator)
    {
        denominator = BigInteger.One;
        if (number.Exponent == Number.Binary)
        {
            if (Math.Abs(number.Value) < int.MaxValue && (int)number.Value == number.Value)
                return new((int)number.Value, 0, 0, BigInteger.One);
            (long mantissa, int exponent) = Rational.Decompose(number.Value);
            return new(mantissa, exponent, 0, BigInteger.One);
        }

        if (number.Exponent != Number.General && number.Digits < 1UL << 62)
            return new(double.IsNegative(number.Value) ? -(long)number.Digits : (long)number.Digits, number.Exponent, number.Exponent, BigInteger.One);
        var fraction = number.ToFraction();
        denominator = BigInteger.Abs(fraction.Denominator);
        return new(fraction.Denominator.Sign, 0, 0, fraction.Numerator);
    }
}
