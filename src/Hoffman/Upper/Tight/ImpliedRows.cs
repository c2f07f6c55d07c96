using Hoffman.Search;
using Hoffman.Solvers.Pivoting;
using Hoffman.Verifier.Tight;

namespace Hoffman.Upper.Tight;

/// <summary>
/// Every demand is attained, so every row touches W, even one that is a positive combination of others. Raising its
/// limit above the one that they imply makes such a row never tight. W grows, but has far fewer faces, and the least
/// single x stays the same.
/// </summary>
internal sealed class ImpliedRows
{
    /// <summary>The share of the time left that second tries may take.</summary>
    private const double RetryShare = 0.1;

    private readonly IConeAlgebra _cone;
    private readonly SimplexRows _rows;
    private readonly double _threshold;
    private readonly SortedDictionary<int, RowWeight[]> _terms = [];
    private double _leastShare = 1;

    /// <param name="cone">Solves the relations.</param>
    /// <param name="rows">The rows of N on L.</param>
    /// <param name="demands">The least limits.</param>
    /// <param name="attempt">The place in <see cref="Thresholds"/>.</param>
    public ImpliedRows(IConeAlgebra cone, SimplexRows rows, double[] demands, int attempt)
    {
        _cone = cone;
        _rows = rows;
        _threshold = Thresholds[attempt];
        Limits = [.. demands];
    }

    /// <summary>h, with the limits of the retired rows raised.</summary>
    public double[] Limits { get; }

    /// <summary>For each retired row, a conflict that holds it alone.</summary>
    public List<Relation> Retired { get; } = [];

    /// <summary>The places of the retired rows.</summary>
    public IEnumerable<int> Places => _terms.Keys;

    /// <summary>Whether W grew noticeably, so that a later attempt has a lower floor.</summary>
    public bool CanNarrow => _leastShare < Thresholds[^1];

    /// <summary>
    /// A row is retired if its limit is at least this share of the implied one. Each attempt keeps more rows, and those
    /// that the last retires cut next to nothing from W.
    /// </summary>
    private static ReadOnlySpan<double> Thresholds => [0, 0.3, 0.9];

    /// <summary>
    /// Retires the rows that these relations, which need not hold, make positive combinations of others.
    /// </summary>
    public void Retire(Workspace workspace, NullSpaceBasis basis, IEnumerable<Relation> candidates)
    {
        List<int> refused = [];
        foreach (Relation relation in candidates.OrderBy(relation => relation.Row))
        {
            if (!TryRetire(relation))
                refused.Add(_cone.Place[relation.Row]);
        }

        // Rows often imply each other. One that was refused for that may still be a combination of the rows left.
        double until = workspace.Budget.Now + (RetryShare * workspace.Budget.Remaining);
        foreach (int place in refused.TakeWhile(_ => workspace.Budget.Now < until))
        {
            Simplex simplex = NewSimplex(workspace.NewRandom(RandomStream.ImpliedRows));
            simplex.Remove(place);
            double[] row = [.. basis.Rows.Row(place)];
            if (simplex.Maximise(row, workspace.Budget.Searching))
                TryRetire(basis.RelationOf(place, simplex.Weights(row)));
        }

        RaiseLimits();
    }

    /// <summary>A solver over W, without the retired rows.</summary>
    public Simplex NewSimplex(Random random)
    {
        var simplex = new Simplex(_rows, Limits, random);
        foreach (int place in Places)
            simplex.Remove(place);
        return simplex;
    }

    /// <summary>The combinations form no cycle, so this takes as many passes as their longest chain has rows.</summary>
    private void RaiseLimits()
    {
        bool raised = true;
        while (raised)
        {
            raised = false;
            foreach ((int own, RowWeight[] terms) in _terms)
            {
                double limit = (1 + ConflictFinder.ConflictMargin) * ImpliedLimit(terms);
                raised |= limit > Limits[own];
                Limits[own] = Math.Max(Limits[own], limit);
            }
        }
    }

    private bool TryRetire(Relation relation)
    {
        int own = _cone.Place[relation.Row];
        if (TermsOf(relation) is not { } terms || Array.Exists(terms, term => term.Weight < 0) || Reaches(terms, own))
            return false;
        double share = Limits[own] / ImpliedLimit(terms);
        if (!(share >= _threshold))
            return false;
        _terms[own] = terms;
        _leastShare = Math.Min(_leastShare, share);

        // The weights on B served a demand, and a conflict has no use for them.
        RowWeight[] given = Array.FindAll(terms, term => relation.Solved.BinarySearch(term.Row) < 0);
        var onN = new RowWeights([.. given.Select(term => term.Row)], [.. given.Select(term => term.Weight)]);
        Retired.Add(onN.Rows.Length == relation.Given.Rows.Length ? relation : relation with { Given = onN });
        return true;
    }

    private RowWeight[]? TermsOf(Relation relation)
    {
        try
        {
            return [.. _cone.Split.Terms(relation).Where(term => term.Weight != 0)];
        }
        catch (ProofException)
        {
            // Rounding hid a row of the combination.
            return null;
        }
    }

    private double ImpliedLimit(RowWeight[] terms) => terms.Sum(term => term.Weight * Limits[_cone.Place[term.Row]]);

    /// <summary>Whether a combination uses a row, directly or through retired ones.</summary>
    private bool Reaches(RowWeight[] terms, int place)
    {
        HashSet<int> seen = [];
        var open = new Stack<RowWeight>(terms);
        while (open.TryPop(out RowWeight term))
        {
            int used = _cone.Place[term.Row];
            if (seen.Add(used) && _terms.TryGetValue(used, out RowWeight[]? further))
                Array.ForEach(further, open.Push);
        }

        return seen.Contains(place);
    }
}
