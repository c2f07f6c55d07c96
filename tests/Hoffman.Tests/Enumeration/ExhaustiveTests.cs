using Fractions;
using Hoffman.Constants;
using Hoffman.Enumeration.Cones;
using Hoffman.Numerics.Exact;
using Hoffman.Search;
using Hoffman.Testing;
using Hoffman.Verifier;

namespace Hoffman.Tests.Enumeration;

public class ExhaustiveTests
{
    internal static Session Start(Problem problem, int threads = 1) =>
        new(
            new Checker(problem, new Preprocessing(), threads, CancellationToken.None),
            new HoffmanOptions { Gap = 1.000001, Threads = threads },
            new TimeBudget(TimeProvider.System, CancellationToken.None),
            Searches.Inner
        );

    internal static Session Closed(Matrix a, Norm norm, Norm residualNorm, int threads = 1)
    {
        Session session = Start(new Problem(a, norm, residualNorm), threads);
        Assert.True(Exhaustive.TryClose(session), session.Failure);
        Assert.True(session.IsClosed, $"[{session.Bracket.Lower}, {session.Bracket.Upper}]");
        return session;
    }

    [Theory]
    [MemberData(nameof(SmallMatrices.NormPairs), MemberType = typeof(SmallMatrices))]
    public void AgreesWithBruteForce(Norm norm, Norm residualNorm)
    {
        for (int seed = 0; seed < 40; seed++)
        {
            Matrix a = seed % 4 == 0 ? SmallMatrices.IllConditioned(seed, 5) : SmallMatrices.Degenerate(seed, 5);
            Bracket bracket = Closed(a, norm, residualNorm).Bracket;
            Fraction truth = BruteForce.SquaredH0(Rationals.RowsOf(a), norm, residualNorm);
            Assert.True(truth <= Fraction.Pow(Rational.From(bracket.Upper), 2), $"upper bound, seed {seed}");
            bool oracleIsBlind = (norm, residualNorm, seed % 4) == (Norm.Two, Norm.Two, 0);
            Assert.True(
                oracleIsBlind || truth >= Fraction.Pow(Rational.From(bracket.Lower), 2),
                $"lower bound, seed {seed}"
            );
        }
    }

    // The box's constant is the norm of the identity from residuals to points. The simplex's is attained on the rows
    // e₁, e₂, e₃, −1′.
    [Theory]
    [InlineData(Norm.One, Norm.Infinity, 16, 49)]
    [InlineData(Norm.Two, Norm.Infinity, 4, 19)]
    [InlineData(Norm.Infinity, Norm.Infinity, 1, 16)]
    [InlineData(Norm.One, Norm.One, 1, 4)]
    [InlineData(Norm.Two, Norm.One, 1, 2)]
    [InlineData(Norm.Infinity, Norm.One, 1, 1)]
    [InlineData(Norm.One, Norm.Two, 4, 13)]
    [InlineData(Norm.Two, Norm.Two, 1, 4.79128784747792)]
    [InlineData(Norm.Infinity, Norm.Two, 1, 4)]
    public void MeetsTheClosedFormsOfTheBoxAndTheSimplex(
        Norm norm,
        Norm residualNorm,
        double boxSquared,
        double simplexSquared
    )
    {
        foreach (
            (Matrix a, double squared) in new[]
            {
                (SmallMatrices.Box(4), boxSquared),
                (SmallMatrices.Simplex(4), simplexSquared),
            }
        )
        {
            Bracket bracket = Closed(a, norm, residualNorm).Bracket;
            Assert.InRange(Math.Sqrt(squared), bracket.Lower, bracket.Upper);
        }
    }

    [Theory]
    [MemberData(nameof(SmallMatrices.NormPairs), MemberType = typeof(SmallMatrices))]
    public void ScalesWithTheMatrixToTheEndsOfTheRange(Norm norm, Norm residualNorm)
    {
        Fraction[][] rows = Rationals.RowsOf(SmallMatrices.Dense(3, 5, 3));
        double plain = Closed(Rationals.ToMatrix(rows), norm, residualNorm).Bracket.Upper;
        foreach (int power in new[] { -200, 200 })
        {
            Matrix scaled = Rationals.ToMatrix([
                .. rows.Select(row => row.Select(entry => entry * Fraction.Pow(10, power)).ToArray()),
            ]);
            Assert.Equal(1, Closed(scaled, norm, residualNorm).Bracket.Upper * Math.Pow(10, power) / plain, 1e-6);
        }
    }

    [Theory]
    [MemberData(nameof(SmallMatrices.NormPairs), MemberType = typeof(SmallMatrices))]
    public void ThreadsDoNotChangeTheValue(Norm norm, Norm residualNorm)
    {
        Matrix a = SmallMatrices.Dense(5, 9, 4);
        Assert.Equal(
            1,
            Closed(a, norm, residualNorm, 3).Bracket.Upper / Closed(a, norm, residualNorm).Bracket.Upper,
            1e-6
        );
    }

    [Fact]
    public void SeesADifferenceThatDoublesLose()
    {
        Matrix a = Rationals.ToMatrix([
            [(1L << 53) + 1, -(1L << 53)],
            [-1, 1],
        ]);
        Assert.Equal(1, Closed(a, Norm.Two, Norm.Infinity).Bracket.Upper / 1.273810335e16, 1e-6);
    }

    [Fact]
    public void ClosesATallSystem() =>
        Assert.True(Closed(SmallMatrices.Dense(1, 300, 3), Norm.Two, Norm.Infinity).Bracket.Lower > 0);

    [Fact]
    public void GivesUpWithoutTime()
    {
        Session session = Start(new Problem(SmallMatrices.Dense(1, 60, 20), Norm.Two, Norm.Infinity));
        using TimeBudget none = session.Budget.Limit(0);
        Assert.False(Exhaustive.TryClose(session with { Budget = none }));
        Assert.Equal(double.PositiveInfinity, session.Bracket.Upper);
    }

    [Theory]
    [MemberData(nameof(SmallMatrices.NormPairs), MemberType = typeof(SmallMatrices))]
    public void ProvesNoMoreThanTheFloorAsks(Norm norm, Norm residualNorm)
    {
        Matrix a = SmallMatrices.Dense(5, 6, 3);
        double constant = Closed(a, norm, residualNorm).Bracket.Lower;
        Session session = Start(new Problem(a, norm, residualNorm)) with { Floor = () => 3 * constant };
        Assert.True(Exhaustive.TryClose(session));
        Assert.InRange(session.Bracket.Upper, constant, 3.000001 * constant);
    }

    [Theory]
    [MemberData(nameof(SmallMatrices.NormPairs), MemberType = typeof(SmallMatrices))]
    public void TheForecastSeparatesSmallFromHopeless(Norm norm, Norm residualNorm)
    {
        Assert.InRange(Seconds(12, 6), 1e-6, 5);
        Assert.Equal(double.PositiveInfinity, Seconds(200, 20));

        double Seconds(int rows, int columns) =>
            Exhaustive.EstimateSeconds(new Problem(SmallMatrices.Dense(1, rows, columns), norm, residualNorm));
    }
}
