using Hoffman.Solvers.Pivoting;

namespace Hoffman.Solvers.Linear;

/// <summary>
/// The primal simplex method with projected steepest-edge pricing (Forrest and Goldfarb, 1992) and the two-pass ratio
/// test (Harris, 1973). It shifts the limits until the basis is feasible, and at random when the vertex is degenerate.
/// </summary>
internal sealed class PrimalMethod(SimplexState state, CancellationToken cancellation)
{
    /// <summary>Relative to 1 + |limit|: the least random move that breaks ties.</summary>
    private const double Perturbation = 2e-7;

    /// <summary>So many steps in a row without progress call for a perturbation.</summary>
    private const int MostIdleSteps = 50;

    private const double LeastWeight = 1e-4;

    /// <summary>The reference framework starts anew once a weight is this many times its true value.</summary>
    private const double WeightDrift = 100;

    private readonly BasisMatrix _basis = state.Basis;
    private readonly Tournament _gains = new(state.Values.Length);
    private readonly double[] _weights = Arrays.Filled(state.Values.Length, 1.0);
    private readonly bool[] _isReference = new bool[state.Values.Length];
    private readonly IndexedVector _work = new(state.Program.Rows);
    private readonly List<int> _blockers = [];
    private int _idleSteps;
    private long _drifted;

    /// <summary>The changes of basis that the weights have followed. Any other starts their framework anew.</summary>
    private long _weighedAt = -1;

    /// <summary>After <see cref="SimplexOutcome.Unbounded"/>, the variable whose edge has no end.</summary>
    public int Endless { get; private set; }

    /// <summary>Whether the last run moved a limit.</summary>
    public bool HasShifted { get; private set; }

    public SimplexOutcome Run(long mostSteps)
    {
        Hot.Loop(stackalloc byte[1]);
        (HasShifted, _idleSteps) = (false, 0);
        if (_weighedAt != state.Pivots + state.Starts)
            ResetWeights();
        else
            ScoreAll();
        for (long step = 0; step < mostSteps; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (_basis.IsStale)
                Refresh();
            int entering = _gains.Winner();
            if (entering < 0)
                return SimplexOutcome.Optimal;
            if (!Step(entering))
                return SimplexOutcome.Unbounded;
        }

        return SimplexOutcome.Stalled;
    }

    private bool Step(int entering)
    {
        int way = state.Reduced[entering] < 0 ? 1 : -1;
        _basis.FindColumn(entering);
        (int place, double length) = RatioTest(way);
        double range = state.Upper[entering] - state.Lower[entering];
        if (range <= length && double.IsFinite(range))
        {
            state.MoveBasics(_basis.Column, way * range);
            state.Flip(entering);
            Score(entering);
            return true;
        }

        if (place >= 0)
        {
            _basis.FindRho(place);
            _basis.FindRow(state.Freedoms);
        }

        if (place >= 0 && state.IsSound(place, entering))
        {
            Pivot(place, entering, way * _basis.Column.Values[place] > 0, length);
        }
        else if (_basis.Updates > 0 && (place >= 0 || !DescendsAfresh(entering)))
        {
            Refresh();
        }
        else if (place < 0 && DescendsAfresh(entering))
        {
            Endless = entering;
            return false;
        }
        else
        {
            _gains.Set(entering, 0);
        }

        return true;
    }

    /// <summary>Whether the column, with no help from the updated prices, gives the variable's reduced cost.</summary>
    private bool DescendsAfresh(int entering)
    {
        Hot.Loop(stackalloc byte[1]);
        double reduced = state.Costs[entering];
        foreach (int place in _basis.Column.Indices)
            reduced -= state.Costs[_basis.Variables[place]] * _basis.Column.Values[place];
        return Math.Abs((reduced / state.Reduced[entering]) - 1) < Math.Sqrt(SimplexState.Tolerance);
    }

    /// <summary>The place with the largest pivot among those that block within the tolerance, and its step.</summary>
    private (int Place, double Length) RatioTest(int way)
    {
        Hot.Loop(stackalloc byte[1]);
        double[] column = _basis.Column.Values;
        double bound = double.PositiveInfinity;
        double leastPivot = state.LeastPivot(Math.Sqrt(_basis.Column.SquaredLength()));
        _blockers.Clear();
        foreach (int place in _basis.Column.Indices)
        {
            double rate = Math.Abs(column[place]);
            double room = Room(place, way * column[place] > 0);
            if (rate <= leastPivot || room > bound * rate || double.IsInfinity(room))
                continue;
            _blockers.Add(place);
            bound = Math.Min(bound, Math.Max(room + SimplexState.Tolerance, 0) / rate);
        }

        (int best, double largest, double length) = (-1, 0, double.PositiveInfinity);
        foreach (int place in _blockers)
        {
            double rate = Math.Abs(column[place]);
            if (rate > largest && Room(place, way * column[place] > 0) / rate is double step && step <= bound)
                (best, largest, length) = (place, rate, step);
        }

        return (best, length);
    }

