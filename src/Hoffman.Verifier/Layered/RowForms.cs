using Hoffman.Verifier.Programs;

namespace Hoffman.Verifier.Layered;

/// <summary>The rows of a problem as multiples of its forms.</summary>
/// <param name="Forms">The columns, and then the other directions of the rows.</param>
/// <param name="FormOf">For each row.</param>
/// <param name="Factors">Each row is its factor times its form.</param>
public sealed record RowForms(LinearForms Forms, ImmutableArray<int> FormOf, ImmutableArray<ValueRange> Factors)
{
    internal static RowForms Of(CheckContext context) => context.Once(context.A, () =>
        {
            var forms = new LinearForms(context.A, context.Workers.Cancellation);
            (int Form, Ratio Factor)[] rows = [.. Enumerable.Range(0, context.A.Rows).Select(forms.OfRow)];
            ValueRange[] factors = Array.ConvertAll(rows, row => ValueRange.Around(row.Factor.Nearest));
            Require(Array.TrueForAll(factors, factor => factor.HasSign), "two parallel rows differ too much in size");
            return new RowForms(forms, [.. rows.Select(row => row.Form)], [.. factors]);
        });
}
