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
    private const double LeastLead = 0.06;

    private readonly Lock _gate = new();
    private readonly Session _session;
    private readonly IConeAlgebra _cone;
    private readonly NullSpaceBasis _basis;
    private readonly ICoverIncumbent _incumbent;
    private readonly CoverStart _start;
    private readonly SimplexRows _rows;
    private volatile TargetSchedule _schedule;
    private int _attempts;

    public FaceCoverSearch(Session session, IConeAlgebra cone, NullSpaceBasis basis, CoverStart start)
    {
        _session = session;
        _cone = cone;
        _basis = basis;
        _incumbent = start.Incumbent;
        _start = start;
        _rows = SimplexRows.Of(basis.Rows);
        _schedule = NextAttempt();
    }

    /// <summary>The rounds of the present attempt.</summary>
    public TargetSchedule Schedule => _schedule;

    /// <summary>Between 0 and 1: how much a shorter cover would do for the bracket.</summary>
    public double Promise =>
        double.IsFinite(_incumbent.Upper)
            ? Lead(_session, _incumbent) * Math.Pow(_incumbent.CoverRadius / _incumbent.Upper, 2)
            : 1;

    /// <summary>Below 1 while another kind of proof is ahead. The pieces are measured in the Euclidean norm.</summary>
    public static double Lead(Session session, ICoverIncumbent incumbent) =>
        session.Problem.Norm == Norm.Two && double.IsFinite(incumbent.Upper)
            ? Math.Clamp(Math.Pow(session.Bracket.Upper / incumbent.Upper, 2), LeastLead, 1)
            : 1;

    /// <summary>Starts the next attempt, if the time for that has come.</summary>
    public void Advance()
    {
        lock (_gate)
        {
            if (
                _schedule is { IsOver: true, Tree: { Implied.CanNarrow: true } tree }
                && tree.Floor > Tolerances.NegligiblePart * _incumbent.Radius
            )
                _schedule = NextAttempt();
        }
    }

    private TargetSchedule NextAttempt()
    {
        var implied = new ImpliedRows(_cone, _rows, _start.Limits, _attempts++);
        implied.Retire(_session, _basis, _start.Implied);
        var tree = new BranchTree(_cone, _basis, implied, _start.Single!, _session.Options.Gap);
        return new TargetSchedule(_session, tree, _incumbent);
    }
}
