namespace Hoffman.Formats.Labels;

/// <summary>The ways in which solvers and modelling tools respell a name that their formats cannot hold.</summary>
internal static class Spelling
{
    /// <summary>Two names are alike if one of these makes them equal.</summary>
    public static IReadOnlyList<Func<string, string>> Changes { get; } = [WithoutSpaces, WithUnderscores, WithoutKind];

    public static bool AreAlike(string first, string second) =>
        first == second || Changes.Any(change => change(first) == change(second));

    private static string WithoutSpaces(string name) => name.Replace(" ", "", StringComparison.Ordinal);

    private static string WithUnderscores(string name) =>
        string.Concat(name.Select(letter => char.IsLetterOrDigit(letter) ? letter : '_'));

    /// <summary>SBML puts R_ before a reaction and M_ before a species, and COBRA's tools take them off.</summary>
    private static string WithoutKind(string name) => name is ['R' or 'M', '_', _, ..] ? name[2..] : name;
}
