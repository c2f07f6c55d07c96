using Hoffman.Formats.Input;

namespace Hoffman.Formats.Solutions;

/// <summary>Tells when a point's residual may come from its printing, and not from its solver.</summary>
internal static class FewDigits
{
    /// <summary>A violation this small beside its terms may come from evaluating the row in doubles.</summary>
    private const double Noise = 1e-14;

    /// <summary>Warns if rounding each entry to so many digits can move the worst row by its violation.</summary>
    public static void Check(MatrixFile model, Matrix point, int digits, Source source)
    {
        Matrix a = model.Matrix;
        double[] x = [.. Enumerable.Range(0, point.Rows).Select(j => point[j, 0])];
        double[] halfUnits = Array.ConvertAll(x, value =>
            0.5 * Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(value))) + 1 - digits)
        );
        (double Violation, double Reach) worst = (0, 0);
        for (int i = 0; i < a.Rows; i++)
        {
            ReadOnlySpan<int> columns = a.ColumnsOf(i);
            if (columns.ContainsAnyExceptInRange(0, x.Length - 1))
                continue;
            ReadOnlySpan<double> values = a.ValuesOf(i);
            (double violation, double size, double reach) = (-model.RightHandSide?[i, 0] ?? 0, 0, 0);
            for (int k = 0; k < columns.Length; k++)
            {
                violation += values[k] * x[columns[k]];
                size += Math.Abs(values[k] * x[columns[k]]);
                reach += Math.Abs(values[k]) * halfUnits[columns[k]];
            }

            if (violation > Math.Max(worst.Violation, Noise * size))
                worst = (violation, reach);
        }

        if (worst.Violation > 0 && worst.Violation <= worst.Reach)
        {
            source.Warn(
                "few-digits",
                $"The file keeps only {digits} digits of each value, which could explain the residual. "
                    + "Have the solver write all digits.",
                ("digits", digits)
            );
        }
    }
}
