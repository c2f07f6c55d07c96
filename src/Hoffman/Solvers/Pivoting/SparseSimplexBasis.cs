using System.Runtime.InteropServices;

namespace Hoffman.Solvers.Pivoting;

/// <summary>
/// B′ = L·R₁⋯Rₖ·U, updated as by Forrest and Tomlin. An exchange moves one column of U to the end and replaces it.
/// The other rows then clear its row, and Rₖ records how.
/// </summary>
/// <param name="rows">The rows of A.</param>
/// <param name="size">Its columns.</param>
internal sealed class SparseSimplexBasis(SparseLines rows, int size) : SimplexBasis(size)
{
    /// <summary>The most updates, which bounds the growth of their rounding errors.</summary>
    private const int MostExchanges = 100;

    /// <summary>A factorisation costs as much as this many passes over its entries.</summary>
    private const double FactorPasses = 12;

    private readonly SparseLu _lu = new(size);

    /// <summary>For each Rₖ, the row that it clears and the range of its multipliers.</summary>
    private readonly List<(int Row, Range Range)> _eliminations = [];
    private readonly List<LineEntry> _multipliers = [];
    private readonly double[] _work = new double[size];

    /// <summary>The last edge after the solve with U′, and the last row before the solve with U.</summary>
    private readonly double[] _partialEdge = new double[size];

    /// <inheritdoc cref="_partialEdge"/>
    private readonly double[] _spike = new double[size];
    private int _factored;

    /// <summary>The entries that the updates have added, summed over the pivots that paid for them.</summary>
    private double _wasted;

    public override bool IsStale => Exchanges >= MostExchanges || _wasted > FactorPasses * (_factored + Rows.Length);

    protected override bool CanForget => false;

    private int Entries => _lu.LowerTransposed.Entries + _multipliers.Count + _lu.Upper.Entries;

    public override void Solve(double[] x)
    {
        x.CopyTo(_work, 0);
        x.Scatter(_lu.RowOf, _work);
        _lu.Upper.SolveTransposed(x);
        SolveLowerTransposed(x);
    }

    public override void SolveTransposed(double[] x)
    {
        x.CopyTo(_work, 0);
        SolveLower(_work);
        SolveUpper(x);
    }

    public override void Edge(int place, double sign, double[] edge)
    {
        Array.Clear(edge);
        edge[_lu.RowOf[place]] = sign;
        _lu.Upper.SolveTransposed(edge);
        edge.CopyTo(_partialEdge, 0);
        SolveLowerTransposed(edge);
    }

    public override void Express(int row, double[] eta)
    {
        Array.Clear(_work);
        SparseLines.Subtract(rows[row], -1, _work);
        SolveLower(_work);
        _work.CopyTo(_spike, 0);
        SolveUpper(eta);
    }

    protected override bool FactorRows()
    {
        Hot.Loop(stackalloc byte[1]);
        _lu.Columns.Clear();
        for (int place = 0; place < Rows.Length; place++)
        {
            foreach (LineEntry entry in Rows[place] < 0 ? [new LineEntry(~Rows[place], 1)] : rows[Rows[place]])
                _lu.Columns.Add(place, entry.Index, entry.Value);
        }

        _eliminations.Clear();
        _multipliers.Clear();
        _wasted = 0;
        bool isRegular = _lu.Factor();
        _factored = Entries;
        return isRegular;
    }

    protected override void Update(int place, double[] eta)
    {
        Hot.Loop(stackalloc byte[1]);
        SparseTriangle upper = _lu.Upper;
        int own = _lu.RowOf[place];
        double pivot = upper.Pivot(own) * eta[place];
        double scale = -1 / _partialEdge[own];
        upper.Remove(own);
        upper.Append(own, pivot);
        int first = _multipliers.Count;
        _spike[own] = 0;
        _partialEdge[own] = 0;
        for (int i = 0; i < Rows.Length; i++)
        {
            if (_spike[i] != 0)
                upper.Add(i, own, _spike[i]);
            if (_partialEdge[i] != 0)
                _multipliers.Add(new(i, scale * _partialEdge[i]));
        }

        _eliminations.Add((own, first.._multipliers.Count));
        _wasted += Entries - _factored;
    }

    /// <summary>x ← (L·R₁⋯Rₖ)⁻¹x.</summary>
    private void SolveLower(double[] x)
    {
        Hot.Loop(stackalloc byte[1]);
        _lu.LowerTransposed.SolveTransposed(x);
        foreach ((int row, Range range) in _eliminations)
        {
            double sum = 0;
            foreach (ref LineEntry entry in CollectionsMarshal.AsSpan(_multipliers)[range])
                sum += entry.Value * x[entry.Index];
            x[row] -= sum;
        }

        WorkMeter.Charge(PivotCosts.SparseEntry * _multipliers.Count);
    }

    /// <summary>x ← (L·R₁⋯Rₖ)′⁻¹x.</summary>
    private void SolveLowerTransposed(double[] x)
    {
        Hot.Loop(stackalloc byte[1]);
        for (int k = _eliminations.Count - 1; k >= 0; k--)
        {
            (int row, Range range) = _eliminations[k];
            if (x[row] != 0)
                SparseLines.Subtract(CollectionsMarshal.AsSpan(_multipliers)[range], x[row], x);
        }

        _lu.LowerTransposed.Solve(x);
    }

    /// <summary>Solves with U for the vector in hand, and writes the solution by place.</summary>
    private void SolveUpper(double[] solution)
    {
        Hot.Loop(stackalloc byte[1]);
        _lu.Upper.Solve(_work);
        int[] rowOf = _lu.RowOf;
        for (int place = 0; place < rowOf.Length; place++)
            solution[place] = _work[rowOf[place]];
    }
}
