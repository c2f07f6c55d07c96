using System.Numerics;
using Hoffman.Numerics.Arithmetic;
using Hoffman.Numerics.Exact;

namespace Hoffman.Numerics.Small;

/// <summary>Vectors of integers. Most stand for a direction, so a positive factor does not matter.</summary>
internal static class Integers
{
    /// <summary>The nominal nanoseconds to multiply two integers of this size and add the product.</summary>
    public static double ProductCost(BigInteger size)
    {
        double words = size.GetBitLength() / 32;
        return words == 0 ? 12 : 40 + (words * (6 + words));
    }

    public static BigInteger Dot(BigInteger[] x, BigInteger[] y)
    {
        BigInteger sum = 0;
        for (int j = 0; j < x.Length; j++)
            sum += x[j] * y[j];
        WorkMeter.Charge(x.Length * ProductCost(sum));
        return sum;
    }

    /// <summary>Ax.</summary>
    public static BigInteger[] Times(this BigInteger[][] rows, BigInteger[] x) =>
        Array.ConvertAll(rows, row => Dot(row, x));

    /// <summary>A′w, for at least one row.</summary>
    public static BigInteger[] Combine(this BigInteger[][] rows, BigInteger[] weights)
    {
        var sum = new BigInteger[rows[0].Length];
        for (int i = 0; i < rows.Length; i++)
        {
            if (weights[i].IsZero)
                continue;
            for (int j = 0; j < sum.Length; j++)
                sum[j] += weights[i] * rows[i][j];
            WorkMeter.Charge(sum.Length * ProductCost(weights[i]));
        }

        return sum;
    }

    public static BigInteger LeastCommonMultiple(BigInteger x, BigInteger y) =>
        x / BigInteger.GreatestCommonDivisor(x, y) * y;

    public static BigInteger[] Negated(this BigInteger[] x) => Array.ConvertAll(x, BigInteger.Negate);

    public static bool IsZero(this BigInteger[] x) => Array.TrueForAll(x, entry => entry.IsZero);

    /// <summary>Whether no entry is positive, or none is negative.</summary>
    public static bool HasOneSign(this BigInteger[] x) =>
        Array.TrueForAll(x, entry => entry.Sign >= 0) || Array.TrueForAll(x, entry => entry.Sign <= 0);

    public static BigInteger[] Ones(int length) => Arrays.Filled(length, BigInteger.One);

    /// <summary>The shortest integer vector with the direction of x.</summary>
    public static BigInteger[] Primitive(this BigInteger[] x)
    {
        BigInteger divisor = x.Content();
        return divisor <= 1 ? x : Array.ConvertAll(x, entry => entry / divisor);
    }

    /// <summary>The greatest common divisor of the entries; 0 if they all are.</summary>
    public static BigInteger Content(this BigInteger[] x)
    {
        BigInteger divisor = 0;
        for (int j = 0; j < x.Length && !divisor.IsOne; j++)
            divisor = BigInteger.GreatestCommonDivisor(divisor, x[j]);
        WorkMeter.Charge(x.Length * ProductCost(divisor));
        return divisor;
    }

    /// <summary>The least common multiple of two positive integers.</summary>
    public static BigInteger Lcm(BigInteger p, BigInteger q) => p * (q / BigInteger.GreatestCommonDivisor(p, q));

    /// <summary>
    /// Each row's <see cref="Primitive"/>, and for each the weight on the row that matches 1 on that.
    /// </summary>
    public static (BigInteger[][] Rows, BigInteger[] Units) PrimitiveRows(this BigInteger[][] rows)
    {
        BigInteger[] factors = Array.ConvertAll(rows, row =>
            BigInteger.Max(1, row.Aggregate(BigInteger.Zero, BigInteger.GreatestCommonDivisor))
        );
        BigInteger multiple = factors.Aggregate(BigInteger.One, LeastCommonMultiple);
        return (Array.ConvertAll(rows, Primitive), Array.ConvertAll(factors, factor => multiple / factor));
    }

    /// <summary>The square of the norm, which is an integer for all three.</summary>
    public static BigInteger SquaredNorm(this BigInteger[] x, Norm norm)
    {
        if (norm == Norm.Two)
            return Dot(x, x);
        BigInteger size = 0;
        foreach (BigInteger entry in x)
            size = norm == Norm.One ? size + BigInteger.Abs(entry) : BigInteger.Max(size, BigInteger.Abs(entry));
        return size * size;
    }

    /// <summary>The least b with every |xⱼ| &lt; 2ᵇ.</summary>
    public static int Bits(this BigInteger[] x)
    {
        long most = 0;
        foreach (BigInteger entry in x)
            most = Math.Max(most, BigInteger.Abs(entry).GetBitLength());
        return (int)most;
    }

    /// <summary>The doubles nearest to x / 2^bits.</summary>
    public static double[] ToDoubles(this BigInteger[] x, int bits) =>
        Array.ConvertAll(x, entry => ToDouble(entry, bits));

    /// <inheritdoc cref="ToDoubles"/>
    public static double ToDouble(BigInteger x, int bits) =>
        x.GetBitLength() < 64
            ? Math.ScaleB((long)x, -bits)
            : Rational.Nearest(x << Math.Max(-bits, 0), BigInteger.One << Math.Max(bits, 0));

    /// <summary>The direction of a finite vector, to 62 bits of its largest entry.</summary>
    public static BigInteger[] Direction(double[] x)
    {
        double largest = Rounding.NormUp(x, Norm.Infinity);
        int shift = largest > 0 ? 61 - Math.ILogB(largest) : 0;
        return Array.ConvertAll(x, entry => new BigInteger((long)Math.ScaleB(entry, shift)));
    }

    /// <summary>Encloses √(top / bottom), for top ≥ 0 and bottom > 0.</summary>
    public static Ball Root(BigInteger top, BigInteger bottom)
    {
        // The quotient is brought near 1 first, because the square may lie outside the range of a double.
        int half = (int)(top.GetBitLength() - bottom.GetBitLength()) / 2;
        double square =
            half >= 0 ? Rational.Nearest(top, bottom << (2 * half)) : Rational.Nearest(top << (-2 * half), bottom);
        return Ball.Around(Math.Min(Math.ScaleB(Math.Sqrt(square), half), double.MaxValue));
    }

    /// <summary>A vector with the items at the given places and zeros elsewhere.</summary>
    public static T[] Spread<T>(this T[] items, int[] places, int length) => new T[length].Scatter(places, items);

    public static T[][] Transposed<T>(this T[][] rows, int columns) =>
        Array.ConvertAll(Arrays.Indices(columns), j => Array.ConvertAll(rows, row => row[j]));

    /// <summary>The places of the entries that pass the test.</summary>
    public static int[] Places<T>(this T[] items, Func<T, bool> test) =>
        Array.FindAll(Arrays.Indices(items.Length), i => test(items[i]));
}
