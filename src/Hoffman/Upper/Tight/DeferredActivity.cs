using Hoffman.Search;

namespace Hoffman.Upper.Tight;

/// <summary>An activity that is made in its first step, and idles once its own goal should stop.</summary>
/// <param name="goal">It may be nested in the scheduler's.</param>
/// <param name="firstPriority">The claim until the activity is made.</param>
/// <param name="create">Makes it, or returns null if there is nothing to do.</param>
internal sealed class DeferredActivity(Goal goal, Func<double> firstPriority, Func<IActivity?> create) : IActivity
{
    private IActivity? _activity;
    private bool _isMade;

    public double Priority => goal.ShouldStop ? 0 : _activity?.Priority ?? (_isMade ? 0 : firstPriority());

    public string? Name => _activity?.Name;

    public void Step()
    {
        if (_isMade)
            _activity?.Step();
        else
            (_activity, _isMade) = (create(), true);
    }
}
