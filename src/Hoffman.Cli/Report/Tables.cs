using System.Globalization;
using Hoffman.Cli.Output;

namespace Hoffman.Cli.Report;

/// <summary>The tables of a report, and the bars in them.</summary>
internal static class Tables
{
    public static Html Of(string id, Html heading, IEnumerable<Html> lines) =>
        $"""
            <div class="scroll" tabindex="0"><table id="{id}">
            <thead><tr>{heading}</tr></thead>
            <tbody>{lines}</tbody>
            </table></div>
            """;

    /// <summary>A cell with a bar from its left end.</summary>
    public static Html Bar(double fraction, string label) =>
        $"""<td><div class="bar"><span>{label}</span><i><b style="width:{Percent(fraction)}%"></b></i></div></td>""";

    /// <summary>A cell with a bar from its middle, for a fraction from −1 to 1.</summary>
    public static Html SignedBar(double fraction)
    {
        string place =
            $"margin-left:{Percent((1 + Math.Min(fraction, 0)) / 2)}%;width:{Percent(Math.Abs(fraction) / 2)}%";
        string side = fraction < 0 ? "down" : "up";
        return $"""<td class="signed"><div class="bar"><i><b class="{side}" style="{place}"></b></i></div></td>""";
    }

    /// <summary>Says so if a table is cut short.</summary>
    public static Html Rest(int shown, int count, string where) =>
        Html.If(count > shown, $"""<p class="note">These are the first {shown} of {count}; {where}.</p>""");

    public static Html Figure(string text) => $"""<td class="figure">{text}</td>""";

    public static Html Variable(Input input, int column) =>
        $"""<td class="number">{column + 1}</td><th scope="row">{RowText.Variable(input, column)}</th>""";

    private static string Percent(double fraction) => (100 * fraction).ToString("0.#", CultureInfo.InvariantCulture);
}
