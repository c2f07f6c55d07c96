using System.Text.Json;

namespace Hoffman.Cli.Tests.Commands;

public sealed class RangesTests : IDisposable
{
    private const string Split = "Minimize\n obj: x + y\nSubject To\n need: x + y >= 4\nBounds\n x <= 3\nEnd\n";

    private static readonly string[] Exactly = ["--violation", "0", "--objective-gap", "0"];

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("0", "0", null, new double[] { 0, 3, 1, 4 })]
    [InlineData("0", "0.25", null, new double[] { 0, 3, 1, 5 })]
    [InlineData("0.5", "0", null, new double[] { -0.5, 3.5, 0, 4.5 })]
    [InlineData("0.5", "0", "bounds", new double[] { 0, 3, 0.5, 4 })]
    public void EndsFollowTheViolationTheGapAndTheHardRows(string violation, string gap, string? hard, double[] ends)
    {
        string[] roles = hard is null ? [] : ["--hard", hard];
        JsonElement json = Ranges(Split, ["--violation", violation, "--objective-gap", gap, .. roles, "--json"])
            .Exits(0)
            .Json;
        Assert.Equal(("optimal", "proved", "done"), (json.Text("status"), json.Text("guarantee"), json.Text("stop")));
        Assert.Equal((4, 4), (json.Number("lower"), json.Number("upper")));
        Assert.Equal(ends, Each(json).SelectMany(range => new[] { End(range, "min"), End(range, "max") }));
    }

    [Fact]
    public void NegativeEndsAreRoundedOutward()
    {
        const string Thirds = "Minimize\n obj: 0 x\nSubject To\n a: 3 x >= -2\n b: 3 x <= -1\nBounds\n x free\nEnd\n";
        Assert.Contains("x  [-0.666667, -0.333333]", Ranges(Thirds, Exactly).Exits(0).Output);
        JsonElement min = Each(Ranges(Thirds, [.. Exactly, "--json"]).Json)[0].GetProperty("min");
        Assert.InRange(-2m / 3, min.GetProperty("lower").GetDecimal(), min.GetProperty("upper").GetDecimal());
    }

    [Fact]
    public void EachKindIsCountedAndOnlyAnInfiniteEndIsNull()
    {
        const string Kinds =
            "Minimize\n obj: firm + 0.0001 cheap + 0 tied + 0 loose\nSubject To\n a: firm >= 1\n"
            + "Bounds\n tied <= 2\n cheap <= 999999\nEnd\n";
        JsonElement json = Ranges(Kinds, "--json").Exits(0).Json;
        JsonElement[] ranges = Each(json);
        Assert.Equal(["determined", "sensitive", "ambiguous", "unbounded"], ranges.Select(range => range.Text("kind")));
        Assert.Equal(
            [1, 1, 1, 1, 0],
            json.GetProperty("counts").EnumerateObject().Select(each => each.Value.GetInt32())
        );
        Assert.Equal(JsonValueKind.Null, ranges[3].GetProperty("max").ValueKind);
        Assert.Equal(["lower", "upper", "", ""], ranges.Select(range => range.GetProperty("unreached").Keys()));

        string[] lines = Ranges(Kinds).Lines;
        Assert.Equal("4 variables: 1 unbounded, 1 ambiguous, 1 sensitive, 1 determined  (proved)", lines[0]);
        Assert.Contains(lines, line => line.EndsWith("loose  [-1.01e-6, ∞)", StringComparison.Ordinal));
        Assert.Contains("cheap ≤ 999999", lines.SkipWhile(line => !line.Contains("unreached")).ElementAt(1));
    }

    [Theory]
    [InlineData("flow(#)", "flow(*)")]
    [InlineData("gen_#_t#", "gen_*_t*")]
    [InlineData("ship(@,#)", "ship(*)")]
    public void AFamilyReadsAsOneLine(string form, string pattern)
    {
        string[] names =
        [
            .. Enumerable.Range(1, 60).Select(k => form.Replace("#", $"{k}").Replace('@', (char)('a' + (k % 20)))),
        ];
        string limits = string.Concat(names.Select((name, k) => $" r{k}: {name} <= {k + 1}\n"));
        string bounds = string.Concat(names.Select(name => $" {name} <= 999999\n"));
        string lp = $"Minimize\n obj: 0 other\nSubject To\n{limits}Bounds\n other <= 1\n{bounds}End\n";
        string[] lines = [.. Ranges(lp, Exactly).Exits(0).Lines.Select(line => line.Trim())];
        Assert.Contains($"{pattern}  [0, 60]  60 variables; widest {names[^1]} [0, 60]", lines);
        Assert.Contains($"{pattern} ≤ 999999  [0, 60]  60 variables; farthest {names[0]} [0, 1]", lines);
        Assert.InRange(lines.Length, 1, 15);
        Assert.Equal(names, Names(Ranges(lp, "--columns", pattern, "--json")));
    }

    [Theory]
    [InlineData("f(1,2)", "f(1,2)")]
    [InlineData("f(*,2),g", "f(1,2) f(2,2) g")]
    [InlineData("f(1,?),f(2,*)", "f(1,2) f(1,3) f(2,2)")]
    [InlineData("4,1-2,g,2", "g f(1,2) f(1,3)")]
    public void ColumnsAreChosenByNameNumberAndPattern(string list, string chosen)
    {
        const string Indexed = "Minimize\n obj: f(1,2) + f(1,3) + f(2,2) + g\nSubject To\n a: g >= 1\nEnd\n";
        Assert.Equal(chosen.Split(' '), Names(Ranges(Indexed, "--columns", list, "--json")));
    }

    [Theory]
    [InlineData("--columns", "z", "there is no column 'z'; the columns are 'x', 'y'")]
    [InlineData("--columns", "cap_*", "no column matches 'cap_*'")]
    [InlineData("--columns", "2-3", "there is no column 3")]
    [InlineData("--columns", "x,", "empty item")]
    [InlineData("--columns", "mask:[1]", "the mask has 1 value")]
    [InlineData("--violation", "-1", "--violation takes a number of at least 0")]
    [InlineData("--objective-gap", "1%", "--objective-gap takes a number of at least 0")]
    [InlineData("--objective-gap", "inf", "--objective-gap takes")]
    public void BadOptionsAreNamed(string option, string value, string cause) =>
        Ranges(Split, option, value).Refuses(cause);

    [Fact]
    public void ThePointStandsBesideEachRangeAndIsFlaggedOutsideIt()
    {
        Outcome outcome = Ranges(Split, [.. Exactly, "--point", _scratch.Write("point.csv", "y,0.5\nx,3\n")]).Exits(0);
        Assert.Contains("x  [0, 3]  point 3" + Environment.NewLine, outcome.Output);
        Assert.Contains("y  [1, 4]  point 0.5 (outside)", outcome.Output);
        Assert.Contains("outside the range of 'y', so", outcome.Error);
        Ranges(Split, "--point", _scratch.Write("short.csv", "1\n2\n3\n")).Refuses("it holds 3 numbers");
    }

    [Theory]
    [InlineData("Minimize\n obj: x\nSubject To\n a: x <= -1e-7\nEnd\n", "optimal", "that of the widened LP")]
    [InlineData("Maximize\n obj: x\nSubject To\n a: x >= 1\nEnd\n", "unbounded", "The LP is unbounded")]
    [InlineData("Minimize\n obj: x\nSubject To\n a: 2 x >= 1\nGeneral\n x\nEnd\n", "optimal", "relaxation's ranges")]
    public void AnotherQuestionThanTheStatedOneIsFlagged(string lp, string status, string warning)
    {
        JsonElement json = Ranges(lp, "--json").Exits(0).Json;
        Assert.Equal(status, json.Text("status"));
        Assert.Contains(json.Texts("warnings"), text => text.Contains(warning, StringComparison.Ordinal));
    }

    [Fact]
    public void AnLpThatStaysEmptyNamesItsConflict() =>
        Ranges("Minimize\n obj: x\nSubject To\n low: x >= 2\n idle: x <= 9\n high: x <= 1\nEnd\n")
            .Refuses("'low' (row 1), 'high' (row 3) contradict each other. They do so even within --violation.");

    [Fact]
    public void AMatrixTakesItsSidesFromAFile()
    {
        string[] line = ["ranges", Tool.Wedge, "--rhs", Tool.Example("wedge.rhs.csv"), "--violation", "0", "--json"];
        JsonElement height = Each(Tool.Run(line).Exits(0).Json)[1];
        Assert.Equal(("x2", 0, 100), (height.Text("name"), End(height, "min"), End(height, "max")));
        Tool.Run("ranges", Tool.Wedge).Refuses("give b with --rhs");
    }

    [Fact]
    public void TheCertificateHoldsForTheSameOptionsOnly()
    {
        string[] options = ["--objective-gap", "0.01", "--columns", "y", "--hard", "bounds"];
        Ranges(Split, [.. options, "--tolerance", "0", "--certificate", _scratch["proof.json"]]).Exits(0);
        string[] verify = ["verify", _scratch["model.lp"], _scratch["proof.json"]];
        Tool.Run([.. verify, .. options]).Exits(0);
        Tool.Run([.. verify, "--objective-gap", "0.02", "--columns", "y", "--hard", "bounds"]).Exits(1);
    }

    [Fact]
    public void AnInterruptKeepsTheFinishedRangesAndMarksTheRest()
    {
        // Each variable is greatest at a vertex of its own.
        string sum = string.Join(" + ", Enumerable.Range(1, 200).Select(k => $"x{k}"));
        string model = _scratch.Write("simplex.lp", $"Minimize\n obj: 0 x1\nSubject To\n all: {sum} <= 1\nEnd\n");
        string[] files = ["--output", _scratch["table.csv"], "--certificate", _scratch["proof.json"]];
        string[] line = ["ranges", model, .. Exactly, "--json", .. files];

        JsonElement json = Interrupted(line, step => step.Finished > 0.6 * step.Total).Exits(130).Json;
        ILookup<bool, JsonElement> finished = Each(json).ToLookup(range => range.GetProperty("finished").GetBoolean());
        Assert.Equal((2, "cancelled"), (finished.Count, json.Text("stop")));
        Assert.All(finished[true], range => Assert.Equal((0, 1), (End(range, "min"), End(range, "max"))));
        Assert.All(finished[false], range =>
            Assert.Equal("""{"lower":null,"upper":null}""", $"{range.GetProperty("max")}")
        );
        Assert.Equal(
            finished[false].Count(),
            File.ReadLines(_scratch["table.csv"]).Count(row => row.Contains("unfinished"))
        );
        string done = string.Join(',', finished[true].Select(range => range.Text("name")));
        Tool.Run(["verify", model, _scratch["proof.json"], .. Exactly, "--columns", done]).Exits(0);
    }

    [Fact]
    public void ARangeIsPrintedBeforeItsKindIsKnown()
    {
        string[] line = ["ranges", _scratch.Write("model.lp", Split), "--violation", "0", "--objective-gap", "0.25"];
        string text = Interrupted(line, step => step.Stage == "comparing the optimal solutions").Exits(130).Output;
        Assert.StartsWith("2 variables: 2 unfinished  (proved where finished)", text);
        Assert.Contains("with a proved range", text);
        Assert.Contains("y  [1, 5]", text);
    }

    [Fact]
    public void WithNoTimeThereAreNoRanges()
    {
        JsonElement json = Ranges(Split, "--deadline", "0", "--json").Exits(3).Json;
        Assert.Equal(("unknown", "unproved", 0), (json.Text("status"), json.Text("guarantee"), Each(json).Length));
    }

    private static Outcome Interrupted(string[] line, Func<SearchProgress, bool> when)
    {
        using var interrupt = new CancellationTokenSource();
        using var output = new StringWriter();
        var terminal = new Terminal(() => Stream.Null, output, TextWriter.Null, ShowsProgress: false, interrupt.Token)
        {
            OnProgress = step =>
            {
                if (when(step))
                    interrupt.Cancel();
            },
        };
        ExitCode code = App.Run([.. line, "--threads", "1"], terminal);
        return new((int)code, output.ToString(), "");
    }

    private static JsonElement[] Each(JsonElement json) => [.. json.GetProperty("ranges").EnumerateArray()];

    private static IEnumerable<string?> Names(Outcome outcome) =>
        Each(outcome.Exits(0).Json).Select(each => each.Text("name"));

    /// <summary>An end that is a double, so that both its bounds are that.</summary>
    private static double End(JsonElement range, string side)
    {
        JsonElement end = range.GetProperty(side);
        Assert.Equal(end.Number("lower"), end.Number("upper"));
        return end.Number("lower");
    }

    private Outcome Ranges(string lp, params string[] options) =>
        Tool.Run(["ranges", _scratch.Write("model.lp", lp), .. options]);
}
