using System.Numerics;
using System.Runtime.InteropServices;
using Hoffman.Numerics.Exact.Modular;

namespace Hoffman.Numerics.Exact.Square;

/// <summary>
/// Proposes the solution of a square integer system by p-adic lifting (Dixon, 1982), 61 bits a step. As in
/// <see cref="Lifting"/>, a denominator is read from random combinations and multiplied into the right-hand side, after
/// which the digits end. This one suits a basis, whose solution is dense and whose right-hand side is long.
/// </summary>
internal sealed class SquareLifting
{
    /// <summary>The spare bits by which a denominator is recognised.</summary>
    private const int Margin = 32;

    /// <summary>A combination misses a prime factor q with chance 1/q, so the small ones are always taken.</summary>
    private const int SmallFactors = 16 * 9 * 5 * 7;
    private const int Probes = 2;

    /// <summary>The inverse of p modulo 2¹²⁸, which divides a multiple of p by a product: −(1 + 2⁶¹ + 2¹²²).</summary>
    private static readonly Int128 Reciprocal = -(
        1 + ((Int128)1 << Mersenne.Bits) + ((Int128)1 << (2 * Mersenne.Bits))
    );

    private readonly int _size;
    private readonly int _width;

    /// <summary>
    /// By equation, the entries' lowest digits; and the higher ones, each with an index so many steps back.
    /// </summary>
    private readonly WordEntry[][] _lowest;

    /// <inheritdoc cref="_lowest"/>
    private readonly List<WordEntry>?[] _higher;
    private readonly int _depth;
    private readonly MersenneLu? _lu;

    /// <summary>The digits of x, after one step of zeros for each digit of the entries.</summary>
    private readonly List<long> _digits = [];
    private readonly Int128[] _carries;
    private readonly long[] _sides;
    private readonly long[] _solution;

    private SquareLifting(List<(int Place, BigInteger Value)>[] rows, CancellationToken cancellation)
    {
        Hot.Loop(stackalloc byte[1]);
        (_size, _width, _depth) = (rows.Length, Mersenne.WidthOf(rows.Length), 1);
        (_lowest, _higher) = (new WordEntry[_size][], new List<WordEntry>?[_size]);
        (_carries, _sides, _solution) = (new Int128[_size], new long[_size], new long[_size]);
        var residues = new List<WordEntry>[_size];
        for (int i = 0; i < _size; i++)
        {
            (_lowest[i], residues[i]) = (new WordEntry[rows[i].Count], new(rows[i].Count));
            foreach ((int place, BigInteger value) in rows[i])
            {
                ReadOnlySpan<long> digits =
                    value.GetBitLength() < Mersenne.Bits ? [(long)value] : Mersenne.Split([value], 1);
                _lowest[i][residues[i].Count] = new(place, digits[0]);
                residues[i].Add(new(place, Mersenne.Reduce(digits[0])));
                for (int s = 1; s < digits.Length; s++)
                    (_higher[i] ??= []).Add(new(place - (s * _width), digits[s]));
                _depth = Math.Max(_depth, digits.Length);
            }
        }

        _lu = MersenneLu.Of(residues, cancellation);
    }

    /// <summary>
    /// Integers x and d &gt; 0 that should have rows·x = d·target; null if the rows are singular modulo p.
    /// </summary>
    public static (BigInteger[] Numerators, BigInteger Denominator)? Solve(
        List<(int Place, BigInteger Value)>[] rows,
        BigInteger[] target,
        CancellationToken cancellation
    )
    {
        var lifting = new SquareLifting(rows, cancellation);
        if (lifting._lu is null)
            return null;
        var random = new Random(1);
        BigInteger denominator = BigInteger.One;
        for (BigInteger[] sides = target; lifting.Lift(sides, random, cancellation) is { } factor;)
        {
            denominator *= factor * SmallFactors;
            sides = Array.ConvertAll(target, side => side * denominator);
        }

        ReadOnlySpan<long> digits = CollectionsMarshal.AsSpan(lifting._digits)[(lifting._depth * lifting._width)..];
        BigInteger[] x = Mersenne.Join(digits, lifting._width, lifting._size);
        BigInteger common = BigInteger.GreatestCommonDivisor(denominator, (long)SmallFactors * SmallFactors);
        for (int u = 0; u < x.Length && !common.IsOne; u++)
            common = BigInteger.GreatestCommonDivisor(common, x[u]);
        return (common.IsOne ? x : Array.ConvertAll(x, entry => entry / common), denominator / common);
    }

