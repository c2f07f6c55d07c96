using System.Numerics;

namespace Hoffman.Solvers.Pivoting;

// The iteration: the choice of an edge, the ratio test and the updates.
internal sealed partial class Simplex
{
    /// <summary>The loops over rows and over columns that choose a pivot and update the point.</summary>
    private const int PassesPerPivot = 2;

    /// <summary>Against a row shorter than 2, an edge is longer than ½.</summary>
    private const double LeastSquare = 0.25;

    private SimplexStatus Run(double[] objective, int slice, CancellationToken cancellation)
    {
        if (_spoilt && _steps == 0 && !_held.Contains(true))
            Restart();
        double[] g = Unscaled(objective);
        double noise = 0;
        int moves = 1;
        int first = _steps;
        for (; _steps < FirstSteps + (StepsPerLine * (_place.Length + g.Length)); _steps++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (_steps - first == slice)
                return SimplexStatus.Paused;
            int q = _steps == first ? -1 : SteepestPlace(noise);
            if (q < 0 && moves == 0)
            {
                _steps = 0;
                return SimplexStatus.Optimal;
            }

            if (q < 0 || _basis.IsStale)
            {
                if (_basis.IsStale && !Refactor())
                    break;
                noise = Price(g);
                moves = q < 0 ? 0 : moves;
                if (!double.IsFinite(noise))
                    break;
            }
            else if (TryEdge(q, g, noise))
            {
                moves++;
            }
            else if (!_ignored[q] && !Refactor())
            {
                break;
            }
        }

        Restart();
        return SimplexStatus.Failed;
    }

    /// <summary>The place whose edge climbs fastest. A row may only loosen; a pin may move either way.</summary>
    private int SteepestPlace(double noise)
    {
        Hot.Loop(stackalloc byte[1]);
        int best = -1;
        double steepest = noise * noise;
        int[] rows = _basis.Rows;
        double[] y = _y;
        double[] squares = _squares;
        for (int q = 0; q < rows.Length; q++)
        {
            // The sign of a multiplier is hard to predict, so it enters through the slope.
            double slope = rows[q] < 0 ? y[q] : double.MinNative(y[q], 0);
            if (slope * slope > steepest * squares[q] && !_held[q] && !_ignored[q])
                (best, steepest) = (q, slope * slope / squares[q]);
        }

        return best;
    }

    /// <summary>
    /// Follows the edge ±B⁻¹e_q to the row that blocks it. On failure the place is ignored, unless the factors are to
    /// blame.
    /// </summary>
    private bool TryEdge(int q, double[] g, double noise)
    {
        double sign = _y[q] < 0 ? -1 : 1;
        _basis.Edge(q, sign, _edge);
        _squares[q] = Vectors.Dot(_edge, _edge);
        double length = Math.Sqrt(_squares[q]);
        WorkMeter.Charge(PassesPerPivot * PivotCosts.SparseEntry * (_slack.Length + _edge.Length));
        if (Vectors.Dot(g, _edge) > noise * length)
        {
            _rows.Multiply(_edge, _rates);
            double least = SimplexPivot * length;
            for (int row = Blocking(least); row >= 0; row = Blocking(least))
            {
                // The pivot comes out of both solves, and a disagreement shows that it is noise.
                _basis.Express(row, _eta);
                if (Math.Abs((sign * _eta[q]) - _rates[row]) <= PivotAgreement * _rates[row])
                {
                    Pivot(q, row, sign);
                    return true;
                }

                if (_basis.Exchanges > 0)
                    return false;
                _rates[row] = 0;
            }
        }

        _ignored[q] = true;
        return false;
    }

    /// <summary>Harris's rule: of the rows that block within a little slack, the one with the largest pivot.</summary>
    private int Blocking(double least)
    {
        Hot.Loop(stackalloc byte[1]);
        double reach = double.PositiveInfinity;
        double[] rates = _rates;
        double[] slack = _slack;
        _near.Clear();
        for (int i = NextWithin(0, least, reach); i < rates.Length; i = NextWithin(i + 1, least, reach))
        {
            if (_place[i] >= 0 || !(slack[i] < 0.5 * Absent))
                continue;
            reach = Math.Min(reach, (Math.Max(slack[i], 0) + (SimplexSlack * _given[i])) / rates[i]);
            _near.Add(i);
        }

        int best = -1;
        foreach (int i in _near)
        {
            if (reach < double.PositiveInfinity && slack[i] <= reach * rates[i] && rates[i] > least)
                (best, least) = (i, rates[i]);
        }

        return best;
    }

    /// <summary>The next row that blocks within the reach at more than the least rate, or the number of rows.</summary>
    private int NextWithin(int i, double least, double reach)
    {
        Hot.Loop(stackalloc byte[1]);
        double[] rates = _rates;
        double[] slack = _slack;
        for (; i + Vector<double>.Count <= rates.Length; i += Vector<double>.Count)
        {
            var rate = new Vector<double>(rates, i);
            Vector<long> rises = Vector.GreaterThan(rate, new Vector<double>(least));
            if ((rises & Vector.LessThanOrEqual(new Vector<double>(slack, i), reach * rate)) != Vector<long>.Zero)
                break;
        }

        while (i < rates.Length && !(rates[i] > least && slack[i] <= reach * rates[i]))
            i++;
        return i;
    }

    private void Pivot(int q, int row, double sign)
    {
        Hot.Loop(stackalloc byte[1]);
        double step = Math.Max(_slack[row], 0) / _rates[row];
        double pivot = _eta[q];
        double own = _squares[q];
        _limit[row] -= Math.Min(_slack[row], 0);
        if (_basis.Rows[q] is >= 0 and int leaving)
        {
            _place[leaving] = -1;
            _slack[leaving] = 0;
            _rates[leaving] = sign;
        }

        Vectors.Axpy(step, _edge, _u);
        Vectors.Axpy(-step, _rates, _slack);

        // Edge j becomes dⱼ − (ηⱼ/η_q)·d_q, and dⱼ·d_q is entry j of B′⁻¹d_q.
        _edge.CopyTo(_overlap, 0);
        _basis.SolveTransposed(_overlap);
        UpdateSquares(1 / pivot, sign, own);
        _squares[q] = own / (pivot * pivot);
        _place[row] = q;
        SimplexBasis.Eliminate(_y, q, _eta);
        _basis.Exchange(q, row, _eta);
    }

    private void UpdateSquares(double reciprocal, double sign, double own)
    {
        Hot.Loop(stackalloc byte[1]);
        double[] eta = _eta;
        double[] squares = _squares;
        double[] overlap = _overlap;
        for (int j = 0; j < eta.Length; j++)
        {
            double share = eta[j] * reciprocal;
            double added = share * share * own;
            double least = LeastSquare + (SimplexPivot * added);
            squares[j] = double.MaxNative(squares[j] - (2 * share * sign * overlap[j]) + added, least);
        }
    }
}
