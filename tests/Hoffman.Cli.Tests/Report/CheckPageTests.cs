using System.Text.Json;

namespace Hoffman.Cli.Tests.Report;

/// <summary>The reports of `check` and `distance`, in a browser.</summary>
public sealed class CheckPageTests : IDisposable
{
    private const string Script = "<script>a=1</script>";
    private const string Image = "</text><img src=x> &amp;";

    private const string Probe = """
        function measure(page, all) {
          const drawn = shape => shape.getBoundingClientRect().width > 2;
          return {
            first: page.body.innerText.trim().split(/\n+/)[1],
            labels: all("#conflict text").map(text => text.textContent),
            squares: all("#conflict rect").filter(drawn).map(square => square.getAttribute("class")),
            bars: all(".bar b").filter(drawn).map(bar => bar.className),
            names: all("tbody th").map(cell => cell.textContent),
            active: all("script, img, link, iframe, [src], [href], [onerror]").length,
            overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
          };
        }
        """;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void AConflictIsDrawnAndItsNamesStayText()
    {
        string matrix = _scratch.Write("<img src=y>.csv", $"name,<link>,y\n{Script},1,1\n{Image},-1,0\nfloor,0,-1\n");
        JsonElement page = Open("-1 0 0", "check", matrix, "--rhs", "-");
        Assert.Equal("The system is infeasible", page.Text("first"));
        Assert.Equal([Script, Image, "floor", "<link>", "y"], page.Texts("labels"));
        Assert.Equal(["up", "up", "down", "down"], page.Texts("squares"));
        Assert.Equal([Script, Image, "floor"], page.Texts("names"));
    }

    [Fact]
    public void TheVariablesThatMustMoveAreDrawn()
    {
        JsonElement page = Open(
            "3 -9",
            "check",
            _scratch.Write("box.json", NamedBox.Of([Script, Image])),
            "--point",
            "-"
        );
        Assert.StartsWith("The system is feasible, but the point is at least 8.2", page.Text("first"));
        Assert.Equal([$"'{Image}'", $"'{Script}'"], page.Texts("names"));
        Assert.Equal(["up", "down"], page.Texts("bars"));
    }

    [Theory]
    [InlineData("check resale.lp", "id=\"ray\"")]
    [InlineData("check plant.lp", "id=\"solution\"")]
    [InlineData("distance wedge.csv --point wedge.point.csv", "id=\"moves\"")]
    public void EachAnswerHasItsPicture(string line, string picture)
    {
        string[] words = Array.ConvertAll(line.Split(' '), word => word.Contains('.') ? Tool.Example(word) : word);
        Tool.Run([.. words, "--report", _scratch["report.html"]]).Exits(0);
        Assert.Contains(picture, File.ReadAllText(_scratch["report.html"]));
    }

    [Fact]
    public void ALongConflictIsCutShortInTextAndDrawnWithoutNames()
    {
        // x₀ < x₁ < … < x₂₉₉ < x₀.
        string rows = string.Concat(Enumerable.Range(0, 300).Select(k => $" x{k} - x{(k + 1) % 300} <= -1\n"));
        Outcome outcome = Tool.Feed(
            $"Minimize\n x0\nSubject To\n{rows}End\n",
            "check",
            "-",
            "--report",
            _scratch["a.html"]
        );
        Assert.Contains("and 288 more", outcome.Exits(0).Output);
        string page = File.ReadAllText(_scratch["a.html"]);
        Assert.InRange(page.AsSpan().Count("<rect"), 100, 300);
        Assert.Equal((0, 301), (page.AsSpan().Count("<text"), page.AsSpan().Count("<tr>")));
    }

    private JsonElement Open(string input, params string[] line)
    {
        Tool.Feed(input, [.. line, "--report", _scratch["report.html"]]).Exits(0);
        JsonElement page = Browser.Measure(_scratch, "report.html", Probe);
        Assert.Equal((0, 0), (page.Number("active"), page.Number("overflow")));
        return page;
    }
}
