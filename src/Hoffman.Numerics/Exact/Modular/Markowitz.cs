namespace Hoffman.Numerics.Exact.Modular;

/// <summary>
/// Chooses pivots that cause little fill, (row length − 1)·(column count − 1), so singletons go first (Markowitz,
/// 1957). A pivot's shadow must reach <c>threshold</c> times the largest in its column and in its row, which keeps
/// both bases well conditioned.
/// </summary>
internal sealed class Markowitz
{
    /// <summary>The usable columns that are compared for one pivot.</summary>
    private const int Candidates = 3;

    private readonly ActiveMatrix _active;
    private readonly double _threshold;

    // A large entry in a dense column must not force that column, and its fill, on a row.
    private readonly bool[] _dense;
    private (int Row, int Column, long Fill) _best;

    public Markowitz(ActiveMatrix active, int columns, double threshold)
    {
        _active = active;
        _threshold = threshold;
        _dense = new bool[columns];
        for (int j = 0, limit = DenseCount(active.Rows); j < columns; j++)
            _dense[j] = active.Count(j) > limit;
    }

    /// <summary>A line of the given length is dense when it has more entries than this.</summary>
    public static int DenseCount(int length) => Math.Max(32, Math.Min(length / 8, (int)(10 * Math.Sqrt(length))));

    /// <summary>The next pivot of a matrix that has an entry.</summary>
    public (int Row, int Column) Choose()
    {
        _best = (-1, -1, long.MaxValue);
        SearchColumns();
        if (_best.Row < 0)
        {
            // A column without a usable entry leaves the queue until it changes. The largest entry of all is usable.
            for (int j = 0; j < _dense.Length; j++)
                _active.ShortColumns.Set(j, _active.Count(j));
            SearchColumns();
        }

        if (_best.Fill > 0 && _active.ShortRows.TryTake(out int row))
            SearchRow(row);
        return (_best.Row, _best.Column);
    }

    private void SearchColumns()
    {
        Span<int> usable = stackalloc int[Candidates];
        int found = 0;
        while (
            found < Candidates
            && (found == 0 || _best.Fill >= _active.Count(usable[found - 1]))
            && _active.ShortColumns.TryTake(out int column)
        )
        {
            if (Examine(column))
                usable[found++] = column;
        }

        foreach (int column in usable[..found])
            _active.ShortColumns.Set(column, _active.Count(column));
    }

    private void SearchRow(int row)
    {
        ReadOnlySpan<Entry> entries = _active.Row(row);
        double least = _threshold * Largest(entries);
        int column = -1;
        foreach (Entry entry in entries)
        {
            if (
                !(Math.Abs(entry.Shadow) < least) && (column < 0 || _active.Count(entry.Column) < _active.Count(column))
            )
                column = entry.Column;
        }

        if (Fill(entries.Length, column) < _best.Fill)
            Examine(column);
        else
            _active.ShortRows.Set(row, entries.Length);
    }

    /// <summary>
    /// Whether the column has a usable entry. The comparisons let a NaN shadow pass, so the search always ends.
    /// </summary>
    private bool Examine(int column)
    {
        ReadOnlySpan<int> rows = _active.RowsOf(column);
        double largest = 0;
        double chosen = 0;
        foreach (int i in rows)
            largest = Math.Max(largest, Math.Abs(_active.Row(i)[0].Shadow));
        int best = -1;
        int length = int.MaxValue;
        foreach (int i in rows)
        {
            ReadOnlySpan<Entry> row = _active.Row(i);
            double size = Math.Abs(row[0].Shadow);
            if (
                (row.Length < length || (row.Length == length && size > chosen))
                && !(size < _threshold * largest)
                && !(size < _threshold * Largest(row))
            )
            {
                best = i;
                length = row.Length;
                chosen = size;
            }
        }

        if (best >= 0 && Fill(length, column) < _best.Fill)
            _best = (best, column, Fill(length, column));
        return best >= 0;
    }

    private long Fill(int length, int column) => (length - 1L) * (_active.Count(column) - 1);

    private double Largest(ReadOnlySpan<Entry> row)
    {
        double largest = 0;
        foreach (Entry entry in row)
        {
            if (Math.Abs(entry.Shadow) > largest && !_dense[entry.Column])
                largest = Math.Abs(entry.Shadow);
        }

        return largest;
    }
}
