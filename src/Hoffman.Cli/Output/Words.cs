using System.Globalization;

namespace Hoffman.Cli.Output;

/// <summary>The names of the library's values on the command line and in JSON, and small pieces of prose.</summary>
internal static class Words
{
    /// <summary>As many named items as a reader takes in on one line.</summary>
    public const int FewItems = 6;

    /// <summary>Relative to a point's largest coordinate: what a solver in doubles leaves of a zero.</summary>
    public const double RoundingNoise = 1e-13;

    public static string Of(Norm norm) =>
        norm switch
        {
            Norm.Two => "2",
            Norm.One => "1",
            _ => "inf",
        };

    public static string Of(Guarantee guarantee) =>
        guarantee switch
        {
            Guarantee.Proved => "proved",
            Guarantee.Nearby => "nearby",
            _ => "unproved",
        };

    public static string Of(StopReason stop) =>
        stop switch
        {
            StopReason.Gap => "gap",
            StopReason.TimeLimit => "time-limit",
            StopReason.Cancelled => "cancelled",
            _ => "done",
        };

    /// <summary>The guarantee, with what a reader needs to know of it.</summary>
    public static string Verdict(Guarantee guarantee, double perturbation) =>
        guarantee switch
        {
            Guarantee.Proved => "proved",
            Guarantee.Nearby => $"nearby: proved for rows within {Outward.Up(perturbation, 2)} of the given ones",
            _ => "unproved: a floating-point estimate",
        };

    public static string NormName(Norm norm) =>
        norm switch
        {
            Norm.Two => "Euclidean norm",
            Norm.One => "1-norm",
            _ => "max norm",
        };

    public static string Norms(Norm norm, Norm residualNorm) =>
        $"{NormName(norm)} on points, {NormName(residualNorm)} on residuals";

    public static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    /// <summary>A value that is no bound, to six digits.</summary>
    public static string Number(double value) => (value + 0.0).ToString("g6", CultureInfo.InvariantCulture);

    /// <summary>A value that is no bound, to at most so many digits, and in the fewest that read back as it.</summary>
    public static string Shortest(double value, int digits = Outward.AllDigits)
    {
        CultureInfo culture = CultureInfo.InvariantCulture;
        double rounded = double.Parse(value.ToString($"e{digits - 1}", culture), culture) + 0.0;
        return rounded.ToString(culture).Replace("E-0", "e-", StringComparison.Ordinal).Replace('E', 'e');
    }

    public static string Seconds(TimeSpan time) =>
        time.TotalSeconds.ToString(time.TotalSeconds < 1 ? "0.000" : "0.0", CultureInfo.InvariantCulture) + " s";

    /// <summary>
    /// The first coordinates. One that is below the rounding error of the largest, or of the point it was computed
    /// from, is shown as 0.
    /// </summary>
    public static string Point(IReadOnlyList<double> point, IReadOnlyList<double>? origin = null)
    {
        double noise = RoundingNoise * (origin ?? point).Select(Math.Abs).DefaultIfEmpty().Max();
        return $"({List(point.Count, j => Number(Math.Abs(point[j]) < noise ? 0 : point[j]), 8)})";
    }

    /// <summary>The first few of many items, and how many are left out.</summary>
    public static string List(int count, Func<int, string> item, int most) =>
        string.Join(", ", Enumerable.Range(0, Math.Min(count, most)).Select(item)) + More(count - most);

    /// <summary>Ascending rows by their numbers from 1, with runs joined.</summary>
    public static string RowNumbers(IReadOnlyList<int> rows, int most)
    {
        var pieces = new List<string>();
        int next = 0;
        while (next < rows.Count && pieces.Count < most)
        {
            int end = next + 1;
            while (end < rows.Count && rows[end] == rows[end - 1] + 1)
                end++;
            bool isRun = end - next > 3;
            pieces.Add(isRun ? $"{rows[next] + 1}-{rows[end - 1] + 1}" : $"{rows[next] + 1}");
            next = isRun ? end : next + 1;
        }

        return string.Join(", ", pieces) + More(rows.Count - next);
    }

    public static string More(int count) => count > 0 ? $", and {count} more" : "";

    /// <summary>
    /// Text from a file, made safe for a terminal: control characters could move the cursor, forge a line or reverse
    /// the digits that follow.
    /// </summary>
    public static string Printable(string text) =>
        text.Any(IsControl) ? string.Concat(text.Select(c => IsControl(c) ? '\uFFFD' : c)) : text;

    /// <summary>The C0 and C1 controls, the separators of lines and paragraphs, and Unicode's Bidi_Control.</summary>
    public static bool IsControl(char c) =>
        char.IsControl(c)
        || c is '\u061C' or '\u200E' or '\u200F' or (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
}
