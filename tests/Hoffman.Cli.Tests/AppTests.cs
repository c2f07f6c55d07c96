using System.IO.Pipes;
using System.Text.Json;

namespace Hoffman.Cli.Tests;

public sealed class AppTests
{
    [Theory]
    [InlineData("", "name a command")]
    [InlineData("a.csv", "'a.csv' is not a command")]
    [InlineData("bound", "needs FILE")]
    [InlineData("verify a.csv", "needs CERTIFICATE")]
    [InlineData("bound a.csv --jsno", "no option '--jsno'")]
    [InlineData("convert a.csv b.csv --gap 2", "no option '--gap'")]
    [InlineData("bound a.csv --gap", "--gap")]
    [InlineData("bound a.csv --report --json", "--report needs a value")]
    [InlineData("bound a.csv --gap 0.01", "ratio of 1 or more")]
    [InlineData("bound a.csv --gap nan", "ratio of 1 or more")]
    [InlineData("bound a.csv --time-limit -1", "--time-limit takes")]
    [InlineData("verify a.csv b.json --deadline -1", "--deadline takes")]
    [InlineData("bound a.csv --tolerance 1", "--tolerance takes")]
    [InlineData("bound a.csv --threads 0", "--threads takes")]
    [InlineData("bound a.csv --seed 1.5", "--seed takes")]
    [InlineData("bound a.csv --norm 3", "one of '2', '1', 'inf'")]
    [InlineData("bound a.csv --format pickle", "--format takes")]
    [InlineData("bound a.csv --separator ab", "--separator takes")]
    [InlineData("bound a.csv --method paper --residual-norm 2", "--method paper holds only")]
    [InlineData("bound a.csv b.csv --certificate c.json", "takes one input")]
    [InlineData("bound - -", "only once")]
    [InlineData("distance - --point -", "only once")]
    [InlineData("distance a.csv", "--point")]
    [InlineData("bound a.csv --method paper --hard 1", "no hard rows")]
    [InlineData("global a.lp --optimal --system recession", "cannot be used with --system")]
    [InlineData("local a.lp --at-tolerance 0", "give --at too")]
    [InlineData("local a.lp --at x.csv --at-tolerance 1", "--at-tolerance takes")]
    [InlineData("local - --at -", "only once")]
    [InlineData("chi a.lp --hard bounds", "no option '--hard'")]
    [InlineData("global a.csv --method paper", "only H0")]
    [InlineData("chi a.csv --residual-norm inf", "Euclidean")]
    [InlineData("local a.csv --rhs b.csv --optimal", "cannot be used with --rhs")]
    public void BadUsageIsRefusedBeforeAnyFileIsRead(string line, string cause)
    {
        Outcome outcome = Tool.Run(line.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        outcome.Refuses(cause);
        Assert.Empty(outcome.Output);
    }

    [Fact]
    public void EveryCommandHasHelpWithExamples() =>
        Assert.All(App.Root().Subcommands, command =>
            Assert.Matches($@"Examples:\s+.*hoffman {command.Name} ", Tool.Run(command.Name, "--help").Exits(0).Output)
        );

    [Fact]
    public void ABadFileDoesNotStopTheRest()
    {
        Outcome outcome = Tool.Feed("1,2\n3,4,5\n", "bound", "@absent.csv", "-", Tool.Wedge, "--json");
        outcome.Refuses("@absent.csv: there is no such file");
        JsonElement[] results = outcome.Objects;
        Assert.Equal(["@absent.csv", "-", Tool.Wedge], results.Select(result => result.Text("file")));
        Assert.StartsWith("standard input: line 2", results[1].Text("error"));
        results[2].Brackets(100);
    }

    [Fact]
    public void SeveralAnswersInTextBeginWithTheirFiles() =>
        Assert.Equal(
            2,
            Tool.Run("bound", Tool.Wedge, Tool.Wedge)
                .Exits(0)
                .Lines.Count(line => line.StartsWith(Tool.Wedge + ": ", StringComparison.Ordinal))
        );

    [Fact]
    public void WarningsGoToStandardErrorUnlessQuietAndAlwaysToJson()
    {
        Outcome loud = Tool.Run("partition", Tool.Example("plant.lp"), "--json").Exits(0);
        Outcome quiet = Tool.Run("partition", Tool.Example("plant.lp"), "--json", "--quiet").Exits(0);
        Assert.Contains(quiet.Json.Texts("warnings"), warning =>
            warning.Contains("H(A,b)", StringComparison.Ordinal)
            && loud.Error.Contains(warning, StringComparison.Ordinal)
        );
        Assert.Empty(quiet.Error);
    }

    [Fact]
    public void AnUnforeseenFaultIsOneLine()
    {
        Outcome outcome = Tool.Run(
                () => throw new InvalidOperationException("odd"),
                ["bound", "-"],
                CancellationToken.None
            )
            .Exits(70);
        Assert.Matches(@"^hoffman: standard input: internal fault.*odd\s*$", outcome.Error);
    }

    [Fact]
    public void AJobTooLargeForMemoryIsBadInputWithTheEstimate()
    {
        (ExitCode code, Notice error) = Failure.Of(new InsufficientMemoryException("needs 90 GB"), "a.mtx");
        Assert.Equal((ExitCode.BadInput, "out-of-memory", "a.mtx: needs 90 GB"), (code, error.Code, error.Text));
    }

    [Fact]
    public void AnInterruptEndsAWaitForInput()
    {
        using var silent = new AnonymousPipeServerStream(PipeDirection.Out);
        using var interrupt = new CancellationTokenSource(TimeSpan.FromMilliseconds(50));
        Outcome outcome = Tool.Run(
                () => new AnonymousPipeClientStream(PipeDirection.In, silent.ClientSafePipeHandle),
                ["bound", "-", Tool.Wedge],
                interrupt.Token
            )
            .Exits(130);
        Assert.Contains("interrupted", outcome.Error);
        Assert.Empty(outcome.Output);
    }

    [Theory]
    [InlineData("INT")]
    [InlineData("TERM")]
    public void ASignalPrintsTheBracketSoFarAndSavesItsProof(string signal)
    {
        using var scratch = new Scratch();
        string matrix = scratch.Write("hard.csv", Tool.HardMatrix());

        // The first bounds take a moment whose length depends on the machine, so the wait doubles until they exist.
        Outcome outcome = scratch
            .Shell(
                $$"""
                set -m
                # A background job inherits SIGINT as ignored, and a shell cannot undo that.
                interruptible() { exec perl -e '$SIG{INT} = "DEFAULT"; exec @ARGV' "$@"; }
                for wait in 1.5 3 6 12 24; do
                  interruptible hoffman bound hard.csv --gap 1 --time-limit inf --threads 1 --json \
                    --certificate proof.json > answer &
                  sleep $wait; kill -{{signal}} $!; code=0; wait $! || code=$?
                  [ -e proof.json ] && break
                done
                cat answer; exit $code
                """
            )
            .Exits(130);
        Assert.Equal(("cancelled", "proved"), (outcome.Json.Text("stop"), outcome.Json.Text("guarantee")));
        Assert.DoesNotContain('\u001b', outcome.Error);
        Tool.Run("verify", matrix, scratch["proof.json"]).Exits(0);
    }
}
