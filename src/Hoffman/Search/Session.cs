namespace Hoffman.Search;

/// <summary>
/// A goal in the hands of whatever puts a search together. It can start inner searches, divide the time, warn the user,
/// and start the computation again on a nearby problem.
/// </summary>
internal sealed record Session : Goal
{
    private readonly SearchFactory _searches;

    public Session(Checker checker, HoffmanOptions options, TimeBudget budget, SearchFactory searches)
        : base(checker, options, budget) => _searches = searches;

    /// <summary>Rows that are dependent to this relative accuracy are passed to <see cref="Suspect"/>.</summary>
    public double Tolerance { get; init; }

    /// <summary>
    /// Takes rows that may be dependent to the tolerance. If they are, it stops every budget, and the computation
    /// starts again on a nearby problem.
    /// </summary>
    public Action<int[]> Suspect { get; init; } = _ => { };

    /// <summary>Takes a sentence for the user that does not bear on the guarantee.</summary>
    public Action<Notice> Warn { get; init; } = _ => { };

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
}
