using System.Collections.Concurrent;

namespace Hoffman.Search;

/// <summary>
/// What the steps of a search for one problem work with. Copies differ in their budget or their threads, and share the
/// bracket.
/// </summary>
internal sealed record Session
{
    /// <summary>The nominal nanoseconds of a check apart from its solves, and those for each nonzero.</summary>
    private const double CheckCost = 1e5;

    /// <inheritdoc cref="CheckCost"/>
    private const double CheckCostPerEntry = 30;

    /// <summary>More than there are random streams, so that two seeds share no generator.</summary>
    private const int SeedSpacing = 1009;

    private readonly Checker _checker;
    private readonly SearchFactory _searches;
    private readonly SharedState _shared = new();

    public Session(Checker checker, HoffmanOptions options, TimeBudget budget, SearchFactory searches)
    {
        _checker = checker;
        _searches = searches;
        Options = options;
        Budget = budget;
        Threads = options.Replayable ? 1 : options.Threads;
        Bracket = new Bracket(checker.Problem);
    }

    public HoffmanOptions Options { get; init; }

    public TimeBudget Budget { get; init; }

    public int Threads { get; init; }

    public Bracket Bracket { get; init; }

    /// <summary>Rows that are dependent to this relative accuracy are passed to <see cref="Suspect"/>.</summary>
    public double Tolerance { get; init; }

    /// <summary>Names the current step, for progress reports.</summary>
    public Action<string> Report { get; init; } = _ => { };

    /// <summary>
    /// Takes rows that may be dependent to the tolerance. If they are, it stops every budget, and the computation
    /// starts again on a nearby problem.
    /// </summary>
    public Action<int[]> Suspect { get; init; } = _ => { };

    /// <summary>Takes a sentence for the user that does not bear on the guarantee.</summary>
    public Action<Notice> Warn { get; init; } = _ => { };

    /// <summary>A value below which the caller has no use for an upper bound, since another part decides.</summary>
    public Func<double> Floor { get; init; } = () => 0;

    public Problem Problem => _checker.Problem;

    public Matrix A => Problem.A;

    /// <summary>The threads, and the token that ends the search.</summary>
    public Workers Workers => new(Threads, Budget.Searching);

    public Checker Checker => _checker.With(Threads, Budget.Checking);

    /// <summary>What every witness pays with, where some rows are hard.</summary>
    public UpperProof? HardProof
    {
        get => _shared.HardProof;
        set => _shared.HardProof = value;
    }

    /// <summary>Why a check or a solver last failed.</summary>
    public string? Failure
    {
        get => _shared.Failure;
        set => _shared.Failure = value;
    }

    /// <summary>The value that an upper bound has to come within the gap of.</summary>
    public double Aim => Math.Max(Bracket.Lower, Floor());

    public bool IsClosed => double.IsFinite(Bracket.Upper) && Bracket.Upper <= Aim * Options.Gap;

    public bool ShouldStop => IsClosed || Budget.IsSpent;

    /// <summary>A session for a problem that a proof of this one rests on. It is taken exactly as it is.</summary>
    public Session Nested(Checker checker) =>
        new(checker, Options, Budget, _searches) { Threads = Threads, Warn = Warn };

    /// <summary>The same for a problem that only guides the search, with a checker of its own.</summary>
    public Session Nested(Problem problem) =>
        Nested(new Checker(problem, new Preprocessing(), Threads, Budget.Checking));

    /// <summary>A search for this session's problem, which must be a cone unless the partition is needed.</summary>
    public ISearch NewSearch(SearchNeeds needs) => _searches(this, needs);

    /// <summary>Runs a step on a share of the time that is left. It returns when that is up.</summary>
    public void Within(double share, Action<Session> step)
    {
        if (ShouldStop)
            return;
        using TimeBudget part = Budget.Share(share);
        try
        {
            step(this with { Budget = part });
        }
        catch (OperationCanceledException) when (part.IsSpent)
        {
            // The bracket keeps what was proved.
        }
    }

    /// <summary>The search's own copy of the matrix in a working precision.</summary>
    public SparseMatrix<T> In<T>()
        where T : struct, IReal<T> => (SparseMatrix<T>)_shared.Rounded.GetOrAdd(typeof(T), _ => new SparseMatrix<T>(A));

    /// <summary>b in a working precision.</summary>
    public T[] Sides<T>()
        where T : struct, IReal<T>
    {
        var sides = new T[A.Rows];
        for (int i = 0; i < sides.Length && Problem.B is not null; i++)
            sides[i] = T.From(Problem.B.At(i));
        return sides;
    }

    /// <summary>A generator that depends only on the user's seed and on who asks.</summary>
    public Random NewRandom(RandomStream stream, int number = 0) =>
        new(unchecked((Options.Seed * SeedSpacing) + (int)stream + number));

    /// <summary>Has the witness checked, keeps it if it is the best, and returns its bound: 0 if it fails.</summary>
    public double Offer(Witness witness) =>
        Offer(() => Checker.Check(HardProof is null ? witness : witness with { HardProof = HardProof }));

    /// <inheritdoc cref="Offer(Witness)"/>
    public double Offer(ImmutableArray<ComponentWitness> witnesses) => Offer(() => Checker.Check(witnesses));

    /// <summary>
    /// Has the proof checked, keeps it if it is the best, and returns its bound: infinity if it fails.
    /// </summary>
    public double Offer(UpperProof proof)
    {
        ProvedUpper? bound = Checked(() => Checker.Check(proof));
        if (bound is not null)
            Bracket.Add(bound);
        return bound?.Value ?? double.PositiveInfinity;
    }

    private double Offer(Func<ProvedLower> check)
    {
        ProvedLower? bound = Checked(check);
        if (bound is not null)
            Bracket.Add(bound);
        return bound?.Value ?? 0;
    }

    private TBound? Checked<TBound>(Func<TBound> check)
        where TBound : class
    {
        try
        {
            WorkMeter.Charge(CheckCost + (CheckCostPerEntry * A.Entries));
            return check();
        }
        catch (ProofException failure)
        {
            Failure = failure.Message;
            return null;
        }
    }

    private sealed class SharedState
    {
        public ConcurrentDictionary<Type, object> Rounded { get; } = new(1, 3);

        public UpperProof? HardProof { get; set; }

        public string? Failure { get; set; }
    }
}
