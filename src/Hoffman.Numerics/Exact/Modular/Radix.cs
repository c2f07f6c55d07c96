using System.Numerics;
using System.Runtime.InteropServices;

namespace Hoffman.Numerics.Exact.Modular;

/// <summary>
/// Integers as signed digits in an odd base under 2²³, lowest first, and fractions from their p-adic digits.
/// </summary>
internal static class Radix
{
    /// <summary>Replaces the digits by those of the value, each less than half the base in size.</summary>
    public static void Split(long value, int radix, List<int> digits)
    {
        digits.Clear();
        while (Math.Abs(value) > radix / 2)
        {
            long rest = (value + (Math.Sign(value) * (radix / 2))) / radix;
            digits.Add((int)(value - (rest * radix)));
            value = rest;
        }

        digits.Add((int)value);
    }

    public static void Split(BigInteger value, int radix, List<int> digits)
    {
        digits.Clear();
        while (!value.IsZero)
        {
            BigInteger rest = (value + (value.Sign * (radix / 2))) / radix;
            digits.Add((int)(value - (rest * radix)));
            value = rest;
        }
    }

    /// <summary>
    /// Σ digits[t] · radixᵗ, for digits of any size, by Horner's rule on 32-bit limbs in two's complement.
    /// </summary>
    public static BigInteger Join(ReadOnlySpan<long> digits, int radix)
    {
        var limbs = new uint[((23 * digits.Length) + 64) / 32 + 2];
        int used = 0;
        long top = 0;
        for (int t = digits.Length - 1; t >= 0; t--)
        {
            long carry = digits[t];
            for (int k = 0; k < used; k++)
            {
                carry += (long)limbs[k] * radix;
                limbs[k] = (uint)carry;
                carry >>= 32;
            }

            top = (top * radix) + carry;
            while (top is not (0 or -1))
            {
                limbs[used++] = (uint)top;
                top >>= 32;
            }
        }

        limbs[used++] = (uint)top;
        return new BigInteger(MemoryMarshal.AsBytes(limbs.AsSpan(0, used)));
    }

    /// <summary>
    /// The d for which d·value has a residue n with |n|·d about 2^margin times less than the modulus, or null.
    /// Such a pair shows as a huge quotient in Euclid's algorithm (Monagan's rule). Lehmer's method takes the small
    /// quotients in batches, from leading bits. It gives up once d has more than the most bits.
    /// </summary>
    public static BigInteger? Denominator(BigInteger value, BigInteger modulus, int margin, int mostBits = int.MaxValue)
    {
        BigInteger r0 = modulus;
        BigInteger r1 = BigInteger.Abs(value) % modulus;
        BigInteger t0 = 0;
        BigInteger t1 = 1;
        while (r0.GetBitLength() > margin && t0.GetBitLength() <= mostBits)
        {
            if (r1.IsZero || r0.GetBitLength() - r1.GetBitLength() > margin)
                return BigInteger.Abs(t1);
            int shift = (int)Math.Max(0, r0.GetBitLength() - 60);
            long x = (long)(r0 >> shift);
            long y = (long)(r1 >> shift);
            long a = 1;
            long b = 0;
            long c = 0;
            long d = 1;
            while (y > 1 << 30 && y + c > 0 && y + d > 0 && (x + a) / (y + c) is long q && q == (x + b) / (y + d))
                (x, y, a, b, c, d) = (y, x - (q * y), c, d, a - (q * c), b - (q * d));
            if (b != 0)
            {
                (r0, r1, t0, t1) = ((a * r0) + (b * r1), (c * r0) + (d * r1), (a * t0) + (b * t1), (c * t0) + (d * t1));
                continue;
            }

            (BigInteger quotient, BigInteger remainder) = BigInteger.DivRem(r0, r1);
            (r0, r1, t0, t1) = (r1, remainder, t1, t0 - (quotient * t1));
        }

        return null;
    }
}
