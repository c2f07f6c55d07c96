using Hoffman.Solvers.Linear;

namespace Hoffman.Programs;

/// <summary>Says why a system has no solution, in few rows or variables.</summary>
internal static class Emptiness
{
    /// <summary>For the conflict at which the solver has just ended.</summary>
    public static EmptyPolyhedronException Of(Statement statement, ProgramChecker lp, Farkas found, ExactSimplex solver)
    {
        ImmutableArray<int> rows = SmallConflict.Of(lp.A, found, solver, lp.Cancellation);
        return new([.. ConflictSet.Of(statement, rows, lp.Infeasible(rows).Multipliers).Rows]);
    }

    /// <summary>
    /// Null if the system has a solution. An optimal set is explained by its LP, whose rows and columns come first in
    /// it.
    /// </summary>
    public static EmptyPolyhedronException? Find(Statement system, CancellationToken cancellation)
    {
        Statement statement = system.Hint?.Program ?? system;
        string question = system.Hint is null ? QuestionNames.Distance : QuestionNames.Check;
        var lp = new ProgramChecker(statement, question, 0, cancellation);
        var solver = new ExactSimplex(lp.Program.Forms, cancellation);
        var verdict = Verdict.Of(lp.Program, lp, solver);
        if (verdict.Conflict is { } conflict)
            return Of(statement, lp, conflict, solver);
        if (verdict.Ray is null)
            return null;
        Ray ray = lp.Unbounded(verdict.Vertex!, SmallRay.Of(lp, verdict.Ray)).Ray!;

        // A ray of the LP is a conflict among the dual rows of its optimal set, which lie before the gap's row.
        int[] dual = Arrays.Indices(system.Matrix.Rows - 1)[system.Hint!.PrimalRows..];
        return new([.. Among(system, dual, cancellation)?.Rows ?? dual]) { Ray = VariableMove.Along(ray) };
    }

    /// <summary>A small conflict among some ascending rows of a system, if they have one.</summary>
    public static EmptyPolyhedronException? Among(Statement system, int[] rows, CancellationToken cancellation)
    {
        ImmutableArray<int> oneSided =
        [
            .. system.OneSided.Select(row => Array.BinarySearch(rows, row)).Where(k => k >= 0),
        ];
        Matrix a = system.Matrix.Select(rows, system.Matrix.UsedColumns(rows));
        var part = new Statement(a, system.RightHandSide.SelectRows(rows), oneSided, oneSided, [], null);
        return Find(part, cancellation) is { } empty ? new([.. empty.Rows.Select(k => rows[k])]) : null;
    }
}
