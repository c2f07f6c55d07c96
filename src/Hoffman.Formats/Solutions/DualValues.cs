using Fractions;
using Hoffman.Formats.Input;
using Hoffman.Numerics;
using Hoffman.Numerics.Exact;

namespace Hoffman.Formats.Solutions;

/// <summary>
/// Turns a solver's duals, one for each row and variable, into the y and w of the standard form, one for each limit.
/// </summary>
internal static class DualValues
{
    /// <param name="form">The program.</param>
    /// <param name="rowDuals">π.</param>
    /// <param name="reducedCosts">z.</param>
    public static IEnumerable<Number> Of(StandardForm form, Number[] rowDuals, Number[] reducedCosts)
    {
        for (int i = 0; i < form.Limits.Count; i++)
        {
            StandardForm.Limit limit = form.Limits[i];
            int j = form.VariableOf(limit);
            Number dual = j < 0 ? rowDuals[limit.Index] : reducedCosts[j];

            // The form minimizes, and has a·x ≤ u as −a·x ≥ −u.
            if (form.Program.IsMaximized != limit.IsUpper)
                dual = -dual;

            // Of two limits, the sign says which one the dual belongs to. With one limit a wrong sign is an error of
            // the point, and stays.
            bool isShared = i >= form.Equations && limit.Quantity is { ExactLower: not null, ExactUpper: not null };
            yield return isShared && dual.Value < 0 ? default : dual;
        }
    }

    /// <summary>The reduced costs that the file lists, and c − A′π for the others.</summary>
    public static Number[] ReducedCosts(StandardForm form, Number[] rowDuals, Number?[] listed, Source source)
    {
        Matrix? columns = null;
        return [.. listed.Select((cost, j) => cost ?? Computed(j))];

        Number Computed(int j)
        {
            columns ??= form.Coefficients.Transpose();
            Fraction cost = form.Program.Costs.At(j).ToFraction();
            for (int k = columns.RowStart[j]; k < columns.RowStart[j + 1]; k++)
                cost -= columns.Numbers[k].ToFraction() * rowDuals[columns.ColumnIndex[k]].ToFraction();
            return new NumberParser(source).InRange(Number.FromFraction(cost), "a reduced cost"u8);
        }
    }
}
