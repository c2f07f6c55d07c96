using System.Collections.Concurrent;
using Hoffman.Search;
using Hoffman.Verifier.Tight;

namespace Hoffman.Upper.Tight;

/// <summary>
/// Lowers the limits h. The LPs of all rows are solved at once if that looks affordable, or else in rounds, for the
/// rows that hold up the least single x. Several workers may take steps at a time.
/// </summary>
internal sealed class DemandSearch(Goal goal, IConeAlgebra cone, NullSpaceBasis basis, Incumbent incumbent, int workers)
{
    /// <summary>The rows of the first round. Each later one has as many as were done, so that rounds are few.</summary>
    private const int FirstRound = 64;

    /// <summary>The LPs after which their cost is known well enough.</summary>
    private const int Trial = 32;

    /// <summary>Those include the cold starts, so later ones may cost only this share.</summary>
    private const double WarmShare = 0.7;

    /// <summary>A demand and the search for a relation without its row together cost at most this many LPs.</summary>
    private const int ProbeCost = 2;

    /// <summary>The seconds after which a worker lets the scheduler choose again.</summary>
    private const double Slice = 0.15;

    /// <summary>
    /// A round is cut short when the time left is this many solves for x, since the thread is shared.
    /// </summary>
    private const double LastRounds = 4;

    private readonly Lock _gate = new();
    private readonly DemandQueue _queue = new(goal, cone.Layout.N.Length, workers);
    private readonly SingleCover _single = new(goal, cone, basis, incumbent);
    private readonly ConcurrentQueue<Relation> _implied = [];
    private double[] _limits = [];
    private double _roundSeconds;
    private bool _hasGains;
    private int _working;
    private volatile bool _isOver;

    public bool IsOver => _isOver;

    /// <summary>Whether a step would find something to do now.</summary>
    public bool HasWork => !_isOver && (!_queue.IsEmpty || _working == 0);

    /// <summary>What the search leaves for the branching, once it is over.</summary>
    public CoverStart Result => new(incumbent, _limits, _single.Solution, _implied);

    private bool IsFirstRound => _limits.Length == 0;

    /// <summary>Whether all rows were queued on a guess that their first LPs have shown to be wrong.</summary>
    private bool IsOverreaching =>
        IsFirstRound && _queue.Solved >= Trial && !_queue.IsAffordable((int)(WarmShare * _queue.Unsolved));

    private bool IsRoundDue => _hasGains && goal.Budget.Remaining < LastRounds * _roundSeconds;

    /// <summary>Finds the demands of some queued rows, or plans the next round once all are in.</summary>
    public void Step(RelationBuilder relations, DemandFinder finder)
    {
        Queue<int> places;
        lock (_gate)
        {
            if (_queue.IsLate || IsRoundDue || IsOverreaching)
                _queue.Clear();
            places = _queue.Take();
            if (_isOver || (places.Count == 0 && _working > 0))
                return;
            _working++;
        }

        try
        {
            if (places.Count == 0)
                NextRound();
            double pause = goal.Budget.Now + Slice;
            while (places.Count > 0 && goal.Budget.Now < pause)
            {
                if (TrySolve(places.Peek(), relations, finder))
                    places.Dequeue();
            }

            _queue.Return(places);
        }
        finally
        {
            lock (_gate)
                _working--;
        }
    }

    /// <summary>False if the row's LP is not finished yet.</summary>
    private bool TrySolve(int place, RelationBuilder relations, DemandFinder finder)
    {
        double start = goal.Budget.Now;
        int row = cone.Layout.N[place];
        bool isFinished = finder.Approach(row);
        if (isFinished && finder.Find(row) is { } demand)
        {
            incumbent.Improve(demand);
            _hasGains = true;
            Relation? implied = relations.UsesOwnRow(demand) ? null : demand;
            if (implied is null && _queue.IsAffordable(ProbeCost * _queue.Unsolved))
                implied = finder.WithoutOwnRow(row);
            if (implied is not null)
                _implied.Enqueue(implied);
        }

        _queue.Record(place, isFinished, goal.Budget.Now - start);
        return isFinished;
    }

    /// <summary>Offers the least single x for the demands so far, and queues the next rows if there are any.</summary>
    private void NextRound()
    {
        if (_queue.Solved == 0 && _queue.IsAffordable(_queue.Unsolved))
        {
            _queue.Ask(basis.Chained(Arrays.Indices(_queue.Unsolved)));
            return;
        }

        double start = goal.Budget.Now;
        bool isLate = _queue.IsLate;
        _limits = incumbent.Limits();
        double[] shares = _single.Offer(_limits);
        _roundSeconds = goal.Budget.Now - start;
        _hasGains = false;
        int[] next = isLate ? [] : NextRows(shares);
        _queue.Ask(next);
        _isOver = next.Length == 0;
    }

    /// <summary>The branching follows, so every row matters sooner or later.</summary>
    private int[] NextRows(double[] shares)
    {
        int[] open = Array.FindAll(Arrays.Indices(shares.Length), i => !_queue.IsSolved(i));
        int count = _queue.IsAffordable(open.Length) ? open.Length : Math.Max(FirstRound, _queue.Solved);
        int[] next = [.. open.OrderByDescending(i => (shares[i], _limits[i] / basis.Lengths[i])).Take(count).Order()];
        return basis.Chained(next);
    }
}
