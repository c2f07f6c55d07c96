using System.Text;
using System.Text.RegularExpressions;

namespace Hoffman.Cli.Output.Ranges;

/// <summary>
/// Every range as a table, of which a spreadsheet takes the numbers for numbers and the names for text.
/// </summary>
internal static partial class RangesCsv
{
    /// <summary>
    /// The name comes first. Its quotes then open the line, and so hold also where a spreadsheet splits at semicolons.
    /// </summary>
    private const string Header = "name,column,min,max,width,kind,unreached_lower,unreached_upper";

    /// <summary>A spreadsheet cuts off further digits, which could move an end inward.</summary>
    private const int Digits = 15;

    public static OutputKind Kind { get; } =
        new("a table of ranges", head => head.StartsWith(Header, StringComparison.Ordinal));

    public static void Write(Stream stream, FoundRanges found)
    {
        // Without the mark, Excel reads UTF-8 in the system's code page.
        bool needsMark = found.Variables.Any(variable => !Ascii.IsValid(Words.Printable(variable.Name)));
        using var table = new StreamWriter(stream, new UTF8Encoding(needsMark), leaveOpen: true) { NewLine = "\n" };
        table.WriteLine(found.PointFile is null ? Header : Header + ",point");
        foreach (RangedVariable variable in found.Variables)
            table.WriteLine(string.Join(',', Cells(variable)));
    }

    private static IEnumerable<string> Cells(RangedVariable variable)
    {
        VariableRange range = variable.Range;
        RangeExtent extent = variable.Extent;
        yield return Text(variable.Name);
        yield return $"{range.Column + 1}";
        yield return Measure(extent.Low, Outward.Down(extent.Low, Digits));
        yield return Measure(extent.High, Outward.Up(extent.High, Digits));
        yield return Measure(extent.Width, Words.Shortest(extent.Width, Digits));
        yield return FoundRanges.NameOf(range.Kind);
        yield return variable.UnreachedLower is double lower ? Words.Shortest(lower) : "";
        yield return variable.UnreachedUpper is double upper ? Words.Shortest(upper) : "";
        if (variable.Point is double value)
            yield return Words.Shortest(value);

        // A spreadsheet would take -inf for a formula, and an empty cell for 0.
        string Measure(double number, string text) =>
            !range.IsFinished ? "unfinished"
            : double.IsFinite(number) ? text
            : "unbounded";
    }

    /// <summary>
    /// An apostrophe goes before any name that could be a formula, a number, a date or a truth value.
    /// </summary>
    private static string Text(string name)
    {
        string text = Words.Printable(name);
        bool isPlain =
            text is [var first, ..] && (char.IsLetter(first) || first == '_') && !Convertible().IsMatch(text);
        return $"\"{(isPlain ? "" : "'")}{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }

    [GeneratedRegex(
        @"^((true|false)\s*$|(jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?"
            + @"|oct(ober)?|nov(ember)?|dec(ember)?)[-./,\s]*[0-9])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Convertible();
}
