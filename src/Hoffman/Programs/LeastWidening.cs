using Hoffman.Solvers.Linear;

namespace Hoffman.Programs;

/// <summary>
/// Brackets the least t for which widening the soft rows by t leaves a solution. A conflict at one t gives the t at
/// which it ends, as in Newton's method, and bisection keeps those steps from being short. Each trial changes only the
/// limits, so the dual simplex method goes on from the last.
/// </summary>
/// <param name="program">The rows.</param>
/// <param name="solver">For their forms.</param>
/// <param name="origin">A point that the solutions are within about t of, if there is one.</param>
internal sealed class LeastWidening(ExactProgram program, ExactSimplex solver, ExactPoint? origin = null)
{
    /// <summary>Until a trial is feasible, each is this many times the lower bound.</summary>
    private const double Growth = 4;

    private readonly ImmutableArray<Ratio> _noCosts = [.. new Ratio[program.Columns]];

    /// <summary>The conflict that gives <see cref="Lower"/>.</summary>
    public Farkas? Conflict { get; private set; }

    /// <summary>
    /// Rounded up, so it is the first double that may be feasible. Infinite if the hard rows conflict.
    /// </summary>
    public double Lower { get; private set; }

    /// <summary>A vertex of the rows widened by <see cref="Upper"/>.</summary>
    public Vertex? Vertex { get; private set; }

    public double Upper { get; private set; } = double.PositiveInfinity;

    /// <summary>Takes a conflict of the rows widened by t.</summary>
    public void Add(Farkas conflict, double t) =>
        (Conflict, Lower) = (
            conflict,
            conflict.Widening() is { } more ? (Ratio.From(t) + more).Ceiling : double.PositiveInfinity
        );

    /// <summary>Whether the rows widened by t, which must lie within the bracket, have a solution.</summary>
    public bool Try(double t)
    {
        (ExactPoint, int)? near = origin is null || t == 0 ? null : (origin, Math.ILogB(t));
        Solution solution = solver.Solve(program.Widened(Ratio.From(t)), _noCosts, near);
        if (solution.Conflict is { } conflict)
            Add(conflict, t);
        else
            (Vertex, Upper) = (solution.Optimum!.Vertex, t);
        return solution.Conflict is null;
    }

    /// <summary>After a first conflict, goes on until Upper / Lower is at most the gap.</summary>
    public void Narrow(double gap)
    {
        while (Lower * gap < Upper && !Try(Lower) && Lower * gap < Upper)
        {
            // The lower bound is tried again only once a conflict has raised it.
            double middle;
            do middle = Vertex is null
                ? Math.Min(Growth * Lower, double.MaxValue)
                : Math.Sqrt(Lower) * Math.Sqrt(Upper);
            while (middle > Lower && middle < Upper && Try(middle) && Lower * gap < Upper && Upper > 2 * Lower);
        }
    }
}
