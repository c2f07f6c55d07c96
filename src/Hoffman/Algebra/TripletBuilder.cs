using Hoffman.Algebra.Exact;

namespace Hoffman.Algebra;

/// <summary>Builds a matrix from entries in any order, in linear time. Entries at one place add up exactly.</summary>
internal sealed class TripletBuilder(int capacity = 0)
{
    private readonly List<int> _rows = new(capacity);
    private readonly List<int> _columns = new(capacity);
    private readonly NumberList _numbers = new(capacity);

    public int Entries => _rows.Count;

    /// <inheritdoc cref="MatrixBuilder.HoldsRoundedDoubles"/>
    public bool HoldsRoundedDoubles { get; set; }

    public void Add(int row, int column, in Number number)
    {
        if (number.IsZero)
            return;
        _rows.Add(row);
        _columns.Add(column);
        _numbers.Add(number);
    }

    public Matrix Build(int rows, int columns)
    {
        int[] order = SortBy(_rows, rows, SortBy(_columns, columns, null));
        var builder = new MatrixBuilder(Entries) { HoldsRoundedDoubles = HoldsRoundedDoubles };
        for (int i = 0, k = 0; i < rows; i++)
        {
            while (k < order.Length && _rows[order[k]] == i)
            {
                int column = _columns[order[k]];
                Number sum = _numbers[order[k++]];
                for (; k < order.Length && _rows[order[k]] == i && _columns[order[k]] == column; k++)
                    sum = Number.FromFraction(sum.ToFraction() + _numbers[order[k]].ToFraction());
                builder.Add(column, sum);
            }

            builder.EndRow();
        }

        return builder.Build(columns);
    }

    /// <summary>A stable counting sort of the entries, taken in the given order.</summary>
    private static int[] SortBy(List<int> keys, int range, int[]? order)
    {
        var next = new int[range + 1];
        foreach (int key in keys)
            next[key + 1]++;
        for (int i = 0; i < range; i++)
            next[i + 1] += next[i];
        var sorted = new int[keys.Count];
        for (int k = 0; k < sorted.Length; k++)
        {
            int entry = order is null ? k : order[k];
            sorted[next[keys[entry]]++] = entry;
        }

        return sorted;
    }
}
