using Hoffman.Solvers.Linear;
using Hoffman.Solvers.Pivoting;

namespace Hoffman.Programs;

/// <summary>The step of least 1-norm within some limits, in doubles: the LP min Σ(p + q) with d = p − q.</summary>
internal static class SparseStep
{
    /// <param name="limits">On the forms of the step.</param>
    /// <param name="longest">The most that one variable may move, in their unit.</param>
    /// <param name="cancellation">Stops the search.</param>
    public static TrialStep? Find(LocalLimits limits, double longest, CancellationToken cancellation)
    {
        Matrix a = limits.Set.Forms.Matrix;
        int n = a.Columns;
        var program = new FloatProgram(SimplexRows.Sparse(a.Beside(a.Map((_, entry) => -entry))));
        for (int j = 0; j < n; j++)
        {
            (double low, double high) = (
                Math.Clamp(limits.Lower[j], -longest, longest),
                Math.Clamp(limits.Upper[j], -longest, longest)
            );
            program.Set(j, Math.Max(low, 0), Math.Max(high, 0), 1);
            program.Set(n + j, Math.Max(-high, 0), Math.Max(-low, 0), 1);
        }

        for (int i = 0; i < a.Rows; i++)
            program.Set((2 * n) + i, limits.Lower[n + i], Math.Max(limits.Lower[n + i], limits.Upper[n + i]));
        var simplex = new BoundedSimplex(program, cancellation);
        if (simplex.Solve() != SimplexOutcome.Optimal)
            return null;

        var moves = new double[n];
        var multipliers = new double[n + a.Rows];
        for (int j = 0; j < n; j++)
        {
            // The variable's own limit supplies what the rows' multipliers leave of the gradient.
            moves[j] = simplex.ValueOf(j) - simplex.ValueOf(n + j);
            double fromRows = 1 - simplex.ReducedOf(j);
            bool isForced = limits.Lower[j] > 0 || limits.Upper[j] < 0;
            multipliers[j] = (isForced ? Math.Sign(moves[j]) : Math.Clamp(fromRows, -1, 1)) - fromRows;
        }

        for (int i = 0; i < a.Rows; i++)
            multipliers[n + i] =
                simplex.State.Positions[(2 * n) + i] == Position.Basic ? 0 : simplex.ReducedOf((2 * n) + i);
        return new(moves, multipliers);
    }
}
