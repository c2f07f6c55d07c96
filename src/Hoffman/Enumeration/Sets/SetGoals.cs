using Hoffman.Search;

namespace Hoffman.Enumeration.Sets;

/// <summary>The upper bounds that a search over sets of rows aims for.</summary>
internal static class SetGoals
{
    /// <summary>
    /// As upper / lower: up to this gap the searches over sets of rows aim for the constant itself, which costs little
    /// more.
    /// </summary>
    private const double NarrowGap = 1.01;

    /// <summary>Keeps a goal a normal double while there is no lower bound.</summary>
    private const double Least = 4 * Rounding.Tiny;

    /// <summary>
    /// Above this rank an exact elimination is so slow that a search uses all of the gap to avoid one.
    /// </summary>
    private const int SmallRank = 12;

    public static double Accuracy(this Goal goal) => BestRatio.ExhaustiveAccuracy(goal.Options.Gap);

    /// <summary>The ratio to the lower bound that closes the bracket, with room for the checker's margins.</summary>
    public static double ClosingRatio(this Goal goal) =>
        Math.Max(goal.Options.Gap * (1 - (2 * goal.Accuracy())), 1 + goal.Accuracy());

    /// <summary>
    /// The ratio to aim for. A narrow gap saves a search little, so it then aims for the constant itself.
    /// </summary>
    /// <param name="goal">The search.</param>
    /// <param name="rank">That of the rows, where missing the ratio means exact arithmetic on them.</param>
    public static double TargetRatio(this Goal goal, int rank = 0) =>
        goal.Options.Gap > NarrowGap || rank > SmallRank ? goal.ClosingRatio() : 1 + goal.Accuracy();

    /// <summary>The upper bound at the <see cref="TargetRatio"/>.</summary>
    public static double Target(this Goal goal, int rank = 0) =>
        Math.Clamp(goal.Aim * goal.TargetRatio(rank), Least, double.MaxValue);

    /// <summary>The operations of one dense elimination.</summary>
    public static double EliminationWork(this Matrix a) => (double)a.Rows * a.Columns * Math.Min(a.Rows, a.Columns);
}
