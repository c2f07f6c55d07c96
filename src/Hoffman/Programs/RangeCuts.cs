using Hoffman.Search;
using Hoffman.Solvers.Linear;
using Hoffman.Solvers.Pivoting;
using Hoffman.Verifier.Layered;
using Hoffman.Verifier.Tight;

namespace Hoffman.Programs;

/// <summary>
/// Solves the LPs for the ends of forms in doubles, each from the last basis, and keeps their multipliers as cuts where
/// they narrow a range. An end that some vertex has reached needs no LP.
/// </summary>
internal sealed class RangeCuts
{
    /// <summary>
    /// Relative to a range: a cut that takes less off it is not worth its room, unless it leaves a limit.
    /// </summary>
    private const double LeastGain = 0.03;

    /// <summary>Relative to the size of a range: a vertex this near an end has reached it.</summary>
    private const double Reached = 1e-7;

    /// <summary>The most weights in all the cuts, which keeps a certificate to some megabytes.</summary>
    private const int MostWeights = 300_000;

    private readonly BoundedSimplex _simplex;
    private readonly ImmutableArray<ValueRange> _stated;
    private readonly TimeBudget _budget;
    private readonly List<RowWeights> _cuts = [];
    private readonly HashSet<(int Form, int Side)> _tried = [];
    private readonly ValueRange[] _seen;
    private int _weights;

    /// <param name="rows">The forms after the columns.</param>
    /// <param name="first">Their limits, and their ranges without a cut.</param>
    /// <param name="budget">Stops the LPs.</param>
    public RangeCuts(SparseSimplexRows rows, ProvedRanges first, TimeBudget budget)
    {
        (_simplex, _stated, _budget) = (new(new FloatProgram(rows), budget.Searching), first.Stated, budget);
        _seen = Arrays.Filled(_stated.Length, new ValueRange(double.PositiveInfinity, double.NegativeInfinity));
        SetLimits(limit => limit);
        Close(first.Ranges);
    }

    public ImmutableArray<RowWeights> Cuts => [.. _cuts];

    private FloatProgram Program => _simplex.Program;

    /// <summary>Narrows the forms in turn for some seconds, and returns whether any are left.</summary>
    public bool Narrow(IEnumerable<int> forms, ImmutableArray<ValueRange> ranges, double seconds)
    {
        double until = _budget.Now + seconds;
        foreach (int form in forms)
        {
            if (_weights > MostWeights)
                return false;
            if (_budget.Now >= until)
                return true;
            Narrow(form, ranges[form], -1);
            Narrow(form, ranges[form], 1);
        }

        return false;
    }

    private static double End(ValueRange range, int side) => side > 0 ? range.High : -range.Low;

    private void Narrow(int form, ValueRange range, int side)
    {
        if (!_tried.Add((form, side)) || !MayNarrow())
            return;
        Array.Clear(Program.Costs);
        Program.Costs[form] = -side;
        if (Solve() && MayNarrow())
            Keep();

        bool MayNarrow()
        {
            (double end, double seen) = (End(range, side), End(_seen[form], side));
            bool isStated = end >= End(_stated[form], side);
            double least = isStated ? Reached * (1 + Math.Abs(seen)) : LeastGain * Math.Max(_seen[form].Width, 0);
            return double.IsInfinity(seen) || end - seen > least;
        }
    }

    /// <summary>
    /// One cut for all the columns that are bounded, though propagation leaves a side open. The later cuts need that
    /// to pay for their rounding. The endless columns are those that a ray moves.
    /// </summary>
    private void Close(ImmutableArray<ValueRange> ranges)
    {
        List<(int Column, int Side)> open =
        [
            .. Enumerable
                .Range(0, Program.Columns)
                .Where(j => double.IsFinite(ranges[j].Low) != double.IsFinite(ranges[j].High))
                .Select(j => (j, double.IsFinite(ranges[j].Low) ? 1 : -1)),
        ];
        for (int moved = 1; moved > 0 && open.Count > 0;)
        {
            SetLimits(limit => double.IsFinite(limit) ? 0 : limit);
            foreach ((int j, int side) in open)
                (Program.Lower[j], Program.Upper[j], Program.Costs[j]) = (Math.Min(side, 0), Math.Max(side, 0), -side);
            if (_simplex.Solve() != SimplexOutcome.Optimal)
                break;
            moved = open.RemoveAll(end => Math.Abs(_simplex.State.Values[end.Column]) > Reached && _tried.Add(end));
        }

        SetLimits(limit => limit);
        foreach ((int j, int side) in open)
            Program.Costs[j] = -side;
        if (open.Count > 0 && Solve())
            Keep();
    }

    private void SetLimits(Func<double, double> map)
    {
        for (int form = 0; form < _stated.Length; form++)
            Program.Set(form, map(_stated[form].Low), map(_stated[form].High));
    }

    private bool Solve()
    {
        if (_simplex.Solve() != SimplexOutcome.Optimal)
            return false;
        for (int form = 0; form < _seen.Length; form++)
        {
            double value = _simplex.ValueOf(form);
            _seen[form] = new(Math.Min(_seen[form].Low, value), Math.Max(_seen[form].High, value));
        }

        return true;
    }

    /// <summary>
    /// The weights are the costs less the reduced costs, without those that are only rounding errors.
    /// </summary>
    private void Keep()
    {
        var weights = new double[Program.Count];
        for (int form = Program.Columns; form < weights.Length; form++)
        {
            double reduced = _simplex.State.Reduced[form];
            double weight = Program.Costs[form] - (Math.Abs(reduced) > SimplexState.Tolerance ? reduced : 0);
            weights[form] = Math.ScaleB(weight, Program.Exponent(form));
        }

        _cuts.Add(RowWeights.From(weights));
        _weights += _cuts[^1].Rows.Length;
    }
}
