using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Hoffman.Numerics.Exact.Square;

/// <summary>
/// Arithmetic modulo the prime p = 2⁶¹ − 1, and vectors of integers as digits in base p. The digit s of entry u lies at
/// s·width + u, where the width is a multiple of <see cref="Lanes"/>.
/// </summary>
internal static class Mersenne
{
    public const int Bits = 61;
    public const long Prime = (1L << Bits) - 1;
    public const int Lanes = 4;

    public static int WidthOf(int count) => (count + Lanes - 1) / Lanes * Lanes;

    /// <summary>A number congruent to sum + x·y and at most p + 7, for arguments of at most that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long MultiplyAdd(long sum, long x, long y)
    {
        ulong high = Math.BigMul((ulong)x, (ulong)y, out ulong low);
        ulong total = (ulong)sum + (low & Prime) + ((high << (64 - Bits)) | (low >> Bits));
        return (long)((total & Prime) + (total >> Bits));
    }

    /// <summary>The residue in [0, p).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Reduce(long x)
    {
        x = (x & Prime) + (x >> Bits);
        return x < 0 ? x + Prime
            : x >= Prime ? x - Prime
            : x;
    }

    /// <summary>The inverse of a nonzero residue, by Euclid's algorithm.</summary>
    public static long Invert(long x)
    {
        Hot.Loop(stackalloc byte[1]);
        (long r0, long r1, long t0, long t1) = (Prime, x, 0, 1);
        while (r1 > 1)
        {
            long quotient = r0 / r1;
            (r0, r1, t0, t1) = (r1, r0 - (quotient * r1), t1, t0 - (quotient * t1));
        }

        return Reduce(t1);
    }

    /// <summary>Digits of each entry's sign and a size of at most p.</summary>
    public static long[] Split(ReadOnlySpan<BigInteger> x, int width)
    {
        Hot.Loop(stackalloc byte[1]);
        long bits = 0;
        foreach (BigInteger entry in x)
            bits = Math.Max(bits, entry.GetBitLength());

        // With two spare bits, each quotient fits in one limb less.
        int length = (int)((bits + 2) / Bits) + 1;
        var digits = new long[length * width];
        var limbs = new Vector256<long>[length];
        var mask = Vector256.Create(Prime);
        for (int first = 0; first < x.Length; first += Lanes)
        {
            Array.Clear(limbs);
            int lanes = Math.Min(Lanes, x.Length - first);
            int used = 0;
            for (int lane = 0; lane < lanes; lane++)
                used = Math.Max(used, Unpack(BigInteger.Abs(x[first + lane]), Lane(limbs, lane)));
            for (int s = 0; s < used; s++)
            {
                // 2⁶¹ is 1 modulo p, so the digit is the sum of the limbs.
                Vector256<long> digit = default;
                foreach (Vector256<long> limb in limbs.AsSpan(0, used - s))
                    digit = ((digit + limb) & mask) + ((digit + limb) >>> Bits);
                for (int lane = 0; lane < lanes; lane++)
                    digits[(s * width) + first + lane] = x[first + lane].Sign * digit[lane];

                // The quotient q = (x − digit)/p is q·2⁶¹ − x + digit, which gives its limbs from the lowest.
                Vector256<long> carry = default;
                foreach (ref Vector256<long> limb in limbs.AsSpan(0, used - s))
                {
                    Vector256<long> sum = digit - limb + carry;
                    (digit, carry) = (limb = sum & mask, sum >> Bits);
                }
            }
        }

        return digits;
    }

    /// <summary>The entries from their digits, each at most p/2 in size, by Horner's rule: x·p = x·2⁶¹ − x.</summary>
    public static BigInteger[] Join(ReadOnlySpan<long> digits, int width, int count)
    {
        Hot.Loop(stackalloc byte[1]);
        var x = new BigInteger[count];
        var limbs = new Vector256<long>[digits.Length / width];
        var words = new ulong[limbs.Length + 1];
        var mask = Vector256.Create(Prime);
        for (int first = 0; first < count; first += Lanes)
        {
            int used = 0;
            for (int s = limbs.Length - 1; s >= 0; s--)
            {
                var below = Vector256.Create(digits.Slice((s * width) + first, Lanes));
                Vector256<long> carry = default;
                foreach (ref Vector256<long> limb in limbs.AsSpan(0, used))
                {
                    Vector256<long> sum = below - limb + carry;
                    (below, limb, carry) = (limb, sum & mask, sum >> Bits);
                }

                // The top limb keeps the sign.
                if (used > 0 || below != default)
                    limbs[used++] = below + carry;
            }

            for (int lane = 0; lane < Lanes && first + lane < count; lane++)
                x[first + lane] = Pack(Lane(limbs, lane), used, words);
        }

        return x;
    }

    /// <summary>The span in which limb i of one lane is at i·Lanes.</summary>
    private static Span<long> Lane(Vector256<long>[] limbs, int lane) =>
        MemoryMarshal.Cast<Vector256<long>, long>(limbs.AsSpan())[lane..];

    /// <summary>Writes the limbs of 61 bits, and returns their number with the spare bits.</summary>
    private static int Unpack(BigInteger x, Span<long> limbs)
    {
        Hot.Loop(stackalloc byte[1]);
        int count = (int)((x.GetBitLength() + 1) / Bits) + 1;
        Span<ulong> words = count < 64 ? stackalloc ulong[count + 1] : new ulong[count + 1];
        x.TryWriteBytes(MemoryMarshal.AsBytes(words), out _, isUnsigned: true);
        for (int i = 0; i < count; i++)
        {
            (int word, int shift) = Math.DivRem(i * Bits, 64);
            limbs[i * Lanes] = (long)((words[word] >> shift) | (words[word + 1] << 1 << (63 - shift))) & Prime;
        }

        return count;
    }

    private static BigInteger Pack(Span<long> limbs, int count, ulong[] words)
    {
        Hot.Loop(stackalloc byte[1]);
        Array.Clear(words);
        int last = 0;
        for (int i = 0; i < count; i++)
        {
            (int word, int shift) = Math.DivRem(i * Bits, 64);
            words[word] |= (ulong)limbs[i * Lanes] << shift;
            words[last = word + 1] = (ulong)(limbs[i * Lanes] >> 1 >> (63 - shift));
        }

        return new(MemoryMarshal.AsBytes(words.AsSpan(0, last + 1)));
    }
}
