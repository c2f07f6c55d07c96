using System.Text.Json;
using Hoffman.Cli.Output;
using Hoffman.Formats;

namespace Hoffman.Cli.Tests.Output;

/// <summary>The answers that no small input provokes.</summary>
public sealed class BracketedTests
{
    private static readonly Input Named = Read("""{"columns": ["x"], "index": ["up", "3"], "data": [[1], [-1]]}""");

    [Fact]
    public void AMissingUpperBoundIsNullAndExitsThree()
    {
        var found = new Bracketed(
            Constant.Global,
            Named,
            new(),
            new()
            {
                Lower = 2,
                Guarantee = Guarantee.Proved,
                Stop = StopReason.TimeLimit,
            }
        );
        JsonElement json = JsonElement.Parse(JsonLine.Of("f", found.Json, []));
        Assert.Equal(
            (ExitCode.Unproved, JsonValueKind.Null, "time-limit"),
            (found.Code, json.GetProperty("upper").ValueKind, json.Text("stop"))
        );
        Assert.StartsWith("H(A) ≥ 2 ", found.Text().Headline);
    }

    [Fact]
    public void AnEstimateIsCalledOneAndExitsThree()
    {
        var found = new Bracketed(
            Constant.Homogeneous,
            Named,
            new(),
            new()
            {
                Lower = 2,
                Upper = 3,
                Guarantee = Guarantee.Unproved,
            }
        );
        Assert.Equal(ExitCode.Unproved, found.Code);
        Assert.Contains("unproved", found.Text().Headline);
        Assert.Contains("estimated", found.Meaning);
    }

    [Fact]
    public void JsonRoundsOutwardWhereTheShortestFormWouldNot()
    {
        var found = new Bracketed(
            Constant.Homogeneous,
            Named,
            new(),
            new()
            {
                Lower = 0.3,
                Upper = 1.1,
                Guarantee = Guarantee.Proved,
            }
        );
        Assert.Contains(
            "\"lower\":0.29999999999999998,\"upper\":1.1000000000000001,",
            JsonLine.Of("f", found.Json, [])
        );
    }

    [Fact]
    public void ANameCannotDriveTheTerminal()
    {
        using var text = new StringWriter();
        new Summary("", null, [new("rows", "up\u001b[2J")]).Print(text);
        Assert.Contains("up\uFFFD[2J", text.ToString());
    }

    [Fact]
    public void RowsAreRankedByShareAndANumericNameIsQuoted()
    {
        var result = new HoffmanResult
        {
            WitnessRows = [0, 1],
            WitnessShares = [0.25, 0.75],
            WitnessDirection = [-1],
        };
        var found = new Bracketed(Constant.Homogeneous, Named, new(), result);
        Assert.Contains(new Fact("worst rows", "'3' (row 2, 75%), 'up' (row 1, 25%)"), found.Facts());
        Assert.Contains(new Fact("moves most", "'x' (-1)"), found.Facts());
        JsonElement witness = JsonElement.Parse(JsonLine.Of("f", found.Json, [])).GetProperty("witness");
        Assert.Equal([1, 2], witness.Numbers("rows"));
        Assert.Equal([0.25, 0.75], witness.Numbers("shares"));
        Assert.Equal([2, 1], witness.Numbers("ranked"));
        Assert.Equal("x", witness.GetProperty("variables")[0].Text("name"));
    }

    [Fact]
    public void RunsOfUnnamedRowsAreJoined() =>
        Assert.Equal("1-4, 7, 8, and 2 more", Words.RowNumbers([0, 1, 2, 3, 6, 7, 10, 12], 3));

    private static Input Read(string text)
    {
        var file = MatrixFile.Parse(text);
        return new Input("f", file, file.ToSystem());
    }
}
