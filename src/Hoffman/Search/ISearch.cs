namespace Hoffman.Search;

/// <summary>
/// The search for the constant of one problem. Its bounds go to the bracket of the session that it was made for.
/// </summary>
internal interface ISearch
{
    /// <summary>Finds the first bounds, with no regard to the time limit.</summary>
    /// <exception cref="EmptyPolyhedronException">The problem has no solution. The rows are its own.</exception>
    void Start();

    /// <summary>
    /// Narrows the bracket until it closes, the budget is spent or nothing is left to try. It returns for no other
    /// reason, and may be called again with another budget.
    /// </summary>
    /// <param name="limited">The session, with a budget.</param>
    void Narrow(Session limited);
}

/// <summary>A search whose narrowing can run among another's activities.</summary>
internal interface IScheduledSearch : ISearch
{
    /// <summary>The activities that narrow the bracket, on the budget of the given session.</summary>
    List<IActivity> Activities(Session limited);
}

/// <summary>What a method wants of an inner search, beyond an upper bound.</summary>
[Flags]
internal enum SearchNeeds
{
    None = 0,
    Lower = 1,
    Partition = 2,
}

/// <summary>
/// Makes the search that a method needs for a problem of its own, so that the method need not know it.
/// </summary>
internal delegate ISearch SearchFactory(Session session, SearchNeeds needs);
