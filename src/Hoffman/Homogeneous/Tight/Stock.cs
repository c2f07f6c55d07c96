using Hoffman.Algebra;
using Hoffman.Proof;
using Hoffman.Proof.Tight;
using Hoffman.Solvers.Pivoting;

namespace Hoffman.Homogeneous.Tight;

/// <summary>What the branching has proved about W so far, for all its workers: conflicts and lemmas.</summary>
internal sealed class Stock
{
    private readonly Lock _gate = new();
    private readonly Dictionary<string, Conflict?> _tried = [];
    private readonly List<Conflict> _conflicts = [];
    private readonly List<int> _pool = [];
    private readonly List<(int Place, int Lemma)> _idle = [];

    public Stock(Draft draft, Kernel kernel, double[] limits, double[] single)
    {
        Axis = [.. single];
        Algebra.Dense.Vectors.Divide(Axis, Algebra.Dense.Vectors.Norm(single));
        (Draft, Kernel, Limits, SimplexRows, Table) = (draft, kernel, limits, SimplexRows.Of(kernel.Rows), new LemmaTable(draft.Parts, kernel.Basis));
        RetireImpliedRows();
        Trace.Line($"stock: {limits.Length} rows, {_idle.Count} idle");
    }

    public Draft Draft { get; }

    public Kernel Kernel { get; }

    /// <summary>h.</summary>
    public double[] Limits { get; }

    public SimplexRows SimplexRows { get; }

    public LemmaTable Table { get; }

    /// <summary>The lemmas that are centred, and so fit for use in other cases. It only grows, so any thread may read it.</summary>
    public IReadOnlyList<int> Pool => _pool;

    /// <summary>The places of the rows that are never tight.</summary>
    public IEnumerable<int> Idle => _idle.Select(idle => idle.Place);

    /// <summary>The largest value of a face of W met so far, below which no cover can go.</summary>
    public double Floor { get; set; }

    /// <summary>The direction of the least vector that mends every row.</summary>
    public double[] Axis { get; }

    public int Conflicts => _conflicts.Count;

    public int Nodes { get; set; }

    /// <summary>Null if the checker does not accept the relation as a conflict.</summary>
    public Conflict? Prove(Relation relation)
    {
        string key = $"{relation.Row}:{string.Join(',', relation.Solved)}";
        lock (_gate)
        {
            if (_tried.TryGetValue(key, out Conflict? known))
                return known;
        }

        int[]? rows = null;
        try
        {
            rows = relation.Conflict(Draft.Parts, Limits, Draft.Workers.Cancellation);
        }
        catch (ProofException failure)
        {
            // Rounding hid a row of the relation.
            Trace.Line($"  conflict fails: {failure.Message}");
        }

        lock (_gate)
        {
            if (rows is not null)
                _conflicts.Add(new Conflict(_conflicts.Count, relation, rows, Array.ConvertAll(rows, row => Draft.Parts.Place[row])));
            return _tried[key] = rows is null ? null : _conflicts[^1];
        }
    }

    /// <summary>The known conflicts whose rows all have a share.</summary>
    public List<Conflict> Among(double[] shares)
    {
        lock (_gate)
            return _conflicts.FindAll(conflict => Array.TrueForAll(conflict.Places, i => shares[i] > 0));
    }

    public int AddToPool(Lemma lemma)
    {
        int place = Table.Add(lemma);
        lock (_gate)
            _pool.Add(place);
        return place;
    }

    /// <summary>The cover that ends in a case, with only the lemmas and the conflicts that it uses.</summary>
    public FaceCover Cover(LemmaCase last)
    {
        last = last with { Lemmas = [.. last.Lemmas, .. _idle.Select(idle => idle.Lemma)], Scales = [.. last.Scales, .. _idle.Select(_ => 1.0)] };
        List<int> kept = Table.Closure(last.Lemmas);
        List<int> conflicts = [.. kept.Select(place => Table[place].Conflict).OfType<int>().Distinct().Order()];
        Lemma[] lemmas = [.. kept.Select(place => Table[place]).Append(new Lemma(null, [last])).Select(lemma => new Lemma(
            lemma.Conflict is int number ? conflicts.BinarySearch(number) : null,
            Array.ConvertAll(lemma.Cases, option => option with { Lemmas = Array.ConvertAll(option.Lemmas, place => kept.BinarySearch(place)) })))];
        lock (_gate)
            return new FaceCover(Limits, Kernel.Layers, [.. conflicts.Select(number => _conflicts[number].Relation)], lemmas);
    }

    /// <summary>
    /// A demand that does not use its own row shows the row to be a combination of others. If their limits nearly imply its
    /// own, a little more makes it never tight, which spares every branch that would have met it.
    /// </summary>
    private void RetireImpliedRows()
    {
        Parts parts = Draft.Parts;
        var (needed, retired) = (new bool[Limits.Length], new bool[Limits.Length]);
        foreach (Relation demand in Draft.Demands)
        {
            int own = parts.Place[demand.Row];
            (int Place, double Weight)[] terms = [.. demand.Solve(parts, Draft.Workers.Cancellation).Where(term => term.Weight > 0).Select(term => (parts.Place[term.Row], term.Weight))];
            double implied = terms.Sum(term => term.Weight * Limits[term.Place]);
            if (needed[own] || Array.Exists(terms, term => term.Place == own || retired[term.Place]) || Limits[own] < Knob.Idle * implied)
                continue;
            Limits[own] = Math.Max(Limits[own], (1 + Tolerances.ConflictMargin) * implied);
            Array.ForEach(terms, term => needed[term.Place] = retired[own] = true);
            _conflicts.Add(new Conflict(_conflicts.Count, demand, [demand.Row], [own]));
            _idle.Add((own, Table.Add(new Lemma(_conflicts.Count - 1, [new LemmaCase(demand.Row, null, [], [])]))));
        }
    }
}
