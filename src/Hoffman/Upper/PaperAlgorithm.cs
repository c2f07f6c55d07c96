using Hoffman.Partitioning;
using Hoffman.Solvers;

namespace Hoffman.Upper;

/// <summary>Steps 2 to 5 of Algorithm 1 in J. Peña, arXiv 2302.02193.</summary>
internal static class PaperAlgorithm
{
    /// <summary>
    /// The paper's bound, and a joint bound made from the same parts, which is never larger and can be checked.
    /// </summary>
    public static (PaperBound Bound, JointProof Proof, LeastNorm<T> Direction) Run<T>(Polyhedron<T> cone)
        where T : struct, IReal<T>
    {
        Matrix a = cone.Goal.A;
        int[] n = cone.N;
        bool both = n.Length > 0 && cone.Blocks.Length > 0;
        var solved = new LeastNorm<T>[both ? 2 : 1];
        cone.Goal.Workers.For(solved.Length, k => solved[k] = k == 0 ? StepTwo() : StepFour());
        LeastNorm<T> free = Converged(solved[0], "hN");
        LeastNorm<T> held = Converged(solved[^1], "hLK");

        // The centre of all of B gives each block a share of Σy = 1 in proportion to its rows. Zero rows have one too.
        double rowsInB = a.Rows - n.Length;
        double hB = 0;
        foreach (CentredBlock<T> block in cone.Blocks)
            hB = Math.Max(hB, 2 * block.Y.Sum().Value * rowsInB / block.Y.Length / block.Sigma);

        var corners = new bool[cone.Blocks.Length];
        T[] z = held.Z.Times(cone.Stretch(held.Z, cone.Split.JointDemands(corners)));
        var proof = new JointProof(cone.Split.Proof, [.. corners], FloatExpansion.From(z));
        return (new PaperBound(free.Z.Length(), hB, both ? 1 + (2 * held.Z.Length()) : 1), proof, held);

        LeastNorm<T> StepTwo() => cone.LeastNorm(Arrays.Filled(n.Length, 1.0), inKernel: false);

        LeastNorm<T> StepFour() => cone.LeastNorm(a.RowLengths().Gather(n), inKernel: true);
    }

    private static LeastNorm<T> Converged<T>(LeastNorm<T> solution, string part) =>
        solution.Converged
            ? solution
            : throw new SolverException($"the least-norm problem for {part} did not converge");
}
