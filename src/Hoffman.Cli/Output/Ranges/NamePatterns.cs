using System.Text.RegularExpressions;

namespace Hoffman.Cli.Output.Ranges;

/// <summary>
/// Variables that are shown on one line, under a pattern that --columns takes or under one's own name.
/// </summary>
internal sealed record Family(string Name, IReadOnlyList<RangedVariable> Members)
{
    public RangedVariable Widest { get; } = Members.MaxBy(member => member.Extent.Width)!;

    public RangeExtent Extent { get; } = RangeExtent.Of(Members);

    public static Family Of(RangedVariable variable) => new(variable.Name, [variable]);
}

/// <summary>Finds the families of a model's variables, whose names differ only in their indices.</summary>
internal static partial class NamePatterns
{
    /// <summary>Fewer variables than this read better by name.</summary>
    private const int SmallestFamily = 3;

    /// <summary>
    /// Numbers in names become *. Where that leaves more families than there is room for, so does all that stands
    /// between brackets.
    /// </summary>
    public static List<Family> Families(IReadOnlyList<RangedVariable> variables, int room)
    {
        List<Family> fine = Grouped(variables, name => Numbers().Replace(name, "*"));
        return fine.Count <= room
            ? fine
            : Grouped(variables, name => Numbers().Replace(Indices().Replace(name, "$1*$2"), "*"));
    }

    private static List<Family> Grouped(IReadOnlyList<RangedVariable> variables, Func<string, string> patternOf) =>
        [
            .. variables
                .GroupBy(variable => patternOf(variable.Name))
                .SelectMany(group =>
                    group.Count() < SmallestFamily ? group.Select(Family.Of) : [new Family(group.Key, [.. group])]
                ),
        ];

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Numbers();

    [GeneratedRegex(@"(?<=^[^[({]*)([[({]).*([])}])", RegexOptions.Singleline)]
    private static partial Regex Indices();
}
