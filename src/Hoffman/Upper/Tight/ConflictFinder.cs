using Hoffman.Solvers.Pivoting;
using Hoffman.Verifier.Tight;

namespace Hoffman.Upper.Tight;

/// <summary>
/// Finds conflicts by making rows tight one after another, with the simplex method on W, until one cannot be.
/// </summary>
/// <param name="pool">Keeps the conflicts.</param>
/// <param name="simplex">A solver over W.</param>
/// <param name="cancellation">Stops the search.</param>
internal abstract class ConflictFinder(ConflictPool pool, Simplex simplex, CancellationToken cancellation)
{
    /// <summary>
    /// Relative to a row's limit: rows that miss being tight together by less are not worth a branch.
    /// </summary>
    public const double ConflictMargin = 1e-4;

    protected Simplex Simplex => simplex;

    /// <summary>
    /// The conflict, known or new, whose rows are all open and have the largest mean key. Null if those with a positive
    /// key can all be tight.
    /// </summary>
    public Conflict? Find(double[] keys, Predicate<int> isOpen)
    {
        List<Conflict> known = pool.Among(keys);
        if (Fresh(keys, isOpen) is { } found)
            known.Add(found);
        simplex.Release();
        return known.MaxBy(conflict => conflict.Places.Average(i => keys[i]));
    }

    /// <summary>The solver's row for a place in N.</summary>
    protected abstract int RowOf(int place);

    /// <summary>That row on L, in the solver's coordinates.</summary>
    protected abstract double[] Objective(int place);

    /// <summary>The relation that the present basis gives the row; null if none is found.</summary>
    protected abstract Relation? RelationOf(int place, double[] weights);

    private Conflict? Fresh(double[] keys, Predicate<int> isOpen)
    {
        foreach (int i in keys.Places(key => key > 0).OrderByDescending(i => keys[i]))
        {
            if (simplex.Hold(RowOf(i)))
                continue;
            double[] objective = Objective(i);
            if (!simplex.Maximise(objective, cancellation))
                return null;
            Conflict? conflict = simplex.Hold(RowOf(i)) ? null : Explain(i, simplex.Weights(objective));
            if (conflict is not null && Array.TrueForAll(conflict.Places, isOpen))
                return conflict;
        }

        return null;
    }

    private Conflict? Explain(int place, double[] y)
    {
        double[] h = pool.Limits;
        double reached = 0;
        for (int i = 0; i < h.Length; i++)
            reached += y[RowOf(i)] * h[i];
        bool fallsShort = reached < (1 - ConflictMargin) * h[place];
        return fallsShort && RelationOf(place, y) is { } relation ? pool.Prove(relation) : null;
    }
}

/// <summary>Works in the coordinates of a basis of L.</summary>
internal sealed class DenseConflictFinder(
    NullSpaceBasis basis,
    ConflictPool pool,
    Simplex simplex,
    CancellationToken cancellation
) : ConflictFinder(pool, simplex, cancellation)
{
    protected override int RowOf(int place) => place;

    protected override double[] Objective(int place) => [.. basis.Rows.Row(place)];

    protected override Relation RelationOf(int place, double[] weights) => basis.RelationOf(place, weights);
}

/// <summary>Works on the sparse rows of A, where small limits on B keep the point near L.</summary>
internal sealed class SparseConflictFinder(
    int[] n,
    RelationBuilder relations,
    ConflictPool pool,
    SupportSolver solver,
    CancellationToken cancellation
) : ConflictFinder(pool, solver.Simplex, cancellation)
{
    /// <summary>The limit of a row of B. The simplex method needs it positive, and it blurs W by this share.</summary>
    public const double BlockLimit = 1e-3;

    protected override int RowOf(int place) => n[place];

    protected override double[] Objective(int place) => relations.Projected(n[place]).Rounded();

    protected override Relation? RelationOf(int place, double[] weights) =>
        solver.Refined(relations.Projected(n[place])) is { } y
            ? relations.FromVertex(n[place], relations.OnN(y), Simplex.RowSizes, NullSpaceBasis.ConflictNoise)
            : null;
}
