using Hoffman.Search;
using Hoffman.Solvers;

namespace Hoffman.Enumeration.Sets;

/// <summary>
/// Lower bounds on H(A) from sets that are barely solvable, whose constants are large. From a random x, take the rows
/// in the order of aᵢ·x for as long as they stay solvable, and repeat with their solution.
/// </summary>
internal static class SetClimb
{
    /// <summary>A few starts find most of what many would.</summary>
    private const int Starts = 4;

    /// <summary>Returns the solution with the largest bound.</summary>
    public static SetSolution? Run(SetSession sets)
    {
        Workspace workspace = sets.Session;
        var ends = new SetSolution?[Starts];
        workspace.Workers.For(Starts, start =>
            ends[start] = Climb(sets, workspace.NewRandom(RandomStream.SetClimbs, start))
        );
        return ends.OfType<SetSolution>().MaxBy(sets.BoundOf);
    }

    private static SetSolution? Climb(SetSession sets, Random random)
    {
        double[][] scaled = sets.Family.Geometry.Scaled;
        double[] x = [.. scaled[0].Select(_ => random.Noise())];
        SetSolution? best = null;
        int solvable = 0;
        int before = -1;
        while (solvable > before)
        {
            int[] order = [.. sets.Family.Candidates.OrderByDescending(i => Vectors.Dot(scaled[i], x))];
            int unsolvable = order.Length;
            before = solvable;
            while (unsolvable > solvable + 1)
            {
                int middle = (solvable + unsolvable) / 2;
                SetSolution solution = sets.Solver.Solve(order[..middle], _ => 0);
                if (solution.Point is null)
                {
                    unsolvable = middle;
                    continue;
                }

                sets.Offer(solution);
                solvable = middle;
                x = solution.Point.ToDoubles(solution.Point.Bits());
                best = solution;
            }
        }

        return best;
    }
}
