using Hoffman.Search;
using Hoffman.Solvers.Pivoting;
using Hoffman.Verifier.Tight;

namespace Hoffman.Upper.Tight;

/// <summary>What a branching starts from.</summary>
/// <param name="Incumbent">Receives the covers.</param>
/// <param name="Limits">The least h that is proved.</param>
/// <param name="Single">The least vector that meets them all, in the basis of L; null if there is none.</param>
/// <param name="Implied">Relations, not yet checked, that should make a row a positive combination of others.</param>
internal sealed record CoverStart(
    ICoverIncumbent Incumbent,
    double[] Limits,
    ActiveSet.State? Single,
    IEnumerable<Relation> Implied
)
{
    /// <summary>Whether it runs beside the demands and the tree of a tight proof, which may overtake it.</summary>
    public bool IsSecond { get; init; }
}

/// <summary>Lists the activities that cover the faces of one W: with lemmas if L has a basis, or sparsely.</summary>
/// <param name="goal">With one thread.</param>
/// <param name="cone">Checks the pieces.</param>
/// <param name="basis">Null on a large cone.</param>
/// <param name="rows">Those of A.</param>
/// <param name="hints">Takes the faces that stay long.</param>
internal sealed class CoverActivities(
    Goal goal,
    Lazy<IConeAlgebra> cone,
    Lazy<NullSpaceBasis?> basis,
    Lazy<SimplexRows> rows,
    ClimbHints hints
)
{
    /// <param name="workers">For the tree of a cone with a basis.</param>
    /// <param name="isReady">Whether the limits are fixed. It must cost next to nothing.</param>
    /// <param name="start">Called once, after that.</param>
    public IEnumerable<IActivity> List(int workers, Func<bool> isReady, Func<CoverStart> start)
    {
        var known = new Lazy<CoverStart>(start);
        var search = new Lazy<FaceCoverSearch>(() => new(goal, cone.Value, basis.Value!, known.Value));
        yield return new DeferredActivity(goal, FirstClaim, NewFirst);
        foreach (int number in Enumerable.Range(1, workers - 1))
            yield return new DeferredActivity(goal, OtherClaim, () => NewWorker(number));

        double FirstClaim() => isReady() ? CoverWorker.FirstPriority : 0;

        double OtherClaim() => search.IsValueCreated ? CoverWorker.OtherPriority : 0;

        IActivity NewFirst() => known.Value.Single is null ? NewSparseBranching(known.Value) : NewWorker(0);

        CoverWorker NewWorker(int number) =>
            new(search.Value, number == 0, schedule => new(schedule, goal.Budget, hints, NewRandom(number)));
    }

    private SparseBranching NewSparseBranching(CoverStart start)
    {
        int[] n = cone.Value.Layout.N;
        var conflicts = new ConflictPool(cone.Value, start.Limits);
        double[] limits = Arrays.Filled(goal.A.Rows, SparseConflictFinder.BlockLimit).Scatter(n, start.Limits);
        var solver = new SupportSolver(rows.Value, goal.In<DoubleDouble>(), NewRandom(0), limits);
        var relations = new RelationBuilder(goal, cone.Value, null);
        var finder = new SparseConflictFinder(n, relations, conflicts, solver, goal.Budget.Searching);
        return new SparseBranching(cone.Value, conflicts, finder, start.Incumbent);
    }

    private Random NewRandom(int number) => goal.NewRandom(RandomStream.Branchings, number);
}
