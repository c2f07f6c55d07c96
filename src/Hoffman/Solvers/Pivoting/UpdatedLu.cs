namespace Hoffman.Solvers.Pivoting;

/// <summary>
/// The factors of a sparse matrix M whose columns are replaced one at a time, as by Forrest and Tomlin (1972). Pivots
/// are numbered in their order. An update retires one and appends another, whose row of L records how the other rows
/// of U clear the retired row. So L and U stay triangular, and an update slows only the solves that reach it.
/// </summary>
internal sealed class UpdatedLu
{
    private readonly int _size;
    private readonly SparseLu _lu;
    private readonly TriangularSweep _sweep;
    private readonly SparseLines _lowerColumns;
    private readonly SparseLines _lowerRows;
    private readonly SparseLines _upperColumns;
    private readonly SparseLines _upperRows;

    /// <summary>Of the pivots. That of a retired one is zero, which drops it from every solve with U.</summary>
    private readonly double[] _reciprocals;
    private readonly double[] _ones;
    private readonly int[] _pivotOfRow;
    private readonly int[] _rowOfPivot;
    private readonly int[] _pivotOfColumn;
    private readonly int[] _columnOfPivot;

    /// <summary>L⁻¹a for the entering column a, and U′⁻¹e for the place of the leaving one.</summary>
    private readonly List<LineEntry> _spike = [];

    /// <inheritdoc cref="_spike"/>
    private readonly List<LineEntry> _partialRow = [];

    /// <param name="size">The order of M.</param>
    /// <param name="mostUpdates">Between two factorisations.</param>
    /// <param name="noise">The size of the entries that solves drop. A pivot must be 1000 times that.</param>
    public UpdatedLu(int size, int mostUpdates, double noise)
    {
        int room = size + mostUpdates;
        (_size, _lu, _sweep) = (size, new(size, 1000 * noise), new(room, noise));
        (_lowerColumns, _lowerRows, _upperColumns, _upperRows) = (new(room), new(room), new(room), new(room));
        (_reciprocals, _ones) = (new double[room], Arrays.Filled(room, 1.0));
        (_pivotOfRow, _rowOfPivot) = (new int[size], new int[size]);
        (_pivotOfColumn, _columnOfPivot) = (new int[size], new int[room]);
    }

    /// <summary>M, which the caller fills and <see cref="Factor"/> uses up.</summary>
    public SparseLines Columns => _lu.Columns;

    public int Updates { get; private set; }

    public bool IsFull => Pivots == _ones.Length;

    /// <summary>The entries of L and U off the diagonal.</summary>
    public int Entries { get; private set; }

    /// <summary>The entries that the last factorisation's arithmetic visited, and that all solves have.</summary>
    public (long Factor, long Solves) Work => (_lu.Work, _sweep.Work);

    private int Pivots => _size + Updates;

    /// <summary>Returns the columns that depend on the others. Each was replaced by −e for the row beside it.</summary>
    public List<(int Column, int Row)> Factor()
    {
        Hot.Loop(stackalloc byte[1]);
        _lu.Factor();
        List<(int, int)> replaced = [];
        _pivotOfRow.AsSpan().Fill(-1);
        int rank = 0;
        foreach ((int column, double pivot) in _lu.Pivots)
            Number(rank++, _lu.RowOf[column], column, pivot);
        for (int column = 0, row = 0; rank + replaced.Count < _size; column++)
        {
            if (_lu.RowOf[column] >= 0)
                continue;
            row = Array.IndexOf(_pivotOfRow, -1, row);
            Number(rank + replaced.Count, row, column, -1);
            replaced.Add((column, row));
        }

        (Updates, Entries) = (0, 0);
        Renumber(_lu.Columns, rank, _lowerColumns, _lowerRows);
        Renumber(_lu.Above, rank, _upperColumns, _upperRows);
        WorkMeter.Charge(PivotCosts.Lookup * (_size + Entries));
        return replaced;
    }

    /// <summary>x ← M⁻¹x.</summary>
    /// <param name="x">The vector.</param>
    /// <param name="enters">Whether it is the column of the next <see cref="Update"/>.</param>
    public void Solve(IndexedVector x, bool enters = false)
    {
        _sweep.Load(x, _pivotOfRow);
        _sweep.Solve(_lowerColumns, _ones, Pivots, 1);
        if (enters)
            Keep(_spike);
        _sweep.Solve(_upperColumns, _reciprocals, Pivots, -1);
        _sweep.Unload(x, _columnOfPivot, Pivots);
    }

    /// <summary>x ← M′⁻¹x.</summary>
    /// <param name="x">The vector.</param>
    /// <param name="leaves">Whether it is a multiple of the unit vector of the next <see cref="Update"/>.</param>
    public void SolveTransposed(IndexedVector x, bool leaves = false)
    {
        _sweep.Load(x, _pivotOfColumn);
        _sweep.Solve(_upperRows, _reciprocals, Pivots, 1);
        if (leaves)
            Keep(_partialRow);
        _sweep.Solve(_lowerRows, _ones, Pivots, -1);
        _sweep.Unload(x, _rowOfPivot, _size);
    }

    /// <summary>Replaces a column by a, given that column's entry of M⁻¹a.</summary>
    public void Update(int column, double pivot)
    {
        Hot.Loop(stackalloc byte[1]);
        int retired = _pivotOfColumn[column];
        int added = Pivots;
        _reciprocals[added] = _reciprocals[retired] / pivot;
        _reciprocals[retired] = 0;
        (_pivotOfColumn[column], _columnOfPivot[added]) = (added, column);
        _upperColumns.Reserve(added, _spike.Count);
        foreach ((int k, double value) in _spike)
        {
            if (_reciprocals[k] == 0)
                continue;
            _upperColumns.Add(added, k, value);
            _upperRows.Add(k, added, value);
        }

        // The retired pivot is the first that the solve with U′ reached.
        _lowerRows.Reserve(added, _partialRow.Count);
        foreach ((int k, double value) in _partialRow)
        {
            double multiplier = -value / _partialRow[0].Value;
            _lowerRows.Add(added, k, multiplier);
            _lowerColumns.Add(k, added, multiplier);
        }

        Entries += _upperColumns[added].Length + _partialRow.Count - 1;
        Updates++;
    }

    private void Number(int k, int row, int column, double pivot)
    {
        (_pivotOfRow[row], _rowOfPivot[k]) = (k, row);
        (_pivotOfColumn[column], _columnOfPivot[k]) = (k, column);
        _reciprocals[k] = 1 / pivot;
    }

    private void Renumber(SparseLines factor, int rank, SparseLines columns, SparseLines rows)
    {
        Hot.Loop(stackalloc byte[1]);
        columns.Clear();
        for (int k = 0; k < rank; k++)
        {
            Span<LineEntry> line = factor[_columnOfPivot[k]];
            if (line.IsEmpty)
                continue;
            columns.Reserve(k, line.Length);
            foreach ((int row, double value) in line)
            {
                if (value != 0)
                    columns.Add(k, _pivotOfRow[row], value);
            }

            Entries += columns[k].Length;
        }

        rows.Transpose(columns, rank);
    }

    private void Keep(List<LineEntry> kept)
    {
        Hot.Loop(stackalloc byte[1]);
        kept.Clear();
        foreach (int k in _sweep.Nonzeros)
            kept.Add(new(k, _sweep.Values[k]));
    }
}
