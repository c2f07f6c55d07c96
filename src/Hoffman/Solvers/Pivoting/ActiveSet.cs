using Hoffman.Algebra;
using Hoffman.Algebra.Dense;

namespace Hoffman.Solvers.Pivoting;

/// <summary>
/// The least x with Gx ≥ h, for rows of length near 1, by the dual active-set method of Goldfarb and Idnani. Any w ≥ 0 is
/// a start, so a solve after a change of h or of one column costs only the rows that enter or leave.
/// </summary>
/// <param name="g">G, which this takes over.</param>
/// <param name="slack">The violation to leave, relative to each hᵢ.</param>
internal sealed class ActiveSet(DenseMatrix g, double slack)
{
    /// <summary>The updates after which the factors are rebuilt, before rounding builds up in them.</summary>
    private const int Period = 5000;

    private readonly List<int> _active = [], _listed = [];
    private readonly bool[] _isActive = new bool[g.Rows];
    private readonly double[] _products = new double[g.Rows], _t = new double[g.Columns], _step = new double[g.Columns], _dual = new double[g.Columns];
    private UpdatedQr _qr = new(g.Columns);
    private int _updates;
    private bool _changed;
    private readonly double[] _rates = new double[g.Rows];
    private double _listedViolation;

    /// <summary>h. A row with −∞ is left out.</summary>
    public double[] Limits { get; } = new double[g.Rows];

    public double[] X { get; } = new double[g.Columns];

    /// <summary>w ≥ 0 with G′w = x.</summary>
    public double[] Multipliers { get; } = new double[g.Rows];

    /// <summary>The independent rows that hold with equality and carry the multipliers.</summary>
    public IReadOnlyList<int> Active => _active;

    public long Steps { get; private set; }

    public bool IsActive(int row) => _isActive[row];

    /// <summary>Replaces a column of G. The active rows must stay independent.</summary>
    public void SetColumn(int column, double[] values)
    {
        _qr.AddToRow(column, [.. _active.Select(i => values[i] - g[i, column])]);
        for (int i = 0; i < g.Rows; i++)
            g[i, column] = values[i];
        (_updates, _changed) = (_updates + 2, true);
    }

    /// <summary>False if the rows have no solution that doubles can find. ‖x‖ only rises on the way, and the solve stops once it passes the cutoff.</summary>
    public bool Solve(CancellationToken cancellation, double cutoff = double.PositiveInfinity)
    {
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
        for (int step = 0; step < 100 + (10 * g.Rows); step++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (step > 0 && Vectors.Norm(X) > cutoff)
                return true;
            int row = step == 0 ? -1 : MostViolated();
            if (row < 0 && settled)
                return true;
            if (!((settled = row < 0) ? Settle() : Enter(row)))
                break;
        }

        while (_active.Count > 0)
            Drop(_active.Count - 1);
        Rebuild();
        return false;
    }

    /// <summary>
    /// Lowers an active row's limit until its weight is 0, keeping x optimal on the way. Dropping a nearly dependent row at once
    /// would let x collapse, and most of the other rows would have to leave and come back.
    /// </summary>
    private void Ease(int row, CancellationToken cancellation)
    {
        Hot.Loop(stackalloc byte[1]);
        Product.Multiply(g, X, _products, Workers.One);
        for (int step = 0; _isActive[row] && step < 2 * g.Columns; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            Span<double> fall = _dual.AsSpan(0, _active.Count);
            fall.Clear();
            fall[_active.IndexOf(row)] = 1;
            Triangular.SolveTransposed(_qr.R, fall);
            _qr.Combine(0, fall, _step);
            Triangular.Solve(_qr.R, fall);
            Product.Multiply(g, _step, _rates, Workers.One);
            (int leaving, int entering, double reach, double least) = (-1, -1, double.PositiveInfinity, Tolerances.SimplexPivot * Vectors.Norm(_step));
            for (int k = 0; k < fall.Length; k++)
            {
                if (fall[k] > 0 && Multipliers[_active[k]] < reach * fall[k])
                    (leaving, reach) = (k, Multipliers[_active[k]] / fall[k]);
            }

            for (int i = 0; i < _rates.Length; i++)
            {
                double room = _products[i] - Limits[i];
                if (_rates[i] > least && room < reach * _rates[i] && room > 0 && !_isActive[i])
                    (entering, reach) = (i, room / _rates[i]);
            }

            if (!double.IsFinite(reach))
                return;
            Vectors.Axpy(-reach, _step, X);
            Vectors.Axpy(-reach, _rates, _products);
            for (int k = 0; k < fall.Length; k++)
                Multipliers[_active[k]] = Math.Max(0, Multipliers[_active[k]] - (reach * fall[k]));
            if (entering < 0)
                Drop(leaving);
            else if (!Enter(entering))
                return;
        }
    }

