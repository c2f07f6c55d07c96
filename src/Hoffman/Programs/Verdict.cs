using Hoffman.Solvers.Linear;

namespace Hoffman.Programs;

/// <summary>What a solver found of an LP: a conflict, or a vertex that is optimal or, beside a ray, feasible.</summary>
internal sealed record Verdict(Farkas? Conflict, Vertex? Vertex = null, ExactPoint? Ray = null)
{
    public static Verdict Of(ExactProgram program, ImmutableArray<Ratio> costs, ExactSimplex solver)
    {
        Solution solution = solver.Solve(program, costs);
        ExactPoint? ray = solution.Ray;
        if (ray is not null)
            solution = solver.Solve(program, [.. new Ratio[costs.Length]]);
        return solution.Conflict is { } conflict ? new(conflict) : new(null, solution.Optimum!.Vertex, ray);
    }
}
