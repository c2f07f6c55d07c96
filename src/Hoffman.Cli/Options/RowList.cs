using System.Globalization;
using System.Text;
using Hoffman.Cli.Output;
using Hoffman.Formats;
using Hoffman.Formats.Input;
using Hoffman.Formats.Labels;

namespace Hoffman.Cli.Options;

/// <summary>The value of --equations or --hard: names, numbers and ranges of rows, with commas between.</summary>
internal sealed class RowList(string option, string text, Input input)
{
    /// <summary>A name such as flow[1,2,3] holds commas itself. More than this many would be no name.</summary>
    private const int MostCommasInName = 16;

    /// <summary>Python and MATLAB send a mask after this word, as a JSON list or object of ones and zeros.</summary>
    private const string Mask = "mask:";

    public List<string> Warnings { get; } = [];

    /// <summary>Words that stand for sets of rows. A row of that name comes first.</summary>
    public Dictionary<string, IReadOnlyList<int>> Keywords { get; } = [];

    /// <summary>How to write a row's number so that it is not taken for a name.</summary>
    public static string ItemFor(int row, Input input) =>
        input.File.RowsNamed($"{row + 1}").Count > 0 ? $"{row + 1}-{row + 1}" : $"{row + 1}";

    /// <exception cref="InputException">An item selects no row.</exception>
    public List<int> Rows()
    {
        if (text.StartsWith(Mask, StringComparison.Ordinal) && text[Mask.Length..] is ['[', .., ']'] or ['{', .., '}'])
            return Masked(text[Mask.Length..]);
        List<int> rows = [];
        string[] pieces = text.Split(',');
        int next = 0;
        while (next < pieces.Length)
        {
            int length = Math.Min(pieces.Length - next, MostCommasInName + 1);
            while (length > 1 && !IsName(pieces.AsSpan(next, length)))
                length--;
            rows.AddRange(Select(string.Join(',', pieces, next, length).Trim()));
            next += length;
        }

        return rows;
    }

    private static int? Whole(string word) =>
        int.TryParse(word.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;

    private static (int First, int Last)? Range(string item)
    {
        string[] ends = item.Split('-', '–');
        return ends.Length <= 2 && Whole(ends[0]) is int first && Whole(ends[^1]) is int last ? (first, last) : null;
    }

    private List<int> Masked(string json)
    {
        using var stream = new MemoryStream(Encoding.UTF8.GetBytes(json));
        var mask = MatrixFile.ReadVector(stream, option, new ReadOptions { Format = FileFormat.Json });
        var source = new Source($"{input.Name}: {option}", null, default);
        List<int> rows = [.. Masks.Rows(mask, input.File, source)];
        Warnings.AddRange(source.Warnings.Select(warning => $"In {option}: {warning}"));
        return rows;
    }

    private bool IsName(ReadOnlySpan<string> pieces) => input.File.RowsNamed(string.Join(',', pieces).Trim()).Count > 0;

    private IEnumerable<int> Select(string item)
    {
        if (input.File.RowsNamed(item) is [_, ..] named)
        {
            if (Whole(item) is int number && number <= input.A.Rows && !named.SequenceEqual([number - 1]))
                Warnings.Add($"{option} took '{item}' as a name. For row number {item}, write {item}-{item}.");
            return named;
        }

        if (Keywords.TryGetValue(item, out IReadOnlyList<int>? rows))
        {
            if (rows.Count == 0)
                Warnings.Add($"{option} {item} selects nothing: the system has no {item}.");
            return rows;
        }

        if (Range(item) is not var (first, last))
            throw Refuse(item == "" ? "the list has an empty item" : $"there is no row '{item}'; {Advice()}");
        if (first > last)
            throw Refuse($"the range {item} runs backward");
        if (first < 1 || last > input.A.Rows)
            throw Refuse($"there is no row {(first < 1 ? first : last)}; the rows are 1 to {input.A.Rows}");
        return Enumerable.Range(first - 1, last - first + 1);
    }

    private string Advice() =>
        input.RowNames is { } names
            ? $"the rows are {Words.List(names.Count, row => $"'{names[row]}'", Words.FewItems)}"
            : $"the rows have no names, only the numbers 1 to {input.A.Rows}";

    private InputException Refuse(string cause) => new($"{input.Name}: {option}: {cause}.");
}