    /// <summary>Moves w towards the multipliers of the active rows as equations, dropping each row whose weight reaches 0 on the way.</summary>
    private bool Settle()
    {
        while (true)
        {
            Span<double> target = _dual.AsSpan(0, _active.Count);
            Array.Clear(X);
            Correct(target);
            Triangular.Solve(_qr.R, target);
            (int first, double reach) = (-1, 1);
            for (int k = 0; k < target.Length; k++)
            {
                double w = Multipliers[_active[k]];
                if (target[k] < 0 && w / (w - target[k]) <= reach)
                    (first, reach) = (k, w / (w - target[k]));
            }

            for (int k = 0; k < target.Length; k++)
                Multipliers[_active[k]] = Math.Max(0, Multipliers[_active[k]] + (reach * (target[k] - Multipliers[_active[k]])));
            if (first < 0)
            {
                Correct(target);
                return double.IsFinite(Vectors.Dot(X, X));
            }

            Drop(first);
        }
    }

    /// <summary>Adds to x the least vector that makes the active rows equations, and leaves its coordinates in t.</summary>
    private void Correct(Span<double> t)
    {
        for (int k = 0; k < t.Length; k++)
            t[k] = Limits[_active[k]] - Vectors.Dot(g.Row(_active[k]), X);
        Triangular.SolveTransposed(_qr.R, t);
        _qr.Combine(0, t, _step);
        Vectors.Axpy(1, _step, X);
    }

    /// <summary>Looks at all the rows only when the worst ones of the last such look are mostly mended.</summary>
    private int MostViolated()
    {
        Hot.Loop(stackalloc byte[1]);
        (int row, double worst) = (-1, _listedViolation);
        foreach (int i in _listed)
        {
            if (!_isActive[i] && Limits[i] - Vectors.Dot(g.Row(i), X) is var violation && violation > worst && violation > slack * Math.Abs(Limits[i]))
                (row, worst) = (i, violation);
        }

        if (row >= 0)
            return row;
        Product.Multiply(g, X, _products, Workers.One);
        double noise = Tolerances.ActiveNoise * Vectors.Norm(X);
        _listed.Clear();
        worst = noise;
        for (int i = 0; i < _products.Length; i++)
        {
            double violation = Limits[i] - _products[i];
            if (violation > noise && !_isActive[i] && violation > slack * Math.Abs(Limits[i]))
            {
                _listed.Add(i);
                (row, worst) = violation > worst ? (i, violation) : (row, worst);
            }
        }

        _listedViolation = Math.Max(noise, Homogeneous.Tight.Knob.Listed * worst);
        return row;
    }

    /// <summary>Raises a row's weight until the row holds, dropping each row whose weight reaches 0 on the way.</summary>
    private bool Enter(int row)
    {
        while (true)
        {
            double outside = Split(row);
            Span<double> fall = _dual.AsSpan(0, _active.Count);
            _t.AsSpan(0, fall.Length).CopyTo(fall);
            Triangular.Solve(_qr.R, fall);
            double reach = outside > Tolerances.SimplexPivot ? Math.Max(0, Limits[row] - Vectors.Dot(g.Row(row), X)) / outside / outside : double.PositiveInfinity;
            int first = -1;
            for (int k = 0; k < fall.Length; k++)
            {
                if (fall[k] > 0 && Multipliers[_active[k]] < reach * fall[k])
                    (first, reach) = (k, Multipliers[_active[k]] / fall[k]);
            }

            if (!double.IsFinite(reach))
            {
                Multipliers[row] = 0;
                return false;
            }

            Vectors.Axpy(reach, _step, X);
            Multipliers[row] += reach;
            for (int k = 0; k < fall.Length; k++)
                Multipliers[_active[k]] = Math.Max(0, Multipliers[_active[k]] - (reach * fall[k]));
            if (first < 0)
            {
                Append(row);
                return true;
            }

            Drop(first);
        }
    }

    /// <summary>Finds a row's coordinates and its part outside the span of the active rows, and returns that part's length.</summary>
    private double Split(int row)
    {
        _qr.Coordinates(g.Row(row), _t);
        _qr.Combine(_active.Count, _t.AsSpan(_active.Count), _step);
        return Vectors.Norm(_t.AsSpan(_active.Count));
    }

    private void Append(int row)
    {
        _qr.Append(_t, _step);
        _active.Add(row);
        (_isActive[row], _updates) = (true, _updates + 1);
        Steps++;
    }

    private void Drop(int k)
    {
        (_isActive[_active[k]], Multipliers[_active[k]], _updates) = (false, 0, _updates + 1);
        _qr.Remove(k);
        _active.RemoveAt(k);
        Steps++;
    }

    private void Rebuild()
    {
        int[] rows = [.. _active];
        _active.Clear();
        _qr = new UpdatedQr(g.Columns);
        foreach (int row in rows)
        {
            if (Split(row) > Tolerances.SimplexPivot)
                Append(row);
            else
                (_isActive[row], Multipliers[row]) = (false, 0);
        }

        _updates = 0;
    }
}
