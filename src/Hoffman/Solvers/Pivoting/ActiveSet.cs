namespace Hoffman.Solvers.Pivoting;

/// <summary>
/// The least x with Gx ≥ h, for rows of length near 1, by the dual active-set method of Goldfarb and Idnani. Any w ≥ 0
/// is a start, so a solve after a change of h or of one column costs only the rows that enter or leave.
/// </summary>
internal sealed partial class ActiveSet(DenseMatrix g)
{
    /// <summary>
    /// Relative to a right-hand side: the violation that the active-set method leaves, and a final scaling removes.
    /// </summary>
    private const double ActiveSlack = 1e-7;

    /// <summary>Relative to ‖x‖, for rows of length 1: a violation that is only the rounding of the product.</summary>
    private const double ActiveNoise = 4e-15;

    /// <summary>The updates after which the factors are rebuilt, before rounding builds up in them.</summary>
    private const int Period = 5000;

    /// <summary>A solve that takes more steps than this, and so many for each row, is cycling.</summary>
    private const int FirstSteps = 100;

    /// <inheritdoc cref="FirstSteps"/>
    private const int StepsPerRow = 10;

    /// <summary>
    /// All rows are looked at again once those listed are violated by less than this share of the worst.
    /// </summary>
    private const double ListedShare = 0.2;

    private readonly List<int> _active = [];
    private readonly List<int> _listed = [];
    private readonly bool[] _isActive = new bool[g.Rows];
    private readonly double[] _products = new double[g.Rows];
    private readonly double[] _rates = new double[g.Rows];
    private readonly double[] _t = new double[g.Columns];
    private readonly double[] _step = new double[g.Columns];
    private readonly double[] _dual = new double[g.Columns];
    private UpdatedQr _qr = new(g.Columns);
    private int _updates;
    private bool _changed;
    private double _listedViolation;

    /// <summary>h. A row with −∞ is left out.</summary>
    public double[] Limits { get; } = new double[g.Rows];

    public double[] X { get; } = new double[g.Columns];

    /// <summary>w ≥ 0 with G′w = x.</summary>
    public double[] Multipliers { get; } = new double[g.Rows];

    /// <summary>The independent rows that hold with equality and carry the multipliers.</summary>
    public IReadOnlyList<int> Active => _active;

    public bool IsActive(int row) => _isActive[row];

    /// <summary>Replaces a column of G. The active rows must stay independent.</summary>
    public void SetColumn(int column, double[] values)
    {
        _qr.AddToRow(column, [.. _active.Select(i => values[i] - g[i, column])]);
        for (int i = 0; i < g.Rows; i++)
            g[i, column] = values[i];
        _updates += 2;
        _changed = true;
    }

    /// <summary>
    /// False if the rows have no solution that doubles can find. ‖x‖ only rises on the way, and the solve stops once it
    /// passes the cutoff.
    /// </summary>
    public bool Solve(CancellationToken cancellation, double cutoff = double.PositiveInfinity)
    {
        // After a change of G, x is no longer the optimum that easing starts from.
        if (!_changed)
        {
            foreach (int row in _active.FindAll(i => double.IsNegativeInfinity(Limits[i])))
                Ease(row, cancellation);
        }

        _changed = false;
        for (int k = _active.Count - 1; k >= 0; k--)
        {
            if (double.IsNegativeInfinity(Limits[_active[k]]))
                Drop(k);
        }

        if (_updates > Period)
            Rebuild();
        bool settled = false;
        _listed.Clear();
        for (int step = 0; step < FirstSteps + (StepsPerRow * g.Rows); step++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (step > 0 && Vectors.Norm(X) > cutoff)
                return true;
            int row = step == 0 ? -1 : MostViolated();
            if (row < 0 && settled)
                return true;
            settled = row < 0;
            if (!(settled ? Settle() : Enter(row)))
                break;
        }

        while (_active.Count > 0)
            Drop(_active.Count - 1);
        Rebuild();
        return false;
    }

    /// <summary>Looks at all the rows only when the worst ones of the last such look mostly hold.</summary>
    private int MostViolated()
    {
        Hot.Loop(stackalloc byte[1]);
        WorkMeter.Charge(PivotCosts.DenseEntry * _listed.Count * g.Columns);
        foreach (int i in _listed)
            _products[i] = Vectors.Dot(g.Row(i), X);
        (int row, double worst) = WorstListed(_listedViolation);
        if (row >= 0)
            return row;
        MultiplyRows(X, _products);
        double noise = ActiveNoise * Vectors.Norm(X);
        _listed.Clear();
        for (int i = 0; i < _products.Length; i++)
        {
            if (IsViolated(i, noise))
                _listed.Add(i);
        }

        (row, worst) = WorstListed(noise);
        _listedViolation = Math.Max(noise, ListedShare * worst);
        return row;
    }

    /// <summary>The listed row that is violated most, if by more than the least; otherwise −1.</summary>
    private (int Row, double Violation) WorstListed(double least)
    {
        Hot.Loop(stackalloc byte[1]);
        (int Row, double Violation) worst = (-1, least);
        foreach (int i in _listed)
        {
            if (IsViolated(i, worst.Violation))
                worst = (i, Limits[i] - _products[i]);
        }

        return worst;
    }

    private bool IsViolated(int row, double least)
    {
        double violation = Limits[row] - _products[row];
        return violation > least && !_isActive[row] && violation > ActiveSlack * Math.Abs(Limits[row]);
    }

    private void MultiplyRows(double[] x, double[] products)
    {
        WorkMeter.Charge(g.Rows * (PivotCosts.SparseEntry + (PivotCosts.DenseEntry * g.Columns)));
        Product.Multiply(g, x, products, Workers.One);
    }

    /// <summary>
    /// Finds a row's coordinates and its part outside the span of the active rows, and returns that part's length.
    /// </summary>
    private double Split(int row)
    {
        WorkMeter.Charge(PivotCosts.DenseEntry * g.Columns * (g.Columns + _active.Count));
        _qr.Coordinates(g.Row(row), _t);
        _qr.Combine(_active.Count, _t.AsSpan(_active.Count), _step);
        return Vectors.Norm(_t.AsSpan(_active.Count));
    }

    private void Append(int row)
    {
        _qr.Append(_t, _step);
        _active.Add(row);
        _isActive[row] = true;
        _updates++;
    }

    private void Drop(int k)
    {
        Deactivate(_active[k]);
        _updates++;
        _qr.Remove(k);
        _active.RemoveAt(k);
    }

    private void Deactivate(int row)
    {
        _isActive[row] = false;
        Multipliers[row] = 0;
    }

    private void Rebuild()
    {
        int[] rows = [.. _active];
        _active.Clear();
        _qr = new UpdatedQr(g.Columns);
        foreach (int row in rows)
        {
            if (Split(row) > Simplex.SimplexPivot)
                Append(row);
            else
                Deactivate(row);
        }

        _updates = 0;
    }
}
