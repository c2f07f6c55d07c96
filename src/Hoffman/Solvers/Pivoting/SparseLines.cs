using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Hoffman.Solvers.Pivoting;

/// <summary>A number at one index of a line.</summary>
internal record struct LineEntry(int Index, double Value);

/// <summary>
/// The rows or the columns of a sparse matrix that changes, in one array. A line that outgrows its room moves to the
/// end, so a span of one line may still be read while others grow.
/// </summary>
internal sealed class SparseLines(int count)
{
    private const int FirstRoom = 2;

    private readonly Room[] _rooms = new Room[count];
    private LineEntry[] _entries = new LineEntry[count];
    private int _used;

    /// <summary>The entries of a line, in no order.</summary>
    public Span<LineEntry> this[int line]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            ref Room room = ref _rooms[line];
            ref LineEntry first = ref MemoryMarshal.GetArrayDataReference(_entries);
            return MemoryMarshal.CreateSpan(ref Unsafe.Add(ref first, room.Start), room.Length);
        }
    }

    public void Clear()
    {
        Array.Clear(_rooms);
        _used = 0;
    }

    public void Clear(int line) => _rooms[line].Length = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int line, int index, double value)
    {
        ref Room room = ref _rooms[line];
        if (room.Length == room.Capacity)
            Reserve(line, Math.Max(FirstRoom, 2 * room.Length));
        _entries[room.Start + room.Length++] = new(index, value);
    }

    /// <summary>Gives a line room for so many entries, which must be no fewer than it has.</summary>
    public void Reserve(int line, int capacity)
    {
        if (_used + capacity > _entries.Length)
            Array.Resize(ref _entries, (int)Math.Min(Array.MaxLength, 2L * checked(_used + capacity)));
        ref Room room = ref _rooms[line];
        for (int k = 0; k < room.Length; k++)
            _entries[_used + k] = _entries[room.Start + k];
        (room.Start, room.Capacity) = (_used, capacity);
        _used += capacity;
    }

    /// <summary>Becomes the transpose of the first lines of another matrix.</summary>
    public void Transpose(SparseLines other, int lines)
    {
        Hot.Loop(stackalloc byte[1]);
        Clear();
        for (int line = 0; line < lines; line++)
        {
            foreach (LineEntry entry in other[line])
                _rooms[entry.Index].Capacity++;
        }

        for (int line = 0; line < _rooms.Length; line++)
        {
            if (_rooms[line].Capacity > 0)
                Reserve(line, _rooms[line].Capacity);
        }

        for (int line = 0; line < lines; line++)
        {
            foreach (LineEntry entry in other[line])
                Add(entry.Index, line, entry.Value);
        }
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
        _rooms[line].Length--;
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

    /// <summary>line·x, with no check of bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(Span<LineEntry> line, double[] x)
    {
        ref double first = ref MemoryMarshal.GetArrayDataReference(x);
        double sum = 0;
        foreach (ref LineEntry entry in line)
            sum += entry.Value * Unsafe.Add(ref first, entry.Index);
        return sum;
    }

    private record struct Room(int Start, int Length, int Capacity);
}
