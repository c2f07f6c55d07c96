namespace Hoffman.Solvers.Pivoting;

// The three ways in which x and w move.
internal sealed partial class ActiveSet
{
    /// <summary>
    /// Lowers an active row's limit until its weight is 0, keeping x optimal. Dropping a nearly dependent row at once
    /// would let x collapse, and most of the other rows would have to leave and come back.
    /// </summary>
    private void Ease(int row, CancellationToken cancellation)
    {
        Hot.Loop(stackalloc byte[1]);
        MultiplyRows(X, _products);
        for (int step = 0; _isActive[row] && step < 2 * g.Columns; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            Span<double> fall = _dual.AsSpan(0, _active.Count);
            fall.Clear();
            fall[_active.IndexOf(row)] = 1;
            Triangular.SolveTransposed(_qr.R, fall);
            _qr.Combine(0, fall, _step);
            Triangular.Solve(_qr.R, fall);
            MultiplyRows(_step, _rates);
            int entering = -1;
            double reach = double.PositiveInfinity;
            double least = Simplex.SimplexPivot * Vectors.Norm(_step);
            int leaving = FirstToVanish(fall, ref reach);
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
            Lower(fall, reach);
            if (entering < 0)
                Drop(leaving);
            else if (!Enter(entering))
                return;
        }
    }

    /// <summary>
    /// Moves w towards the multipliers of the active rows as equations, dropping each row whose weight reaches 0 on the
    /// way.
    /// </summary>
    private bool Settle()
    {
        while (true)
        {
            Span<double> target = _dual.AsSpan(0, _active.Count);
            Array.Clear(X);
            Correct(target);
            Triangular.Solve(_qr.R, target);
            int first = -1;
            double reach = 1;
            for (int k = 0; k < target.Length; k++)
            {
                double w = Multipliers[_active[k]];
                if (target[k] < 0 && w / (w - target[k]) <= reach)
                    (first, reach) = (k, w / (w - target[k]));
            }

            for (int k = 0; k < target.Length; k++)
                Multipliers[_active[k]] = Math.Max(
                    0,
                    Multipliers[_active[k]] + (reach * (target[k] - Multipliers[_active[k]]))
                );
            if (first < 0)
            {
                Correct(target);
                return double.IsFinite(Vectors.Dot(X, X));
            }

            Drop(first);
        }
    }

    /// <summary>
    /// Adds to x the least vector that makes the active rows equations, and leaves its coordinates in t.
    /// </summary>
    private void Correct(Span<double> t)
    {
        WorkMeter.Charge(PivotCosts.DenseEntry * t.Length * (g.Columns + t.Length));
        for (int k = 0; k < t.Length; k++)
            t[k] = Limits[_active[k]] - Vectors.Dot(g.Row(_active[k]), X);
        Triangular.SolveTransposed(_qr.R, t);
        _qr.Combine(0, t, _step);
        Vectors.Axpy(1, _step, X);
    }

    /// <summary>
    /// Raises a row's weight until the row holds, dropping each row whose weight reaches 0 on the way.
    /// </summary>
    private bool Enter(int row)
    {
        while (true)
        {
            double outside = Split(row);
            Span<double> fall = _dual.AsSpan(0, _active.Count);
            _t.AsSpan(0, fall.Length).CopyTo(fall);
            Triangular.Solve(_qr.R, fall);
            double reach =
                outside > Simplex.SimplexPivot
                    ? Math.Max(0, Limits[row] - Vectors.Dot(g.Row(row), X)) / outside / outside
                    : double.PositiveInfinity;
            int first = FirstToVanish(fall, ref reach);
            if (!double.IsFinite(reach))
            {
                Multipliers[row] = 0;
                return false;
            }

            Vectors.Axpy(reach, _step, X);
            Multipliers[row] += reach;
            Lower(fall, reach);
            if (first < 0)
            {
                Append(row);
                return true;
            }

            Drop(first);
        }
    }

    /// <summary>
    /// The place of the weight that first reaches 0 at these rates, if one does within the reach, which it then
    /// shortens.
    /// </summary>
    private int FirstToVanish(ReadOnlySpan<double> fall, ref double reach)
    {
        Hot.Loop(stackalloc byte[1]);
        int first = -1;
        for (int k = 0; k < fall.Length; k++)
        {
            if (fall[k] > 0 && Multipliers[_active[k]] < reach * fall[k])
                (first, reach) = (k, Multipliers[_active[k]] / fall[k]);
        }

        return first;
    }

    private void Lower(ReadOnlySpan<double> fall, double reach)
    {
        Hot.Loop(stackalloc byte[1]);
        for (int k = 0; k < fall.Length; k++)
            Multipliers[_active[k]] = Math.Max(0, Multipliers[_active[k]] - (reach * fall[k]));
    }
}
