using System.Runtime.InteropServices;
using Hoffman.Numerics.Exact.Modular;

namespace Hoffman.Numerics.Exact.Square;

/// <summary>A whole number at one index of a sparse row.</summary>
internal record struct WordEntry(int Index, long Value);

/// <summary>
/// L·U of a square sparse matrix modulo the <see cref="Mersenne"/> prime. The shortest column goes next, with its
/// shortest row. Both factors are kept negated and by rows, so that a solve only adds.
/// </summary>
internal sealed class MersenneLu
{
    private readonly List<WordEntry>[] _upper;
    private readonly List<WordEntry>[] _lower;
    private readonly List<(int Row, int Column, long Inverse)> _pivots = [];

    private MersenneLu(List<WordEntry>[] rows) =>
        (_upper, _lower) = (rows, Array.ConvertAll(rows, _ => new List<WordEntry>()));

    /// <summary>Uses up the rows of residues. Null if the matrix is singular modulo the prime.</summary>
    public static MersenneLu? Of(List<WordEntry>[] rows, CancellationToken cancellation)
    {
        var lu = new MersenneLu(rows);
        return lu.Factor(cancellation) ? lu : null;
    }

    /// <summary>Solves for x in [0, p), and uses up the right-hand side.</summary>
    public void Solve(long[] sides, long[] x)
    {
        Hot.Loop(stackalloc byte[1]);
        ReadOnlySpan<(int Row, int Column, long Inverse)> pivots = CollectionsMarshal.AsSpan(_pivots);
        foreach ((int row, _, _) in pivots)
            sides[row] = Sum(sides[row], _lower[row], sides);
        for (int k = pivots.Length - 1; k >= 0; k--)
        {
            (int row, int column, long inverse) = pivots[k];
            x[column] = Mersenne.Reduce(Sum(Mersenne.MultiplyAdd(0, sides[row], inverse), _upper[row], x));
        }
    }

    [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
    private static long Sum(long sum, List<WordEntry> row, long[] x)
    {
        foreach (ref WordEntry entry in CollectionsMarshal.AsSpan(row))
            sum = Mersenne.MultiplyAdd(sum, entry.Value, x[entry.Index]);
        return sum;
    }

    private bool Factor(CancellationToken cancellation)
    {
        Hot.Loop(stackalloc byte[1]);
        int size = _upper.Length;
        List<int>[] columns = Array.ConvertAll(_upper, _ => new List<int>());
        for (int row = 0; row < size; row++)
        {
            foreach (WordEntry entry in _upper[row])
                columns[entry.Index].Add(row);
        }

        var queue = new CountQueue(size);
        for (int column = 0; column < size; column++)
            queue.Set(column, columns[column].Count);
        var places = new int[size];
        List<WordEntry> taken = [];
        while (queue.TryTake(out int column))
        {
            cancellation.ThrowIfCancellationRequested();
            if (TakeColumn(column, columns[column], taken) is not { } pivot)
                return false;
            long inverse = Mersenne.Invert(pivot.Value);
            _pivots.Add((pivot.Index, column, inverse));
            Span<WordEntry> upper = CollectionsMarshal.AsSpan(_upper[pivot.Index]);
            foreach (ref WordEntry entry in upper)
            {
                entry.Value = Mersenne.MultiplyAdd(0, entry.Value, Mersenne.Prime - inverse);
                columns[entry.Index].Remove(pivot.Index);
            }

            foreach ((int row, long value) in taken)
            {
                if (row == pivot.Index)
                    continue;
                _lower[row].Add(new(pivot.Index, Mersenne.MultiplyAdd(0, value, Mersenne.Prime - inverse)));
                AddMultiple(row, value, upper, places, columns);
            }

            foreach (WordEntry entry in upper)
                queue.Set(entry.Index, columns[entry.Index].Count);
        }

        return _pivots.Count == size;
    }

    /// <summary>Moves a column's nonzeros out of its rows, and returns that of the shortest.</summary>
    private WordEntry? TakeColumn(int column, List<int> rows, List<WordEntry> taken)
    {
        Hot.Loop(stackalloc byte[1]);
        taken.Clear();
        WordEntry? pivot = null;
        foreach (int row in rows)
        {
            Span<WordEntry> entries = CollectionsMarshal.AsSpan(_upper[row]);
            int k = entries.Length - 1;
            while (entries[k].Index != column)
                k--;
            long value = Mersenne.Reduce(entries[k].Value);
            entries[k] = entries[^1];
            _upper[row].RemoveAt(entries.Length - 1);
            if (value == 0)
                continue;
            taken.Add(new(row, value));
            pivot = pivot is { } best && _upper[best.Index].Count <= _upper[row].Count ? pivot : taken[^1];
        }

        return pivot;
    }

    /// <summary>Adds factor · upper to a row. The places are scratch, and may hold anything.</summary>
    private void AddMultiple(int row, long factor, ReadOnlySpan<WordEntry> upper, int[] places, List<int>[] columns)
    {
        Hot.Loop(stackalloc byte[1]);
        _upper[row].EnsureCapacity(_upper[row].Count + upper.Length);
        Span<WordEntry> entries = CollectionsMarshal.AsSpan(_upper[row]);
        for (int k = 0; k < entries.Length; k++)
            places[entries[k].Index] = k;
        foreach ((int column, long value) in upper)
        {
            if (places[column] is int k && k < entries.Length && entries[k].Index == column)
            {
                entries[k].Value = Mersenne.MultiplyAdd(entries[k].Value, factor, value);
                continue;
            }

            _upper[row].Add(new(column, Mersenne.MultiplyAdd(0, factor, value)));
            columns[column].Add(row);
        }
    }
}
