using System.Globalization;
using System.Text;
using Hoffman.Formats.Input;
using Hoffman.Numerics.Exact;

namespace Hoffman.Formats.Solutions;

/// <summary>The lines of a solution file, as words.</summary>
internal sealed class SolutionLines(InputStream input, NumberParser numbers, Source source)
{
    private readonly LineReader _lines = new(input, source);

    public Source Source => source;

    /// <summary>The last line as written, for tables whose cells may be blank.</summary>
    public string Text { get; private set; } = "";

    public static string[] Split(string line) => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The words of each line that is not blank.</summary>
    public IEnumerable<string[]> Rest()
    {
        while (Next() is { } words)
            yield return words;
    }

    /// <summary>The words of the next line that is not blank; null at the end.</summary>
    public string[]? Next()
    {
        while (_lines.Next(out ReadOnlySpan<byte> line))
        {
            source.CountSkippedLine();
            Text = source.Decode(line);
            if (Split(Text) is [_, ..] words)
                return words;
        }

        return null;
    }

    public Number Number(string word) => numbers.Parse(Encoding.UTF8.GetBytes(word));

    public Number? Objective(string word) => Objective(word, source);

    /// <summary>Null for a word such as inf. Its digits say nothing of how the point was rounded.</summary>
    public static Number? Objective(string word, Source source) =>
        new NumberParser(source) { AllowsLargestDouble = true }.TryParse(Encoding.UTF8.GetBytes(word), out Number value)
        && double.IsFinite(value.Value)
            ? value
            : null;

    public int Whole(string word) =>
        int.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int value)
            ? value
            : throw source.Error($"{Source.Quote(word)} is not a whole number");

    /// <summary>A name, which may hold spaces, and then a value.</summary>
    public NamedValue Pair(string[] words) =>
        words is [_, .., var value]
            ? new NamedValue(string.Join(' ', words[..^1]), Number(value))
            : throw Unexpected(words, "a name and a value");

    public MatrixFileException Unexpected(string[] words, string wanted) =>
        source.Error($"expected {wanted}, but found {Source.Quote(string.Join(' ', words))}");
}
