using Hoffman.Formats;
using Hoffman.Formats.Input;
using Hoffman.Formats.Labels;

namespace Hoffman.Cli.Options;

/// <summary>The value of --equations or --hard: names, numbers and ranges of rows, with commas between.</summary>
internal sealed class RowList(string option, string text, Input input)
    : ItemList(option, input, "row", input.A.Rows, input.RowNames)
{
    /// <summary>Words that stand for sets of rows. A row of that name comes first.</summary>
    public Dictionary<string, IReadOnlyList<int>> Keywords { get; } = [];

    /// <summary>How to write a row's number so that it is not taken for a name.</summary>
    public static string ItemFor(int row, Input input) =>
        input.File.RowsNamed($"{row + 1}").Count > 0 ? $"{row + 1}-{row + 1}" : $"{row + 1}";

    /// <exception cref="InputException">An item selects no row.</exception>
    public List<int> Rows() => MaskIn(text) is { } mask ? Masked(mask) : Selected(text);

    protected override IReadOnlyList<int> Named(string name) => Input.File.RowsNamed(name);

    protected override IReadOnlyList<int>? Group(string item)
    {
        IReadOnlyList<int>? rows = Keywords.GetValueOrDefault(item);
        if (rows is [])
            Warnings.Add(
                new(
                    "selects-nothing",
                    $"{Option} {item} selects nothing: the system has no {item}.",
                    ("option", Option),
                    ("name", item)
                )
            );
        return rows;
    }

    private List<int> Masked(MatrixFile mask)
    {
        var source = new Source(Input.Name, null, default);
        List<int> rows = OfMask(() => Masks.Rows(mask, Input.File, source).ToList());
        Warnings.AddRange(source.Warnings.Select(warning => warning.In($"{Option}", ("option", Option))));
        return rows;
    }
}
