using Hoffman.Search;
using Hoffman.Solvers.Pivoting;
using Hoffman.Verifier.Tight;

namespace Hoffman.Upper.Tight;

/// <summary>What a branching starts from.</summary>
/// <param name="Incumbent">Receives the covers.</param>
/// <param name="Limits">The least h that is proved.</param>
/// <param name="Single">The least vector that meets them all, in the basis of L; null if there is none.</param>
/// <param name="Implied">Relations, not yet checked, that should make a row a positive combination of others.</param>
internal sealed record CoverStart(
    ICoverIncumbent Incumbent,
    double[] Limits,
    ActiveSet.State? Single,
    IEnumerable<Relation> Implied
)
{
    /// <summary>Whether it runs beside the demands and the tree of a tight proof, which may overtake it.</summary>
    public bool IsSecond { get; init; }
}

/// <summary>Lists the activities that cover the faces of one W. A cone too large for a basis of L gets none.</summary>
/// <param name="goal">With one thread.</param>
/// <param name="cone">Checks the pieces.</param>
/// <param name="basis">Null on a large cone.</param>
/// <param name="hints">Takes the faces that stay long.</param>
internal sealed class CoverActivities(Goal goal, Lazy<IConeAlgebra> cone, Lazy<NullSpaceBasis?> basis, ClimbHints hints)
{
    /// <param name="workers">They share one tree.</param>
    /// <param name="isReady">Whether the limits are fixed. It must cost next to nothing.</param>
    /// <param name="start">Called once, after that. Null without a basis.</param>
    public IEnumerable<IActivity> List(int workers, Func<bool> isReady, Func<CoverStart?> start)
    {
        var search = new Lazy<FaceCoverSearch?>(() =>
            start() is { Single: not null } known ? new(goal, cone.Value, basis.Value!, known) : null
        );
        return Enumerable.Range(0, workers).Select(k => new DeferredActivity(goal, () => Claim(k), () => NewWorker(k)));

        double Claim(int number) =>
            number == 0 ? (isReady() ? CoverWorker.FirstPriority : 0)
            : search.IsValueCreated ? CoverWorker.OtherPriority
            : 0;

        CoverWorker? NewWorker(int number) =>
            search.Value is { } cover
                ? new(cover, number == 0, schedule => new(schedule, goal.Budget, hints, NewRandom(number)))
                : null;
    }

    private Random NewRandom(int number) => goal.NewRandom(RandomStream.Branchings, number);
}
