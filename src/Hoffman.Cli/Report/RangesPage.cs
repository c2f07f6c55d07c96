using System.Text;
using System.Text.Json;
using Hoffman.Cli.Output;
using Hoffman.Cli.Output.Ranges;

namespace Hoffman.Cli.Report;

/// <summary>The ranges as a page. Its script draws them from JSON, a screenful at a time.</summary>
internal sealed class RangesPage(FoundRanges found)
{
    public Html Of(IReadOnlyList<string> warnings)
    {
        var text = new RangesText(found);
        string badge = found.Code == ExitCode.Answered ? "proved" : "unproved";
        Html header = Page.Header(
            ("Ranges of the variables of", found.Input.Name),
            text.Counts,
            (badge, text.Verdict),
            text.Meaning
        );
        Html body = $"""
            {header}
            <main>
            {Page.Warnings(warnings)}
            {Browser()}
            <section id="summary"><h2>Summary</h2>{new Listings(found).All().Select(Table)}</section>
            {Page.FactList("The system", text.Facts())}
            </main>
            <script type="application/json" id="data">{Data()}</script>
            """;
        return Page.Of($"Ranges of {found.Input.Name}", body, "ranges.js");
    }

    private static Html Table(RangeListing listing)
    {
        IEnumerable<Html> rows = listing.Lines.Select(line =>
            Html.Of($"<tr><th>{line.Subject}</th><td>{line.Range}</td><td>{line.Remark}</td></tr>")
        );
        Html more = Html.If(listing.Omitted > 0, $"""<tr><td colspan="3">and {listing.Omitted} more</td></tr>""");
        return $"""
            <p class="note"><b>{listing.Label}</b>: {listing.Heading}</p>
            <div class="scroll"><table class="listing"><tbody>{rows}{more}</tbody></table></div>
            """;
    }

    private static Html Heading(string key, string title) =>
        $"""<th data-key="{key}"><button type="button">{title}</button></th>""";

    private static void Write(Utf8JsonWriter json, RangedVariable variable)
    {
        RangeExtent extent = variable.Extent;
        json.WriteStartObject();
        json.WriteNumber("column", variable.Range.Column + 1);
        json.WriteString("name", Words.Printable(variable.Name));
        json.WriteString("kind", FoundRanges.NameOf(variable.Range.Kind));
        if (variable.Range.IsFinished)
            json.WriteStrings("ends", [extent.LowText, extent.HighText]);
        json.WriteValue("min", extent.Low);
        json.WriteValue("max", extent.High);
        json.WriteString("unreached", string.Join(", ", variable.Unreached));
        if (variable.Point is double value)
            json.WriteValue("point", value);
        json.WriteEndObject();
    }

    private Html Browser()
    {
        IEnumerable<Html> kinds = FoundRanges
            .Kinds.Where(kind => found.Count(kind) > 0)
            .Select(kind => Html.Of($"<option>{FoundRanges.NameOf(kind)}</option>"));
        bool hasPoint = found.PointFile is not null;
        Html note = $"""
            Each <span class="key upper">bar</span> is the range of one variable, and fades where it has no end.
            {Html.If(hasPoint, $"""The <span class="key lower">dot</span> is its value in {found.PointFile}.""")}
            A heading sorts by its column.
            """;
        Html content = $"""
            <noscript><p>This table needs JavaScript. --output writes it as CSV.</p></noscript>
            <div class="controls">
            <input id="search" type="search" placeholder="Name, or a pattern with *" aria-label="Search by name">
            <select id="kind" aria-label="Kind"><option value="">all kinds</option>{kinds}
            <option value="unreached">with an unreached bound</option></select>
            <select id="scale" aria-label="Scale"><option value="linear">one linear scale</option>
            <option value="log">one logarithmic scale</option><option value="own">each its own scale</option></select>
            </div>
            <div class="wide"><table id="ranges"><thead><tr>
            {Heading("column", "#")}{Heading("name", "Variable")}{Heading("kind", "Kind")}{Heading("min", "Least")}
            <th id="axis"></th>{Heading("max", "Greatest")}{Heading("width", "Width")}
            {Html.If(hasPoint, Heading("point", "Point"))}
            </tr></thead><tbody></tbody></table></div>
            <div class="controls"><button id="previous" type="button">Previous</button>
            <button id="next" type="button">Next</button><span id="shown" aria-live="polite"></span></div>
            """;
        return Page.Section("Every range", note, content);
    }

    /// <summary>The default encoder escapes all that means anything in HTML, so no name can end the element.</summary>
    private Html Data()
    {
        using var buffer = new MemoryStream();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartArray();
            foreach (RangedVariable variable in found.Variables)
                Write(json, variable);
            json.WriteEndArray();
        }

        return Html.Trusted(Encoding.UTF8.GetString(buffer.ToArray()));
    }
}
