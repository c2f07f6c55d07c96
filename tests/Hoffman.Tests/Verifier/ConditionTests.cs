using Hoffman.Formats;
using Hoffman.Testing;
using Hoffman.Verifier;
using static Hoffman.Testing.Truth;

namespace Hoffman.Tests.Verifier;

/// <summary>A verdict names whatever the accepted bounds take as given.</summary>
public class ConditionTests
{
    private const string Unshown = "the hard rows have a solution";

    [Theory]
    [InlineData("look-alikes", "each of rows 1-18 is an equation of its own")]
    [InlineData("tiny-lead", "each of rows 1-2 is an equation of its own")]
    [InlineData("marked", "each of rows 1-2 is an equation of its own")]
    [InlineData("mirrored", "the hard rows are rows 1-4")]
    [InlineData("empty-equation", null)]
    public void AnEarlierCertificateVerifiesForTheStatementThatItsReleaseMade(string name, string? condition)
    {
        string stem = Path.Combine(Repository.Root, "tests", "Hoffman.Tests", "Fixtures", "release1.3", name);
        ConstraintSystem system =
            name == "marked"
                ? new ConstraintSystem(Read(stem + ".csv")).WithEquations([0, 1])
                : MatrixFile.Parse(File.ReadAllText(stem + ".lp")).Program!.ToSystem();
        system = system.WithHardRows(name == "mirrored" ? [0, 2] : []);
        CertificateData data = FromJson(File.ReadAllText(stem + ".json")).Data;

        Verification verdict = Verify(data, system);
        Assert.True(verdict.Accepted, verdict.Reason);
        if (condition is null)
            Assert.Empty(verdict.Conditions);
        else
            Assert.StartsWith(condition, Assert.Single(verdict.Conditions));
        Assert.False(Verify(data with { Version = 4 }, system).Accepted);
        Assert.False(Verify(data with { Lower = 0, Upper = data.Lower * 0.99 }, system).Accepted);
    }

    /// <summary>The proof for −1 ≤ x ≤ 1 holds for any sides, also those that leave no solution.</summary>
    [Theory]
    [InlineData("1; 1", false)]
    [InlineData("0; -1", true)]
    public void AnUpperProofAloneDoesNotShowThatTheHardRowsHaveASolution(string sides, bool isAssumed)
    {
        CertificateData honest = Global(new ConstraintSystem(Parse("1; -1"), Parse("1; 1")).WithHardRows([0, 1]));
        CertificateData data = honest with { SideFingerprint = CertificateData.FingerprintOf(Parse(sides)) };
        Verification verdict = Verify(data, new ConstraintSystem(Parse("1; -1"), Parse(sides)).WithHardRows([0, 1]));
        Assert.True(verdict.Accepted, verdict.Reason);
        Assert.Equal(isAssumed, verdict.Conditions.Any(clause => clause.StartsWith(Unshown, StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("1 0; 1 1; 0 -1", "-1; 0; 0", false)]
    [InlineData("1 0; -1 0; 0 1", "-1; 0; 0", true)]
    public void AWitnessShowsItForItsOwnRows(string a, string b, bool isSum)
    {
        ConstraintSystem system = new ConstraintSystem(Parse(a), Parse(b)).WithHardRows([0]);
        CertificateData data = Global(system);
        Assert.Equal(isSum, data.Witnesses is not null);
        Assert.Empty(Verify(data, system).Conditions);
        CertificateData without = data with
        {
            Lower = 0,
            Witness = null,
            Witnesses = data.Witnesses?.RemoveAll(component => component.Rows.Contains(0)),
        };
        Assert.StartsWith(Unshown, Assert.Single(Verify(without, system).Conditions));
    }

    [Fact]
    public void ACertificateForAPolyhedronShowsIt()
    {
        ConstraintSystem system = new ConstraintSystem(Parse("1; -1"), Parse("-1; 2")).WithHardRows([0]);
        HoffmanResult result = HoffmanConstant.Local(system, Quick, null, TestContext.Current.CancellationToken);
        Verification verdict = Verify(result.Certificate!.Data with { Lower = 0, Witness = null }, system);
        Assert.Equal((true, 0), (verdict.Accepted, verdict.Conditions.Count));
    }

    private static CertificateData Global(ConstraintSystem system) =>
        HoffmanConstant.Global(system, Quick, null, TestContext.Current.CancellationToken).Certificate!.Data;

    private static Verification Verify(CertificateData data, ConstraintSystem system) =>
        new Certificate(data).Verify(system, TestContext.Current.CancellationToken);
}
