using Hoffman.Numerics.Dense;

namespace Hoffman.Numerics.Exact.Modular;

/// <summary>
/// Gaussian elimination modulo a prime: sparse while that pays, then dense. Dense rows wait for the dense stage,
/// so that no sparse pivot has to scan them.
/// </summary>
internal sealed class ModularElimination
{
    /// <summary>
    /// The dense stage takes over once one place in so many is filled, unless only a few entries are left.
    /// </summary>
    private const int Sparsity = 8;
    private const int FewEntries = 512;

    /// <summary>
    /// Relative to the largest entry in its row and column: the least pivot of a stable basis, which trades fill for
    /// conditioning.
    /// </summary>
    private const double BasisPivot = 0.1;

    private readonly Matrix _a;
    private readonly IntegerRows _integers;
    private readonly ActiveMatrix _active;
    private readonly ModularLu _lu;
    private readonly Entry[] _read;
    private readonly int _rows;
    private readonly int _longest;

    private ModularElimination(Matrix a, int rows, Prime prime)
    {
        _a = a;
        _rows = rows;
        _integers = new(a);
        _active = new(rows, a.Columns, prime);
        _lu = new(prime);
        _read = new Entry[a.Columns];
        _longest = Markowitz.DenseCount(a.Columns);
    }

    /// <summary>
    /// Factors the first rows of the matrix. If <paramref name="stable"/>, the pivots also suit floating point.
    /// </summary>
    public static ModularLu Factor(Matrix a, int rows, Prime prime, bool stable, Workers workers)
    {
        var elimination = new ModularElimination(a, rows, prime);
        elimination.SparseStage(stable ? BasisPivot : 0, workers.Cancellation);
        elimination.DenseStage(stable, workers);
        return elimination._lu;
    }

    private bool Waits(int row) => _a.RowStart[row + 1] - _a.RowStart[row] > _longest;

    /// <summary>The nonzero residues of a row, with shadows scaled to a largest size of 1.</summary>
    private ReadOnlySpan<Entry> Read(int row)
    {
        ReadOnlySpan<Term> terms = _integers.Read(row);
        ReadOnlySpan<int> columns = _a.ColumnsOf(row);
        ReadOnlySpan<double> values = _a.ValuesOf(row);
        double largest = 0;
        foreach (double value in values)
            largest = Math.Abs(value) > largest ? Math.Abs(value) : largest;
        int count = 0;
        for (int k = 0; k < terms.Length; k++)
        {
            if (terms[k].Residue(_lu.Prime) is not 0 and int residue)
                _read[count++] = new(columns[k], residue, values[k] / largest);
        }

        return _read.AsSpan(0, count);
    }

    private void SparseStage(double threshold, CancellationToken cancellation)
    {
        for (int i = 0; i < _rows; i++)
        {
            if (!Waits(i))
                _active.AddRow(i, Read(i));
        }

        var markowitz = new Markowitz(_active, _a.Columns, threshold);
        while (
            _active.Entries > 0
            && (_active.Entries <= FewEntries || _active.Entries * Sparsity < (long)_active.Rows * _active.Columns)
        )
        {
            cancellation.ThrowIfCancellationRequested();
            (int row, int column) = markowitz.Choose();
            _active.Eliminate(row, column, _lu);
        }
    }

    private void DenseStage(bool stable, Workers workers)
    {
        (int[] rows, int[] columns) = Remainder();
        if (columns.Length == 0)
            return;
        var block = new DenseMatrix(rows.Length, columns.Length);
        DenseMatrix? shadow = stable ? new(rows.Length, columns.Length) : null;
        var work = new Entry[_a.Columns];
        for (int i = 0; i < rows.Length; i++)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            foreach (Entry entry in Waits(rows[i]) ? Read(rows[i]) : _active.Row(rows[i]))
                work[entry.Column] = entry;
            if (Waits(rows[i]))
                CatchUp(rows[i], work);
            for (int j = 0; j < columns.Length; j++)
            {
                block[i, j] = work[columns[j]].Residue;
                if (shadow is not null && work[columns[j]].Residue != 0 && double.IsFinite(work[columns[j]].Shadow))
                    shadow[i, j] = work[columns[j]].Shadow;
                work[columns[j]] = default;
            }
        }

        if (shadow is not null)
            block = BasisOrder.Arrange(block, shadow, ref rows, ref columns, workers);
        _lu.AddBlock(block, rows, columns, workers);
    }

    /// <summary>
    /// The rows that are left, and the columns in which they can have entries after the sparse pivots.
    /// </summary>
    private (int[] Rows, int[] Columns) Remainder()
    {
        List<int> rows = [];
        List<int> columns = [];
        var reached = new bool[_a.Columns];
        for (int i = 0; i < _rows; i++)
        {
            if (Waits(i) || !_active.Row(i).IsEmpty)
                rows.Add(i);
            foreach (int j in Waits(i) ? _a.ColumnsOf(i) : [])
                reached[j] = true;
        }

        for (int k = 0; k < _lu.Rank; k++)
        {
            foreach (Entry entry in reached[_lu.Columns[k]] ? _lu.UpperRow(k) : [])
                reached[entry.Column] = true;
            reached[_lu.Columns[k]] = false;
        }

        for (int j = 0; j < reached.Length; j++)
        {
            if (reached[j] || _active.Count(j) > 0)
                columns.Add(j);
        }

        return (rows.ToArray(), columns.ToArray());
    }

    /// <summary>Applies the sparse pivots to a row that waited, spread out by column.</summary>
    private void CatchUp(int row, Entry[] work)
    {
        Prime prime = _lu.Prime;
        for (int k = 0; k < _lu.Rank; k++)
        {
            Entry factor = work[_lu.Columns[k]];
            work[_lu.Columns[k]] = default;
            if (factor.Residue == 0)
                continue;
            _lu.AddMultiplier(row, k, factor.Residue);
            foreach (Entry entry in _lu.UpperRow(k))
            {
                ref Entry target = ref work[entry.Column];
                target.Residue = prime.Reduce(target.Residue - ((long)factor.Residue * entry.Residue));
                target.Shadow -= factor.Shadow * entry.Shadow;
            }
        }
    }
}
