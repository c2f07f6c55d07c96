namespace Hoffman.Cli.Tests.Commands;

public sealed class AssumptionTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void VerifySaysThatItAssumesHardRowsWhichContradictEachOther()
    {
        // The fingerprint is that of the sides (0, −1).
        const string proof = """
            {"version": 2, "lower": 0, "upper": 0, "norm": "2", "residualNorm": "inf", "rows": 2, "columns": 1,
             "constant": "H", "sideFingerprint": "5c19f5fdaf6ca9a4", "hard": [0, 1],
             "upperProof": {"kind": "implied", "above": [], "below": []}}
            """;
        string[] line =
        [
            "verify",
            _scratch.Write("a.csv", "1\n-1\n"),
            _scratch.Write("proof.json", proof),
            "--rhs",
            _scratch.Write("b.csv", "0\n-1\n"),
            "--hard",
            "1,2",
        ];
        Assert.Contains("(proved, if the hard rows have a solution", Tool.Run(line).Exits(0).Lines[0]);
        Assert.Single(Tool.Run([.. line, "--json"]).Json.Texts("conditions"));
    }
}
