using System.Text.Json;
using System.Text.Json.Nodes;

namespace Hoffman.Cli.Tests.Commands;

/// <summary>`verify` on the certificates of `check`, `ranges` and `distance`.</summary>
public sealed class VerifyProgramTests : IDisposable
{
    private readonly Scratch _scratch = new();

    private string Proof => _scratch["proof.json"];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("check plant.lp", "maximum of about 2127.272727")]
    [InlineData("check plant.lp --point plant.sol --norm 1", "(1-norm), from ")]
    [InlineData("check overbooked.lp --point plant.early.sol --norm inf --hard bounds", "'orders' (row 5)")]
    [InlineData("check overbooked.lp --violation 1", "the widened LP has")]
    [InlineData("check resale.lp", "unbounded")]
    [InlineData("check wedge.csv --rhs wedge.rhs.csv", "feasible")]
    [InlineData("ranges plant.lp --columns tables --objective-gap 0 --violation 0 --point plant.sol", "least in [8.18")]
    [InlineData("ranges overbooked.lp --violation 1", "the LP is infeasible; the widened LP has")]
    [InlineData("distance wedge.csv --point wedge.point.csv --norm inf", "≤ distance ≤ 100")]
    [InlineData("distance plant.lp --optimal --point plant.sol", "primal-dual optimal set")]
    [InlineData("distance plant.lp --optimal --point plant.early.sol", "to the optimal solutions")]
    public void TheSameOptionsVerify(string line, string statement)
    {
        string[] words = Save(line);
        Outcome outcome = Tool.Run(["verify", words[1], Proof, .. words[2..]]).Exits(0);
        Assert.StartsWith("accepted: ", outcome.Output);
        Assert.Contains(statement, outcome.Output);
    }

    [Theory]
    [InlineData("check plant.lp", "--violation 1e-6", "--violation 0")]
    [InlineData("check plant.lp", "--columns 1", "no ranges")]
    [InlineData("check plant.lp", "--point plant.sol", "nothing of a point")]
    [InlineData("check plant.lp --point plant.sol", "", "none is given")]
    [InlineData("check plant.lp --point plant.sol", "--point plant.sol --norm 1", "Euclidean")]
    [InlineData("check plant.lp --point plant.sol", "--point plant.early.sol", "")]
    [InlineData("check overbooked.lp --violation 1", "--hard labour,orders,sets,bounds", "")]
    [InlineData("ranges plant.lp", "--objective-gap 0.01", "--objective-gap 1e-6")]
    [InlineData("ranges plant.lp --columns 2", "--columns 1-2", "1 variable: 'tables'")]
    [InlineData("distance plant.lp --point plant.early.sol", "--point plant.early.sol --optimal", "optimal solutions")]
    [InlineData("bound wedge.csv", "--violation 1", "--violation 0")]
    public void OtherOptionsAreRejected(string line, string options, string reason)
    {
        string[] words = Save(line);
        JsonElement json = Tool.Run(["verify", words[1], Proof, "--json", .. Words(options)]).Exits(1).Json;
        Assert.Contains(reason, json.Text("reason"));
    }

    [Theory]
    [InlineData("check plant.lp", "upper", "2127")]
    [InlineData("check resale.lp", "status", "\"infeasible\"")]
    [InlineData("distance wedge.csv --point wedge.point.csv", "upper", "99")]
    public void AFalseClaimIsRejected(string line, string field, string value)
    {
        string[] words = Save(line);
        JsonNode proof = JsonNode.Parse(File.ReadAllText(Proof))!;
        proof[field] = JsonNode.Parse(value);
        File.WriteAllText(Proof, proof.ToJsonString());
        Assert.StartsWith("rejected: ", Tool.Run(["verify", words[1], Proof, .. words[2..]]).Exits(1).Output);
    }

    private static string[] Words(string line) =>
        Array.ConvertAll(line.Split(' ', StringSplitOptions.RemoveEmptyEntries), word =>
            File.Exists(Tool.Example(word)) ? Tool.Example(word) : word
        );

    private string[] Save(string line)
    {
        string[] words = Words(line);
        Tool.Run([.. words, "--certificate", Proof]).Exits(0);
        return words;
    }
}
