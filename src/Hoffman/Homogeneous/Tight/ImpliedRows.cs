using Hoffman.Algebra;
using Hoffman.Proof;
using Hoffman.Proof.Tight;

namespace Hoffman.Homogeneous.Tight;

/// <summary>
/// Every demand is attained, so every row touches W, even one that is a positive combination of others. Raising its limit above
/// the one that they imply makes such a row never tight. W grows, but has far fewer faces, and the least single x stays the same.
/// </summary>
internal sealed class ImpliedRows
{
    private readonly double[] _h;
    private readonly Dictionary<int, (int Place, double Weight)[]> _terms = [];

    /// <param name="draft">Holds the combinations.</param>
    /// <param name="h">The limits, which this raises.</param>
    /// <param name="nearly">A row is retired if its limit is at least this share of the implied one.</param>
    public ImpliedRows(Draft draft, double[] h, double nearly)
    {
        _h = h;
        foreach (Relation relation in draft.Implied.OrderBy(relation => relation.Row))
        {
            int own = draft.Parts.Place[relation.Row];
            if (TermsOf(draft, relation) is not { } terms || Array.Exists(terms, term => term.Weight < 0) || Reaches(terms, own) || !(h[own] >= nearly * Implied(terms)))
                continue;
            (_terms[own], LeastShare) = (terms, Math.Min(LeastShare, h[own] / Implied(terms)));
            Retired.Add(relation);
        }

        // The combinations form no cycle, so this ends after as many passes as their longest chain has rows.
        for (bool raised = true; raised;)
        {
            raised = false;
            foreach ((int own, (int, double)[] terms) in _terms)
            {
                double limit = (1 + Tolerances.ConflictMargin) * Implied(terms);
                (raised, h[own]) = (raised || limit > h[own], Math.Max(h[own], limit));
            }
        }
    }

    /// <summary>For each retired row, a conflict that holds it alone.</summary>
    public List<Relation> Retired { get; } = [];

    /// <summary>The least share of its implied limit that a retired row's own was.</summary>
    public double LeastShare { get; } = 1;

    private static (int Place, double Weight)[]? TermsOf(Draft draft, Relation relation)
    {
        try
        {
            return [.. relation.Solve(draft.Parts, draft.Workers.Cancellation).Where(term => term.Weight != 0).Select(term => (draft.Parts.Place[term.Row], term.Weight))];
        }
        catch (ProofException)
        {
            // Rounding hid a row of the combination.
            return null;
        }
    }

    private double Implied((int Place, double Weight)[] terms) => terms.Sum(term => term.Weight * _h[term.Place]);

    /// <summary>Whether a combination uses a row, directly or through retired ones.</summary>
    private bool Reaches((int Place, double Weight)[] terms, int place)
    {
        HashSet<int> seen = [];
        for (var open = new Stack<(int Place, double Weight)>(terms); open.TryPop(out (int Place, double Weight) term);)
        {
            if (seen.Add(term.Place))
                Array.ForEach(_terms.GetValueOrDefault(term.Place, []), open.Push);
        }

        return seen.Contains(place);
    }
}
