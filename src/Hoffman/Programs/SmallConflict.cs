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

    /// <summary>
    /// The search costs more than the LP did, so in a larger one it keeps to the rows near the first conflict.
    /// </summary>
    private const int MostEntries = 20_000;

    /// <param name="a">The rows of the conflict's program.</param>
    /// <param name="found">The conflict at which the solver has just ended.</param>
    /// <param name="solver">The solver.</param>
    /// <param name="cancellation">Stops the search.</param>
    public static ImmutableArray<int> Of(Matrix a, Farkas found, ExactSimplex solver, CancellationToken cancellation)
    {
        if (found.Terms.Count <= 2)
            return found.Rows;

        // A′y = 0 makes b·y the same from every origin, and from a vertex most of b is zero.
        (Matrix alternative, List<int> rows) = Alternative(found, solver.Magnified());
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

    /// <summary>
    /// The forms of a conflict and those that a breadth-first search reaches from them, within a size.
    /// </summary>
    private static bool[] Neighbourhood(Farkas found, FloatProgram seen)
    {
        if (found.Program.Forms.Matrix.Entries <= MostEntries)
            return Arrays.Filled(seen.Count, true);
        var isNear = new bool[seen.Count];
        var queue = new Queue<int>();
        int n = seen.Columns;
        int entries = 0;
        found.Terms.ForEach(term => Reach(found.Program[term.Row].Form));
        while (queue.TryDequeue(out int column))
        {
            foreach (LineEntry entry in seen.Matrix.Columns[column])
            {
                if (entries < MostEntries)
                    Reach(n + entry.Index);
            }
        }

        return isNear;

        void Reach(int form)
        {
            if (isNear[form])
                return;
            isNear[form] = true;
            if (form < n)
                queue.Enqueue(form);
            foreach (LineEntry entry in form < n ? [] : seen.Matrix.Rows[form - n])
            {
                entries++;
                Reach(entry.Index);
            }
        }
    }

    /// <summary>[A b]′ in the solver's units, and the row behind each of its columns.</summary>
    private static (Matrix Matrix, List<int> Rows) Alternative(Farkas found, FloatProgram seen)
    {
        ExactProgram program = found.Program;
        bool[] isNear = Neighbourhood(found, seen);
        var builder = new MatrixBuilder();
        List<int> rows = [];
        int n = seen.Columns;
        for (int k = 0; k < 2 * seen.Count; k++)
        {
            (int form, int side) = (k / 2, k % 2 == 0 ? 1 : -1);
            double slack = side > 0 ? seen.Upper[form] : -seen.Lower[form];
            if (!isNear[form] || !(slack < MostSlack))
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
