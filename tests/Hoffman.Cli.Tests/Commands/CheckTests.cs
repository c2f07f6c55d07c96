using System.Text.Json;

namespace Hoffman.Cli.Tests.Commands;

public sealed class CheckTests : IDisposable
{
    private const string Crossed = "Minimize\n x\nSubject To\n low: x >= LOW\n high: x <= 1\nEnd\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void EveryStatusIsAnAnswer()
    {
        string[] files = [Tool.Example("plant.lp"), Tool.Example("overbooked.lp"), Tool.Example("resale.lp")];
        JsonElement[] found = Tool.Run(["check", .. files, "--json"]).Exits(0).Objects;
        Assert.Equal(["optimal", "infeasible", "unbounded"], found.Select(json => json.Text("status")));
        Assert.InRange(23400.0 / 11, found[0].Number("lower"), found[0].Number("upper"));
        JsonElement least = found[1].GetProperty("leastViolation");
        Assert.InRange(45.0 / 74, least.Number("lower"), least.Number("upper"));
        Assert.Equal(
            ["sold", "bought"],
            found[2].GetProperty("ray").EnumerateArray().Select(each => each.Text("name"))
        );
        Assert.Equal(3, Tool.Run(["check", "absent.lp", .. files[..2], "--json"]).Exits(2).Objects.Length);
    }

    [Fact]
    public void AValueHasItsSignAndItsConstant() =>
        Assert.StartsWith(
            "The LP has the minimum -7.5  (proved)",
            Tool.Feed("Minimize\n x - 10\nSubject To\n 2 x >= 5\nEnd\n", "check", "-").Exits(0).Output
        );

    [Fact]
    public void AConflictIsShownAsItsFileStatesIt()
    {
        // −(x ≥ 3) + (x ≤ 1) is 0 ≤ −2.
        string text = Tool.Feed(Crossed.Replace("LOW", "3"), "check", "-").Exits(0).Output;
        Assert.Matches(@"-0\.5 × +'low' \(row 1\): +x ≥ 3\s+\+0\.5 × +'high' \(row 2\): +x ≤ 1", text);
        Assert.DoesNotContain("solver's tolerance", text);
    }

    [Fact]
    public void AnLpThatIsBarelyInfeasibleSaysHowToGoOn()
    {
        string file = _scratch.Write("it's close.lp", Crossed.Replace("LOW", "1.000000123"));
        Outcome outcome = Tool.Run("check", file, "--hard", "bounds").Exits(0);
        Assert.Contains("by less than a solver's tolerance", outcome.Lines[0]);
        Assert.Empty(outcome.Error);
        string next = outcome.Lines[^2].Trim()["next".Length..];
        Assert.EndsWith("--hard bounds --violation 6.2e-8", next);
        Assert.StartsWith("The widened LP has", _scratch.Shell(next).Exits(0).Output);
    }

