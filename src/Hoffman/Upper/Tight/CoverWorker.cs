using Hoffman.Search;

namespace Hoffman.Upper.Tight;

/// <summary>One of the activities that share the tree of a branching.</summary>
/// <param name="cover">The branching.</param>
/// <param name="isFirst">Whether it leads the others.</param>
/// <param name="newBranching">Makes this worker's own solvers.</param>
internal sealed class CoverWorker(FaceCoverSearch cover, bool isFirst, Func<TargetSchedule, Branching> newBranching)
    : IActivity
{
    /// <summary>The first worker has a core to itself for as long as x matters in the bound.</summary>
    private const double FirstWorkerPriority = 100;

    /// <summary>Further workers repeat some of its work, so they yield to the other activities.</summary>
    private const double OtherWorkerPriority = 4;

    /// <summary>The share of its claim that a yielding worker keeps: enough for the first, quick rounds.</summary>
    private const double YieldingShare = 0.04;

    private Branching? _branching;

    /// <summary>Whether other activities have more urgent work.</summary>
    public required Func<bool> Yields { get; init; }

    public double Priority => cover.Schedule.IsOver ? 0 : Claim(isFirst, Yields()) * cover.Promise;

    public static double Claim(bool isFirst, bool yields) =>
        (isFirst ? FirstWorkerPriority : OtherWorkerPriority) * (yields ? YieldingShare : 1);

    public void Step()
    {
        TargetSchedule schedule = cover.Schedule;
        if (_branching?.Schedule != schedule)
            _branching = newBranching(schedule);
        cover.Step(_branching);
    }
}
