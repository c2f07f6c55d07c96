namespace Hoffman.Formats.Labels;

/// <summary>The rows or the variables of a system, along which its other parts are laid.</summary>
/// <param name="Noun">What a message calls one of them.</param>
/// <param name="Names">A name for each.</param>
/// <param name="IsLabelled">False where the names were only made up, as x1, x2 and so on.</param>
internal sealed record Axis(string Noun, IReadOnlyList<string> Names, bool IsLabelled)
{
    public int Count => Names.Count;

    /// <summary>Whether labels that are all unknown are refused, as users of data frames expect.</summary>
    public bool IsStrict { get; init; }

    public static Axis OfVariables(IReadOnlyList<string>? names, int count) =>
        new("variable", names ?? MadeUp("x", count), names?.SequenceEqual(MadeUp("x", count)) == false);

    public static Axis OfRows(IReadOnlyList<string>? names, int count, string stem = "row ") =>
        new("row", names ?? MadeUp(stem, count), names?.All(IsMadeUpRow) == false);

    private static string[] MadeUp(string stem, int count) => [.. Enumerable.Range(1, count).Select(k => $"{stem}{k}")];

    private static bool IsMadeUpRow(string name) => name.AsSpan().TrimEnd("0123456789") is "row " or "ub" or "eq";
}
