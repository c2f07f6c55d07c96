using Hoffman.Solvers.Pivoting;

namespace Hoffman.Solvers.Linear;

/// <summary>
/// The dual simplex method with steepest-edge pricing (Forrest and Goldfarb, 1992). It reaches a feasible point from
/// any basis, since it shifts the costs until they suit that basis.
/// </summary>
internal sealed class DualMethod(SimplexState state, CancellationToken cancellation)
{
    /// <summary>Relative to 1 + |cost|: the least random change that breaks ties.</summary>
    private const double Perturbation = 2e-7;

    /// <summary>
    /// The same where all costs are zero, so that it misleads nothing and can be far above the tolerance.
    /// </summary>
    private const double FreePerturbation = 1e-2;

    /// <summary>A smaller violation that no edge repairs may be a rounding error, and is left for refinement.</summary>
    private const double ClearViolation = 1e-7;

    /// <summary>A flip between limits further apart would cost the values their digits.</summary>
    private const double LongestFlip = 1e7;

    private const double LeastWeight = 1e-4;

    /// <summary>A row whose weight proves this many times its estimate competes again.</summary>
    private const double WeightSurprise = 4;

    private readonly BasisMatrix _basis = state.Basis;
    private readonly DualRatioTest _ratioTest = new(state);
    private readonly Tournament _violations = new(state.Program.Rows);
    private readonly IndexedVector _work = new(state.Program.Rows);

    /// <summary>‖ρ‖² by place. After pivots of the other method these are only guesses.</summary>
    private readonly double[] _weights = Arrays.Filled(state.Program.Rows, 1.0);

    private double _perturbation;

    /// <summary>After <see cref="SimplexOutcome.Infeasible"/>, the variable that cannot reach its limits.</summary>
    public int Blocked { get; private set; }

    public SimplexOutcome Run(long mostSteps, bool perturbs)
    {
        Hot.Loop(stackalloc byte[1]);
        _perturbation = state.Program.Costs.AsSpan().ContainsAnyExcept(0.0) ? Perturbation : FreePerturbation;
        Repair();
        if (perturbs)
            Perturb();
        for (long step = 0; step < mostSteps; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (_basis.IsStale)
                Refresh();
            int place = _violations.Winner();
            if (place < 0)
            {
                state.FindValues();
                ScoreAll();
                if ((place = _violations.Winner()) < 0)
                    return SimplexOutcome.Optimal;
            }

            if (!Step(place))
                return SimplexOutcome.Infeasible;
        }

        return SimplexOutcome.Stalled;
    }

    private bool Step(int place)
    {
        _basis.FindRho(place);
        double estimate = _weights[place];
        _weights[place] = Math.Max(_basis.Rho.SquaredLength(), LeastWeight);
        Score(place);
        if (_weights[place] > WeightSurprise * estimate)
            return true;

        int leaving = _basis.Variables[place];
        double violation = state.Violation(leaving);
        _basis.FindRow(state.Freedoms);
        int entering = _ratioTest.Choose(violation, state.LeastPivot(Math.Sqrt(_weights[place])));
        if (entering >= 0)
            _basis.FindColumn(entering);
        if (entering >= 0 && state.IsSound(place, entering))
        {
            Pivot(place, entering, violation);
        }
        else if (_basis.Updates > 0 && (entering >= 0 || !IsBlockedAfresh(leaving)))
        {
            Refresh();
        }
        else if (entering < 0 && Math.Abs(violation) > ClearViolation)
        {
            Blocked = leaving;
            return false;
        }
        else
        {
            (violation > 0 ? state.Upper : state.Lower)[leaving] = state.Values[leaving];
            Score(place);
        }

        return true;
    }

    /// <summary>Whether ρ and the row, with no help from the updated values, give the variable's violation.</summary>
    private bool IsBlockedAfresh(int leaving)
    {
        Hot.Loop(stackalloc byte[1]);
        double residual = 0;
        foreach (int i in _basis.Rho.Indices)
        {
            double activity = SparseLines.Dot(state.Program.Matrix.Rows[i], state.Values);
            residual += _basis.Rho.Values[i] * (activity - state.Values[state.Program.Columns + i]);
        }

        return Math.Abs(residual) < SimplexState.Tolerance * Math.Abs(state.Violation(leaving));
    }

