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
    public const double FirstPriority = 100;

    /// <summary>Further workers repeat some of its work, so they yield to the other activities.</summary>
    public const double OtherPriority = 4;

    private Branching? _branching;

    public double Priority => cover.Schedule.IsOver ? 0 : (isFirst ? FirstPriority : OtherPriority) * cover.Promise;

    public string Name => cover.IsSecond ? "ObliqueBranching" : "TightBranching";

    public void Step()
    {
        TargetSchedule schedule = cover.Schedule;
        if (_branching?.Schedule != schedule)
            _branching = newBranching(schedule);
        cover.Step(_branching);
    }
}
