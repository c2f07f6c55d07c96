using static System.FormattableString;

namespace Hoffman;

/// <summary>Brackets as results print them.</summary>
internal static class BracketText
{
    /// <summary>
    /// The shortest digits that read back as a double may lie on either side of it, so step outward first.
    /// </summary>
    public static string Of(double lower, double upper)
    {
        double low = IsShort(lower) ? lower : Rounding.Down(lower);
        double high = IsShort(upper) ? upper : Rounding.Up(upper);
        return Invariant($"[{low:R}, {high:R}]");
    }

    public static string Of(double lower, double upper, Guarantee guarantee) =>
        $"{Of(lower, upper)} ({guarantee.ToString().ToLowerInvariant()})";

    private static bool IsShort(double bound) =>
        double.IsInfinity(bound) || (double.IsInteger(bound) && Math.Abs(bound) < 1e15);
}
