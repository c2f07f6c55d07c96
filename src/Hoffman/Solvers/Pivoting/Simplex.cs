using Hoffman.Algebra;
using Hoffman.Algebra.Dense;
using Hoffman.Algebra.Reals;

namespace Hoffman.Solvers.Pivoting;

/// <summary>
/// Maximises one objective after another over {u : Au ≤ b} with b &gt; 0, each from the last optimum, along steepest edges.
/// It starts at the origin with every coordinate pinned, so the polyhedron need have no vertex. Against degeneracy, b is
/// raised a little at random, and further wherever rounding carries the point outside; the multipliers do not depend on b.
/// </summary>
internal sealed class Simplex
{
    private readonly SimplexRows _rows;
    private readonly SimplexBasis _basis;
    private readonly double[] _given, _limit, _slack, _rates;
    private readonly double[] _u, _low, _y, _edge, _eta, _overlap, _squares;
    private readonly int[] _place;
    private readonly bool[] _held, _ignored;
    private bool _spoilt;

    public Simplex(SimplexRows rows, double[] limits, Random random)
    {
        (int m, int n) = (limits.Length, rows.ColumnScales.Length);
        (_rows, _basis, _place, _held, _ignored) = (rows, new SimplexBasis(rows), new int[m], new bool[n], new bool[n]);
        (_given, _limit, _slack, _rates) = (new double[m], new double[m], new double[m], new double[m]);
        (_u, _low, _y, _edge, _eta, _overlap, _squares) = (new double[n], new double[n], new double[n], new double[n], new double[n], new double[n], new double[n]);
        for (int i = 0; i < m; i++)
            _given[i] = limits[i] * rows.RowScales[i] * (1 + (Tolerances.SimplexSlack * random.NextDouble()));
        Restart();
    }

    public long Pivots { get; private set; }

    /// <summary>The lengths of the rows once the columns are balanced, within a factor of 2.</summary>
    public double[] RowSizes => field ??= Array.ConvertAll(_rows.RowScales, scale => 1 / scale);

    public double[] Point => Unscaled(_u);

    /// <summary>The point to about twice the precision, in <see cref="Layers"/>.</summary>
    public double[][] PrecisePoint()
    {
        Refresh();
        return [Unscaled(_u), Unscaled(_low)];
    }

    /// <summary>Keeps a row tight until <see cref="Release"/>. False if it is not one of those that fix the point.</summary>
    public bool Hold(int row) => _place[row] >= 0 && (_held[_place[row]] = true);

    public void Release() => Array.Clear(_held);

    /// <summary>The weights, one for each row and zero off the basis, that combine to g. At an optimum for g they are its multipliers.</summary>
    public double[] Weights(double[] g)
    {
        double[] y = Unscaled(g), weights = new double[_place.Length];
        _basis.SolveTransposed(y);
        for (int q = 0; q < y.Length; q++)
        {
            if (_basis.Rows[q] is >= 0 and int row)
                weights[row] = y[q] * _rows.RowScales[row];
        }

        return weights;
    }

    /// <summary>Moves to a maximum of g·u. Unbounded edges are passed over, as rounding in g makes them. False if it does not converge.</summary>
    public bool Maximise(double[] objective, CancellationToken cancellation)
    {
        if (_spoilt && !_held.Contains(true))
            Restart();
        double[] g = Unscaled(objective);
        double noise = 0;
        for (int step = 0, moves = 1; step < 1000 + (10 * (_place.Length + g.Length)); step++)
        {
            cancellation.ThrowIfCancellationRequested();
            int q = step == 0 ? -1 : SteepestPlace(noise);
            if (q < 0 && moves == 0)
                return true;
            if (q < 0 || _basis.Exchanges >= _rows.Period)
            {
                if (_basis.Exchanges >= _rows.Period && !Refactor())
                    break;
                g.CopyTo(_y, 0);
                _basis.SolveTransposed(_y);
                Array.Clear(_ignored);
                (noise, moves) = (Tolerances.SimplexRate * (Vectors.Norm(g) + Vectors.Norm(_y)), q < 0 ? 0 : moves);
                if (!double.IsFinite(noise))
                    break;
            }
            else if (TryEdge(q, g, noise))
            {
                moves++;
            }
            else if (_basis.Exchanges > 0 && _ignored[q] == false)
            {
                if (!Refactor())
                    break;
            }
            else
            {
                _ignored[q] = true;
            }
        }

        Restart();
        return false;
    }

    private double[] Unscaled(double[] x)
    {
        var result = new double[x.Length];
        for (int j = 0; j < x.Length; j++)
            result[j] = x[j] * _rows.ColumnScales[j];
        return result;
    }

    /// <summary>The place whose edge climbs fastest. A row may only loosen; a pin may move either way.</summary>
    private int SteepestPlace(double noise)
    {
        Hot.Loop(stackalloc byte[1]);
        (int best, double steepest) = (-1, noise * noise);
        int[] rows = _basis.Rows;
        for (int q = 0; q < rows.Length; q++)
        {
            double y = _y[q];
            if (y * y > steepest * _squares[q] && (y < 0 || rows[q] < 0) && !_held[q] && !_ignored[q])
                (best, steepest) = (q, y * y / _squares[q]);
        }

        return best;
    }

