using Hoffman.Constants;
using Hoffman.Numerics.Arithmetic;
using Hoffman.Partitioning;
using Hoffman.Search;
using Hoffman.Testing;
using Hoffman.Verifier;
using Hoffman.Verifier.Tight;
using static Hoffman.Testing.Truth;

namespace Hoffman.Tests.Upper;

public class TighteningTests
{
    /// <summary>
    /// The tightening alone, from an empty bracket and with no time limit, so that every bound is its own.
    /// </summary>
    internal static Session Tightened(
        Matrix a,
        Norm norm = Norm.Two,
        double gap = 1.001,
        int threads = 1,
        Action<double, double>? changed = null,
        Norm residualNorm = Norm.Infinity,
        CancellationToken? cancellation = null
    )
    {
        var options = new HoffmanOptions { Gap = gap, Threads = threads };
        using var budget = new TimeBudget(TimeProvider.System, cancellation ?? TestContext.Current.CancellationToken);
        Checker checker = CheckerFor(a, norm, residualNorm);
        var search = new ConeSearch(new Session(checker, options, budget, Searches.Inner));
        search.Start();
        var session = new Session(checker, options, budget, Searches.Inner);
        session.Bracket.Narrowed += () => changed?.Invoke(session.Bracket.Lower, session.Bracket.Upper);
        if (search.Polyhedron is { } cone)
            new Scheduler(session, cone.LendTo<OwnActivities, IActivity[]>(new OwnActivities(session))).Run();
        return session;
    }

    internal static Checker CheckerFor(Matrix a, Norm norm = Norm.Two, Norm residualNorm = Norm.Infinity) =>
        new(new Problem(a, norm, residualNorm), new Preprocessing(), 1, TestContext.Current.CancellationToken);

    /// <summary>
    /// Rows −t and, for each j, xⱼ ≥ 0 and xⱼ ≤ εt: a thin cone, where one vector for all rows has length 2/ε.
    /// </summary>
    internal static Matrix Slivers(int count, double width = 1.0 / 1024) =>
        Matrix.FromEntries(
            (2 * count) + 1,
            count + 1,
            Enumerable
                .Range(0, count)
                .SelectMany(j => new[] { (2 * j, j, -1.0), ((2 * j) + 1, j, 1), ((2 * j) + 1, count, -width) })
                .Append((2 * count, count, -1))
        );

    [Theory]
    [InlineData(Norm.Two)]
    [InlineData(Norm.One)]
    [InlineData(Norm.Infinity)]
    public void ItsBoundsEncloseTheOraclesValue(Norm norm)
    {
        (int proved, double logGaps) = (0, 0);
        for (int seed = 0; seed < 60; seed++)
        {
            Matrix a =
                seed % 3 == 0 ? SmallMatrices.IllConditioned(seed)
                : seed % 3 == 1 ? SmallMatrices.Degenerate(seed)
                : Mixed(seed, 6, 3);
            Session session = Tightened(a, norm);
            Encloses(SquaredH0(session.A, norm), session.Bracket.Lower, session.Bracket.Upper, $"seed {seed}");
            if (session.Bracket.BestUpper?.Proof is TightProof && seed % 3 > 0 && a.Entries > 0)
                (proved, logGaps) = (proved + 1, logGaps + Math.Log(session.Bracket.Upper / session.Bracket.Lower));
        }

        Assert.InRange(proved, 30, 40);
        Assert.InRange(Math.Exp(logGaps / proved), 1, 1.3);
    }

    [Theory]
    [InlineData(Norm.Two, Norm.Two)]
    [InlineData(Norm.Two, Norm.One)]
    [InlineData(Norm.One, Norm.Two)]
    [InlineData(Norm.Infinity, Norm.One)]
    public void ItsBoundsForTheOtherResidualsEncloseTheOraclesValue(Norm norm, Norm residualNorm)
    {
        for (int seed = 0; seed < 12; seed++)
        {
            Matrix a = seed % 2 == 0 ? SmallMatrices.Degenerate(seed, 6) : Mixed(seed, 6, 3);
            Bracket bracket = Tightened(a, norm, residualNorm: residualNorm).Bracket;
            Assert.InRange(BruteForce.H0(a, norm, residualNorm), bracket.Lower, bracket.Upper);
        }
    }

