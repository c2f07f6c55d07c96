using CSparse.Ordering;
using CSparse.Storage;
using static System.Runtime.InteropServices.ImmutableCollectionsMarshal;

namespace Hoffman.Verifier.Programs;

/// <summary>
/// The blocks that make a square part of the forms' matrix lower triangular, each with its rows and columns ascending.
/// Rows with one entry go first and columns with one entry last. The Dulmage–Mendelsohn decomposition orders the rest.
/// </summary>
public sealed class BlockOrder
{
    private readonly ImmutableArray<int> _rows;
    private readonly ImmutableArray<int> _columns;
    private readonly ImmutableArray<int> _starts;

    /// <exception cref="ProofException">The part is not square, or is singular whatever its entries.</exception>
    internal BlockOrder(LinearForms forms, bool[] hasRow, bool[] hasColumn)
    {
        int size = hasRow.AsSpan().Count(true);
        Require(size == hasColumn.AsSpan().Count(true), "a basis does not have one member for each variable");
        (int[] rows, int[] columns) = (new int[size], new int[size]);
        bool[] openRows = [.. hasRow];
        bool[] openColumns = [.. hasColumn];
        int first = Peel(forms.ByRow, forms.ByColumn, openRows, openColumns, rows, columns);
        int last = Peel(forms.ByColumn, forms.ByRow, openColumns, openRows, columns.AsSpan(first), rows.AsSpan(first));
        rows.AsSpan(first).Reverse();
        columns.AsSpan(first).Reverse();
        List<int> starts = new(size + 1);
        for (int k = 0; k < first; k++)
            starts.Add(k);
        if (first + last < size)
            OrderKernel(forms.ByRow, openRows, openColumns, (rows, columns, starts));
        for (int k = size - last; k <= size; k++)
            starts.Add(k);
        (_rows, _columns, _starts) = (AsImmutableArray(rows), AsImmutableArray(columns), [.. starts]);
        RequireTriangular(forms.ByRow, hasColumn);
    }

    public int Count => _starts.Length - 1;

    public ReadOnlySpan<int> Rows(int block) => _rows.AsSpan()[_starts[block].._starts[block + 1]];

    public ReadOnlySpan<int> Columns(int block) => _columns.AsSpan()[_starts[block].._starts[block + 1]];

    /// <summary>Takes each open line with one open entry, as long as there is one. Returns their number.</summary>
    private static int Peel(
        IntegerLines lines,
        IntegerLines crossing,
        bool[] isOpen,
        bool[] isCrossingOpen,
        Span<int> taken,
        Span<int> crossingTaken
    )
    {
        Hot.Loop(stackalloc byte[1]);

        // The exclusive or of a line's open indices is the last of them when one is left.
        var counts = new int[lines.Count];
        var remaining = new int[lines.Count];
        var singles = new Stack<int>();
        for (int line = 0; line < lines.Count; line++)
        {
            foreach (int index in isOpen[line] ? lines.IndicesOf(line) : [])
            {
                counts[line] += isCrossingOpen[index] ? 1 : 0;
                remaining[line] ^= isCrossingOpen[index] ? index : 0;
            }

            if (counts[line] == 1)
                singles.Push(line);
        }

        int count = 0;
        while (singles.TryPop(out int line))
        {
            Require(counts[line] == 1, "a basis is singular");
            int index = remaining[line];
            (taken[count], crossingTaken[count]) = (line, index);
            (isOpen[line], isCrossingOpen[index]) = (false, false);
            count++;
            foreach (int other in crossing.IndicesOf(index))
            {
                remaining[other] ^= index;
                if (--counts[other] == 1)
                    singles.Push(other);
            }
        }

        return count;
    }

    private static void OrderKernel(
        IntegerLines byRow,
        bool[] openRows,
        bool[] openColumns,
        (int[] Rows, int[] Columns, List<int> Starts) order
    )
    {
        Hot.Loop(stackalloc byte[1]);
        int first = order.Starts.Count;
        int[] rows = Marked(openRows);
        int[] columns = Marked(openColumns);
        int[] places = new int[openColumns.Length].Scatter(columns, Arrays.Indices(columns.Length));
        List<int> starts = [0];
        List<int> indices = [];
        foreach (int row in rows)
        {
            foreach (int column in byRow.IndicesOf(row))
            {
                if (openColumns[column])
                    indices.Add(places[column]);
            }

            starts.Add(indices.Count);
        }

        // This is the transpose, which comes back upper triangular.
        var pattern = new SymbolicColumnStorage(rows.Length, rows.Length, 0, false)
        {
            ColumnPointers = [.. starts],
            RowIndices = [.. indices],
        };
        var blocks = DulmageMendelsohn.Generate(pattern, 0);
        Require(blocks.StructuralRank == rows.Length, "a basis is singular");
        rows.Gather(blocks.ColumnPermutation).CopyTo(order.Rows, first);
        columns.Gather(blocks.RowPermutation).CopyTo(order.Columns, first);
        for (int block = 0; block < blocks.Blocks; block++)
        {
            int start = first + blocks.BlockRowPointers[block];
            int length = first + blocks.BlockRowPointers[block + 1] - start;
            Array.Sort(order.Rows, start, length);
            Array.Sort(order.Columns, start, length);
            order.Starts.Add(start);
        }
    }

    private static int[] Marked(bool[] marks)
    {
        Hot.Loop(stackalloc byte[1]);
        var places = new int[marks.AsSpan().Count(true)];
        for (int i = 0, k = 0; k < places.Length; i++)
        {
            if (marks[i])
                places[k++] = i;
        }

        return places;
    }

    /// <summary>Substitution rests on this, and not on the ordering's code.</summary>
    private void RequireTriangular(IntegerLines byRow, bool[] hasColumn)
    {
        Hot.Loop(stackalloc byte[1]);
        bool[] isUnknown = [.. hasColumn];
        bool isTriangular = true;
        for (int block = 0; block < Count; block++)
        {
            foreach (int column in Columns(block))
                isUnknown[column] = false;
            foreach (int row in Rows(block))
            {
                foreach (int column in byRow.IndicesOf(row))
                    isTriangular &= !isUnknown[column];
            }
        }

        Require(isTriangular, "a basis was not ordered into blocks");
    }
}
