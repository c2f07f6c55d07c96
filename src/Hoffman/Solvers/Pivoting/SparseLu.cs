using Hoffman.Numerics.Exact.Modular;

namespace Hoffman.Solvers.Pivoting;

/// <summary>
/// M = L·U for a square sparse matrix. Most of a simplex basis is triangular, and that part needs no arithmetic. In the
/// rest a short column goes next, with the shortest row among its large entries. CSparse's factors can be neither
/// updated nor solved sparsely.
/// </summary>
/// <param name="size">The order of M.</param>
/// <param name="noise">An entry that elimination leaves no larger than this is no pivot.</param>
internal sealed class SparseLu(int size, double noise)
{
    /// <summary>Relative to the largest entry of its column: the least pivot.</summary>
    private const double Threshold = 0.1;

    /// <summary>The columns that compete for a pivot.</summary>
    private const int Candidates = 4;

    /// <summary>The pattern of <see cref="Columns"/> by rows. It may still list columns that have a pivot.</summary>
    private readonly SparseLines _pattern = new(size);
    private readonly int[] _rowCounts = new int[size];
    private readonly int[] _columnCounts = new int[size];
    private readonly double[] _multipliers = new double[size];
    private readonly int[] _visits = new int[size];
    private readonly CountQueue _queue = new(size);
    private readonly Stack<int> _singles = [];
    private int _visit;

    /// <summary>
    /// M, which the caller fills. <see cref="Factor"/> leaves in each column that of L, off its pivot.
    /// </summary>
    public SparseLines Columns { get; } = new(size);

    /// <summary>The columns of U off their pivots: the entries in rows with an earlier pivot.</summary>
    public SparseLines Above { get; } = new(size);

    /// <summary>The pivot row of each column, or −1.</summary>
    public int[] RowOf { get; } = new int[size];

    /// <summary>The column and the value of each pivot, in their order. There are too few if M is singular.</summary>
    public List<LineEntry> Pivots { get; } = new(size);

    /// <summary>The entries that the last elimination visited.</summary>
    public long Work { get; private set; }

    public void Factor()
    {
        Begin();
        TakeSingleColumns();
        SetAsideTakenRows();
        while (NextPivot() is var (row, column) && row >= 0)
            Eliminate(row, column);
        WorkMeter.Charge(PivotCosts.SparseEntry * Work);
    }

    private void Begin()
    {
        Hot.Loop(stackalloc byte[1]);
        _pattern.Transpose(Columns, size);
        Above.Clear();
        _singles.Clear();
        Pivots.Clear();
        Work = 0;
        Array.Fill(RowOf, -1);
        Array.Clear(_visits);
        _visit = 0;
        for (int column = 0; column < size; column++)
        {
            _columnCounts[column] = Columns[column].Length;
            if (_columnCounts[column] == 1)
                _singles.Push(column);
        }

        for (int row = 0; row < size; row++)
            _rowCounts[row] = _pattern[row].Length;
    }

    /// <summary>Takes each column that has one entry outside the rows taken so far.</summary>
    private void TakeSingleColumns()
    {
        Hot.Loop(stackalloc byte[1]);
        while (_singles.TryPop(out int column))
        {
            if (_columnCounts[column] != 1)
                continue;
            LineEntry pivot = default;
            foreach (LineEntry entry in Columns[column])
            {
                if (_rowCounts[entry.Index] > 0)
                    pivot = entry;
                else
                    Above.Add(column, entry.Index, entry.Value);
            }

            Take(pivot.Index, column, pivot.Value);
            Columns.Clear(column);
            foreach (LineEntry other in _pattern[pivot.Index])
            {
                if (--_columnCounts[other.Index] == 1)
                    _singles.Push(other.Index);
            }
        }
    }

    /// <summary>Leaves in each open column only the open rows, and lists the candidates for the next pivot.</summary>
    private void SetAsideTakenRows()
    {
        Hot.Loop(stackalloc byte[1]);
        for (int column = 0; column < size; column++)
        {
            _queue.Set(column, _columnCounts[column]);
            if (RowOf[column] >= 0)
                continue;
            Span<LineEntry> entries = Columns[column];
            Columns.Clear(column);
            foreach (LineEntry entry in entries)
                (_rowCounts[entry.Index] > 0 ? Columns : Above).Add(column, entry.Index, entry.Value);
        }

        for (int row = 0; row < size; row++)
        {
            if (_rowCounts[row] == 1)
                _singles.Push(row);
        }
    }

