using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Hoffman.Solvers.Pivoting;

/// <summary>A number at one index of a line.</summary>
internal record struct LineEntry(int Index, double Value);

/// <summary>The rows or the columns of a sparse matrix that changes. Each keeps its room when it is cleared.</summary>
internal sealed class SparseLines(int count)
{
    private const int FirstRoom = 4;

    private readonly LineEntry[][] _entries = Arrays.Filled<LineEntry[]>(count, []);
    private readonly int[] _lengths = new int[count];

    /// <summary>The entries of a line, in no order.</summary>
    public Span<LineEntry> this[int line]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(_entries[line], 0, _lengths[line]);
    }

    public void Clear() => Array.Clear(_lengths);

    public void Clear(int line) => _lengths[line] = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int line, int index, double value)
    {
        int length = _lengths[line]++;
        if (length == _entries[line].Length)
            Array.Resize(ref _entries[line], Math.Max(FirstRoom, 2 * length));
        _entries[line][length] = new(index, value);
    }

    /// <summary>Removes an entry that is there, and returns its value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Remove(int line, int index)
    {
        Span<LineEntry> entries = this[line];
        int k = entries.Length - 1;
        while (entries[k].Index != index)
            k--;
        double value = entries[k].Value;
        entries[k] = entries[^1];
        _lengths[line]--;
        return value;
    }

    /// <summary>x ← x − factor · line, with no check of bounds. Returns the number of its entries.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Subtract(Span<LineEntry> line, double factor, double[] x)
    {
        ref double first = ref MemoryMarshal.GetArrayDataReference(x);
        foreach (ref LineEntry entry in line)
            Unsafe.Add(ref first, entry.Index) -= factor * entry.Value;
        return line.Length;
    }
}