    private void Pivot(int place, int entering, double violation)
    {
        Hot.Loop(stackalloc byte[1]);
        Flip();

        // A reduced cost on the wrong side, within the tolerance, would make the step go backwards.
        if (state.Reduced[entering] * _basis.Row.Values[entering] * violation < 0)
            Shift(entering, 0);
        UpdateWeights(place);
        state.Pivot(place, entering, violation > 0 ? Position.AtUpper : Position.AtLower);
        foreach (int changed in _basis.Column.Indices)
            Score(changed);
    }

    private void Flip()
    {
        Hot.Loop(stackalloc byte[1]);
        if (_ratioTest.Flips.IsEmpty)
            return;
        _work.Clear();
        foreach (DualRatioTest.Candidate flipped in _ratioTest.Flips)
        {
            double before = state.Values[flipped.Variable];
            state.Flip(flipped.Variable);
            _basis.AddColumn(_work, flipped.Variable, state.Values[flipped.Variable] - before);
        }

        _basis.Solve(_work);
        state.MoveBasics(_work, 1);
        foreach (int changed in _work.Indices)
            Score(changed);
    }

    /// <summary>With κ = αᵢ/α_r and τ = B⁻¹ρ: wᵢ ← wᵢ − 2κτᵢ + κ²w_r.</summary>
    private void UpdateWeights(int place)
    {
        Hot.Loop(stackalloc byte[1]);
        _basis.Solve(_basis.Rho);
        (double[] tau, double[] column, double[] weights) = (_basis.Rho.Values, _basis.Column.Values, _weights);
        double own = weights[place];
        double reciprocal = 1 / column[place];
        foreach (int i in _basis.Column.Indices)
        {
            double kappa = column[i] * reciprocal;
            double weight = weights[i] + (kappa * ((kappa * own) - (2 * tau[i])));
            weights[i] = weight > LeastWeight ? weight : LeastWeight;
        }

        weights[place] = Math.Max(own * reciprocal * reciprocal, LeastWeight);
    }

    private void Refresh()
    {
        state.Factor();
        state.FindReduced();
        Repair();
    }

    /// <summary>Leaves no variable attractive, by a flip or else a shift of its cost.</summary>
    private void Repair()
    {
        Hot.Loop(stackalloc byte[1]);
        for (int v = 0; v < state.Reduced.Length; v++)
        {
            if (!state.IsAttractive(v))
                continue;
            if (state.Upper[v] - state.Lower[v] < LongestFlip)
                state.Flip(v);
            else
                Shift(v, Margin(v));
        }

        state.FindValues();
        ScoreAll();
    }

    /// <summary>Moves the reduced costs away from zero. A basic variable's change acts once it has left.</summary>
    private void Perturb()
    {
        Hot.Loop(stackalloc byte[1]);
        for (int v = 0; v < state.Reduced.Length; v++)
            Shift(v, state.Reduced[v] + Margin(v));
    }

    private double Margin(int v) =>
        state.Freedoms[v] is Freedom.Up or Freedom.Down
            ? (int)state.Freedoms[v] * _perturbation * (1 + Math.Abs(state.Costs[v])) * (1 + state.Random.NextDouble())
            : 0;

    private void Shift(int v, double reduced)
    {
        state.Costs[v] += reduced - state.Reduced[v];
        state.Reduced[v] = reduced;
    }

    private void ScoreAll()
    {
        Hot.Loop(stackalloc byte[1]);
        for (int place = 0; place < _weights.Length; place++)
            Score(place);
    }

    private void Score(int place)
    {
        double violation = state.Violation(_basis.Variables[place]);
        _violations.Set(place, violation == 0 ? 0 : violation * violation / _weights[place]);
    }
}
