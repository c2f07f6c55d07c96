namespace Hoffman.Formats.Labels;

/// <summary>The rows or the variables of a system, along which its other parts are laid.</summary>
/// <param name="Noun">What a message calls one of them.</param>
/// <param name="Names">A name for each.</param>
/// <param name="IsLabelled">False where the names were only made up, as x1, x2 and so on.</param>
internal sealed record Axis(string Noun, IReadOnlyList<string> Names, bool IsLabelled)
{
    public int Count => Names.Count;

    public static Axis OfVariables(IReadOnlyList<string>? names, int count) => Of("variable", names, count, "x");

    public static Axis OfRows(IReadOnlyList<string>? names, int count) => Of("row", names, count, "row ");

    private static Axis Of(string noun, IReadOnlyList<string>? names, int count, string stem)
    {
        IEnumerable<string> madeUp = Enumerable.Range(1, count).Select(k => $"{stem}{k}");
        return new(noun, names ?? [.. madeUp], names is not null && !names.SequenceEqual(madeUp));
    }
}
