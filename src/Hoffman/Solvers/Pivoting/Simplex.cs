namespace Hoffman.Solvers.Pivoting;

/// <summary>
/// Maximises one objective after another over {u : Au ≤ b} with b &gt; 0, each from the last optimum, along steepest
/// edges. It starts at the origin with every coordinate pinned, so the polyhedron need have no vertex. Against
/// degeneracy, b is raised a little at random, and further wherever rounding carries the point outside; the multipliers
/// do not depend on b.
/// </summary>
internal sealed partial class Simplex
{
    /// <summary>
    /// Relative to a right-hand side: its random rise against degeneracy, and the violation that a simplex step may
    /// cause.
    /// </summary>
    private const double SimplexSlack = 1e-7;

    /// <summary>
    /// Relative to a right-hand side: once rounding has carried the point this far outside, the simplex method starts
    /// afresh.
    /// </summary>
    private const double SimplexDrift = 1e-2;

    /// <summary>
    /// Relative to the objective and its multipliers: an edge that climbs more slowly is level but for rounding.
    /// </summary>
    private const double SimplexRate = 1e-14;

    /// <summary>Relative to the objective: an unblocked edge that climbs faster is truly unbounded.</summary>
    private const double UnboundedRate = 1e-10;

    /// <summary>
    /// Relative to the lengths of a row and a direction: a smaller product is rounding noise, and no pivot.
    /// </summary>
    public const double SimplexPivot = 1e-13;

    /// <summary>Relative to a pivot: how far its values from a solve and a transposed solve may differ.</summary>
    private const double PivotAgreement = 1e-4;

    /// <summary>The limit of a row that has been removed.</summary>
    private const double Absent = 1e200;

    /// <summary>A solve that takes more steps than this, and so many for each row and column, is cycling.</summary>
    private const int FirstSteps = 1000;

    /// <inheritdoc cref="FirstSteps"/>
    private const int StepsPerLine = 10;

    /// <summary>The steps of a slice: enough for a warm start, and a fraction of a second on a large matrix.</summary>
    private const int SliceSteps = 500;

    /// <summary>The most pivots of a detour without one row, which cannot factor afresh.</summary>
    public const int DetourExchanges = 135;

    private readonly SimplexRows _rows;
    private readonly SimplexBasis _basis;

    // By row: b, b as rounding has raised it, b − Au, A times the edge, and the place in the basis or −1.
    private readonly double[] _given;
    private readonly double[] _limit;
    private readonly double[] _slack;
    private readonly double[] _rates;
    private readonly int[] _place;

    // By column: the point, its rounding error, and the edge that is being tried.
    private readonly double[] _u;
    private readonly double[] _low;
    private readonly double[] _edge;

    // By place: the multipliers, the entering row, the products of the edges with that edge, and their squared lengths.
    private readonly double[] _y;
    private readonly double[] _eta;
    private readonly double[] _overlap;
    private readonly double[] _squares;
    private readonly bool[] _held;
    private readonly bool[] _ignored;

    /// <summary>The rows that may block the present edge.</summary>
    private readonly List<int> _near = [];
    private bool _spoilt;

    /// <summary>Those of the present solve.</summary>
    private int _steps;

    public Simplex(SimplexRows rows, double[] limits, Random random)
    {
        int m = limits.Length;
        int n = rows.ColumnScales.Length;
        _rows = rows;
        _basis = rows.NewBasis();
        _given = new double[m];
        _limit = new double[m];
        _slack = new double[m];
        _rates = new double[m];
        _place = new int[m];
        _u = new double[n];
        _low = new double[n];
        _edge = new double[n];
        _y = new double[n];
        _eta = new double[n];
        _overlap = new double[n];
        _squares = new double[n];
        _held = new bool[n];
        _ignored = new bool[n];
        for (int i = 0; i < m; i++)
            _given[i] = limits[i] * rows.RowScales[i] * (1 + (SimplexSlack * random.NextDouble()));
        Restart();
    }

    /// <summary>The lengths of the rows once the columns are balanced, within a factor of 2.</summary>
    public double[] RowSizes => field ??= Array.ConvertAll(_rows.RowScales, scale => 1 / scale);

    public double[] Point => Unscaled(_u);

    /// <summary>The point to about twice the precision, in <see cref="FloatExpansion"/>.</summary>
    public double[][] PrecisePoint()
    {
        Refresh();
        return [Unscaled(_u), Unscaled(_low)];
    }

    /// <summary>
    /// Keeps a row tight until <see cref="Release"/>. False if it is not one of those that fix the point.
    /// </summary>
    public bool Hold(int row)
    {
        if (_place[row] < 0)
            return false;
        _held[_place[row]] = true;
        return true;
    }

    public void Release() => Array.Clear(_held);

