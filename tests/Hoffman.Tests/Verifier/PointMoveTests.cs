using Hoffman.Verifier;
using static Hoffman.Testing.Truth;

namespace Hoffman.Tests.Verifier;

/// <summary>An answer near a point is proved only if the point is exactly on the rows that it is about.</summary>
public class PointMoveTests
{
    private const string Wedge = "1 0.01; -1 0.01; 0 1";

    [Theory]
    [InlineData(Wedge, "0; 0; 1e-8", "0; 0", 1e-8)]
    [InlineData("0 1; 0.01 -1", "0; 1e-8", "0; 0", 9.9995e-9)]
    [InlineData("1; -1", "1; -1.0000001", "1", 7.0711e-8)]
    [InlineData("3e200 0; 0 1e200", "4e200; 0", "1.33333333; 0", 2e-9)]
    public void RowsThatAreActiveOnlyToTheToleranceMakeItNearby(string a, string b, string point, double move)
    {
        ConstraintSystem system = new ConstraintSystem(Parse(a), Parse(b)).At(Parse(point));
        HoffmanResult result = Local(system);
        Assert.Equal(Guarantee.Nearby, result.Guarantee);
        Assert.Equal(move, result.Perturbation, move * 1e-4);
        Assert.Contains(result.Warnings, warning => warning.Contains("not exactly on", StringComparison.Ordinal));

        // No edit of the version hides the move.
        CertificateData data = result.Certificate!.Data;
        Assert.Equal(4, data.Version);
        foreach (int version in (int[])[2, 4])
        {
            Verification verdict = Verify(data with { Version = version }, system);
            Assert.Equal((Guarantee.Nearby, result.Perturbation), (verdict.Guarantee, verdict.Perturbation));
        }
    }

    [Theory]
    [InlineData(Wedge, "0; 0; 1e-8", 100)]
    [InlineData("0 1; 0.01 -1", "0; 1e-8", 1)]
    public void WithNoToleranceItIsTheConstantAtThePoint(string a, string b, double constant)
    {
        HoffmanResult result = Local(new ConstraintSystem(Parse(a), Parse(b)).At(Parse("0; 0"), 0));
        Assert.Equal(Guarantee.Proved, result.Guarantee);
        Assert.InRange(constant, result.Lower, result.Upper);
    }

    [Fact]
    public void AnExactPointIsProvedWhateverTheScales()
    {
        ConstraintSystem system = new ConstraintSystem(Parse("3e200 0; 1e200 1e200; 0 1e200"), Parse("1; 1; 5"))
            .WithEquations([1])
            .WithHardRows([0])
            .At(Parse($"1/3{new string('0', 200)}; 2/3{new string('0', 200)}"), 0);
        HoffmanResult result = Local(system);
        Assert.True(result.Certificate!.Data is { Scale: not 0, HardScale: not (null or 0), Version: < 4 });
        Assert.Equal(Guarantee.Proved, result.Guarantee);
        Assert.Equal(Guarantee.Proved, Verify(result.Certificate.Data, system).Guarantee);
    }

    /// <summary>The row (1, 0) turns by 0.001, which 1000 from the origin moves its right-hand side by 1.</summary>
    [Fact]
    public void AReplacedRowIsMovedBackOnToThePoint()
    {
        Statement statement = new ConstraintSystem(Parse("1 0")).At(Parse("0; 1000")).ToStatement();
        var steps = new Preprocessing { Replacements = [new(0, [], []) { Entries = "1000 1 1000" }] };
        Assert.Equal(1.001, PointMove.Perturbation(statement, CheckerOf(statement, steps)), 1e-9);
    }

    [Fact]
    public void TheRowsThatAreLeftOutMustBeSlack()
    {
        Statement honest = new ConstraintSystem(Parse("1 0; 0 1")).At(Parse("0; -1")).ToStatement();
        Checker checker = CheckerOf(honest, new());
        Assert.Equal(0, PointMove.Perturbation(honest, checker));
        Statement[] forged =
        [
            honest with { Point = Parse("0; 0") },
            honest with { Point = Parse("0; 1") },
            honest with { Point = null },
            honest with { Equations = [1] },
        ];
        Assert.All(forged, each => Assert.Throws<ProofException>(() => PointMove.Perturbation(each, checker)));
    }

    private static Checker CheckerOf(Statement statement, Preprocessing steps) =>
        new(statement.ToProblem(ConstantNames.Local, Norm.Two, Norm.Infinity), steps, 1, CancellationToken.None);

    private static HoffmanResult Local(ConstraintSystem system) =>
        HoffmanConstant.Local(system, new() { Threads = 1 }, null, TestContext.Current.CancellationToken);

    private static Verification Verify(CertificateData data, ConstraintSystem system) =>
        new Certificate(data).Verify(system, TestContext.Current.CancellationToken);
}
