using Hoffman.Solvers.Linear;
using Hoffman.Solvers.Pivoting;

namespace Hoffman.Programs;

/// <summary>Finds a conflict of few rows, as a sparse vertex of {y ≥ 0 : A′y = 0, b·y = −1}.</summary>
internal static class SmallConflict
{
    /// <summary>
    /// Beside a violation of 1, a row with more slack than this is in no conflict that doubles can find.
    /// </summary>
    private const double MostSlack = 1e12;

    /// <param name="a">The rows of the conflict's program.</param>
    /// <param name="found">The conflict at which the solver has just ended.</param>
    /// <param name="solver">The solver.</param>
    /// <param name="cancellation">Stops the search.</param>
    public static ImmutableArray<int> Of(Matrix a, Farkas found, ExactSimplex solver, CancellationToken cancellation)
    {
        if (found.Terms.Count <= 2)
            return found.Rows;

        // A′y = 0 makes b·y the same from every origin, and from a vertex most of b is zero.
        (Matrix alternative, List<int> rows) = Alternative(found.Program, solver.Magnified());
        double[] sides = [.. new double[a.Columns], -1];
        if (Reweighting.SmallSupport(alternative, sides, sides, cancellation) is not { } support)
            return found.Rows;
        int[] chosen = [.. Array.ConvertAll(support, k => rows[k]).Order()];
        Matrix part = a.Select(chosen, a.UsedColumns(chosen));
        var program = ExactProgram.Of(part, k => SideOf(found.Program[chosen[k]]), _ => false, cancellation);
        Farkas? exact = new ExactSimplex(program.Forms, cancellation)
            .Solve(program, [.. new Ratio[part.Columns]])
            .Conflict;
        return exact?.Terms.Count < found.Terms.Count ? [.. chosen.Gather(exact.Rows.AsSpan())] : found.Rows;

        static Ratio SideOf(FormLimit row) => row.Factor * row.Value;
    }

    /// <summary>[A b]′ in the solver's units, and the row behind each of its columns.</summary>
    private static (Matrix Matrix, List<int> Rows) Alternative(ExactProgram program, FloatProgram seen)
    {
        var builder = new MatrixBuilder();
        List<int> rows = [];
        int n = seen.Columns;
        for (int k = 0; k < 2 * seen.Count; k++)
        {
            (int form, int side) = (k / 2, k % 2 == 0 ? 1 : -1);
            double slack = side > 0 ? seen.Upper[form] : -seen.Lower[form];
            if (!(slack < MostSlack))
                continue;
            foreach (LineEntry entry in form < n ? [new LineEntry(form, 1)] : seen.Matrix.Rows[form - n])
                builder.Add(entry.Index, side * entry.Value);
            builder.Add(n, Math.Abs(slack) > 1 / MostSlack ? slack : 0);
            builder.EndRow();
            rows.Add(program.Tightest(form, side));
        }

        return (builder.Build(n + 1).Transpose(), rows);
    }
}
