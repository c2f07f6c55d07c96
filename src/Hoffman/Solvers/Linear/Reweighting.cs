using Hoffman.Solvers.Pivoting;

namespace Hoffman.Solvers.Linear;

/// <summary>
/// Seeks a vertex of {y ≥ 0 : lower ≤ My ≤ upper} with few nonzeros, by 1-norms whose weights are the reciprocals of
/// the last solution (Candès, Wakin and Boyd, 2008).
/// </summary>
internal static class Reweighting
{
    private const int MostRounds = 6;
    private const int MostStarts = 8;

    /// <summary>No new start follows once the pivots, times the entries that each may visit, pass this.</summary>
    private const double MostWork = 3e7;

    /// <summary>Relative to the mean share of the norm: what an entry at zero counts as.</summary>
    private const double ZeroShare = 0.1;

    /// <summary>The random starts' weights span this many powers of e.</summary>
    private const double RandomSpread = 3;

    /// <summary>Relative to the largest entry of a solution: smaller ones are rounding errors.</summary>
    private const double Noise = 1e-15;

    /// <returns>The nonzero places of the sparsest vertex found, or null if there was none.</returns>
    public static int[]? SmallSupport(Matrix m, double[] lower, double[] upper, CancellationToken cancellation)
    {
        var program = new FloatProgram(SimplexRows.Sparse(m));
        for (int j = 0; j < m.Columns; j++)
            program.Set(j, 0, double.PositiveInfinity);
        for (int i = 0; i < m.Rows; i++)
            program.Set(m.Columns + i, lower[i], upper[i]);
        var simplex = new BoundedSimplex(program, cancellation);
        var random = new Random(1);
        int[]? best = null;
        for (int start = 0; start < MostStarts && simplex.State.Pivots * (double)m.Entries < MostWork; start++)
        {
            double[] weights = Array.ConvertAll(Arrays.Indices(m.Columns), j =>
                start == 1
                    ? 1
                    : program.Matrix.ColumnScales[j] * (start == 0 ? 1 : Math.Exp(RandomSpread * random.NextDouble()))
            );
            if (Descend(simplex, weights) is not { } support)
                break;
            best = best is null || support.Length < best.Length ? support : best;
        }

        return best;
    }

    private static int[]? Descend(BoundedSimplex simplex, double[] weights)
    {
        Hot.Loop(stackalloc byte[1]);
        double[] y = simplex.State.Values;
        double[] costs = simplex.Program.Costs;
        weights.CopyTo(costs, 0);
        int[]? best = null;
        for (int round = 0; round < MostRounds; round++)
        {
            long before = simplex.State.Pivots;
            if (simplex.Solve() != SimplexOutcome.Optimal || (round > 0 && simplex.State.Pivots == before))
                break;
            double largest = Rounding.NormUp(y.AsSpan(0, weights.Length), Norm.Infinity);
            int[] support = Array.FindAll(Arrays.Indices(weights.Length), j => y[j] > Noise * largest);
            best = best is null || support.Length < best.Length ? support : best;
            double mean = Vectors.Dot(y.AsSpan(0, weights.Length), weights) / support.Length;
            for (int j = 0; j < weights.Length; j++)
                costs[j] = weights[j] / ((weights[j] * Math.Max(y[j], 0) / mean) + ZeroShare);
        }

        return best;
    }
}
