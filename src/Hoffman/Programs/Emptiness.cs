using Hoffman.Solvers.Linear;

namespace Hoffman.Programs;

/// <summary>Says why a system has no solution, in few rows or variables.</summary>
internal static class Emptiness
{
    /// <summary>For the conflict at which the solver has just ended.</summary>
    public static EmptyPolyhedronException Of(Statement statement, ProgramChecker lp, Farkas found, ExactSimplex solver)
    {
        ImmutableArray<int> rows = SmallConflict.Of(lp.A, found, solver, lp.Cancellation);
        return new([.. Conflict.Of(statement, rows, lp.Infeasible(rows).Multipliers).Rows]);
    }
}
