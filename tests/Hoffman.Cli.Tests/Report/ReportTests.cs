using System.Net;
using Hoffman.Cli.Output;
using Hoffman.Cli.Report;
using Hoffman.Formats;
using OxyPlot;

namespace Hoffman.Cli.Tests.Report;

public sealed class ReportTests
{
    [Theory]
    [InlineData("bound", "1e-200 1e-202\n-1e-200 1e-202\n0 -1e-200", "cone comparison")]
    [InlineData("bound", "1e200 0\n0 1e200", "cone comparison")]
    [InlineData("bound", "1 1\n-1 -1", "cone comparison")]
    [InlineData("bound", "1 0 0\n0 1 0", "comparison")]
    [InlineData("bound", "0 0\n0 0", "")]
    [InlineData("global", "1 0\n1 1", "comparison")]
    public void AwkwardAnswersStillMakeAPage(string command, string matrix, string charts)
    {
        string page = PageOf(matrix, command);
        IEnumerable<string> drawn = page.Split("<svg id=\"").Skip(1).Select(svg => svg.Split('"')[0]);
        Assert.Equal(charts, string.Join(' ', drawn.Where(id => id != "narrowing")));
        Assert.DoesNotMatch("NaN|Infinity|Exception|://", page);
    }

    [Fact]
    public void ThePageNamesItsSystem()
    {
        string program = File.ReadAllText(Tool.Example("plant.lp"));
        string page = PageOf(program, "local", "--optimal", "--method", "quick");
        Assert.Contains("primal-dual optimal set", page);
        Assert.Contains("--optimal", page);
        Assert.Contains("homogenized cone", PageOf(program, "bound", "--method", "quick"));
    }

    [Fact]
    public void NumericNamesAreNotTakenForNumbers()
    {
        string page = PageOf("row,1,22\n3,-0.5,1\n", "bound", "--header", "yes", "--labels", "yes");
        Assert.Contains("−0.5·'1' + '22'", page);
        Assert.Contains(">'3'</th>", page);
    }

    [Fact]
    public void RowsAreRankedAndTheirSharesDrawn()
    {
        var result = new HoffmanResult
        {
            Lower = 1,
            Upper = 2,
            WitnessRows = [0, 1],
            WitnessShares = [0.25, 0.75],
            WitnessDirection = [0.6, -0.8],
        };
        string page = PageOf(Found(Constant.Global, "row,x,y\nsmall,1,0\nlarge,0,1\n", result));
        Assert.Matches("(?s)>large<.*75%.*width:100%.*>small<.*25%.*width:33.3%.*>y<.*−0.8.*>x<.*[+]0.6", page);
    }

    [Fact]
    public void AnInterruptIsNotBlamedOnAlgorithm1()
    {
        var result = new HoffmanResult
        {
            Lower = 1,
            Upper = 2,
            Stop = StopReason.Cancelled,
        };
        string page = PageOf(Found(Constant.Homogeneous, "1 0\n0 1", result), interrupted: true);
        Assert.Contains("The run was interrupted", page);
        Assert.DoesNotContain("gave no bound", page);
    }

    [Theory]
    [InlineData(0, double.PositiveInfinity, false)]
    [InlineData(99.9, 100.1, false)]
    [InlineData(50, double.PositiveInfinity, true)]
    [InlineData(100, 300, true)]
    public void OnlyABracketThatMovedIsCharted(double lower, double upper, bool isCharted)
    {
        SearchProgress[] steps = [new("", lower, upper, TimeSpan.Zero), new("", 100, 100, TimeSpan.FromSeconds(1))];
        Assert.Equal(isCharted, BracketCharts.Narrows(steps));
    }

    [Fact]
    public void TheWedgeIsCutToItsTriangle()
    {
        List<DataPoint> corners = new Window(0, 50, 2, 60).Cut([new(1, 0.01, 1), new(-1, 0.01, 1), new(0, -1, 1)]);
        Assert.Equal(
            [(-1.01, -1), (0, 100), (1.01, -1)],
            corners.Select(c => (Math.Round(c.X, 2) + 0.0, Math.Round(c.Y))).Order()
        );
    }

    [Fact]
    public void APolyhedronIsShownWithItsVerticesAndAWorstPoint()
    {
        var result = new HoffmanResult { Witness = [0, 100], WitnessDirection = [0, 1] };
        Bracketed found = Found(Constant.Local, "1 0.01\n-1 0.01\n0 -1", result, sides: [1, 1, 0]);
        Scene scene = Scene.OfPolyhedron(found)!;
        Assert.Equal([-1, 0, 1], scene.Vertices.Select(vertex => Math.Round(vertex.X)).Order());
        Assert.InRange(scene.Vertices.Max(vertex => vertex.Y), 100, 105);
        Assert.Equal(100, (scene.Worst.Y - scene.Nearest.Y) / scene.Violation, 6);
        Assert.Contains("<svg id=\"polyhedron\"", PageOf(found));
    }

    [Fact]
    public void LocalDrawsItsPolyhedron()
    {
        const string program = """{"A_eq": [[1, 2]], "b_eq": [4], "lb": 0}""";
        Assert.Contains("nearest\nsolution, (4, 0)", PageOf(program, "local", "--hard", "bounds"));
    }

    [Fact]
    public void ALongSearchKeepsFewStepsAndItsEnds()
    {
        var history = new History();
        for (int k = 1; k <= 100_000; k++)
            history.Add(new("", k, 1e6 - k, TimeSpan.FromMilliseconds(k)));
        SearchProgress[] steps = history.Until(
            new()
            {
                Lower = 2e5,
                Upper = 3e5,
                Elapsed = TimeSpan.FromSeconds(101),
            }
        );
        Assert.InRange(steps.Length, 100, 2000);
        Assert.Equal((1, 100_000, 2e5), (steps[0].Lower, steps[^2].Lower, steps[^1].Lower));
    }

    private static Bracketed Found(Constant constant, string table, HoffmanResult result, double[]? sides = null)
    {
        MatrixFile file = MatrixFile.Parse(table);
        var system = new ConstraintSystem(file.Matrix, sides is null ? null : Matrix.FromColumn(sides));
        return new Bracketed(constant, new Input("table", file, system), new HoffmanOptions(), result);
    }

    private static string PageOf(Bracketed found, bool interrupted = false)
    {
        var page = new ReportPage(found, new History(), [], new CancellationToken(interrupted));
        return WebUtility.HtmlDecode(page.Markup.ToString());
    }

    private static string PageOf(string input, string command, params string[] options)
    {
        using var scratch = new Scratch();
        Tool.Feed(input, [command, "-", "--report", scratch["report.html"], .. options]).Exits(0);
        return WebUtility.HtmlDecode(File.ReadAllText(scratch["report.html"]));
    }
}
