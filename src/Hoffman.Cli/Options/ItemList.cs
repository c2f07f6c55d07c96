using System.Globalization;
using System.Text;
using Hoffman.Cli.Output;
using Hoffman.Formats;

namespace Hoffman.Cli.Options;

/// <summary>An option's list of rows or of columns: names, numbers and ranges, with commas between.</summary>
/// <param name="option">The option's name.</param>
/// <param name="input">The file that the list is about.</param>
/// <param name="noun">"row" or "column".</param>
/// <param name="count">How many of them the file has.</param>
/// <param name="names">Their names, if they have any.</param>
internal abstract class ItemList(string option, Input input, string noun, int count, IReadOnlyList<string>? names)
{
    /// <summary>A name such as flow[1,2,3] holds commas itself. More than this many would be no name.</summary>
    private const int MostCommasInName = 16;

    /// <summary>Python and MATLAB send a mask after this word, as a JSON list or object of ones and zeros.</summary>
    private const string Mask = "mask:";

    public List<Notice> Warnings { get; } = [];

    protected Setting Option { get; } = Setting.Of(option);

    protected Input Input => input;

    /// <summary>The mask that stands in the place of a list, if one does.</summary>
    protected MatrixFile? MaskIn(string text)
    {
        if (!text.StartsWith(Mask, StringComparison.Ordinal))
            return null;
        string json = text[Mask.Length..];
        if (json is not (['[', .., ']'] or ['{', .., '}']))
            return null;
        using var stream = new MemoryStream(Encoding.UTF8.GetBytes(json));
        return OfMask(() => MatrixFile.ReadVector(stream, input.Name, new ReadOptions { Format = FileFormat.Json }));
    }

    /// <summary>Runs a step of reading a mask, whose faults are the option's and no file's.</summary>
    protected T OfMask<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (MatrixFileException fault)
        {
            throw Refuse(fault.Fault);
        }
    }

    /// <summary>What the items select, in their order.</summary>
    protected List<int> Selected(string text)
    {
        List<int> selected = [];
        string[] pieces = text.Split(',');
        int next = 0;
        while (next < pieces.Length)
        {
            int length = Math.Min(pieces.Length - next, MostCommasInName + 1);
            while (length > 1 && !IsOneItem(Item(length)))
                length--;
            selected.AddRange(Select(Item(length)));
            next += length;
        }

        return selected;

        string Item(int length) => string.Join(',', pieces, next, length).Trim();
    }

    protected abstract IReadOnlyList<int> Named(string name);

    /// <summary>What an item that is no name stands for; null if it can only be a number or a range.</summary>
    protected abstract IReadOnlyList<int>? Group(string item);

    /// <summary>Whether the commas in this text are part of an item.</summary>
    protected virtual bool IsOneItem(string text) => Named(text).Count > 0;

    protected string Advice() =>
        names is not null
            ? $"the {noun}s are {Words.List(names.Count, k => $"'{names[k]}'", Words.FewItems)}"
            : $"the {noun}s have no names, only the numbers 1 to {count}";

    protected InputException Refuse(Wording cause) => new("bad-selection", input.Name, $"{Option}: {cause}");

    private static int? Whole(string word) =>
        int.TryParse(word.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;

    private static (int First, int Last)? Range(string item)
    {
        string[] ends = item.Split('-', '–');
        return ends.Length <= 2 && Whole(ends[0]) is int first && Whole(ends[^1]) is int last ? (first, last) : null;
    }

    private IEnumerable<int> Select(string item)
    {
        if (Named(item) is [_, ..] named)
        {
            if (Whole(item) is int number && number <= count && !named.SequenceEqual([number - 1]))
                Warnings.Add(
                    new(
                        "number-as-name",
                        $"{Option} took '{item}' as a name. For {noun} number {item}, write {item}-{item}.",
                        ("option", Option),
                        ("name", item)
                    )
                );
            return named;
        }

        if (Group(item) is { } group)
            return group;
        if (Range(item) is not var (first, last))
            throw Refuse(item == "" ? "the list has an empty item" : $"there is no {noun} '{item}'; {Advice()}");
        if (first > last)
            throw Refuse($"the range {item} runs backward");
        if (first < 1 || last > count)
            throw Refuse($"there is no {noun} {(first < 1 ? first : last)}; the {noun}s are 1 to {count}");
        return Enumerable.Range(first - 1, last - first + 1);
    }
}
