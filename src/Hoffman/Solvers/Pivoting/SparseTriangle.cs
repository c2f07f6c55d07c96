using System.Runtime.InteropServices;

namespace Hoffman.Solvers.Pivoting;

/// <summary>
/// A matrix that is upper triangular in some order of its indices. It is kept both by rows and by columns, so that
/// either solve passes over the zeros of its solution.
/// </summary>
internal sealed class SparseTriangle(int size)
{
    private readonly SparseLines _rows = new(size);
    private readonly SparseLines _columns = new(size);
    private readonly double[] _reciprocals = new double[size];

    /// <summary>An index that is not listed has a unit row and a unit column.</summary>
    private readonly List<int> _order = [];

    /// <summary>The entries off the diagonal.</summary>
    public int Entries { get; private set; }

    public void Clear()
    {
        _rows.Clear();
        _columns.Clear();
        _order.Clear();
        Entries = 0;
    }

    public double Pivot(int index) => 1 / _reciprocals[index];

    /// <summary>Puts an index last in the order.</summary>
    public void Append(int index, double pivot)
    {
        _order.Add(index);
        _reciprocals[index] = 1 / pivot;
    }

    public void Add(int row, int column, double value)
    {
        _rows.Add(row, column, value);
        _columns.Add(column, row, value);
        Entries++;
    }

    /// <summary>Removes an index from the order, with its row and its column.</summary>
    public void Remove(int index)
    {
        Hot.Loop(stackalloc byte[1]);
        foreach (LineEntry entry in _rows[index])
            _columns.Remove(entry.Index, index);
        foreach (LineEntry entry in _columns[index])
            _rows.Remove(entry.Index, index);
        Entries -= _rows[index].Length + _columns[index].Length;
        _rows.Clear(index);
        _columns.Clear(index);
        _order.Remove(index);
    }

    /// <summary>x ← U⁻¹x.</summary>
    public void Solve(double[] x) => Sweep(_columns, _order.Count - 1, -1, x);

    /// <summary>x ← U′⁻¹x.</summary>
    public void SolveTransposed(double[] x) => Sweep(_rows, 0, 1, x);

    private void Sweep(SparseLines lines, int first, int step, double[] x)
    {
        Hot.Loop(stackalloc byte[1]);
        ReadOnlySpan<int> order = CollectionsMarshal.AsSpan(_order);
        double[] reciprocals = _reciprocals;
        int work = order.Length;
        for (int k = first; (uint)k < (uint)order.Length; k += step)
        {
            int index = order[k];
            if (x[index] == 0)
                continue;
            double value = x[index] * reciprocals[index];
            x[index] = value;
            work += SparseLines.Subtract(lines[index], value, x);
        }

        WorkMeter.Charge(PivotCosts.SparseEntry * work);
    }
}
