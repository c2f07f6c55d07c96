namespace Hoffman.Solvers.Pivoting;

/// <summary>The basis by the updated sparse factors of B′.</summary>
/// <param name="rows">The rows of A.</param>
/// <param name="size">Its columns.</param>
internal sealed class SparseSimplexBasis(SparseLines rows, int size) : SimplexBasis(size)
{
    /// <summary>The most updates, which bounds the growth of their rounding errors.</summary>
    private const int MostExchanges = 100;

    /// <summary>A factorisation costs as much as this many passes over its entries.</summary>
    private const double FactorPasses = 12;

    private readonly UpdatedLu _lu = new(size, MostExchanges + Simplex.DetourExchanges + 1, noise: 0);
    private readonly IndexedVector _work = new(size);
    private int _factored;

    /// <summary>The entries that the updates have added, summed over the pivots that paid for them.</summary>
    private double _wasted;

    public override bool IsStale => Exchanges >= MostExchanges || _wasted > FactorPasses * (_factored + Rows.Length);

    protected override bool CanForget => false;

    public override void Solve(double[] x)
    {
        _lu.SolveTransposed(Loaded(x));
        _work.Values.CopyTo(x, 0);
    }

    public override void SolveTransposed(double[] x)
    {
        _lu.Solve(Loaded(x));
        _work.Values.CopyTo(x, 0);
    }

    public override void Edge(int place, double sign, double[] edge)
    {
        _work.Clear();
        _work.Append(place, sign);
        _lu.SolveTransposed(_work, leaves: true);
        _work.Values.CopyTo(edge, 0);
    }

    public override void Express(int row, double[] eta)
    {
        _work.Clear();
        _work.Add(rows[row], 1);
        _lu.Solve(_work, enters: true);
        _work.Values.CopyTo(eta, 0);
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

        _wasted = 0;
        bool isRegular = _lu.Factor().Count == 0;
        _factored = _lu.Entries;
        return isRegular;
    }

    protected override void Update(int place, double[] eta)
    {
        _lu.Update(place, eta[place]);
        _wasted += _lu.Entries - _factored;
    }

    private IndexedVector Loaded(double[] x)
    {
        x.CopyTo(_work.Values, 0);
        _work.Index();
        return _work;
    }
}
