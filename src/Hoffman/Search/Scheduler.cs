using Hoffman.Solvers;

namespace Hoffman.Search;

/// <summary>One line of a search, advanced a step at a time by whichever thread is free.</summary>
internal interface IActivity
{
    /// <summary>Its claim on the time; 0 while it has nothing to do. Read only between its steps.</summary>
    double Priority { get; }

    /// <summary>What <see cref="Ablation"/> calls it. Null while it only prepares.</summary>
    string? Name => GetType().Name.Split('`')[0];

    void Step();
}

/// <summary>
/// Shares a goal's threads among activities: a free thread takes the one whose time so far is least for its
/// priority. An activity whose solver or check fails is dropped, and the bracket keeps what it proved.
/// </summary>
internal sealed class Scheduler
{
    /// <summary>
    /// The seconds that every activity counts as having had, so that priorities order the first steps.
    /// </summary>
    private const double FirstSeconds = 1e-3;

    /// <summary>The nominal nanoseconds of a step that charges nothing, so that a work clock always advances.</summary>
    private const double StepCost = 2e4;

    private readonly object _gate = new();
    private readonly Goal _goal;
    private readonly List<Slot> _slots = [];
    private double _until;
    private int _busy;

    /// <param name="goal">Its budget must be the scheduler's own, since closing the bracket stops it.</param>
    /// <param name="activities">The first ones.</param>
    public Scheduler(Goal goal, IEnumerable<IActivity> activities)
    {
        _goal = goal;
        Add(activities);
    }

    /// <summary>Whether no activity has anything to do. Read only between runs.</summary>
    public bool IsIdle => _slots.TrueForAll(slot => slot.IsTaken || !(slot.Activity.Priority > 0));

    /// <summary>Adds activities, also from within a step.</summary>
    public void Add(IEnumerable<IActivity> activities)
    {
        lock (_gate)
        {
            _slots.AddRange(activities.Select(activity => new Slot(activity)));
            Monitor.PulseAll(_gate);
        }
    }

    /// <summary>
    /// Works until the goal should stop or is idle, and starts no step after a share of the time left.
    /// </summary>
    public void Run(double share = 1) => RunFor(share < 1 ? share * _goal.Budget.Remaining : double.PositiveInfinity);

    /// <summary>The same for a number of seconds.</summary>
    public void RunFor(double seconds)
    {
        _until = _goal.Budget.Now + seconds;
        new Workers(_goal.Threads).For(Math.Min(_goal.Threads, Environment.ProcessorCount + 1), _ => Work());
    }

    private void Work()
    {
        for (Slot? slot = Take(); slot is not null; slot = Take())
        {
            double start = _goal.Budget.Now;
            bool failed = true;
            try
            {
                WorkMeter.Charge(StepCost);
                if (slot.Activity.Name is { } name && !Ablation.Allows(name))
                    continue;
                slot.Activity.Step();
                failed = false;
            }
            catch (Exception failure) when (EndsActivity(failure))
            {
                // The time is up, or the problem is beyond this activity.
            }
            catch
            {
                _goal.Budget.Stop();
                throw;
            }
            finally
            {
                Release(slot, failed, _goal.Budget.Now - start);
            }
        }

        // The other threads may be in the middle of a long step.
        if (_goal.IsClosed)
            _goal.Budget.Stop();
    }

    private static bool EndsActivity(Exception failure) =>
        failure
            is OperationCanceledException
                or SolverException
                or ProofException
                or TooManyCasesException
                or InsufficientMemoryException;

    private void Release(Slot slot, bool failed, double seconds)
    {
        lock (_gate)
        {
            slot.IsTaken = failed;
            slot.Seconds += seconds;
            _busy--;
            Monitor.PulseAll(_gate);
        }
    }

    private Slot? Take()
    {
        lock (_gate)
        {
            while (!_goal.ShouldStop && _goal.Budget.Now < _until)
            {
                if (MostDue() is { } slot)
                {
                    slot.IsTaken = true;
                    _busy++;
                    return slot;
                }

                if (_busy == 0)
                    break;
                Monitor.Wait(_gate);
            }

            return null;
        }
    }

    private Slot? MostDue()
    {
        Slot? best = null;
        double least = double.PositiveInfinity;
        foreach (Slot slot in _slots.Where(slot => !slot.IsTaken))
        {
            double due = (slot.Seconds + FirstSeconds) / slot.Activity.Priority;
            if (due < least)
                (best, least) = (slot, due);
        }

        return best;
    }

    private sealed class Slot(IActivity activity)
    {
        public IActivity Activity => activity;

        public double Seconds { get; set; }

        /// <summary>Set during a step, and for good after one that failed.</summary>
        public bool IsTaken { get; set; }
    }
}
