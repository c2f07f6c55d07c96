using System.Text.Json;
using System.Text.Json.Nodes;

namespace Hoffman.Cli.Tests.Commands;

public sealed class VerifyTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public VerifyTests() => Tool.Run("bound", Tool.Wedge, "--norm", "1", "--certificate", Proof).Exits(0);

    private string Proof => _scratch["proof.json"];

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void TakesTheNormsFromTheCertificate()
    {
        JsonElement json = Tool.Feed(File.ReadAllText(Proof), "verify", Tool.Wedge, "-", "--json").Exits(0).Json;
        Assert.Equal(
            "file certificate accepted constant norm residualNorm rows columns lower upper guarantee "
                + "system seconds warnings notices",
            json.Keys()
        );
        Assert.Equal("1", json.Text("norm"));
        json.Brackets(100);
        Assert.Contains("1-norm", Tool.Run("verify", Tool.Wedge, Proof, "--norm", "2").Exits(1).Output);
    }

    [Theory]
    [InlineData("upper", 99)]
    [InlineData("lower", 101)]
    [InlineData("version", 999)]
    public void AForgedFieldIsRejected(string field, int value)
    {
        JsonNode forged = JsonNode.Parse(File.ReadAllText(Proof))!;
        forged[field] = value;
        JsonElement json = Tool.Feed(forged.ToJsonString(), "verify", Tool.Wedge, "-", "--json").Exits(1).Json;
        Assert.False(json.GetProperty("accepted").GetBoolean());
        Assert.NotEmpty(json.Text("reason")!);
    }

    [Fact]
    public void ANegativeLowerClaimCountsAsZero()
    {
        JsonNode weakened = JsonNode.Parse(File.ReadAllText(Proof))!;
        weakened["lower"] = -1;
        Assert.StartsWith(
            "accepted: 0 ≤",
            Tool.Feed(weakened.ToJsonString(), "verify", Tool.Wedge, "-").Exits(0).Output
        );
        Assert.Equal(
            0,
            Tool.Feed(weakened.ToJsonString(), "verify", Tool.Wedge, "-", "--json")
                .Exits(0)
                .Json.GetProperty("lower")
                .GetDouble()
        );
    }

    [Theory]
    [InlineData("")]
    [InlineData("{\"version\": 1, \"lower\"")]
    [InlineData("[]")]
    public void ADamagedCertificateIsRejected(string text) =>
        Assert.StartsWith("rejected: ", Tool.Feed(text, "verify", Tool.Wedge, "-").Exits(1).Output);

    [Fact]
    public void ACertificateForAnotherMatrixIsRejected() =>
        Assert.StartsWith("rejected: ", Tool.Feed("1,0.001\n-1,0.001\n0,-1\n", "verify", "-", Proof).Exits(1).Output);

    [Fact]
    public void AMissingCertificateIsBadInput() =>
        Tool.Run("verify", Tool.Wedge, _scratch["absent.json"]).Refuses("absent.json: there is no such file");

    [Fact]
    public void ToleranceZeroAcceptsNoNearbyProof()
    {
        string matrix = _scratch.Write("rounded.csv", "1,0.3333333333333333\n-3,-1\n");
        Tool.Run("bound", matrix, "--tolerance", "1e-12", "--certificate", Proof).Exits(0);
        Assert.Contains("nearby", Tool.Run("verify", matrix, Proof, "--tolerance", "1e-12").Exits(0).Output);
        Tool.Run("verify", matrix, Proof, "--tolerance", "0").Exits(1);
    }
}
