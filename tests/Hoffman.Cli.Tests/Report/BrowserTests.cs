using System.Text.Json;

namespace Hoffman.Cli.Tests.Report;

public sealed class BrowserTests
{
    private static readonly string[] Names =
    [
        "<script>document.title=1</script>",
        "<img src=x onerror=alert(1)> &amp;",
    ];

    private const string Probe = """
        function measure(page, all) {
          const drawn = svg =>
            svg.getBoundingClientRect().height > 30 && svg.querySelectorAll("polyline, polygon").length > 2;
          return {
            bracket: page.querySelector("#bracket").innerText,
            charts: all("svg").filter(drawn).map(svg => svg.id),
            bars: all("#comparison text").map(text => text.textContent),
            names: all("#rows tbody th").map(cell => cell.textContent),
            active: all("script, img, link, iframe, [src], [href], [onerror]").length,
            overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
          };
        }
        """;

    [Fact]
    public void TheReportRendersOfflineAndNamesStayText()
    {
        using var scratch = new Scratch();
        string matrix = scratch.Write(
            "<img src=y>.csv",
            $"name,<link>,y\n\"{Names[0]}\",1,0.01\n\"{Names[1]}\",-1,0.01\nfloor,0,-1\n"
        );
        Tool.Run("bound", matrix, "--report", scratch["report.html"]).Exits(0);

        JsonElement page = Browser.Measure(scratch, "report.html", Probe);

        Assert.Contains("≤ H0 ≤ 100", page.Text("bracket"));
        Assert.Equal(["cone", "comparison"], page.Texts("charts").Except(["narrowing"]));
        Assert.Contains("Algorithm 1", page.Texts("bars"));
        Assert.Equal(Names.Order(), page.Texts("names")[..2].Order());
        Assert.Equal((0, 0), (page.Number("active"), page.Number("overflow")));
    }

    [Fact]
    public void AHugeConstantOpensWithAWarningAndShowsNoGreen()
    {
        const string probe = """
            function measure(page, all) {
              const top = selector => page.querySelector(selector).getBoundingClientRect().top;
              const colour = element => getComputedStyle(element).backgroundColor.match(/\d+/g).map(Number);
              const leads = (rgb, k) => rgb.slice(0, 3).every((value, j) => j == k || value < rgb[k]);
              return {
                headline: page.querySelector("h1").innerText,
                badge: page.querySelector(".badge").innerText,
                lead: top("#bracket") - top("#verdict ul"),
                red: all("#verdict").filter(element => leads(colour(element), 0)).length,
                green: all("header *").filter(element => leads(colour(element), 1)).length,
                overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
              };
            }
            """;
        using var scratch = new Scratch();
        Tool.Feed("1 1e-12\n-1 1e-12\n0 -1", "bound", "-", "--report", scratch["report.html"]).Exits(0);

        JsonElement page = Browser.Measure(scratch, "report.html", probe);

        Assert.StartsWith("Ill conditioned", page.Text("headline"));
        Assert.Equal("proved", page.Text("badge"));
        Assert.True(page.Number("lead") > 0);
        Assert.Equal((1, 0, 0), (page.Number("red"), page.Number("green"), page.Number("overflow")));
    }
}
