using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Hoffman.Numerics.Exact.Modular;

/// <summary>An integer at a place of a line.</summary>
internal readonly record struct Digit(int Place, int Value);

/// <summary>A sparse matrix of small integers, stored line by line.</summary>
internal sealed class Lines
{
    /// <summary>
    /// A line with this many entries, in at most so many places for each, is also kept spread out for vector code.
    /// </summary>
    private const int LeastSpread = 16;
    private const int PlacesPerEntry = 5;

    /// <summary>
    /// Adding this to a sum gives a negative number once the sum's size passes 2⁶², well before it wraps round.
    /// </summary>
    private const long Limit = 1L << 62;

    private readonly int[] _start;
    private readonly int[] _firstPlace;
    private readonly Digit[] _digits;
    private readonly int[]?[] _spread;

    /// <summary>
    /// Groups the cells, which lie at distinct places, by line; or by place if <paramref name="transposed"/>.
    /// </summary>
    public Lines(int count, List<Cell> cells, bool transposed)
    {
        _start = new int[count + 2];
        _digits = new Digit[cells.Count];
        _firstPlace = new int[count];
        _spread = new int[count][];
        foreach (Cell cell in CollectionsMarshal.AsSpan(cells))
            _start[(transposed ? cell.Place : cell.Line) + 2]++;
        for (int line = 2; line < _start.Length; line++)
            _start[line] += _start[line - 1];
        foreach (Cell cell in CollectionsMarshal.AsSpan(cells))
            _digits[_start[(transposed ? cell.Place : cell.Line) + 1]++] = new(
                transposed ? cell.Line : cell.Place,
                cell.Value
            );
        for (int line = 0; line < count; line++)
        {
            if (Avx2.IsSupported && this[line].Length >= LeastSpread)
                Spread(line);
        }
    }

    /// <summary>The work done so far, in entries of a sparse line.</summary>
    public long Cost { get; private set; }

    public ReadOnlySpan<Digit> this[int line] => _digits.AsSpan(_start[line], _start[line + 1] - _start[line]);

    /// <summary>sums ← sums + factor · line, exactly.</summary>
    /// <exception cref="OverflowException">A sum has passed 2⁶².</exception>
    public void AddTo(long[] sums, int line, int factor)
    {
        Hot.Loop(stackalloc byte[1]);
        long signs = 0;
        if (_spread[line] is { } values)
        {
            Cost += values.Length / PlacesPerEntry;
            signs = AddSpread(sums.AsSpan(_firstPlace[line], values.Length), values, factor);
        }
        else
        {
            Cost += this[line].Length;
            signs = AddSparse(sums, this[line], factor);
        }

        if (signs < 0)
            throw new OverflowException("A row or column is too long for exact elimination.");
    }

    /// <summary>Sets flags[place >> shift] for at least the places of the line.</summary>
    public void Flag(byte[] flags, int line, int shift)
    {
        Hot.Loop(stackalloc byte[1]);
        if (_spread[line] is { } values)
        {
            int last = (_firstPlace[line] + values.Length - 1) >> shift;
            for (int group = _firstPlace[line] >> shift; group <= last; group++)
                flags[group] = 1;
            return;
        }

        foreach (Digit digit in this[line])
            flags[digit.Place >> shift] = 1;
    }

    private static long AddSparse(long[] sums, ReadOnlySpan<Digit> digits, long factor)
    {
        Hot.Loop(stackalloc byte[1]);
        long signs = 0;
        foreach (ref readonly Digit digit in digits)
        {
            ref long sum = ref sums[digit.Place];
            long total = sum + (factor * digit.Value);
            sum = total;
            signs |= total + Limit;
        }

        return signs;
    }

    private static unsafe long AddSpread(Span<long> sums, int[] values, int factor)
    {
        Hot.Loop(stackalloc byte[1]);
        fixed (long* sum = sums)
        fixed (int* value = values)
        {
            Vector256<long> all = default;
            var factors = Vector256.Create(factor);
            nint k = 0;
            nint count = values.Length;
            for (; k + 4 <= count; k += 4)
            {
                Vector256<long> total =
                    Vector256.Load(sum + k) + Avx2.Multiply(Avx2.ConvertToVector256Int64(value + k).AsInt32(), factors);
                total.Store(sum + k);
                all |= total + Vector256.Create(Limit);
            }

            long signs = -(long)all.ExtractMostSignificantBits();
            for (; k < count; k++)
                signs |= (sum[k] += (long)factor * value[k]) + Limit;
            return signs;
        }
    }

    private void Spread(int line)
    {
        int first = int.MaxValue;
        int last = 0;
        foreach (Digit digit in this[line])
        {
            first = Math.Min(first, digit.Place);
            last = Math.Max(last, digit.Place);
        }
        if ((last - first) / PlacesPerEntry >= this[line].Length)
            return;
        var values = new int[last - first + 1];
        _spread[line] = values;
        _firstPlace[line] = first;
        foreach (Digit digit in this[line])
            values[digit.Place - first] = digit.Value;
    }
}
