namespace Hoffman.Solvers.Linear;

/// <summary>
/// Chooses the variable that enters in a dual step. The step passes variables that can flip to their other limit while
/// the leaving one stays violated (Maros, 2003), and takes the largest pivot among near ties (Harris, 1973).
/// </summary>
internal sealed class DualRatioTest(SimplexState state)
{
    /// <summary>A group is passed over if its pivots are below this share of the largest.</summary>
    private const double PivotShare = 0.1;

    /// <summary>More candidates than this are halved before they are put in groups.</summary>
    private const int FewCandidates = 24;

    private readonly Candidate[] _candidates = new Candidate[state.Values.Length];
    private readonly List<int> _groups = [];
    private int _flips;

    /// <summary>The variables that the last step passed.</summary>
    public ReadOnlySpan<Candidate> Flips => _candidates.AsSpan(0, _flips);

    /// <summary>The entering variable for the basis's row and the leaving variable's violation, or −1.</summary>
    public int Choose(double violation, double leastPivot)
    {
        Hot.Loop(stackalloc byte[1]);
        int end = Collect(Math.Sign(violation), leastPivot);
        double slope = Math.Abs(violation);
        _groups.Clear();
        int passed = 0;
        while (slope > 0 && passed < end)
        {
            if (_groups.Count == 1)
                Halve(ref passed, ref end, ref slope);
            _groups.Add(passed);
            double bound = double.PositiveInfinity;
            foreach (ref Candidate c in _candidates.AsSpan(passed..end))
                bound =
                    c.Slack + SimplexState.Tolerance < bound * c.Pivot
                        ? (c.Slack + SimplexState.Tolerance) / c.Pivot
                        : bound;
            passed = Partition(passed, end, bound, out double fall);
            slope -= fall;
            end = passed == _groups[^1] ? passed : end;
        }

        if (passed == 0)
            return -1;
        double enough = Math.Min(1, PivotShare * _candidates[Largest(0, passed)].Pivot);
        for (int group = _groups.Count - 1; ; passed = _groups[group--])
        {
            _flips = _groups[group];
            if (_flips == passed || _candidates[Largest(_flips, passed)] is var best && best.Pivot < enough)
                continue;

            // The first group may have grown by halving, past the near ties.
            if (group < _groups.Count - 1)
                _flips = Partition(_flips, passed, (best.Slack - SimplexState.Tolerance) / best.Pivot, out _);
            return best.Variable;
        }
    }

    private int Collect(int sign, double leastPivot)
    {
        Hot.Loop(stackalloc byte[1]);
        (double[] row, double[] reduced, Freedom[] freedoms) = (state.Basis.Row.Values, state.Reduced, state.Freedoms);
        int count = 0;
        foreach (int v in state.Basis.Row.Indices)
        {
            double rate = sign * row[v];
            double way = freedoms[v] == Freedom.Either ? Math.CopySign(1, rate) : (int)freedoms[v];
            if (way * rate > leastPivot)
                _candidates[count++] = new(v, way * rate, Math.Max(way * reduced[v], -SimplexState.Tolerance / 2));
        }

        return count;
    }

    /// <summary>Narrows the candidates to those near the end of the step, as in quickselect.</summary>
    private void Halve(ref int passed, ref int end, ref double slope)
    {
        while (end - passed > FewCandidates)
        {
            Candidate middle = _candidates[(passed + end) / 2];
            int split = Partition(passed, end, (middle.Slack + SimplexState.Tolerance) / middle.Pivot, out double fall);
            if (split == end || split == passed)
                return;
            if (fall < slope)
                (passed, slope) = (split, slope - fall);
            else
                end = split;
        }
    }

    /// <summary>
    /// Brings forward the candidates that a step reaches, and finds how much their flips would repair.
    /// </summary>
    private int Partition(int start, int end, double step, out double fall)
    {
        Hot.Loop(stackalloc byte[1]);
        Candidate[] candidates = _candidates;
        fall = 0;
        for (int k = start; k < end; k++)
        {
            Candidate c = candidates[k];
            if (c.Slack > step * c.Pivot)
                continue;
            fall += c.Pivot * (state.Upper[c.Variable] - state.Lower[c.Variable]);
            (candidates[k], candidates[start]) = (candidates[start], c);
            start++;
        }

        return start;
    }

    private int Largest(int start, int end)
    {
        Hot.Loop(stackalloc byte[1]);
        int best = start;
        for (int k = start + 1; k < end; k++)
            best = _candidates[k].Pivot > _candidates[best].Pivot ? k : best;
        return best;
    }

    /// <summary>A variable whose reduced cost, Slack from zero, moves towards it at the rate Pivot.</summary>
    public readonly record struct Candidate(int Variable, double Pivot, double Slack);
}
