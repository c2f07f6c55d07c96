using System.Numerics;

namespace Hoffman.Solvers.Small;

/// <summary>
/// min ‖x‖ subject to Gx ≥ h, by exchanges in a dense tableau. In integers it always ends with the exact answer.
/// In doubles it only proposes one, and expects rows of length near 1.
/// </summary>
internal static class SmallLeastNorm<T>
    where T : struct, INumber<T>
{
    /// <summary>Beyond twice the columns: the rows up to which a system is solved whole.</summary>
    private const int SpareRows = 32;

    /// <summary>Times the rounding error of the active rows' slacks: the violation that takes a row in.</summary>
    private const int NoiseMargin = 4;

    /// <summary>The solution, or null if doubles do not settle. G has at least one row.</summary>
    public static LeastNormSolution? Solve(T[][] g, T[] h, Norm norm, CancellationToken cancellation)
    {
        int batch = (2 * g[0].Length) + SpareRows;
        if (g.Length <= batch)
            return SolveWhole(g, h, norm, cancellation);

        // A tall system is solved on a growing set of its rows, because at most n of them matter.
        int[] working = Arrays.Indices(batch);
        while (SolveWhole(g.Gather(working), h.Gather(working), norm, cancellation) is LeastNormSolution part)
        {
            int[] violated = part.Point is null ? [] : [.. Violated(g, h, working, part).Take(batch / 4)];
            if (violated.Length == 0)
                return part with { Weights = part.Weights.Spread(working, g.Length) };
            working = [.. working, .. violated];
        }

        return null;
    }

    private static LeastNormSolution? SolveWhole(T[][] g, T[] h, Norm norm, CancellationToken cancellation) =>
        norm == Norm.Two
            ? new GramTableau<T>(g, h, cancellation).Solve()
            : new PolyhedralNormTableau<T>(g, h, norm).Solve(cancellation);

    /// <summary>The other rows that the solution for the working ones violates, worst first.</summary>
    private static IEnumerable<int> Violated(T[][] g, T[] h, int[] working, LeastNormSolution part)
    {
        T[] slack = [.. g.Select((row, i) => SmallNumber<T>.Dot(row, part.Point!) - (h[i] * part.Denominator))];

        // The active rows show the rounding error of a slack. Chasing less would take in every row that is tight.
        T noise = working.Select((i, k) => (SmallNumber<T>.Negligible * h[i]) + Error(i, part.Weights[k])).Max();
        return slack.Places(value => value < -noise).Except(working).OrderBy(i => slack[i]);

        T Error(int i, T weight) => weight > T.Zero ? T.Abs(slack[i]) * T.CreateChecked(NoiseMargin) : T.Zero;
    }

    /// <param name="Point">The least x, times the denominator; null if Gx ≥ h has no solution.</param>
    /// <param name="Weights">
    /// Multipliers w ≥ 0 with ‖x‖ = h·w / ‖G′w‖*; or, without a solution, with G′w = 0 and h·w > 0.
    /// </param>
    /// <param name="Denominator">Positive.</param>
    internal sealed record LeastNormSolution(T[]? Point, T[] Weights, T Denominator);
}