    [Theory]
    [InlineData("1.0000000000000002", "", true)]
    [InlineData("1.0000000000000002", "0", false)]
    [InlineData("1.0000001000000002", "", false)]
    [InlineData("1.0000001", "1e-6", true)]
    public void RoundedDataMayExplainAConflict(string low, string tolerance, bool warns)
    {
        string[] line = ["check", "-", "--json", "--tolerance", tolerance];
        JsonElement json = Tool.Feed(Crossed.Replace("LOW", low), tolerance == "" ? line[..^2] : line).Exits(0).Json;
        Assert.Equal(("infeasible", "proved"), (json.Text("status"), json.Text("guarantee")));
        Assert.Equal(
            warns,
            json.Texts("warnings").Any(warning => warning.StartsWith("Rounding", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void NoViolationMendsHardRowsOrCrossedBounds()
    {
        const string lp = "Minimize\n x\nSubject To\n x + y <= 9\nBounds\n 2 <= x <= 1\nEnd\n";
        string text = Tool.Feed(lp, "check", "-", "--hard", "bounds").Exits(0).Output;
        Assert.Contains("the hard rows conflict", text);
        Assert.Matches(@"next +hoffman check -\r?\n", text);
    }

    [Fact]
    public void AMipIsItsRelaxation()
    {
        const string mip = "Maximize\n x\nSubject To\n 2 x <= 3\nGeneral\n x\nEnd\n";
        Assert.StartsWith("The LP relaxation has the maximum 1.5", Tool.Feed(mip, "check", "-").Exits(0).Output);
    }

    [Fact]
    public void AMatrixNeedsARightHandSide()
    {
        Tool.Run("check", Tool.Wedge).Refuses("--rhs");
        JsonElement json = Tool.Feed("-1 -1 0", "check", Tool.Wedge, "--rhs", "-", "--json").Exits(0).Json;
        Assert.Equal([0.5, 0.5, 0.01], json.GetProperty("conflict").Numbers("multipliers"));
        Assert.StartsWith("The system is feasible", Tool.Feed("1 1 0", "check", Tool.Wedge, "--rhs", "-").Output);
        Tool.Run("check", Tool.Wedge, Tool.Wedge, "--rhs", "-").Refuses("only once");
    }

    [Fact]
    public void ADeadlineLeavesTheStatusUnknown()
    {
        Outcome outcome = Tool.Run("check", Tool.Example("plant.lp"), "--deadline", "0", "--json").Exits(3);
        Assert.Equal(("unknown", "unproved"), (outcome.Json.Text("status"), outcome.Json.Text("guarantee")));
    }

    [Fact]
    public void AnInterruptKeepsWhatIsProved()
    {
        using var interrupt = new CancellationTokenSource();
        using var output = new StringWriter();
        var terminal = new Terminal(() => Stream.Null, output, TextWriter.Null, ShowsProgress: false, interrupt.Token)
        {
            OnProgress = step =>
            {
                if (step.Stage.Contains("least violation", StringComparison.Ordinal))
                    interrupt.Cancel();
            },
        };
        string[] line = ["check", Tool.Example("overbooked.lp"), Tool.Example("plant.lp"), "--json"];
        Assert.Equal(ExitCode.Interrupted, App.Run(line, terminal));
        JsonElement json = JsonElement.Parse(output.ToString());
        Assert.Equal(("infeasible", "cancelled"), (json.Text("status"), json.Text("stop")));
        Assert.Equal(JsonValueKind.Null, json.GetProperty("leastViolation").ValueKind);
    }

    [Fact]
    public void AFileAloneChoosesItsCommand()
    {
        Outcome lp = Tool.Feed(Crossed.Replace("LOW", "0"), "-", "--json").Exits(0);
        Assert.Equal("optimal", lp.Json.Text("status"));
        Assert.Contains("'hoffman check'", lp.Error);
        Outcome matrix = Tool.Feed(File.ReadAllText(Tool.Wedge), "-", "--method", "quick", "--json").Exits(0);
        Assert.Equal("H0", matrix.Json.Text("constant"));
        Assert.Contains("'hoffman bound'", matrix.Error);
        Outcome quiet = Tool.Feed("1 1 0", Tool.Wedge, "--rhs", "-", "--json", "--quiet").Exits(0);
        Assert.Equal(("optimal", ""), (quiet.Json.Text("status"), quiet.Error));
        Tool.Feed("1,2\n3,4,5\n", "-").Refuses("line 2");
        Tool.Run(Tool.Example("plant.lp"), "--deadline", "0").Exits(3);
    }

    [Theory]
    [InlineData("overbooked.lp", "infeasible, so its optimal set is empty: 'sets (lower)' (row 2), 'labour' (row 4), ")]
    [InlineData(
        "resale.lp",
        "unbounded, so its optimal set is empty: its objective improves for ever along 'sold' (+1)"
    )]
    public void OtherCommandsNameTheConflictOrTheRay(string example, string cause)
    {
        Tool.Run("local", Tool.Example(example), "--optimal").Refuses(cause);
        string point = example == "resale.lp" ? "0 0 0 0 0" : "0 0 0";
        Tool.Feed(point, "distance", Tool.Example(example), "--optimal", "--point", "-").Refuses(cause);
    }
}