    /// <summary>The row is −1 if there is none. A row with one entry changes no other, so any size will do.</summary>
    private (int Row, int Column) NextPivot()
    {
        Hot.Loop(stackalloc byte[1]);
        while (_singles.TryPop(out int row))
        {
            foreach (LineEntry entry in _rowCounts[row] == 1 ? _pattern[row] : [])
            {
                if (RowOf[entry.Index] < 0 && Holds(entry.Index, row))
                    return (row, entry.Index);
            }
        }

        return LeastFill();
    }

    /// <summary>Markowitz's choice among the few shortest columns.</summary>
    private (int Row, int Column) LeastFill()
    {
        Span<int> seen = stackalloc int[Candidates];
        (int Row, int Column, long Fill) best = (-1, -1, long.MaxValue);
        int count = 0;
        while (count < Candidates && best.Fill > 1 && _queue.TryTake(out int column))
        {
            if (ShortestLargeRow(column) is not (>= 0 and int row))
                continue;
            seen[count++] = column;
            long fill = (_rowCounts[row] - 1L) * (Columns[column].Length - 1);
            best = fill < best.Fill ? (row, column, fill) : best;
        }

        foreach (int column in seen[..count])
            _queue.Set(column, Columns[column].Length);
        return (best.Row, best.Column);
    }

    private bool Holds(int column, int row)
    {
        foreach (LineEntry entry in Columns[column])
        {
            if (entry.Index == row)
                return Math.Abs(entry.Value) > noise;
        }

        return false;
    }

    private int ShortestLargeRow(int column)
    {
        Hot.Loop(stackalloc byte[1]);
        double largest = 0;
        foreach (LineEntry entry in Columns[column])
            largest = Math.Max(largest, Math.Abs(entry.Value));
        (int Row, int Count, double Size) best = (-1, int.MaxValue, 0);
        foreach ((int row, double value) in Columns[column])
        {
            double magnitude = Math.Abs(value);
            bool isBetter = _rowCounts[row] < best.Count || (_rowCounts[row] == best.Count && magnitude > best.Size);
            if (isBetter && magnitude > Threshold * largest && magnitude > noise)
                best = (row, _rowCounts[row], magnitude);
        }

        return best.Row;
    }

    private void Take(int row, int column, double pivot)
    {
        RowOf[column] = row;
        _rowCounts[row] = 0;
        Pivots.Add(new(column, pivot));
    }

    private void Eliminate(int row, int column)
    {
        Hot.Loop(stackalloc byte[1]);
        double pivot = Columns.Remove(column, row);
        Take(row, column, pivot);
        _queue.Set(column, 0);
        Span<LineEntry> below = Columns[column];
        foreach (ref LineEntry entry in below)
        {
            entry.Value /= pivot;
            _multipliers[entry.Index] = entry.Value;
        }

        foreach (LineEntry other in _pattern[row])
        {
            if (RowOf[other.Index] < 0)
                Update(other.Index, row, below);
        }

        foreach (LineEntry entry in below)
        {
            _multipliers[entry.Index] = 0;
            if (--_rowCounts[entry.Index] == 1)
                _singles.Push(entry.Index);
        }
    }

    /// <summary>Moves a column's entry in the pivot row to U, and subtracts that multiple of the multipliers.</summary>
    private void Update(int column, int row, ReadOnlySpan<LineEntry> below)
    {
        Hot.Loop(stackalloc byte[1]);
        double factor = Columns.Remove(column, row);
        if (factor != 0)
        {
            Above.Add(column, row, factor);
            int visit = ++_visit;
            foreach (ref LineEntry entry in Columns[column])
            {
                entry.Value -= factor * _multipliers[entry.Index];
                _visits[entry.Index] = visit;
            }

            foreach (LineEntry entry in below)
            {
                if (_visits[entry.Index] == visit || entry.Value == 0)
                    continue;
                Columns.Add(column, entry.Index, -factor * entry.Value);
                _pattern.Add(entry.Index, column, 0);
                _rowCounts[entry.Index]++;
            }

            Work += Columns[column].Length + below.Length;
        }

        _queue.Set(column, Columns[column].Length);
    }
}
