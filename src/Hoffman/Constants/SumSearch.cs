using Hoffman.Partitioning;
using Hoffman.Search;

namespace Hoffman.Constants;

/// <summary>
/// The search for a direct sum: its components take turns, and their bounds are checked again as a whole.
/// </summary>
internal sealed class SumSearch : ISearch
{
    /// <summary>
    /// A component has at least this share of the time left, since most of many small ones close at once.
    /// </summary>
    private const double LeastShare = 0.25;

    /// <summary>Between turns, the whole is checked again only after this many times what that took.</summary>
    private const double CheckSpacing = 20;

    private readonly Session _session;
    private readonly Component[] _components;
    private readonly Lazy<ExactSplit?> _split;
    private readonly Lock _gate = new();
    private double _largestLower;
    private double _nextCheck;

    public SumSearch(Session session, int[][] components)
    {
        _session = session;
        _split = new(() => ExactSplit.OfOptimalSet(session));
        _components = [.. components.Select(NewComponent).OrderBy(component => component.Session.A.Entries)];
    }

    private bool LargestDecides => _session.Problem.SumNorm == Norm.Infinity;

    public void Start()
    {
        Matrix a = _session.A;
        bool isGlobal = _session.Problem.IsGlobal;
        foreach (int i in Enumerable.Range(0, a.Rows).Where(i => a.ColumnsOf(i).IsEmpty))
        {
            if (_session.Problem.B?.At(i).Value < 0 && (!isGlobal || _session.Problem.Hard.Contains(i)))
                throw new EmptyPolyhedronException([i]);
        }

        try
        {
            StartAll();
        }
        finally
        {
            Combine();
        }
    }

    public void Narrow(Session limited)
    {
        List<Component> open = [.. _components];
        try
        {
            // A later round gives the unfinished components the time that the others left.
            while (open.Count > 0 && !limited.ShouldStop)
            {
                int waiting = open.Count;
                open.RemoveAll(component => TakeTurn(component, limited, Math.Max(1.0 / waiting--, LeastShare)));
            }
        }
        finally
        {
            Combine();
        }
    }

    /// <summary>
    /// The small components start beside the largest, unless one's bound or restart bears on another. A contradiction
    /// among them is reported first, whichever thread ends first.
    /// </summary>
    private void StartAll()
    {
        if (LargestDecides || _session.Tolerance > 0 || _session.Threads == 1 || _components.Length < 2)
        {
            Array.ForEach(_components, component => component.Start());
            return;
        }

        EmptyPolyhedronException? ofLargest = null;
        _session.Workers.Both(StartLargest, () => Array.ForEach(_components[..^1], component => component.Start()));
        if (ofLargest is not null)
            throw ofLargest;

        void StartLargest()
        {
            try
            {
                _components[^1].Start();
            }
            catch (EmptyPolyhedronException empty)
            {
                ofLargest = empty;
            }
        }
    }

    /// <summary>Returns whether the component needs no more time.</summary>
    private static bool TakeTurn(Component component, Session limited, double share)
    {
        Session own = component.Session with { Budget = limited.Budget, Threads = limited.Threads };
        bool wasCut = false;
        own.Within(share, part =>
        {
            wasCut = true;
            component.Run(() => component.Search.Narrow(part));
            wasCut = part.Budget.IsSpent;
        });
        return !wasCut || own.IsClosed;
    }

    private Component NewComponent(int[] rows)
    {
        ImmutableArray<int> frozen = [.. rows];
        Session own = _session.Nested(_session.Checker.Restrict(frozen)) with
        {
            Tolerance = _session.Tolerance,
            Report = _session.Report,
            Suspect = suspects => _session.Suspect(rows.Gather(suspects)),
            Floor = () => LargestDecides ? Math.Max(_largestLower, _session.Floor()) : 0,
        };
        own.Bracket.Narrowed += () => OnNarrowed(own.Bracket);
        return new Component(frozen, own, Searches.Whole(own, () => _split.Value?.Restrict(_session.A, rows)));
    }

    private void OnNarrowed(Bracket bracket)
    {
        lock (_gate)
        {
            _largestLower = Math.Max(_largestLower, bracket.Lower);
            if (_session.Budget.Now >= _nextCheck)
                Combine();
        }
    }

    /// <summary>The checker remembers every component's bound, so this costs a pass over the matrix.</summary>
    private void Combine()
    {
        lock (_gate)
        {
            double start = _session.Budget.Now;
            IEnumerable<Component> witnessed = _components.Where(part => part.Bracket.BestLower is not null);
            if (LargestDecides)
                witnessed = witnessed.OrderByDescending(part => part.Bracket.Lower).Take(1);
            _session.Offer([
                .. witnessed.Select(part => new ComponentWitness(part.Rows, part.Bracket.BestLower!.Witness!)),
            ]);
            if (Array.Find(_components, part => part.Bracket.BestUpper is null) is { } unbounded)
                _session.Failure = unbounded.Session.Failure;
            else
                _session.Offer(new SumProof([.. _components.Select(part => part.Proof)]));
            WorkMeter.Charge(_session.A.Entries);
            _nextCheck = _session.Budget.Now + (CheckSpacing * (_session.Budget.Now - start));
        }
    }

    private sealed record Component(ImmutableArray<int> Rows, Session Session, ISearch Search)
    {
        public Bracket Bracket => Session.Bracket;

        public ComponentProof Proof => new(Rows, Bracket.BestUpper!.Proof);

        public void Start() => Run(() => Searches.Start(Search, Session));

        /// <summary>Runs a step of the search, and names contradicting rows as the whole problem does.</summary>
        public void Run(Action step)
        {
            try
            {
                step();
            }
            catch (EmptyPolyhedronException empty)
            {
                throw new EmptyPolyhedronException([.. empty.Rows.Select(row => Rows[row])]);
            }
        }
    }
}