    /// <summary>
    /// The weights, one for each row and zero off the basis, that combine to g. At an optimum for g they are its
    /// multipliers.
    /// </summary>
    public double[] Weights(double[] g)
    {
        double[] y = Unscaled(g);
        var weights = new double[_place.Length];
        _basis.SolveTransposed(y);
        for (int q = 0; q < y.Length; q++)
        {
            if (_basis.Rows[q] is >= 0 and int row)
                weights[row] = y[q] * _rows.RowScales[row];
        }

        return weights;
    }

    /// <summary>
    /// The point at which the rows of the basis have the given values, one for each row, and its pins are 0.
    /// </summary>
    public double[] PointWith(double[] values)
    {
        double[] x = Array.ConvertAll(_basis.Rows, row => row < 0 ? 0 : values[row] * _rows.RowScales[row]);
        _basis.Solve(x);
        return Unscaled(x);
    }

    /// <summary>
    /// Moves to a maximum of g·u. Unbounded edges are passed over, as rounding in g makes them. False if it does not
    /// converge.
    /// </summary>
    public bool Maximise(double[] objective, CancellationToken cancellation)
    {
        _steps = 0;
        return Run(objective, int.MaxValue, cancellation) == SimplexStatus.Optimal;
    }

    /// <summary>The same for a limited number of steps, so that a long solve can share a thread.</summary>
    public SimplexStatus Advance(double[] objective, CancellationToken cancellation) =>
        Run(objective, SliceSteps, cancellation);

    /// <summary>
    /// From a maximum of g·u, goes on as if a row were not there, reads the new maximum, and returns to the old one.
    /// Null if the way is unbounded, long, or needs new factors.
    /// </summary>
    public T? Without<T>(int row, double[] objective, Func<T?> read)
        where T : class
    {
        double[] g = Unscaled(objective);
        double[][] state = [_u, _limit, _slack, _squares];
        double[][] saved = Array.ConvertAll(state, x => x.ToArray());
        int[] rows = [.. _basis.Rows];
        int[] places = [.. _place];
        int exchanges = _basis.Exchanges;
        double noise = Price(g);
        try
        {
            for (int q = _place[row]; q >= 0; q = SteepestPlace(noise))
            {
                _slack[row] = Absent;
                bool goesOn = TryEdge(q, g, noise) || (_ignored[q] && _place[row] < 0 && IsLevel(g));
                if (!goesOn || _basis.Exchanges > exchanges + DetourExchanges)
                    return null;
            }

            return read();
        }
        finally
        {
            places.CopyTo(_place, 0);
            for (int k = 0; k < state.Length; k++)
                saved[k].CopyTo(state[k], 0);
            if (!_basis.Undo(exchanges, rows))
                Restart();
        }
    }

    /// <summary>Removes a row that is not one of those that fix the point.</summary>
    public void Remove(int row)
    {
        _given[row] = Absent;
        _limit[row] = Absent;
        _slack[row] = Absent;
    }

    /// <summary>Whether the last edge climbs by no more than rounding in g explains.</summary>
    private bool IsLevel(double[] g) => Vectors.Dot(g, _edge) <= UnboundedRate * Vectors.Norm(g) * Vectors.Norm(_edge);

    private double[] Unscaled(double[] x)
    {
        var result = new double[x.Length];
        for (int j = 0; j < x.Length; j++)
            result[j] = x[j] * _rows.ColumnScales[j];
        return result;
    }

    /// <summary>Computes the multipliers afresh, and returns the slope below which an edge counts as level.</summary>
    private double Price(double[] g)
    {
        g.CopyTo(_y, 0);
        _basis.SolveTransposed(_y);
        Array.Clear(_ignored);
        return SimplexRate * (Vectors.Norm(g) + Vectors.Norm(_y));
    }

    private bool Refactor() => _basis.Factor() && Refresh();

    /// <summary>
    /// Puts the point back on the rows of the basis, and recomputes the slacks. False if that overflows.
    /// </summary>
    private bool Refresh()
    {
        for (int q = 0; q < _low.Length; q++)
            _low[q] = _basis.Rows[q] is >= 0 and int row ? _rows.Slack(row, _limit[row], _u) : 0;
        _basis.Solve(_low);
        for (int j = 0; j < _u.Length; j++)
        {
            double sum = _u[j] + _low[j];
            _low[j] -= sum - _u[j];
            _u[j] = sum;
        }

        _rows.Multiply(_low, _rates);
        for (int i = 0; i < _slack.Length; i++)
        {
            double slack = _rows.Slack(i, _given[i], _u) - _rates[i];
            _spoilt |= !(slack > -SimplexDrift * _given[i]);
            if (_place[i] >= 0)
                continue;
            _slack[i] = Math.Max(slack, 0);
            _limit[i] = _given[i] - Math.Min(slack, 0);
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
        _steps = 0;
    }
}
