using Hoffman.Solvers.Pivoting;
using Hoffman.Verifier.Tight;

namespace Hoffman.Upper.Tight;

/// <summary>
/// The least case that meets the limits of the rows not left out: a shift ξ, and amounts β ≥ 0 of a few lemmas, each
/// measured by its radius. Lemmas may add in line or at right angles, so the objective is ‖ξ‖² + c(Σβ)² + (1 − c)Σβ².
/// The unknowns are ξ, √(1 − c)·β and one more that is at least √c·Σβ.
/// </summary>
internal sealed class NodeProblem
{
    /// <summary>Relative to a node's value: the least reduced gain for which a lemma is tried.</summary>
    private const double LemmaGain = 0.015;

    /// <summary>
    /// Relative to a node's value: lemmas count as at least this large, which keeps their columns of ordinary size.
    /// </summary>
    private const double LemmaRadius = 1e-3;

    /// <summary>The lemmas at hand in one solve.</summary>
    private const int Slots = 12;

    /// <summary>c.</summary>
    private const double InLine = 0.7;

    /// <summary>The most lemmas that one pricing looks at: the latest ones, which fit the present target.</summary>
    private const int Priced = 3000;

    /// <summary>The most that it takes, since the multipliers change with each.</summary>
    private const int Taken = 3;

    private readonly NullSpaceBasis _basis;
    private readonly CancellationToken _cancellation;
    private readonly ActiveSet _solver;
    private readonly (int Lemma, double Radius, long Used)[] _slots = Arrays.Filled(Slots, (-1, 1.0, 0L));
    private readonly int _rows;
    private double[] _h = [];
    private long _clock;

    public NodeProblem(NullSpaceBasis basis, CancellationToken cancellation)
    {
        _basis = basis;
        _cancellation = cancellation;
        _rows = basis.Rows.Rows;
        DenseMatrix g = basis.UnitRows(Slots + 1, Slots + 1);
        for (int k = 0; k < Slots; k++)
        {
            g[_rows + k, basis.Dimension + k] = 1;
            g[_rows + Slots, basis.Dimension + k] = Coupling;
        }

        g[_rows + Slots, basis.Dimension + Slots] = 1 / Math.Sqrt(Slots * InLine);
        _solver = new ActiveSet(g);
    }

    /// <summary>The root of the objective.</summary>
    public double Value => Vectors.Norm(_solver.X);

    /// <summary>The places in N of the rows that carry the optimum.</summary>
    private IEnumerable<int> Active => _solver.Active.Where(i => i < _rows && _solver.Multipliers[i] > 0);

    private static double Coupling => -1 / Math.Sqrt(Slots * (1 - InLine));

    public void SetLimits(double[] h)
    {
        _h = h;
        for (int i = 0; i < _rows; i++)
            Keep(i);
    }

    public void LeaveOut(int place) => _solver.Limits[place] = double.NegativeInfinity;

    public void Keep(int place) => _solver.Limits[place] = _h[place] / _basis.Lengths[place];

    /// <summary>For a problem that has taken no lemma.</summary>
    public ActiveSet.State Save(ActiveSet.State? spare = null) => _solver.Save(spare);

    /// <inheritdoc cref="Save"/>
    public void Restore(ActiveSet.State state) => _solver.Restore(state);

    public bool IsKept(int place) => !double.IsNegativeInfinity(_solver.Limits[place]);

    /// <summary>Each row's part of the objective.</summary>
    public double[] Shares() => [.. Multipliers().Select((weight, i) => weight > 0 ? weight * _solver.Limits[i] : 0)];

    /// <summary>Those of the rows at length 1. They are large on the rows that are nearly dependent.</summary>
    public double[] Multipliers() => _solver.Multipliers[.._rows];

    /// <summary>
    /// Stops early, with a case that is not yet feasible, once the value passes the cutoff. Null if the solver fails,
    /// and fails again from scratch.
    /// </summary>
    public LemmaCase? Solve(double cutoff = double.PositiveInfinity) =>
        _solver.Solve(_cancellation, cutoff) || _solver.Solve(_cancellation, cutoff) ? Solution() : null;

    /// <summary>The case that the solver stands at.</summary>
    public LemmaCase Solution()
    {
        int[] used = Array.FindAll(Arrays.Indices(Slots), IsUsed);
        _clock++;
        foreach (int k in used)
            _slots[k].Used = _clock;
        return new LemmaCase(
            [.. used.Select(k => _slots[k].Lemma)],
            [.. used.Select(k => Amount(k) / _slots[k].Radius)],
            [.. _solver.X.AsSpan(0, _basis.Dimension)]
        );
    }

    /// <summary>
    /// Puts the lemmas that would lower the objective most in place of unused ones. False if none would lower it much.
    /// </summary>
    public bool Price(LemmaPool pool)
    {
        Hot.Loop(stackalloc byte[1]);
        int[] rows = [.. Active];
        double[] weights = [.. rows.Select(i => _solver.Multipliers[i] / _basis.Lengths[i])];
        double least = (InLine * Enumerable.Range(0, Slots).Sum(Amount)) + (LemmaGain * Value);
        double smallest = LemmaRadius * Value;
        var best = new PriorityQueue<int, double>();
        LemmaTable table = pool.Table;
        List<int> latest = pool.Latest(Priced);
        WorkMeter.Charge(latest.Count * (PivotCosts.Lookup + (PivotCosts.SparseEntry * rows.Length)));
        foreach (int lemma in latest)
        {
            (ImmutableArray<double> supply, double radius) = table.ReachOf(lemma);
            double gain = 0;
            for (int j = 0; j < rows.Length; j++)
                gain += weights[j] * supply[rows[j]];
            gain /= Math.Max(radius, smallest);
            if (gain > least && !Holds(lemma))
                best.Enqueue(lemma, -gain);
        }

        int[] free =
        [
            .. Arrays
                .Indices(Slots)
                .Where(k => !IsUsed(k))
                .OrderBy(k => _slots[k].Used)
                .Take(Math.Min(Taken, best.Count)),
        ];
        foreach (int slot in free)
        {
            int lemma = best.Dequeue();
            Load(slot, lemma, table.ReachOf(lemma).Supply, Math.Max(table.ReachOf(lemma).Radius, smallest));
        }

        return free.Length > 0;
    }

    private bool Holds(int lemma) => Array.Exists(_slots, slot => slot.Lemma == lemma);

    private bool IsUsed(int slot) => _slots[slot].Lemma >= 0 && !_solver.IsActive(_rows + slot) && Amount(slot) > 0;

    private double Amount(int slot) => _solver.X[_basis.Dimension + slot] / Math.Sqrt(1 - InLine);

    private void Load(int slot, int lemma, ImmutableArray<double> supply, double radius)
    {
        var column = new double[_rows + Slots + 1];
        for (int i = 0; i < _rows; i++)
            column[i] = Math.Min(supply[i] / (radius * _basis.Lengths[i]), 1) / Math.Sqrt(1 - InLine);
        column[_rows + slot] = 1;
        column[^1] = Coupling;
        _clock++;
        _slots[slot] = (lemma, radius, _clock);
        _solver.SetColumn(_basis.Dimension + slot, column);
    }
}
