using System.IO.Enumeration;
using Hoffman.Cli.Output;

namespace Hoffman.Cli.Options;

/// <summary>The value of --columns: names, numbers, ranges, and patterns with * and ?, with commas between.</summary>
internal sealed class ColumnList(string option, string text, Input input)
    : ItemList(option, input, "column", input.A.Columns, input.ColumnNames)
{
    private readonly ILookup<string, int> _byName = Enumerable.Range(0, input.A.Columns).ToLookup(input.ColumnName);

    /// <summary>Each column once, in the order of the list.</summary>
    /// <exception cref="InputException">An item selects no column.</exception>
    public List<int> Columns() => MaskIn(text) is { } mask ? Masked(mask.Matrix) : [.. Selected(text).Distinct()];

    protected override IReadOnlyList<int> Named(string name) => [.. _byName[name]];

    protected override IReadOnlyList<int>? Group(string item) =>
        !IsPattern(item) ? null
        : Matching(item).ToList() is [_, ..] columns ? columns
        : throw Refuse($"no column matches '{item}'; {Advice()}");

    /// <summary>A pattern such as flow[*,3] holds commas only between brackets.</summary>
    protected override bool IsOneItem(string text) =>
        base.IsOneItem(text) || (IsPattern(text) && AreCommasBracketed(text) && Matching(text).Any());

    private static bool IsPattern(string item) => item.AsSpan().ContainsAny('*', '?');

    private static bool AreCommasBracketed(string item)
    {
        int depth = 0;
        foreach (char c in item)
        {
            if (c is '[' or '(' or '{')
                depth++;
            else if (c is ']' or ')' or '}')
                depth--;
            else if (c == ',' && depth <= 0)
                return false;
        }

        return true;
    }

    private List<int> Masked(Matrix mask)
    {
        if (mask.Rows != Input.A.Columns)
            throw Refuse(
                $"the mask has {Words.Count(mask.Rows, "value")}, for {Words.Count(Input.A.Columns, "column")}"
            );
        List<int> columns = [.. Enumerable.Range(0, mask.Rows).Where(j => mask[j, 0] != 0)];
        return columns.Count > 0 ? columns : throw Refuse("the mask selects no column");
    }

    private IEnumerable<int> Matching(string pattern)
    {
        string escaped = pattern.Replace(@"\", @"\\", StringComparison.Ordinal);
        return Enumerable
            .Range(0, Input.A.Columns)
            .Where(j => FileSystemName.MatchesSimpleExpression(escaped, Input.ColumnName(j), ignoreCase: false));
    }
}
