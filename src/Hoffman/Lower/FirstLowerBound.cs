using Hoffman.Partitioning;
using Hoffman.Search;

namespace Hoffman.Lower;

/// <summary>
/// The first lower bound of a cone: the first witnesses and a short climb from them. Its budget counts nominal work, so
/// it does not depend on the machine's load.
/// </summary>
internal static class FirstLowerBound
{
    /// <summary>The nominal nanoseconds that the climb gets at least, and at most.</summary>
    private const double LeastCost = 2e7;

    /// <inheritdoc cref="LeastCost"/>
    private const double MostCost = 2e9;

    /// <summary>Up to these nominal nanoseconds, the first witnesses get a climb beside the block's summit.</summary>
    private const double SpareCost = 4e7;

    /// <summary>The factorisations of the climb: one round at least on the dense path, and never too many.</summary>
    private const int DenseSteps = 7;

    /// <inheritdoc cref="DenseSteps"/>
    private const int MostSteps = 600;

    /// <summary>About the factorisations of two rough rounds.</summary>
    private const int RoughSteps = 75;

    /// <summary>
    /// A block whose climb gains this factor is too ill-conditioned for a short climb of the whole cone.
    /// </summary>
    private const double BlockDominates = 300;

    /// <param name="cone">The proved cone, whose goal receives the witnesses.</param>
    /// <param name="z">The z of an upper bound.</param>
    /// <param name="size">About the size of that bound.</param>
    public static void Find<T>(Polyhedron<T> cone, LeastNorm<T> z, double size)
        where T : struct, IReal<T>
    {
        Goal goal = cone.Goal;
        List<T[]> starts = FirstWitnesses.Offer(cone, z);

        // On the dense path the climb of the whole cone finds the weak directions by itself.
        int steps = Steps(cone, 0);
        double before = goal.Bracket.Lower;
        bool climbsBlock = cone.Blocks.Length > 0 && (steps < cone.Steps || !goal.A.IsDense());
        if (climbsBlock && Ablation.Allows("FirstBlockClimb"))
            Optional.Run(() => new BlockClimb<T>(cone, BlockClimb<T>.Weakest(cone)!).Offer());
        T[]? inside = FirstWitnesses.DeepStart(cone, z);
        if ((inside is null && goal.Bracket.Lower > BlockDominates * before) || !Ablation.Allows("FirstClimb"))
            return;

        // From the block's summit only the second round gains by the rows of N, so it must be affordable.
        int roughSteps = Steps(cone, RoughSteps);
        bool isRough = climbsBlock && cone.N.Length > 0 && roughSteps >= RoughSteps;
        Witness? summit = isRough ? goal.Bracket.BestLower?.Witness : null;
        if (summit is null || steps * cone.AllRows!.Rows.FactorCost <= SpareCost)
            NewClimb(steps).FromBestOf(starts);
        if (summit is not null)
            NewClimb(roughSteps).Roughly(FloatExpansion.Sum<T>(summit.Weights));

        InteriorClimb<T> NewClimb(int most) => new(cone, most) { Inside = inside, UpperGuess = size };
    }

    /// <summary>
    /// About twice the factorisations of the split or as many as wanted, more on a small job, and fewer where each is
    /// slow.
    /// </summary>
    private static int Steps<T>(Polyhedron<T> cone, int wanted)
        where T : struct, IReal<T>
    {
        double cost = cone.AllRows!.Rows.FactorCost;
        double affordable = Math.Max(MostCost / cost, T.Precision == Precision.Double ? DenseSteps : 0);
        double steps = Math.Min(Math.Max((2 * cone.Steps) + 3, wanted), affordable);
        return (int)Math.Min(Math.Max(steps, LeastCost / cost), MostSteps);
    }
}