    /// <summary>Follows the edge ±B⁻¹e_q to the row that blocks it. On failure the place is ignored, unless the factors are to blame.</summary>
    private bool TryEdge(int q, double[] g, double noise)
    {
        double sign = _y[q] < 0 ? -1 : 1;
        Array.Clear(_edge);
        _edge[q] = sign;
        _basis.Solve(_edge);
        double length = Math.Sqrt(_squares[q] = Vectors.Dot(_edge, _edge));
        if (Vectors.Dot(g, _edge) > noise * length)
        {
            _rows.Multiply(_edge, _rates);
            for (int row; (row = Blocking(Tolerances.SimplexPivot * length)) >= 0; _rates[row] = 0)
            {
                // The pivot comes out of both solves, and a disagreement shows that it is noise.
                _rows.Load(row, _eta);
                _basis.SolveTransposed(_eta);
                if (Math.Abs((sign * _eta[q]) - _rates[row]) <= Tolerances.PivotAgreement * _rates[row])
                {
                    Pivot(q, row, sign);
                    return true;
                }

                if (_basis.Exchanges > 0)
                    return false;
            }
        }

        _ignored[q] = true;
        return false;
    }

    /// <summary>Harris's rule: of the rows that block within a little slack, the one with the largest pivot.</summary>
    private int Blocking(double least)
    {
        Hot.Loop(stackalloc byte[1]);
        (double reach, int best) = (double.PositiveInfinity, -1);
        (double[] rates, double[] slack) = (_rates, _slack);
        for (int i = 0; i < rates.Length; i++)
        {
            if (rates[i] > least && slack[i] < reach * rates[i] && _place[i] < 0)
                reach = Math.Min(reach, (Math.Max(slack[i], 0) + (Tolerances.SimplexSlack * _given[i])) / rates[i]);
        }

        for (int i = 0; i < rates.Length; i++)
        {
            if (slack[i] <= reach * rates[i] && rates[i] > least && _place[i] < 0)
                (best, least) = (i, rates[i]);
        }

        return best;
    }

    private void Pivot(int q, int row, double sign)
    {
        Hot.Loop(stackalloc byte[1]);
        double step = Math.Max(_slack[row], 0) / _rates[row], pivot = _eta[q], own = _squares[q];
        _limit[row] -= Math.Min(_slack[row], 0);
        if (_basis.Rows[q] is >= 0 and int leaving)
            (_place[leaving], _slack[leaving], _rates[leaving]) = (-1, 0, -1);
        Vectors.Axpy(step, _edge, _u);
        Vectors.Axpy(-step, _rates, _slack);

        // Edge j becomes dⱼ − (ηⱼ/η_q)·d_q, and dⱼ·d_q is entry j of B′⁻¹d_q. Against a row shorter than 2, an edge is longer than ½.
        _edge.CopyTo(_overlap, 0);
        _basis.SolveTransposed(_overlap);
        for (int j = 0; j < _eta.Length; j++)
        {
            double share = _eta[j] / pivot, added = share * share * own;
            if (share != 0)
                _squares[j] = Math.Max(_squares[j] - (2 * share * sign * _overlap[j]) + added, 0.25 + (Tolerances.SimplexPivot * added));
        }

        (_squares[q], _place[row]) = (own / (pivot * pivot), q);
        SimplexBasis.Eliminate(_y, q, _eta);
        _basis.Exchange(q, row, _eta);
        Pivots++;
    }

    private bool Refactor() => _basis.Factor() && Refresh();

    /// <summary>Puts the point back on the rows of the basis, and recomputes the slacks. False if that overflows.</summary>
    private bool Refresh()
    {
        for (int q = 0; q < _low.Length; q++)
            _low[q] = _basis.Rows[q] is >= 0 and int row ? _rows.Slack(row, _limit[row], _u) : 0;
        _basis.Solve(_low);
        for (int j = 0; j < _u.Length; j++)
        {
            double sum = _u[j] + _low[j];
            (_u[j], _low[j]) = (sum, _low[j] - (sum - _u[j]));
        }

        _rows.Multiply(_low, _rates);
        for (int i = 0; i < _slack.Length; i++)
        {
            double slack = _rows.Slack(i, _given[i], _u) - _rates[i];
            if (_place[i] < 0)
                (_slack[i], _limit[i]) = (Math.Max(slack, 0), _given[i] - Math.Min(slack, 0));
            _spoilt |= !(slack > -Tolerances.SimplexDrift * _given[i]);
        }

        return double.IsFinite(Vectors.Dot(_u, _u));
    }

    private void Restart()
    {
        _basis.Reset();
        _given.CopyTo(_limit, 0);
        _given.CopyTo(_slack, 0);
        Array.Clear(_u);
        Array.Fill(_squares, 1);
        Array.Fill(_place, -1);
        Release();
        _spoilt = false;
        Restarts++;
    }

    public int Restarts { get; private set; }
}
