using System.Text;
using Hoffman.Formats;
using Hoffman.Formats.Input;
using Hoffman.Formats.Labels;

namespace Hoffman.Cli.Options;

/// <summary>The value of --equations or --hard: names, numbers and ranges of rows, with commas between.</summary>
internal sealed class RowList(string option, string text, Input input)
    : ItemList(option, input, "row", input.A.Rows, input.RowNames)
{
    /// <summary>Python and MATLAB send a mask after this word, as a JSON list or object of ones and zeros.</summary>
    private const string Mask = "mask:";

    /// <summary>Words that stand for sets of rows. A row of that name comes first.</summary>
    public Dictionary<string, IReadOnlyList<int>> Keywords { get; } = [];

    /// <summary>How to write a row's number so that it is not taken for a name.</summary>
    public static string ItemFor(int row, Input input) =>
        input.File.RowsNamed($"{row + 1}").Count > 0 ? $"{row + 1}-{row + 1}" : $"{row + 1}";

    /// <exception cref="InputException">An item selects no row.</exception>
    public List<int> Rows() =>
        text.StartsWith(Mask, StringComparison.Ordinal) && text[Mask.Length..] is ['[', .., ']'] or ['{', .., '}']
            ? Masked(text[Mask.Length..])
            : Selected(text);

    protected override IReadOnlyList<int> Named(string name) => Input.File.RowsNamed(name);

    protected override IReadOnlyList<int>? Group(string item)
    {
        IReadOnlyList<int>? rows = Keywords.GetValueOrDefault(item);
        if (rows is [])
            Warnings.Add($"{Option} {item} selects nothing: the system has no {item}.");
        return rows;
    }

    private List<int> Masked(string json)
    {
        using var stream = new MemoryStream(Encoding.UTF8.GetBytes(json));
        var mask = MatrixFile.ReadVector(stream, Option, new ReadOptions { Format = FileFormat.Json });
        var source = new Source($"{Input.Name}: {Option}", null, default);
        List<int> rows = [.. Masks.Rows(mask, Input.File, source)];
        Warnings.AddRange(source.Warnings.Select(warning => $"In {Option}: {warning}"));
        return rows;
    }
}
