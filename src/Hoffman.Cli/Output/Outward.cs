using System.Globalization;

namespace Hoffman.Cli.Output;

/// <summary>
/// Writes bounds in decimal, rounded away from the constant, so that what is printed is still a bound.
/// </summary>
internal static class Outward
{
    /// <summary>Enough digits to lose at most the last bit of a double.</summary>
    public const int AllDigits = 17;

    private const int PlainDigits = 6;

    /// <summary>
    /// A bracket narrower than this, relative to its size, is printed in full only when the user asked for it.
    /// </summary>
    private const double NarrowestShown = 1e-8;

    /// <summary>The greatest decimal of so many significant digits that is at most the value.</summary>
    public static string Down(double value, int digits = PlainDigits) => Round(value, digits, up: false);

    /// <summary>The least decimal of so many significant digits that is at least the value.</summary>
    public static string Up(double value, int digits = PlainDigits) => Round(value, digits, up: true);

    /// <summary>Both ends, with digits enough to show the width and to stay within a gap that was reached.</summary>
    public static (string Lower, string Upper) Bracket(double lower, double upper, double gap)
    {
        int digits = Digits(lower, upper, gap);
        while (
            digits < AllDigits
            && double.IsFinite(upper)
            && upper <= lower * gap
            && Parse(Up(upper, digits)) > Parse(Down(lower, digits)) * gap
        )
            digits++;
        return (Down(lower, digits), Up(upper, digits));
    }

    /// <summary>
    /// Upper / lower, which is at least 1, to two digits of its excess over 1; null where it has no finite value.
    /// </summary>
    public static string? Ratio(double lower, double upper, double gap) =>
        double.IsFinite(upper / lower) ? Up(upper / lower, Math.Max(3, Wanted(lower, upper, gap))) : null;

    private static int Digits(double lower, double upper, double gap) =>
        Math.Max(PlainDigits, Wanted(lower, upper, gap));

    private static int Wanted(double lower, double upper, double gap)
    {
        double width = Math.Max((upper / lower) - 1, Math.Min(gap - 1, NarrowestShown));
        return double.IsFinite(width) ? (int)Math.Clamp(2 + Math.Ceiling(-Math.Log10(width)), 1, AllDigits) : 1;
    }

    private static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static string Round(double value, int digits, bool up)
    {
        if (value < 0)
            return "-" + Round(-value, digits, !up);
        if (value == 0 || !double.IsFinite(value))
            return value == 0 ? "0" : "∞";

        // No double has more than 767 significant digits, so this is exact.
        string exact = value.ToString("E767", CultureInfo.InvariantCulture);
        int mark = exact.IndexOf('E');
        int exponent = int.Parse(exact.AsSpan(mark + 1), CultureInfo.InvariantCulture);
        string all = exact[..mark].Remove(1, 1);
        long kept = long.Parse(all.AsSpan(0, digits), CultureInfo.InvariantCulture);
        if (up && all.AsSpan(digits).ContainsAnyExcept('0'))
            kept++;
        string rounded = kept.ToString(CultureInfo.InvariantCulture);
        return Write(rounded.TrimEnd('0'), exponent + rounded.Length - digits, digits);
    }

    /// <summary>The number d.dd… × 10^exponent, without the exponent where that needs no false zeros.</summary>
    private static string Write(string figures, int exponent, int digits)
    {
        if (exponent < -4 || exponent >= Math.Min(Math.Max(digits, PlainDigits), 15))
            return $"{Point(figures, 1)}e{exponent}";
        return exponent < 0
            ? "0." + new string('0', -exponent - 1) + figures
            : Point(figures.PadRight(exponent + 1, '0'), exponent + 1);
    }

    private static string Point(string figures, int whole) =>
        figures.Length > whole ? figures.Insert(whole, ".") : figures;
}
