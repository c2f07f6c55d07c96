namespace Hoffman.Cli.Output.Check;

/// <summary>Tells a conflict that may come from the rounding of an LP's data, and not from its model.</summary>
internal static class Rounded
{
    /// <summary>
    /// Whether the least violation is within the tolerance of the largest number in the conflict's rows.
    /// </summary>
    public static bool Explains(Input input, HoffmanOptions options, CheckResult result) =>
        result is { Conflict: { } conflict, LeastViolation.Upper: var least }
        && least <= Tolerance(input, options) * conflict.Rows.Max(row => Size(input, row));

    public static double Tolerance(Input input, HoffmanOptions options) => options.Tolerance ?? input.DefaultTolerance;

    private static double Size(Input input, int row) =>
        input.File.TermsOf(row).Select(term => term.Value).Append(input.System.RightHandSide[row, 0]).Max(Math.Abs);
}
