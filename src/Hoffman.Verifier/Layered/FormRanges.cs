using Hoffman.Verifier.Programs;
using Hoffman.Verifier.Tight;

namespace Hoffman.Verifier.Layered;

/// <summary>
/// Bounds the forms over a polyhedron. Weights y on the forms give the identity Σ yᵢ·formᵢ − (Σ yᵢaᵢ)·x = 0, in which
/// each term is bounded by the rest. A single form's identity is bound propagation. With the multipliers of an LP, a
/// cut, it gives that LP's value, and the columns' ranges pay for the rounding (Neumaier and Shcherbina, 2004).
/// </summary>
internal sealed class FormRanges
{
    /// <summary>
    /// The passes over the forms, forward and backward in turn, before the cuts and again after them.
    /// </summary>
    private const int Sweeps = 10;

    /// <summary>The nominal nanoseconds for a term of an identity.</summary>
    private const double TermCost = 60;

    private readonly LinearForms _forms;
    private readonly ValueRange[] _ranges;
    private readonly CancellationToken _cancellation;

    private FormRanges(LinearForms forms, ValueRange[] ranges, CancellationToken cancellation) =>
        (_forms, _ranges, _cancellation) = (forms, ranges, cancellation);

    /// <summary>The limits that some rows, each at most its side, put on their forms.</summary>
    public static ValueRange[] Stated(RowForms rows, IEnumerable<int> chosen, Func<int, double> side)
    {
        ValueRange[] limits = Arrays.Filled(rows.Forms.Count, ValueRange.Whole);
        foreach (int i in chosen)
        {
            ValueRange limit = ValueRange.Whole with { High = Up(side(i)) };
            limits[rows.FormOf[i]] = limits[rows.FormOf[i]].Meet(limit * rows.Factors[i].Reciprocal);
        }

        return limits;
    }

    /// <summary>Narrows ranges that are known to hold, in place.</summary>
    public static ValueRange[] Narrowed(
        LinearForms forms,
        ValueRange[] ranges,
        ImmutableArray<RowWeights> cuts,
        CancellationToken cancellation
    )
    {
        RequireWhole(cuts, "a list of cuts");
        var narrowing = new FormRanges(forms, ranges, cancellation);
        narrowing.Propagate();
        foreach (RowWeights cut in cuts)
            narrowing.Tighten(narrowing.TermsOf(cut));
        narrowing.Propagate();
        return ranges;
    }

    private void Propagate()
    {
        Matrix a = _forms.Matrix;
        List<FormTerm> terms = [];
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            for (int k = 0; k < a.Rows; k++)
            {
                int i = sweep % 2 == 0 ? k : a.Rows - 1 - k;
                terms.Clear();
                terms.Add(new(a.Columns + i, ValueRange.Exactly(-1)));
                for (int entry = a.RowStart[i]; entry < a.RowStart[i + 1]; entry++)
                    terms.Add(new(a.ColumnIndex[entry], ValueRange.Around(a.Numbers.Values[entry])));
                Tighten(terms);
            }
        }
    }

    private List<FormTerm> TermsOf(RowWeights cut)
    {
        Matrix a = _forms.Matrix;
        cut.Validate(_forms.Count);
        Require(cut.Rows.All(form => form >= a.Columns), "a cut has a weight on a column");
        List<FormTerm> terms = [];
        Dictionary<int, ValueRange> sums = [];
        foreach ((int form, double weight) in cut.Rows.Zip(cut.Values))
        {
            terms.Add(new(form, ValueRange.Exactly(-weight)));
            for (int entry = a.RowStart[form - a.Columns]; entry < a.RowStart[form - a.Columns + 1]; entry++)
            {
                ValueRange product = ValueRange.Exactly(weight) * ValueRange.Around(a.Numbers.Values[entry]);
                sums[a.ColumnIndex[entry]] = sums.GetValueOrDefault(a.ColumnIndex[entry]) + product;
            }
        }

        // An endless column bears no rounding error, so a sum that may be zero is taken exactly there.
        Dictionary<int, Ratio> exact = sums.Where(sum => !sum.Value.HasSign && !double.IsFinite(_ranges[sum.Key].Size))
            .ToDictionary(sum => sum.Key, _ => default(Ratio));
        for (int k = 0; k < cut.Rows.Length && exact.Count > 0; k++)
        {
            for (
                int entry = a.RowStart[cut.Rows[k] - a.Columns];
                entry < a.RowStart[cut.Rows[k] - a.Columns + 1];
                entry++
            )
            {
                if (exact.ContainsKey(a.ColumnIndex[entry]))
                    exact[a.ColumnIndex[entry]] += Ratio.From(cut.Values[k]) * Ratio.From(a.Numbers[entry]);
            }
        }

        foreach ((int column, ValueRange sum) in sums)
        {
            if (!exact.TryGetValue(column, out Ratio value) || !value.IsZero)
                terms.Add(new(column, sum));
        }

        return terms;
    }

    /// <summary>For terms that add up to zero, each in a form of its own.</summary>
    private void Tighten(List<FormTerm> terms)
    {
        Hot.Loop(stackalloc byte[1]);
        _cancellation.ThrowIfCancellationRequested();
        WorkMeter.Charge(TermCost * terms.Count);
        var later = new ValueRange[terms.Count + 1];
        for (int k = terms.Count - 1; k >= 0; k--)
            later[k] = later[k + 1] + (terms[k].Coefficient * _ranges[terms[k].Form]);
        ValueRange earlier = default;
        for (int k = 0; k < terms.Count; k++)
        {
            (int form, ValueRange coefficient) = terms[k];
            ValueRange rest = earlier + later[k + 1];
            earlier += coefficient * _ranges[form];
            if (coefficient.HasSign)
                _ranges[form] = _ranges[form].Meet(-rest * coefficient.Reciprocal);
        }
    }

    private readonly record struct FormTerm(int Form, ValueRange Coefficient);
}