    private double Room(int place, bool falls)
    {
        int v = _basis.Variables[place];
        return falls ? state.Values[v] - state.Lower[v] : state.Upper[v] - state.Values[v];
    }

    private void Pivot(int place, int entering, bool falls, double length)
    {
        Hot.Loop(stackalloc byte[1]);
        int leaving = _basis.Variables[place];
        if (length < 0)
        {
            // A value past its limit, within the tolerance, would make the step go backwards.
            bool isFixed = state.Lower[leaving] == state.Upper[leaving];
            state.Lower[leaving] = falls || isFixed ? state.Values[leaving] : state.Lower[leaving];
            state.Upper[leaving] = !falls || isFixed ? state.Values[leaving] : state.Upper[leaving];
            HasShifted = true;
        }

        double own = ReferenceWeight(entering);
        _drifted += _weights[entering] > WeightDrift * own || own > WeightDrift * _weights[entering] ? 1 : 0;
        _basis.SolveTransposed(_work);
        state.Pivot(place, entering, falls ? Position.AtLower : Position.AtUpper);
        _weighedAt++;

        // With κ = αⱼ/α_q and τ = B′⁻¹ of the edge's reference part: wⱼ ← wⱼ − 2κaⱼ·τ + κ²w_q.
        double[] row = _basis.Row.Values;
        double reciprocal = 1 / row[entering];
        foreach (int v in _basis.Row.Indices)
        {
            if (state.Freedoms[v] == Freedom.None)
                continue;
            double kappa = row[v] * reciprocal;
            double weight = _weights[v] + (kappa * ((kappa * own) - (2 * _basis.Dot(_work.Values, v))));
            double least = _isReference[v] ? 1 : LeastWeight;
            _weights[v] = weight > least ? weight : least;
            Score(v);
        }

        _weights[leaving] = Math.Max(own * reciprocal * reciprocal, LeastWeight);
        Score(leaving);
        Score(entering);

        // A reset visits every variable, so large programs wait longer for it.
        if (_drifted > _weights.Length >> 12)
            ResetWeights();
        _idleSteps = length > SimplexState.Tolerance ? 0 : _idleSteps + 1;
        if (_idleSteps > MostIdleSteps + (_weights.Length >> 8))
            Widen(Perturbation);
    }

    /// <summary>The squared length of the entering edge in the reference variables, whose part it keeps.</summary>
    private double ReferenceWeight(int entering)
    {
        Hot.Loop(stackalloc byte[1]);
        _work.Clear();
        foreach (int place in _basis.Column.Indices)
        {
            if (_isReference[_basis.Variables[place]])
                _work.Append(place, _basis.Column.Values[place]);
        }

        return Math.Max(_work.SquaredLength() + (_isReference[entering] ? 1 : 0), LeastWeight);
    }

    private void ResetWeights()
    {
        Hot.Loop(stackalloc byte[1]);
        (_drifted, _weighedAt) = (0, state.Pivots + state.Starts);
        for (int v = 0; v < _weights.Length; v++)
        {
            (_weights[v], _isReference[v]) = (1, state.Positions[v] != Position.Basic);
            Score(v);
        }
    }

    /// <summary>Moves outward each limit that a basic variable has passed, or is nearer to than the margin.</summary>
    private void Widen(double margin)
    {
        Hot.Loop(stackalloc byte[1]);
        _idleSteps = 0;
        foreach (int v in _basis.Variables)
        {
            double value = state.Values[v];
            double room = margin > 0 ? margin * (1 + Math.Abs(value)) : -SimplexState.Tolerance;
            if (margin > 0 && state.Lower[v] == state.Upper[v])
                continue;
            if (value - state.Lower[v] < room)
                (state.Lower[v], HasShifted) = (value - Spread(room), true);
            if (state.Upper[v] - value < room)
                (state.Upper[v], HasShifted) = (value + Spread(room), true);
        }

        double Spread(double room) => Math.Abs(room) * (1 + state.Random.NextDouble());
    }

    private void Refresh()
    {
        state.Factor();
        state.FindValues();
        state.FindReduced();
        Widen(0);
        ScoreAll();
    }

    private void ScoreAll()
    {
        Hot.Loop(stackalloc byte[1]);
        for (int v = 0; v < _weights.Length; v++)
            Score(v);
    }

    private void Score(int v) =>
        _gains.Set(v, state.IsAttractive(v) ? state.Reduced[v] * state.Reduced[v] / _weights[v] : 0);
}
