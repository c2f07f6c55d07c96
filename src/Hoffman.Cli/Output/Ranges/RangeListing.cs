namespace Hoffman.Cli.Output.Ranges;

/// <summary>
/// One part of the summary: a kind of variable or the unreached bounds, and the most telling of them.
/// </summary>
/// <param name="Label">The part's name.</param>
/// <param name="Heading">How many there are, and what they have in common.</param>
/// <param name="Lines">Those that are shown.</param>
/// <param name="Omitted">How many no line covers.</param>
internal sealed record RangeListing(string Label, string Heading, IReadOnlyList<ListedLine> Lines, int Omitted);

/// <summary>A variable, a family of them or a bound, with the range beside it.</summary>
internal sealed record ListedLine(string Subject, string Range, string Remark);
