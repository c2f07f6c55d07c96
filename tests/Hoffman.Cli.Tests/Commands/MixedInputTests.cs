using System.Text.Json;

namespace Hoffman.Cli.Tests.Commands;

public sealed class MixedInputTests : IDisposable
{
    private static readonly string Plant = Tool.Example("plant.lp");

    private readonly Scratch _scratch = new();

    [Fact]
    public void EachFileGetsItsOwnCommand()
    {
        JsonElement[] answers = Tool.Run(Tool.Wedge, Plant, "absent.csv", Tool.Wedge, "--json").Exits(2).Objects;
        Assert.Equal(4, answers.Length);
        answers[0].Brackets(100);
        Assert.Equal("optimal", answers[1].Text("status"));
        Assert.Equal("no-such-file", answers[2].GetProperty("failure").Text("code"));
        answers[3].Brackets(100);
    }

    [Fact]
    public void AnOptionOfOneCommandFailsOnlyTheFilesOfTheOther()
    {
        JsonElement[] answers = Tool.Run(Plant, Tool.Wedge, "--method", "tight", "--json").Exits(2).Objects;
        Assert.Equal(2, answers.Length);
        Assert.EndsWith("check has no option '--method'.", answers[0].Text("error"));
        answers[1].Brackets(100);
    }

    [Theory]
    [InlineData("--gap", "--gap takes")]
    [InlineData("--gaps", "no option '--gaps'")]
    [InlineData("--certificate", "takes one input")]
    public void AWrongOptionIsRefusedBeforeAnyFile(string option, string cause)
    {
        Outcome outcome = Tool.Run(Plant, Tool.Wedge, option, _scratch["x"], "--json");
        outcome.Refuses(cause);
        Assert.Empty(outcome.Output);
    }

    [Theory]
    [InlineData("x - 2 y", "unbounded")]
    [InlineData("0 x + 0 y + 7", "optimal")]
    public void AnLpWithoutRowsOrBoundsHasAStatus(string objective, string status)
    {
        string lp = _scratch.Write("a.lp", $"Minimize\n obj: {objective}\nSubject To\nBounds\n x free\n y free\nEnd\n");
        string point = _scratch.Write("x.csv", "1\n2\n");
        string proof = _scratch["proof.json"];
        JsonElement json = Tool.Run(lp, "--json", "--point", point, "--certificate", proof).Exits(0).Json;
        Assert.Equal((status, "proved"), (json.Text("status"), json.Text("guarantee")));
        if (status == "optimal")
            json.Brackets(7);
        Tool.Run("verify", lp, proof, "--point", point).Exits(0);
        Tool.Run("check", lp, "--report", _scratch["check.html"]).Exits(0);
        JsonElement ranges = Tool.Run("ranges", lp, "--json").Exits(0).Json.GetProperty("ranges");
        Assert.Equal(["unbounded", "unbounded"], ranges.EnumerateArray().Select(range => range.Text("kind")));
        Tool.Run("local", lp).Refuses("no rows and no finite bounds");
    }

    public void Dispose() => _scratch.Dispose();
}
