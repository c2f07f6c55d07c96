using System.IO.Pipes;
using System.Text.Json;

namespace Hoffman.Cli.Tests;

public sealed class DeadlineTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void EveryCommandTakesADeadline() =>
        Assert.All(App.Root().Subcommands, command => Assert.Contains(command.Options, o => o.Name == "--deadline"));

    [Theory]
    [InlineData("bound")]
    [InlineData("local")]
    [InlineData("global")]
    [InlineData("chi")]
    [InlineData("partition")]
    [InlineData("distance", "--point", "point.csv")]
    [InlineData("verify", "proof.json")]
    [InlineData("convert", "out.csv")]
    public void WithNoTimeNothingIsClaimedOrWritten(string command, params string[] words)
    {
        IEnumerable<string> rest = words.Select(word => word.StartsWith('-') ? word : _scratch[word]);
        JsonElement json = Tool.Run([command, Tool.Example("plant.lp"), .. rest, "--deadline", "0", "--json"])
            .Exits(3)
            .Json;
        Assert.Equal(("unproved", "time-limit"), (json.Text("guarantee"), json.Text("stop")));
        Assert.Contains("deadline", Assert.Single(json.Texts("warnings")));
        Assert.Empty(_scratch.Files);
    }

    [Fact]
    public void ItEndsAWaitForInputAndCoversTheLaterFiles()
    {
        using var silent = new AnonymousPipeServerStream(PipeDirection.Out);
        Outcome outcome = Tool.Run(
                () => new AnonymousPipeClientStream(PipeDirection.In, silent.ClientSafePipeHandle),
                ["bound", "-", Tool.Wedge, "--deadline", "0.05", "--json"],
                CancellationToken.None
            )
            .Exits(3);
        Assert.Equal(["unproved", "unproved"], outcome.Objects.Select(json => json.Text("guarantee")));
        Assert.All(outcome.Objects, json => Assert.Null(json.Text("upper")));
    }

    [Fact]
    public void AStepThatIgnoresItsTokenIsGivenUp()
    {
        var release = new TaskCompletionSource<string>();
        var terminal = new Terminal(() => Stream.Null, TextWriter.Null, TextWriter.Null, false, CancellationToken.None);
        using var deadline = new CommandDeadline(0.05, terminal);
        Assert.Null(deadline.Run(() => release.Task.Result));
        Assert.True(deadline.HasPassed);
        release.SetResult("late");
    }

    [Fact]
    public void TheBracketSoFarIsPrintedAndItsProofSaved()
    {
        string matrix = _scratch.Write("hard.csv", Tool.HardMatrix());
        string[] line = ["bound", matrix, "--gap", "1", "--time-limit", "inf", "--threads", "1", "--json"];

        // The first bounds take a moment whose length depends on the machine, so the deadline doubles until they exist.
        Outcome outcome = Enumerable
            .Range(0, 6)
            .Select(k => Tool.Run([.. line, "--deadline", $"{1 << k}", "--certificate", _scratch["proof.json"]]))
            .First(run => run.Code != 3)
            .Exits(0);
        Assert.Equal(("time-limit", "proved"), (outcome.Json.Text("stop"), outcome.Json.Text("guarantee")));
        Tool.Run("verify", matrix, _scratch["proof.json"]).Exits(0);
    }

    [Theory]
    [InlineData("1000")]
    [InlineData("inf")]
    public void ADistantDeadlineChangesNoAnswerAndHidesNoError(string seconds)
    {
        Outcome outcome = Tool.Run("bound", Tool.Wedge, "absent.csv", "--deadline", seconds, "--json");
        outcome.Refuses("no such file");
        outcome.Objects[0].Brackets(100);
    }
}
