using System.Numerics;
using Hoffman.Numerics.Sets;
using Hoffman.Search;
using Hoffman.Solvers.Small;
using Hoffman.Verifier.Sets;

namespace Hoffman.Enumeration.Sets;

/// <summary>
/// Finds a <see cref="GramProof"/>. The verifier visits the sets, and this answers each that comes near the bound with
/// a witness and a larger bound.
/// </summary>
internal sealed class GramSearch(Goal goal, SetGeometry geometry, SetWitnesses witnesses)
{
    /// <summary>
    /// Inverse iteration has about converged after this many steps, unless the least values are close.
    /// </summary>
    private const int InverseSteps = 30;

    /// <summary>Whether the least bound of a Gram proof is the constant.</summary>
    public static bool Suits(Problem problem) =>
        problem is { Norm: Norm.Two, ResidualNorm: Norm.Two, Hard.IsEmpty: true, AlwaysActive.IsEmpty: true };

    /// <param name="checker">That of the problem, or of a cone within it.</param>
    /// <param name="rows">The problem's row for each of the checker's.</param>
    public GramProof Run(Checker checker, int[] rows)
    {
        int rank = Math.Min(rows.Length, geometry.Columns);
        double ratio = goal.TargetRatio(rank);
        return checker.ReachGramProof(goal.Target(rank), (set, weights) =>
            Math.Max(Offer(rows.Gather(set.AsSpan()), [.. weights]), goal.Aim) * ratio
        );
    }

    /// <summary>
    /// Offers the least singular value of one basis, which spares the search many small steps towards it.
    /// </summary>
    /// <param name="opposites">The negative of every row.</param>
    public void OfferOneBasis(int[] opposites)
    {
        Workers workers = goal.Workers;
        int[] basis = ExactRank.Factor(goal.A, workers).Rows;
        DenseMatrix r = Qr.Factor(DenseMatrix.From(goal.A.SelectRows(basis)).View.T, workers).R;
        double[] w = [.. basis.Select((_, k) => 1.0 / (k + 1))];
        for (int step = 0; step < InverseSteps; step++)
        {
            Cholesky.Solve(r, w);
            Vectors.Divide(w, Vectors.Norm(w));
        }

        if (Array.TrueForAll(w, double.IsFinite))
            Offer(
                [.. basis.Select((i, k) => w[k] < 0 ? opposites[i] : i)],
                Integers.Direction([.. w.Select(Math.Abs)])
            );
    }

    private double Offer(int[] independent, BigInteger[] weights) =>
        witnesses.Offer(geometry, independent, weights, () => PositiveOn(independent));

    /// <summary>Any direction that is positive on the rows serves, however long.</summary>
    private BigInteger[]? PositiveOn(int[] rows)
    {
        BigInteger[] sides = Array.ConvertAll(rows, i => BigInteger.One << geometry.Bits[i]);
        return Separation
            .Find(geometry.Exact.Rows.Gather(rows), sides, Norm.Two, double.MaxValue, goal.Budget.Searching)
            .Point;
    }
}
