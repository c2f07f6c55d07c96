using System.Globalization;
using Fractions;
using Hoffman.Numerics.Exact;
using Hoffman.Testing;
using Hoffman.Verifier;
using Hoffman.Verifier.Programs;

namespace Hoffman.Tests.Programs;

/// <summary>Compares what a certificate claims with brute force. It reads none of the evidence.</summary>
internal static class ProgramTruth
{
    public static CancellationToken Token => TestContext.Current.CancellationToken;

    /// <summary>The number that a user means by a tolerance.</summary>
    public static Fraction Meant(double tolerance) =>
        Rationals.RowsOf(Truth.Parse(tolerance.ToString("R", CultureInfo.InvariantCulture)))[0][0];

    public static void Encloses(Fraction? exact, double? lower, double? upper)
    {
        Assert.NotNull(exact);
        bool isAbove = lower is not > double.NegativeInfinity || Rational.From(lower.Value) <= exact;
        bool isBelow = upper is not < double.PositiveInfinity || Rational.From(upper.Value) >= exact;
        Assert.True(isAbove && isBelow, $"{Rational.Nearest(exact.Value):R} is outside [{lower:R}, {upper:R}]");
    }

    public static void AllClaimsHold(TinyProgram lp, Fraction[]? point, ProgramCertificate claimed)
    {
        Fraction violation = Meant(claimed.Violation);
        if (claimed.Ranges is { } ranges)
        {
            (HalfSpace[] near, Fraction widening) = lp.Near(violation, Meant(ranges.ObjectiveGap));
            StatusHolds(lp, widening, claimed);
            foreach (RangeClaim range in ranges.Variables)
                RangeHolds(lp, near, widening, range);
        }
        else if (claimed.Question == QuestionNames.Check)
        {
            StatusHolds(lp, violation, claimed);
        }

        if (claimed.LeastViolation is { } least)
        {
            Fraction? exact = lp.LeastViolation();
            if (exact is not null)
                Encloses(exact, least.Lower ?? double.MaxValue, least.Upper);
            Assert.True(exact is not null || least.Upper is null);
        }

        if (claimed.Distance is { } distance)
        {
            HalfSpace[] set = claimed.Status is null ? lp.Widened(violation) : lp.OptimalSet(violation);
            Fraction square = Projection.SquaredDistance(set, point!, CertificateData.ParseNorm(distance.Norm)!.Value);
            Truth.Encloses(square, distance.Lower, distance.Upper ?? double.PositiveInfinity, "the distance");
        }
    }

    public static void IsIrreducible(HalfSpace[] rows)
    {
        Assert.False(Projection.HasSolution(rows));
        Assert.All(rows, (_, left) => Assert.True(Projection.HasSolution(rows.Where((_, i) => i != left))));
    }

    public static void EndHolds(Fraction? exact, EndClaim end)
    {
        if (end.Source < 0)
            Assert.True(exact is null && end is { Lower: null, Upper: null });
        else
            Encloses(exact, end.Lower, end.Upper);
    }

    private static void StatusHolds(TinyProgram lp, Fraction violation, ProgramCertificate claimed)
    {
        ProgramStatus status = lp.Status(violation);
        Assert.Equal(status, new Certificate(claimed).Status);
        if (status == ProgramStatus.Optimal)
            Encloses(lp.Value(violation), claimed.Lower, claimed.Upper);
        else
            Assert.True(claimed is { Lower: null, Upper: null });
    }

    private static void RangeHolds(TinyProgram lp, HalfSpace[] near, Fraction widening, RangeClaim range)
    {
        EndHolds(Projection.End(near, lp.Columns, range.Column, -1), range.Min);
        EndHolds(Projection.End(near, lp.Columns, range.Column, 1), range.Max);
        if (range.Spread is null)
            return;
        HalfSpace[] optimal = lp.OptimalSet(widening);
        Fraction? least = Projection.End(optimal, lp.Columns, range.Column, -1);
        Fraction? most = Projection.End(optimal, lp.Columns, range.Column, 1);
        Assert.Equal(least is not null && least == most, range.Spread.IsUnique);
    }
}
