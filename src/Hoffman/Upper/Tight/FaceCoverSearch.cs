using Hoffman.Search;
using Hoffman.Solvers.Pivoting;

namespace Hoffman.Upper.Tight;

/// <summary>
/// The search for the part x of a bound, once the limits are fixed. The branching starts again on a smaller W when it
/// reaches the floor of one.
/// </summary>
internal sealed class FaceCoverSearch
{
    /// <summary>A search yields while another kind of proof is ahead, as if by no more than this factor.</summary>
    private const double LeastLead = 0.2;

    /// <summary>A second tree yields while it does not shorten its cover by this factor.</summary>
    private const double ClearGain = 1.1;

    /// <summary>The share of the time after which that halves its claim, and the seconds at most.</summary>
    private const double PatienceShare = 0.06;

    /// <inheritdoc cref="PatienceShare"/>
    private const double MostPatience = 5;

    /// <summary>The share of its claim that it always keeps.</summary>
    private const double LeastHope = 0.1;

    private readonly Lock _gate = new();
    private readonly Goal _goal;
    private readonly IConeAlgebra _cone;
    private readonly NullSpaceBasis _basis;
    private readonly ICoverIncumbent _incumbent;
    private readonly CoverStart _start;
    private readonly SimplexRows _rows;
    private readonly double _patience;
    private volatile TargetSchedule _schedule;
    private int _attempts;
    private double _lastClearRadius = double.PositiveInfinity;
    private double _idleSeconds;

    public FaceCoverSearch(Goal goal, IConeAlgebra cone, NullSpaceBasis basis, CoverStart start)
    {
        _goal = goal;
        _cone = cone;
        _basis = basis;
        _incumbent = start.Incumbent;
        _start = start;
        _rows = SimplexRows.Of(basis.Rows);
        _patience = Math.Min(MostPatience, PatienceShare * goal.Budget.Remaining);
        _schedule = NextAttempt();
    }

    /// <summary>The rounds of the present attempt.</summary>
    public TargetSchedule Schedule => _schedule;

    /// <inheritdoc cref="CoverStart.IsSecond"/>
    public bool IsSecond => _start.IsSecond;

    /// <summary>Between 0 and 1: how much a shorter cover would do for the bracket.</summary>
    public double Promise
    {
        get
        {
            if (!double.IsFinite(_incumbent.Upper))
                return 1;
            double hope = IsSecond ? Math.Max(LeastHope, 1 / (1 + Math.Pow(_idleSeconds / _patience, 2))) : 1;
            return Lead(_goal, _incumbent) * hope * Math.Pow(_incumbent.CoverRadius / _incumbent.Upper, 2);
        }
    }

    /// <summary>Below 1 while another kind of proof is ahead. The pieces are measured in the Euclidean norm.</summary>
    public static double Lead(Goal goal, ICoverIncumbent incumbent) =>
        goal.Problem.Norm == Norm.Two && double.IsFinite(incumbent.Upper)
            ? Math.Clamp(goal.Bracket.Upper / incumbent.Upper, LeastLead, 1)
            : 1;

    /// <summary>Takes a worker's step, and then starts the next attempt if the time for that has come.</summary>
    public void Step(Branching branching)
    {
        double start = _goal.Budget.Now;
        branching.Step();
        lock (_gate)
        {
            _idleSeconds += _goal.Budget.Now - start;
            if (ClearGain * _schedule.Tree.Root.Radius < _lastClearRadius)
                (_lastClearRadius, _idleSeconds) = (_schedule.Tree.Root.Radius, 0);
            if (
                _schedule is { IsOver: true, Tree: { Implied.CanNarrow: true } tree }
                && tree.Floor > TargetSchedule.NegligiblePart * _incumbent.Radius
            )
                _schedule = NextAttempt();
        }
    }

    private TargetSchedule NextAttempt()
    {
        var implied = new ImpliedRows(_cone, _rows, _start.Limits, _attempts++);
        implied.Retire(_goal, _basis, _start.Implied);
        var tree = new BranchTree(_cone, _basis, implied, _start.Single!, _goal.Options.Gap);
        return new TargetSchedule(_goal, tree, _incumbent);
    }
}
