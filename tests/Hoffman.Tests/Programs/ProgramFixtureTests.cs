using System.Globalization;
using Hoffman.Formats;
using Hoffman.Testing;
using static Hoffman.Tests.Programs.ProgramTruth;

namespace Hoffman.Tests.Programs;

/// <summary>Saved certificates, laid out as Fixtures/version4/programs/README.md says.</summary>
public class ProgramFixtureTests
{
    private static readonly string Folder = Path.Combine(
        Repository.Root,
        "tests/Hoffman.Tests/Fixtures/version4/programs"
    );

    public static TheoryData<string> Names { get; } =
    [
        .. Directory
            .GetFiles(Folder, "*.json")
            .Select(path => Path.GetFileNameWithoutExtension(path))
            .Order(StringComparer.Ordinal),
    ];

    [Theory]
    [MemberData(nameof(Names))]
    public void AFixtureVerifies(string name)
    {
        Verification verdict = Verify(name, json => json);
        Assert.True(verdict.Accepted, verdict.Reason);
        Assert.Equal(name == "distance-nearby" ? Guarantee.Nearby : Guarantee.Proved, verdict.Guarantee);
    }

    [Theory]
    [InlineData(
        "distance-nearby",
        "\"violation\":0",
        "\"violation\":1e-9",
        "only a distance can be of a nearby system"
    )]
    [InlineData("distance-nearby", "\"question\":\"distance\"", "\"question\":\"check\"", "only a distance")]
    [InlineData("distance-nearby", "-3 -21 -30 10", "-3 -21 -31 10", "not feasible")]
    [InlineData("distance-dense", "\"lower\":1.018", "\"lower\":1.019", "the distance is proved")]
    [InlineData("distance-dense", "\"upper\":1.018", "\"upper\":1.017", "the distance is proved")]
    public void AForgedDistanceDoesNot(string name, string honest, string forged, string reason) =>
        Assert.Contains(reason, Verify(name, json => json.Replace(honest, forged, StringComparison.Ordinal)).Reason);

    [Theory]
    [InlineData("point-norm2")]
    [InlineData("distance")]
    [InlineData("distance-dense")]
    public void ADistanceNeedsItsPoint(string name) =>
        Assert.Contains("none is given", Verify(name, json => json, hasPoint: false).Reason);

    private static Verification Verify(string name, Func<string, string> change, bool hasPoint = true)
    {
        string[] words = File.ReadAllText(Path.Combine(Folder, name + ".options")).Split();
        string path = Path.Combine(Folder, words[0]);
        ConstraintSystem system = Column("--rhs") is { } sides
            ? new(Truth.Read(path), sides)
            : MatrixFile.Read(path, new() { System = LinearSystem.Polyhedron }, Token).ToSystem();
        IEnumerable<int> hard = (After("--hard")?.Split(',') ?? []).Select(row =>
            int.Parse(row, CultureInfo.InvariantCulture) - 1
        );
        Certificate certificate = Truth.FromJson(change(File.ReadAllText(Path.Combine(Folder, name + ".json"))));
        return certificate.VerifyAt(system.WithHardRows(hard), hasPoint ? Column("--point") : null, Token);

        string? After(string flag) => words.SkipWhile(word => word != flag).ElementAtOrDefault(1);
        Matrix? Column(string flag) => After(flag) is { } file ? Truth.Read(Path.Combine(Folder, file)) : null;
    }
}
