using Hoffman.Solvers.Pivoting;

namespace Hoffman.Upper.Tight;

/// <summary>
/// Finds conflicts by making rows tight one after another, with the simplex method on W, until one cannot be.
/// </summary>
/// <param name="basis">That of L, in whose coordinates the solver works.</param>
/// <param name="pool">Keeps the conflicts.</param>
/// <param name="simplex">A solver over W.</param>
/// <param name="cancellation">Stops the search.</param>
internal sealed class ConflictFinder(
    NullSpaceBasis basis,
    ConflictPool pool,
    Simplex simplex,
    CancellationToken cancellation
)
{
    /// <summary>
    /// Relative to a row's limit: rows that miss being tight together by less are not worth a branch.
    /// </summary>
    public const double ConflictMargin = 1e-4;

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

    private Conflict? Fresh(double[] keys, Predicate<int> isOpen)
    {
        foreach (int i in keys.Places(key => key > 0).OrderByDescending(i => keys[i]))
        {
            if (simplex.Hold(i))
                continue;
            double[] objective = [.. basis.Rows.Row(i)];
            if (!simplex.Maximise(objective, cancellation))
                return null;
            Conflict? conflict = simplex.Hold(i) ? null : Explain(i, simplex.Weights(objective));
            if (conflict is not null && Array.TrueForAll(conflict.Places, isOpen))
                return conflict;
        }

        return null;
    }

    private Conflict? Explain(int place, double[] y)
    {
        double[] h = pool.Limits;
        bool fallsShort = Vectors.Dot(y, h) < (1 - ConflictMargin) * h[place];
        return fallsShort ? pool.Prove(basis.RelationOf(place, y)) : null;
    }
}
