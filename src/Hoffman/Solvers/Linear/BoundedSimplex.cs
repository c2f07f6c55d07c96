namespace Hoffman.Solvers.Linear;

/// <summary>
/// Solves a <see cref="FloatProgram"/> in doubles. Its limits and costs may change between solves, and each starts from
/// the basis of the last. The dual method finds a feasible vertex, and the primal one an optimal vertex from there.
/// </summary>
internal sealed class BoundedSimplex
{
    /// <summary>Each method undoes the other's shifts. What so many turns leave is a matter of rounding.</summary>
    private const int MostTurns = 4;

    /// <summary>For each variable: far more steps than a method takes unless it cycles.</summary>
    private const int StepsForVariable = 20;

    /// <summary>The limits of a free variable in the first phase, wide so that it enters the basis early.</summary>
    private const double FreeReach = 1000;

    private readonly DualMethod _dual;
    private readonly PrimalMethod _primal;
    private readonly CancellationToken _cancellation;
    private bool _hasBegun;

    public BoundedSimplex(FloatProgram program, CancellationToken cancellation)
    {
        (State, _cancellation) = (new(program), cancellation);
        (_dual, _primal) = (new(State, cancellation), new(State, cancellation));
    }

    public SimplexState State { get; }

    public FloatProgram Program => State.Program;

    /// <summary>The variable that shows the program infeasible or unbounded.</summary>
    public int Culprit { get; private set; }

    /// <summary>Whether the basis is still that of the rows' variables.</summary>
    private bool IsCold => State.Positions.AsSpan(0, Program.Columns).IndexOf(Position.Basic) < 0;

    private long MostSteps => StepsForVariable * (Program.Count + 50L);

    /// <summary>A variable's value, in the units of the matrix as it was given.</summary>
    public double ValueOf(int variable) => Math.ScaleB(State.Values[variable], -Program.Exponent(variable));

    /// <summary>Its reduced cost, likewise.</summary>
    public double ReducedOf(int variable) => Math.ScaleB(State.Reduced[variable], Program.Exponent(variable));

    public SimplexOutcome Solve()
    {
        if (!_hasBegun && IsCold && Presolve.Basis(Program, LastBasis) is { } basis)
            State.Start(basis);
        return Run();
    }

    private Position[] LastBasis(FloatProgram smaller)
    {
        var simplex = new BoundedSimplex(smaller, _cancellation);
        simplex.Run();
        _hasBegun = true;
        return simplex.State.Positions;
    }

    private SimplexOutcome Run()
    {
        bool isFirst = !_hasBegun;
        _hasBegun = true;
        State.TrustPivots();
        State.RestoreLimits();
        State.RestoreCosts();
        for (int turn = 0; turn < MostTurns; turn++)
        {
            if (!State.IsPrimalFeasible() || (IsCold && turn == 0 && FlipsSuffice()))
            {
                if (isFirst)
                    ReachDualFeasibility();
                SimplexOutcome feasibility = _dual.Run(MostSteps, perturbs: turn == 0);
                Culprit = _dual.Blocked;
                if (feasibility != SimplexOutcome.Optimal)
                    return feasibility;
                State.RestoreCosts();
            }

            if (State.IsDualFeasible())
                break;
            SimplexOutcome outcome = _primal.Run(MostSteps);
            Culprit = _primal.Endless;
            if (outcome != SimplexOutcome.Optimal)
                return outcome;
            if (_primal.HasShifted)
                State.RestoreLimits();
            State.FindReduced();
        }

        return SimplexOutcome.Optimal;
    }

    /// <summary>
    /// Whether each attractive variable has another limit, so that the dual method can start at once.
    /// </summary>
    private bool FlipsSuffice()
    {
        Hot.Loop(stackalloc byte[1]);
        bool suffice = true;
        for (int v = 0; v < Program.Count; v++)
            suffice &= !State.IsAttractive(v) || double.IsFinite(State.Upper[v] - State.Lower[v]);
        return suffice;
    }

    /// <summary>
    /// With each limit at 0 and each missing one at ±1, every basis suits the dual method, and an optimal one has the
    /// least sum of wrong reduced costs (Koberstein and Suhl, 2007).
    /// </summary>
    private void ReachDualFeasibility()
    {
        Hot.Loop(stackalloc byte[1]);
        if (FlipsSuffice())
            return;
        for (int v = 0; v < Program.Count; v++)
        {
            (bool hasLower, bool hasUpper) = (double.IsFinite(State.Lower[v]), double.IsFinite(State.Upper[v]));
            double reach = hasLower || hasUpper ? 1 : FreeReach;
            (State.Lower[v], State.Upper[v]) = (hasLower ? 0 : -reach, hasUpper ? 0 : reach);
        }

        State.LimitsChanged();
        _dual.Run(MostSteps, perturbs: true);
        State.RestoreLimits();
        State.FindReduced();
    }
}
