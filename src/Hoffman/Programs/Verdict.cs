using Hoffman.Solvers.Linear;

namespace Hoffman.Programs;

/// <summary>What a solver found of an LP: a conflict, or a vertex that is optimal or, beside a ray, feasible.</summary>
internal sealed record Verdict(Farkas? Conflict, Vertex? Vertex = null, ExactPoint? Ray = null)
{
    public static Verdict Of(ExactProgram program, ProgramChecker lp, ExactSimplex solver)
    {
        Solution solution = solver.Solve(program, lp.Costs);
        if (solution.Optimum is { } optimum)
            lp.Keep(optimum);
        ExactPoint? ray = solution.Ray;
        if (ray is not null)
            solution = solver.Solve(program, [.. new Ratio[program.Columns]]);
        return solution.Conflict is { } conflict ? new(conflict) : new(null, solution.Optimum!.Vertex, ray);
    }
}