    // The constant is 1 in both norms, and a bound that lets every row be violated is 8.
    [Theory]
    [InlineData(Norm.Two, 3.5)]
    [InlineData(Norm.One, 1.1)]
    public void RowsOfNShareTheirResidual(Norm residualNorm, double most)
    {
        var a = Matrix.FromEntries(64, 64, Enumerable.Range(0, 64).Select(j => (j, j, 1.0)));
        Bracket bracket = Tightened(a, gap: most, residualNorm: residualNorm).Bracket;
        Assert.InRange(bracket.Upper, 1, most);
        Assert.IsType<ClippedProof>(bracket.BestUpper!.Proof);
    }

    // Each xⱼ is off by about 1 at the worst point, and a plain tree would have 2⁴⁰ leaves.
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void IndependentConflictsDoNotMultiply(int threads)
    {
        Session session = Tightened(Slivers(40), gap: 2, threads: threads);
        Assert.InRange(session.Bracket.Lower, session.Bracket.Upper / 2, 6.5);
        Assert.InRange(session.Bracket.Upper, Math.Sqrt(41), 13);
        Assert.InRange(CheckerFor(session.A).Check(session.Bracket.BestUpper!.Proof).Value, 0, session.Bracket.Upper);
    }

    [Fact]
    public void ProductsOfRowsCloseARandomPolytopeFarBeyondItsCorners()
    {
        Matrix a = SmallMatrices.Dense(1, 40, 5);
        Bracket bracket = Tightened(a, gap: 1.2).Bracket;
        Assert.InRange(bracket.Upper / bracket.Lower, 1, 1.2);
        Assert.True(
            HoffmanConstant.Homogeneous(a, Quick, cancellationToken: TestContext.Current.CancellationToken).Upper
                > 2 * bracket.Upper
        );
    }

    [Fact]
    public void TheBracketOnlyNarrowsAndSurvivesCancellation()
    {
        using var stop = new CancellationTokenSource();
        List<(double Lower, double Upper)> seen = [];
        Tightened(Slivers(40), cancellation: stop.Token, changed: (lower, upper) =>
        {
            seen.Add((lower, upper));
            if (upper < 1000)
                stop.Cancel();
        });
        Assert.All(seen.Zip(seen.Skip(1)), step =>
            Assert.True(step.Second.Lower >= step.First.Lower && step.Second.Upper <= step.First.Upper)
        );
        Assert.InRange(seen[^1].Upper, Math.Sqrt(41), 1000);
    }

    [Theory]
    [InlineData(Norm.Infinity)]
    [InlineData(Norm.Two)]
    public void AReplayableRunRepeatsItsBracket(Norm residualNorm)
    {
        var options = new HoffmanOptions
        {
            Replayable = true,
            ResidualNorm = residualNorm,
            TimeLimit = TimeSpan.FromSeconds(0.03),
        };
        Matrix a = Mixed(3, 60, 16);
        HoffmanResult first = Bound(a, options);
        HoffmanResult second = Bound(a, options);
        Assert.Equal(StopReason.TimeLimit, first.Stop);
        Assert.True(first.Upper < Bound(a, options with { Method = Method.Quick }).Upper);
        Assert.Equal(ToJson(first.Certificate!), ToJson(second.Certificate!));
    }

    [Fact]
    public void ASelfDualNetlibConeGetsACertificateThatVerifies()
    {
        Matrix a = Read(Repository.Corpus("netlib/sc105.mps.gz"), Formats.LinearSystem.SelfDual);
        HoffmanResult result = HoffmanConstant.Homogeneous(
            a,
            new() { Gap = 2, TimeLimit = TimeSpan.FromMinutes(5) },
            cancellationToken: TestContext.Current.CancellationToken
        );
        Assert.InRange(result.Upper, 7.49e6, 2 * 7.5e6);
        Verifies(result, a);
    }

    private readonly struct OwnActivities(Session session) : IPolyhedronStep<IActivity[]>
    {
        public IActivity[] Run<T>(Polyhedron<T> polyhedron)
            where T : struct, IReal<T>
        {
            var tightening = new Tightening<T>(session, polyhedron);
            return [.. tightening.ForUpperBound(), .. tightening.ForLowerBound()];
        }
    }
}