    /// <summary>Finds digits until they end, or until they show a denominator, which it returns.</summary>
    private BigInteger? Lift(BigInteger[] target, Random random, CancellationToken cancellation)
    {
        Hot.Loop(stackalloc byte[1]);
        long[] sides = Mersenne.Split(target, _width);
        int given = sides.Length / _width;
        Array.Clear(_carries);
        _digits.Clear();
        _digits.AddRange(new long[_depth * _width]);
        for (int steps = 1, look = 3; ; steps++)
        {
            cancellation.ThrowIfCancellationRequested();
            bool isExact = Step(steps <= given ? sides.AsSpan((steps - 1) * _width, _width) : []);
            if (
                isExact
                && steps >= given
                && !CollectionsMarshal.AsSpan(_digits)[^((_depth - 1) * _width)..].ContainsAnyExcept(0)
            )
                return null;
            if (steps - given < look)
                continue;

            // Beyond the right-hand side's digits, the numerators and the denominator need about half each.
            if (Denominator(steps, ((look / 2) + 2) * Mersenne.Bits, random) is { IsOne: false } found)
                return found;
            look += 1 + (look / 4);
        }
    }

    /// <summary>
    /// Finds one more digit, and returns whether no carry is left. Sums may wrap round, since their quotients by p fit.
    /// </summary>
    private bool Step(ReadOnlySpan<long> given)
    {
        Hot.Loop(stackalloc byte[1]);
        int start = _digits.Count;
        CollectionsMarshal.SetCount(_digits, start + _width);
        Span<long> all = CollectionsMarshal.AsSpan(_digits);
        for (int i = 0; i < _size; i++)
        {
            Int128 sum = _carries[i] + (given.IsEmpty ? 0 : given[i]);
            long residue = Residue(sum);
            foreach (ref WordEntry entry in CollectionsMarshal.AsSpan(_higher[i]))
            {
                Int128 term = Math.BigMul(entry.Value, all[start + entry.Index]);
                (sum, residue) = (sum - term, Mersenne.Reduce(residue - Residue(term)));
            }

            (_carries[i], _sides[i]) = (sum, residue);
        }

        _lu!.Solve(_sides, _solution);
        Span<long> digits = all[start..];
        digits[_size..].Clear();
        for (int u = 0; u < _size; u++)
            digits[u] = _solution[u] - (((Mersenne.Prime / 2) - _solution[u]) >> 63 & Mersenne.Prime);
        Int128 any = 0;
        for (int i = 0; i < _size; i++)
        {
            Int128 sum = _carries[i];
            foreach (WordEntry entry in _lowest[i])
                sum -= Math.BigMul(entry.Value, digits[entry.Index]);
            any |= _carries[i] = sum * Reciprocal;
        }

        return any == 0;
    }

    /// <summary>For a size below 2¹²².</summary>
    private static long Residue(Int128 x) => Mersenne.Reduce(((long)x & Mersenne.Prime) + (long)(x >> Mersenne.Bits));

    private BigInteger? Denominator(int steps, int mostBits, Random random)
    {
        BigInteger modulus = BigInteger.Pow(Mersenne.Prime, steps);
        BigInteger denominator = BigInteger.One;
        for (int probe = 0; probe < Probes; probe++)
        {
            if (
                Radix.Denominator(denominator * Combination(steps, random), modulus, Margin, mostBits) is not { } factor
            )
                return null;
            denominator *= factor;
        }

        return denominator;
    }

    /// <summary>A random combination of the entries of x, modulo p to the power of the steps.</summary>
    private BigInteger Combination(int steps, Random random)
    {
        Hot.Loop(stackalloc byte[1]);
        var weights = new byte[_size];
        random.NextBytes(weights);
        var digits = new long[steps * Mersenne.Lanes];
        Int128 sum = 0;
        for (int s = 0; s < steps; s++)
        {
            ReadOnlySpan<long> x = CollectionsMarshal.AsSpan(_digits).Slice((_depth + s) * _width, _size);
            for (int u = 0; u < x.Length; u++)
                sum += Math.BigMul(x[u], (long)weights[u]);
            long digit = Residue(sum);
            digit -= digit > Mersenne.Prime / 2 ? Mersenne.Prime : 0;
            (digits[s * Mersenne.Lanes], sum) = (digit, (sum - digit) * Reciprocal);
        }

        return Mersenne.Join(digits, Mersenne.Lanes, 1)[0];
    }
}
