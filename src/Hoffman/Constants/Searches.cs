using Hoffman.Enumeration.Sets;
using Hoffman.Partitioning;
using Hoffman.Partitioning.Nearby;
using Hoffman.Search;

namespace Hoffman.Constants;

/// <summary>Chooses the search for a problem.</summary>
internal static class Searches
{
    /// <summary>
    /// A search that takes the components of the problem apart, unless it is a cone, whose blocks do that.
    /// </summary>
    public static ISearch For(Session session)
    {
        if (session.Problem.IsCone)
            return ForPartition(session);
        int[] rows = session.A.NonzeroRows();
        int[][] components = Components.Of(session.A, rows);
        return components.Length == 1 && rows.Length == session.A.Rows
            ? Whole(session)
            : new SumSearch(session, components);
    }

    /// <summary>A search that takes the problem as one.</summary>
    /// <param name="session">Holds the problem.</param>
    /// <param name="known">For a component, gives its part of the split of an optimal set.</param>
    public static ISearch Whole(Session session, Func<ExactSplit?>? known = null) =>
        session.Problem switch
        {
            { IsGlobal: true } => new GlobalSearch(session),
            { IsCone: true } => Inner(session, SearchNeeds.Lower),
            _ => new LocalSearch(session) { Known = known },
        };

    /// <summary>A search that proves the partition of all the rows.</summary>
    public static ISearch ForPartition(Session session) => Inner(session, SearchNeeds.Lower | SearchNeeds.Partition);

    /// <summary>The <see cref="SearchFactory"/> of every session.</summary>
    public static ISearch Inner(Session session, SearchNeeds needs)
    {
        (bool lower, bool partition) = (needs.HasFlag(SearchNeeds.Lower), needs.HasFlag(SearchNeeds.Partition));
        return session.Problem.IsCone
            ? new ConeSearch(session) { WantsLower = lower, NeedsPartition = partition }
            : new LocalSearch(session) { WantsLower = lower, NeedsPartition = partition };
    }

    /// <summary>Finds the first bounds, after the bound for the hard rows that the witnesses need.</summary>
    /// <exception cref="EmptyPolyhedronException">The problem has no solution.</exception>
    public static void Start(ISearch search, Session session)
    {
        DependenceWatch.Attach(session);
        bool hasHardRows = search is not SumSearch && !session.Problem.Hard.IsEmpty;
        if (hasHardRows && !TryBoundHardRows(session))
            return;
        search.Start();
        if (hasHardRows && session.Bracket.Lower == 0)
            Implications.TryClose(session);
    }

    /// <summary>
    /// Finds a first upper bound, with the time limit for any enumeration that it takes. Null if there is none.
    /// </summary>
    public static UpperProof? FirstProof(Session session)
    {
        session = session with { Options = session.Options with { Method = Method.Quick } };
        ISearch search = session.Problem.IsCone ? Inner(session, SearchNeeds.None) : For(session);
        search.Start();
        if (session.Bracket.BestUpper is null)
        {
            using TimeBudget budget = session.Budget.Limit(session.Options.TimeLimit.TotalSeconds);
            (session with { Budget = budget }).Within(1, search.Narrow);
        }

        return session.Bracket.BestUpper?.Proof;
    }

    private static bool TryBoundHardRows(Session session)
    {
        session.Report("bounding the hard rows");
        Session hard = session.Nested(session.Checker.OfHardRows()) with
        {
            Tolerance = session.Tolerance,
            Suspect = rows => session.Suspect([.. rows.Select(row => session.Problem.Hard[row])]),
        };
        try
        {
            session.HardProof = FirstProof(hard);
        }
        catch (EmptyPolyhedronException empty)
        {
            throw new EmptyPolyhedronException([.. empty.Rows.Select(row => session.Problem.Hard[row])]);
        }

        session.Failure = session.HardProof is null ? $"for the hard rows alone, {hard.Failure}" : session.Failure;
        return session.HardProof is not null;
    }
}
