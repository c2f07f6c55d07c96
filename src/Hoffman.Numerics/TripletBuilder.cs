using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Hoffman.Numerics.Exact;

namespace Hoffman.Numerics;

/// <summary>Builds a matrix from entries in any order. Entries at one place add up exactly.</summary>
internal sealed class TripletBuilder(int capacity = 0)
{
    /// <summary>Up to this length a row is sorted by insertion, which is quicker there.</summary>
    private const int ShortRow = 32;

    private readonly List<int> _rows = new(capacity);
    private readonly List<int> _columns = new(capacity);
    private readonly NumberList _numbers = new(capacity);

    public int Entries => _rows.Count;

    /// <inheritdoc cref="MatrixBuilder.HoldsRoundedDoubles"/>
    public bool HoldsRoundedDoubles { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int row, int column, in Number number)
    {
        if (number.IsZero)
            return;
        MatrixBuilder.CheckRange(row, column, number);
        _rows.Add(row);
        _columns.Add(column);
        _numbers.Add(number);
    }

    public Matrix Build(int rows, int columns)
    {
        (int[] rowStart, long[] keys) = ByRow(rows);
        var columnList = new List<int>(keys.Length);
        CollectionsMarshal.SetCount(columnList, keys.Length);
        Span<int> columnIndex = CollectionsMarshal.AsSpan(columnList);
        bool repeats = false;
        for (int i = 0; i < rows; i++)
            repeats |= SortRow(keys.AsSpan(rowStart[i]..rowStart[i + 1]), columnIndex[rowStart[i]..]);
        var sorted = new Matrix(columns, rowStart, columnList, _numbers.Gather(keys), HoldsRoundedDoubles);
        return repeats ? AddUpRepeats(sorted) : sorted;
    }

    /// <summary>Sorts one row's keys, writes out their columns, and returns whether a column repeats.</summary>
    private static bool SortRow(Span<long> keys, Span<int> columns)
    {
        // Insertion is quickest on short or sorted rows. A long row that is out of order gets a full sort.
        for (int k = 1; k < keys.Length; k++)
        {
            if (k > ShortRow && keys[k - 1] > keys[k])
                keys.Sort();
            for (int at = k; at > 0 && keys[at - 1] > keys[at]; at--)
                (keys[at - 1], keys[at]) = (keys[at], keys[at - 1]);
        }

        bool repeats = false;
        for (int k = 0; k < keys.Length; k++)
        {
            columns[k] = (int)(keys[k] >> 32);
            repeats |= k > 0 && columns[k] == columns[k - 1];
        }

        return repeats;
    }

    private static Matrix AddUpRepeats(Matrix sorted)
    {
        var builder = new MatrixBuilder(sorted.Entries) { HoldsRoundedDoubles = sorted.HoldsRoundedDoubles };
        for (int i = 0, k = 0; i < sorted.Rows; i++)
        {
            while (k < sorted.RowStart[i + 1])
            {
                int column = sorted.ColumnIndex[k];
                Number sum = sorted.Numbers[k++];
                for (; k < sorted.RowStart[i + 1] && sorted.ColumnIndex[k] == column; k++)
                    sum = Number.FromFraction(sum.ToFraction() + sorted.Numbers[k].ToFraction());
                builder.Add(column, sum);
            }

            builder.EndRow();
        }

        return builder.Build(sorted.Columns);
    }

    /// <summary>
    /// A counting sort by row. A key holds an entry's column in its high half and its place in the lists in its low
    /// half.
    /// </summary>
    private (int[] RowStart, long[] Keys) ByRow(int rows)
    {
        ReadOnlySpan<int> rowOf = CollectionsMarshal.AsSpan(_rows),
            columnOf = CollectionsMarshal.AsSpan(_columns);
        var rowStart = new int[rows + 1];
        foreach (int row in rowOf)
            rowStart[row + 1]++;
        for (int i = 0; i < rows; i++)
            rowStart[i + 1] += rowStart[i];
        int[] next = rowStart[..rows];
        long[] keys = GC.AllocateUninitializedArray<long>(rowOf.Length);
        for (int k = 0; k < rowOf.Length; k++)
            keys[next[rowOf[k]]++] = ((long)columnOf[k] << 32) | (uint)k;
        return (rowStart, keys);
    }
}
