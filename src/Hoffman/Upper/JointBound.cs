using Hoffman.Partitioning;

namespace Hoffman.Upper;

/// <summary>
/// Proposes a <see cref="JointProof"/>: corners where they are affordable, then one least-norm problem for z.
/// </summary>
internal static class JointBound
{
    /// <summary>
    /// Corners help only while their rounding errors are under this share of the radius that they replace.
    /// </summary>
    private const double MostError = 0.01;

    /// <param name="cone">The proved blocks.</param>
    /// <param name="budget">The work to spend on corners, in nominal nanoseconds.</param>
    /// <param name="gap">That of the least-norm problem.</param>
    public static (JointProof Proof, LeastNorm<T> Direction) Run<T>(Polyhedron<T> cone, double budget, double gap)
        where T : struct, IReal<T>
    {
        SplitChecker split = cone.Split;
        var corners = new bool[cone.Blocks.Length];
        foreach (int g in Arrays.Indices(corners.Length).OrderBy(split.CornersCost))
        {
            budget -= split.CornersCost(g);
            corners[g] = budget >= 0;
        }

        cone.Goal.Workers.For(corners.Length, g =>
            corners[g] = corners[g] && split.CornersError(g) < MostError * split.BallRadius(g)
        );
        LeastNorm<T> z = cone.LeastNorm(split.JointDemands(corners), inKernel: true, gap);
        return (new JointProof(split.Proof, [.. corners], FloatExpansion.From(z.Z)), z);
    }
}
