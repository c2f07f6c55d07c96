using Hoffman.Search;

namespace Hoffman.Upper.Tight;

/// <summary>The rows of N that wait for an LP, and what those so far have cost. Threads may share it.</summary>
/// <param name="workspace">The matrix and the budget.</param>
/// <param name="count">The rows of N.</param>
/// <param name="workers">The threads that solve the LPs.</param>
internal sealed class DemandQueue(Workspace workspace, int count, int workers)
{
    /// <summary>The rows that a worker takes at a time. Neighbours in the queue have optima near each other.</summary>
    private const int Run = 24;

    /// <summary>The seconds for each entry and row of A that an LP is taken to need: some hundred passes.</summary>
    private const double FirstGuess = 5e-7;

    /// <summary>The share of the whole time that is kept for what follows the demands.</summary>
    private const double Reserve = 0.12;

    /// <summary>The share of the whole time after which the demands go on only if they can finish.</summary>
    private const double LateShare = 0.5;

    private readonly Lock _gate = new();
    private readonly bool[] _isSolved = new bool[count];
    private readonly double _time = workspace.Budget.Remaining;
    private Queue<int> _waiting = [];
    private double _seconds;

    /// <summary>The rows whose LPs are finished.</summary>
    public int Solved { get; private set; }

    public int Unsolved => count - Solved;

    public bool IsEmpty => _waiting.Count == 0;

    /// <summary>
    /// The demands gain more than the branching, so they may pass their share if that lets them finish.
    /// </summary>
    public bool IsLate => workspace.Budget.Remaining < (1 - LateShare) * _time && !IsAffordable(Unsolved);

    public bool IsSolved(int place) => _isSolved[place];

    public bool IsAffordable(int rows)
    {
        lock (_gate)
        {
            double each = Solved > 0 ? _seconds / Solved : FirstGuess * (workspace.A.Entries + workspace.A.Rows);
            return double.IsInfinity(_time) || rows * each / workers < workspace.Budget.Remaining - (Reserve * _time);
        }
    }

    public void Ask(IEnumerable<int> places)
    {
        lock (_gate)
        {
            foreach (int place in places)
                _waiting.Enqueue(place);
        }
    }

    /// <summary>The next few places.</summary>
    public Queue<int> Take()
    {
        Queue<int> taken = [];
        lock (_gate)
        {
            while (taken.Count < Run && _waiting.TryDequeue(out int place))
                taken.Enqueue(place);
        }

        return taken;
    }

    public void Clear()
    {
        lock (_gate)
            _waiting.Clear();
    }

    /// <summary>Puts places that were taken back at the front.</summary>
    public void Return(IEnumerable<int> places)
    {
        lock (_gate)
            _waiting = new Queue<int>(places.Concat(_waiting));
    }

    public void Record(int place, bool isSolved, double seconds)
    {
        lock (_gate)
        {
            _isSolved[place] = isSolved;
            Solved += isSolved ? 1 : 0;
            _seconds += seconds;
        }
    }
}
