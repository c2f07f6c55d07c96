using System.Text.Json;

namespace Hoffman.Cli.Tests.Report;

public sealed class RangesBrowserTests
{
    private const int Count = 10_000;

    private const string Probe = """
        function measure(page, all) {
          const names = () => all("#ranges tbody th").map(cell => cell.textContent);
          const after = (selector, value, event) => {
            const control = page.querySelector(selector);
            control.value = value;
            control.dispatchEvent(new Event(event, { bubbles: true }));
            return names();
          };
          const box = selector => page.querySelector(`#ranges ${selector}`).getBoundingClientRect();
          const found = { widest: names(), elements: all("*").length };
          found.overflow = page.documentElement.scrollWidth - page.documentElement.clientWidth;
          found.next = after("#next", "", "click");
          found.byColumn = after("[data-key=column] button", "", "click");
          found.active = all("img, link, iframe, [src], [href], [onerror]").length;
          found.scripts = all("script").length;
          found.title = page.title;
          after("[data-key=name] button", "", "click");
          found.searched = after("#search", "FLOW[99*5]", "input");
          found.shown = page.getElementById("shown").textContent;
          after("#search", "flow[7]", "input");
          after("#scale", "own", "change");
          const [bar, dot] = [box(".interval"), box(".dot")];
          found.place = ((dot.left + dot.right) / 2 - bar.left) / bar.width;
          found.cells = all("#ranges tbody td").map(cell => cell.textContent);
          found.none = after("#kind", "unreached", "change");
          return found;
        }
        """;

    private static readonly string[] Names =
    [
        "</script><script>document.title=1</script>",
        "<img src=x onerror=alert(1)> &amp; <!--",
    ];

    [Fact]
    public void ManyRangesAreDrawnSortedAndSearchedAndNamesStayText()
    {
        using var scratch = new Scratch();
        IEnumerable<string> flows = Enumerable.Range(3, Count - 2).Select(k => $"flow[{k}]");
        string model = scratch.Write("model.json", NamedBox.Of([.. Names, .. flows]));
        string point = scratch.Write("<img src=y>.csv", string.Concat(Enumerable.Repeat("1\n", Count)));
        Tool.Run("ranges", model, "--violation", "0", "--point", point, "--report", scratch["report.html"]).Exits(0);

        JsonElement page = Browser.Measure(scratch, "report.html", Probe);

        Assert.Equal(["flow[10000]", "flow[9999]"], page.Texts("widest")[..2]);
        Assert.Equal("flow[9900]", page.Texts("next")[0]);
        Assert.Equal(Names, page.Texts("byColumn")[..2]);
        Assert.Equal(["flow[995]", "flow[9905]", "flow[9915]"], page.Texts("searched")[..3]);
        Assert.Equal("1 to 11 of 11", page.Text("shown"));
        Assert.Equal(["7", "ambiguous", "-1", "", "7", "8", "1"], page.Texts("cells"));
        Assert.Equal(0.25, page.Number("place"), tolerance: 0.01);
        Assert.Empty(page.Texts("none"));
        Assert.Equal($"Ranges of {model}", page.Text("title"));
        Assert.Equal((0, 2, 0), (page.Number("active"), page.Number("scripts"), page.Number("overflow")));
        Assert.InRange(page.Number("elements"), 100, 2000);
    }
}
