using Hoffman.Algebra;
using Hoffman.Algebra.Dense;
using Hoffman.Algebra.Reals;
using Hoffman.Proof.Tight;
using Hoffman.Solvers.Pivoting;

namespace Hoffman.Homogeneous.Tight;

/// <summary>
/// The least case that mends the rows not left out: a shift ξ, and amounts β ≥ 0 of a few lemmas, each measured by its radius.
/// Lemmas may add in line or at right angles, so the objective is ‖ξ‖² + c(Σβ)² + (1 − c)Σβ². The unknowns are ξ, √(1 − c)·β
/// and one more that is at least √c·Σβ.
/// </summary>
internal sealed class NodeProblem
{
    /// <summary>The lemmas at hand in one solve.</summary>
    private static int Slots => Knob.Slots;

    /// <summary>c.</summary>
    private static double InLine => Knob.InLine;

    private readonly Draft _draft;
    private readonly Kernel _kernel;
    private readonly ActiveSet _solver;
    private readonly (int Lemma, double Radius, long Used)[] _slots = Arrays.Filled(Slots, (-1, 1.0, 0L));
    private readonly int _rows;
    private double[] _h = [];
    private long _clock;

    public NodeProblem(Draft draft, Kernel kernel)
    {
        (_draft, _kernel, _rows) = (draft, kernel, kernel.Rows.Rows);
        DenseMatrix g = kernel.UnitRows(Slots + 1, Slots + 1);
        for (int k = 0; k < Slots; k++)
            (g[_rows + k, kernel.Dimension + k], g[_rows + Slots, kernel.Dimension + k]) = (1, Coupling);
        g[_rows + Slots, kernel.Dimension + Slots] = 1 / Math.Sqrt(Slots * InLine);
        _solver = new ActiveSet(g, Knob.Slack);
    }

    /// <summary>The root of the objective.</summary>
    public double Value => Vectors.Norm(_solver.X);

    public long Steps => _solver.Steps;

    /// <summary>The places in N of the rows that carry the optimum.</summary>
    public IEnumerable<int> Active => _solver.Active.Where(i => i < _rows && _solver.Multipliers[i] > 0);

    private static double Coupling => -1 / Math.Sqrt(Slots * (1 - InLine));

    public void SetLimits(double[] h)
    {
        _h = h;
        for (int i = 0; i < _rows; i++)
            Keep(i);
    }

    public void LeaveOut(int place) => _solver.Limits[place] = double.NegativeInfinity;

    public void Keep(int place) => _solver.Limits[place] = _h[place] / _kernel.Lengths[place];

    public bool IsKept(int place) => !double.IsNegativeInfinity(_solver.Limits[place]);

    /// <summary>Each row's part of the objective.</summary>
    public double[] Shares() => [.. Enumerable.Range(0, _rows).Select(i => _solver.Multipliers[i] > 0 ? _solver.Multipliers[i] * _solver.Limits[i] : 0)];

    /// <summary>Null if the solver fails.</summary>
    public LemmaCase? Solve(double cutoff = double.PositiveInfinity)
    {
        if (!_solver.Solve(_draft.Workers.Cancellation, cutoff) && !_solver.Solve(_draft.Workers.Cancellation, cutoff))
            return null;
        int[] used = Array.FindAll(Arrays.Indices(Slots), IsUsed);
        foreach (int k in used)
            _slots[k].Used = ++_clock;
        return new(null, _solver.X[.._kernel.Dimension], [.. used.Select(k => _slots[k].Lemma)], [.. used.Select(k => Amount(k) / _slots[k].Radius)]);
    }

    /// <summary>Puts the lemmas that would lower the objective most in place of unused ones. False if none would lower it much.</summary>
    public bool Price(IReadOnlyList<int> pool, LemmaTable table)
    {
        Hot.Loop(stackalloc byte[1]);
        int[] rows = [.. Active];
        double[] weights = [.. rows.Select(i => _solver.Multipliers[i] / _kernel.Lengths[i])];
        double least = (InLine * Enumerable.Range(0, Slots).Sum(Amount)) + (Knob.Gain * Value), smallest = Tolerances.LemmaRadius * Value;
        var best = new PriorityQueue<int, double>();
        for (int k = Math.Max(0, pool.Count - Knob.Pool); k < pool.Count; k++)
        {
            (double[] supply, double radius) = table.ReachOf(pool[k]);
            double gain = 0;
            for (int j = 0; j < rows.Length; j++)
                gain += weights[j] * supply[rows[j]];
            gain /= Math.Max(radius, smallest);
            if (gain > least && !Holds(pool[k]))
                best.Enqueue(pool[k], -gain);
        }

        int[] free = [.. Arrays.Indices(Slots).Where(k => !IsUsed(k)).OrderBy(k => _slots[k].Used).Take(Math.Min(Knob.Take, best.Count))];
        foreach (int slot in free)
        {
            int lemma = best.Dequeue();
            Load(slot, lemma, table.ReachOf(lemma).Supply, Math.Max(table.ReachOf(lemma).Radius, smallest));
        }

        return free.Length > 0;
    }

    private bool Holds(int lemma) => Array.Exists(_slots, slot => slot.Lemma == lemma);

    private bool IsUsed(int slot) => _slots[slot].Lemma >= 0 && !_solver.IsActive(_rows + slot) && Amount(slot) > 0;

    private double Amount(int slot) => _solver.X[_kernel.Dimension + slot] / Math.Sqrt(1 - InLine);

    private void Load(int slot, int lemma, double[] supply, double radius)
    {
        var column = new double[_rows + Slots + 1];
        for (int i = 0; i < _rows; i++)
            column[i] = Math.Min(supply[i] / (radius * _kernel.Lengths[i]), 1) / Math.Sqrt(1 - InLine);
        (column[_rows + slot], column[^1], _slots[slot]) = (1, Coupling, (lemma, radius, ++_clock));
        _solver.SetColumn(_kernel.Dimension + slot, column);
    }
}

internal static class Knob
{
    public static double InLine = 0.7, Primal = 1, Goal, Dive, Slack = 1e-7, Listed = 0.2, Cut = 1.3, Early = 0, Most = 3, TryFirst = 1, Lift, Fill = Get("FILL", 2), Budget = Get("BUDGET", 0.1), First = Get("FIRST", 0.5), Cpu = Get("CPU", 0), Gain = Get("GAIN", 0.03), Order = Get("ORDER", 0), Shrink = Get("SHRINK", 1.5), Sibling = Get("SIB", 1.02), Kids = Get("KIDS", 0), Cache = Get("CACHE", 0), Idle = Get("IDLE", 0.9);
    public static int Slots = 12, Pool = (int)Get("POOL", 3000), Take = (int)Get("TAKE", 3), Prices = (int)Get("PRICES", 6);

    public static double Get(string name, double value) => Environment.GetEnvironmentVariable("K" + name) is { } text ? double.Parse(text, System.Globalization.CultureInfo.InvariantCulture) : value;
}
