namespace Hoffman.Solvers.Pivoting;

/// <summary>B′ = QR, times one elementary matrix for each exchange since.</summary>
internal sealed class DenseSimplexBasis(DenseMatrix a) : SimplexBasis(a.Columns)
{
    /// <summary>A factorisation costs as much as these updates, and one more for every few columns.</summary>
    private const int LeastPeriod = 40;

    /// <inheritdoc cref="LeastPeriod"/>
    private const int ColumnsPerUpdate = 3;

    private readonly List<double[]> _etas = [];
    private readonly List<int> _places = [];

    /// <summary>Null for the identity.</summary>
    private Qr? _qr;

    public override bool IsStale => Exchanges >= LeastPeriod + (a.Columns / ColumnsPerUpdate);

    protected override bool CanForget => true;

    public override void Solve(double[] x)
    {
        Charge();
        for (int k = Exchanges - 1; k >= 0; k--)
        {
            int q = _places[k];
            double own = x[q];
            x[q] = 0;
            x[q] = (own - Vectors.Dot(_etas[k], x)) / _etas[k][q];
        }

        if (_qr is null)
            return;
        Triangular.SolveTransposed(_qr.R, x);
        _qr.ApplyQ(x);
    }

    public override void SolveTransposed(double[] x)
    {
        Charge();
        if (_qr is not null)
        {
            _qr.ApplyQTransposed(x);
            Triangular.Solve(_qr.R, x);
        }

        for (int k = 0; k < Exchanges; k++)
            Eliminate(x, _places[k], _etas[k]);
    }

    public override void Edge(int place, double sign, double[] edge)
    {
        Array.Clear(edge);
        edge[place] = sign;
        Solve(edge);
    }

    public override void Express(int row, double[] eta)
    {
        a.Row(row).CopyTo(eta);
        SolveTransposed(eta);
    }

    protected override void FactorIdentity() => _qr = null;

    protected override bool FactorRows()
    {
        var transpose = new DenseMatrix(Rows.Length, Rows.Length);
        for (int k = 0; k < Rows.Length; k++)
        {
            if (Rows[k] < 0)
                transpose[k, ~Rows[k]] = 1;
            else
                a.Row(Rows[k]).CopyTo(transpose.Row(k));
        }

        _qr = Qr.Factor(transpose.T, Workers.One);
        return true;
    }

    protected override void Update(int place, double[] eta)
    {
        if (_etas.Count == Exchanges)
        {
            _etas.Add(new double[eta.Length]);
            _places.Add(place);
        }

        eta.CopyTo(_etas[Exchanges], 0);
        _places[Exchanges] = place;
    }

    private void Charge() =>
        WorkMeter.Charge(PivotCosts.DenseEntry * a.Columns * (Exchanges + (_qr is null ? 0 : 2.0 * a.Columns)));
}
