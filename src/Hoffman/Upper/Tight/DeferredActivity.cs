using Hoffman.Search;

namespace Hoffman.Upper.Tight;

/// <summary>An activity that is made in its first step, and idles once its own goal should stop.</summary>
/// <param name="goal">It may be nested in the scheduler's.</param>
/// <param name="firstPriority">The claim until the activity is made.</param>
/// <param name="create">Makes it.</param>
internal sealed class DeferredActivity(Goal goal, Func<double> firstPriority, Func<IActivity> create) : IActivity
{
    private IActivity? _activity;

    public double Priority => goal.ShouldStop ? 0 : _activity?.Priority ?? firstPriority();

    public string? Name => _activity?.Name;

    public void Step()
    {
        if (_activity is null)
            _activity = create();
        else
            _activity.Step();
    }
}
