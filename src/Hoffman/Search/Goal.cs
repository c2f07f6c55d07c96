namespace Hoffman.Search;

/// <summary>
/// What a method that improves a bound sees: the bracket, how narrow it has to be, and the checker that admits evidence
/// to it. Copies differ in their budget or their threads, and share the bracket.
/// </summary>
internal record Goal : Workspace
{
    /// <summary>The nominal nanoseconds of a check apart from its solves, and those for each nonzero.</summary>
    private const double CheckCost = 1e5;

    /// <inheritdoc cref="CheckCost"/>
    private const double CheckCostPerEntry = 30;

    private readonly Checker _checker;
    private readonly SharedState _shared = new();

    protected Goal(Checker checker, HoffmanOptions options, TimeBudget budget)
        : base(checker.Problem, options, budget)
    {
        _checker = checker;
        Options = options;
        Bracket = new Bracket(checker.Problem);
    }

    public HoffmanOptions Options { get; init; }

    public Bracket Bracket { get; init; }

    /// <summary>A value below which the caller has no use for an upper bound, since another part decides.</summary>
    public Func<double> Floor { get; init; } = () => 0;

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
        public UpperProof? HardProof { get; set; }

        public string? Failure { get; set; }
    }
}
