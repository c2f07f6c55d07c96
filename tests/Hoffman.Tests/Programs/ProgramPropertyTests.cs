using Fractions;
using Hoffman.Testing;
using static Hoffman.Tests.Programs.ProgramTruth;

namespace Hoffman.Tests.Programs;

/// <summary>
/// The answers for seeded tiny LPs are true, as narrow as promised, and verify after a trip through JSON.
/// </summary>
public class ProgramPropertyTests
{
    private static readonly double[] Tolerances = [0, 0, 1e-6, 1e-6, 0.1, 1e-30, 3];

    [Fact]
    public void CheckAgreesWithBruteForce() => ForSeeds(300, Check);

    [Fact]
    public void RangesAgreeWithBruteForce() => ForSeeds(150, Ranges);

    [Fact]
    public void DistancesAgreeWithBruteForce() => ForSeeds(120, Distance);

    [Fact]
    public void TheSeedsReachEveryStatus()
    {
        var counts = Enumerable.Range(0, 150).CountBy(seed => TinyProgram.From(seed).Program.Status(0)).ToArray();
        Assert.Equal(3, counts.Count(status => status.Value >= 20));
    }

    internal static HoffmanOptions OptionsOf(int seed) =>
        new()
        {
            Threads = 1,
            Tolerance = 0,
            Norm = Enum.GetValues<Norm>()[seed / 6 % 3],
            Violation = Tolerances[seed % Tolerances.Length],
            ObjectiveGap = Tolerances[seed / Tolerances.Length % Tolerances.Length],
        };

    internal static void Check(TinyProgram lp, Fraction[] point, HoffmanOptions options)
    {
        Matrix column = SmallSystem.Column(point);
        CheckResult result = ProgramAnalysis.Check(lp.System, column, options, null, Token);
        Assert.Equal(StopReason.Done, result.Stop);
        AllClaimsHold(lp, point, result.Proof!);
        Verifies(result.Certificate!, lp, result.Status == ProgramStatus.Optimal ? column : null);
        if (result.Status == ProgramStatus.Optimal)
        {
            IsNarrow(new(result.Lower, result.Upper), 1e-9);
            IsClose(lp, result.Point!.Distance!, options);
        }
        else if (result.Conflict is { } conflict)
        {
            Fraction violation = Meant(options.Violation!.Value);
            IsIrreducible([
                .. conflict.Rows.Zip(conflict.Multipliers, (i, y) => lp.Side(i, double.IsNegative(y), violation)),
            ]);
            IsWithin(result.LeastViolation!.Value.Lower, result.LeastViolation.Value.Upper, 1.01);
        }
        else
        {
            Assert.Equal(1, result.Ray!.Max(move => Math.Abs(move.Move)));
        }
    }

    internal static void Ranges(TinyProgram lp, Fraction[] point, HoffmanOptions options)
    {
        if (lp.Status(Meant(options.Violation!.Value)) == ProgramStatus.Infeasible)
        {
            Assert.Throws<EmptyPolyhedronException>(() =>
                ProgramAnalysis.Ranges(lp.System, null, options, null, Token)
            );
            return;
        }

        RangesResult result = ProgramAnalysis.Ranges(lp.System, null, options, null, Token);
        AllClaimsHold(lp, null, result.Proof!);
        Verifies(result.Certificate!, lp, null);
        Assert.Equal(point.Length, result.Proof!.Ranges!.Variables.Length);
        foreach (VariableRange range in result.Ranges)
        {
            Assert.NotEqual(RangeKind.Unfinished, range.Kind);
            IsNarrow(range.Min, 1e-8);
            IsNarrow(range.Max, 1e-8);
        }
    }

    internal static void Distance(TinyProgram lp, Fraction[] point, HoffmanOptions options)
    {
        Matrix column = SmallSystem.Column(point);
        if (lp.Status(0) == ProgramStatus.Infeasible)
        {
            Assert.Throws<EmptyPolyhedronException>(Find);
            return;
        }

        PointDistance found = Find();
        Truth.Encloses(Projection.SquaredDistance(lp.Widened(0), point, options.Norm), found.Lower, found.Upper);
        IsClose(lp, found, options);
        Verifies(found.Certificate!, lp, column);

        PointDistance Find() => HoffmanConstant.Distance(lp.System, column, options, null, Token);
    }

    private static void ForSeeds(int count, Action<TinyProgram, Fraction[], HoffmanOptions> property) =>
        Assert.All(Enumerable.Range(0, count), seed =>
        {
            (TinyProgram lp, Fraction[] point) = TinyProgram.From(seed);
            property(lp, point, OptionsOf(seed));
        });

    private static void Verifies(Certificate certificate, TinyProgram lp, Matrix? point)
    {
        Verification verdict = Truth.FromJson(Truth.ToJson(certificate)).VerifyAt(lp.System, point, Token);
        Assert.True(verdict.Guarantee == Guarantee.Proved, verdict.Reason);
    }

    private static void IsNarrow(Interval bounds, double share) =>
        Assert.True(
            bounds.Lower == bounds.Upper || bounds.Upper - bounds.Lower <= share * Math.Max(1, Math.Abs(bounds.Lower)),
            $"wide enclosure [{bounds.Lower:R}, {bounds.Upper:R}]"
        );

    /// <summary>Only the max norm is solved exactly. Where doubles fail, the others are within n times that.</summary>
    private static void IsClose(TinyProgram lp, PointDistance distance, HoffmanOptions options)
    {
        Assert.Equal(Guarantee.Proved, distance.Guarantee);
        double loss = lp.IsPlain || options.Norm == Norm.Infinity ? 1 : lp.Columns;
        IsWithin(distance.Lower, distance.Upper, loss * options.Gap);
    }

    private static void IsWithin(double lower, double upper, double ratio) =>
        Assert.True(upper <= ratio * lower, $"wide bracket [{lower:R}, {upper:R}]");
}
