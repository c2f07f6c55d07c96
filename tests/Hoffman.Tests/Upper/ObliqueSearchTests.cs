using System.Collections.Immutable;
using Hoffman.Constants;
using Hoffman.Numerics;
using Hoffman.Numerics.Arithmetic;
using Hoffman.Partitioning;
using Hoffman.Search;
using Hoffman.Testing;
using Hoffman.Upper.Layered;
using Hoffman.Upper.Oblique;
using Hoffman.Verifier;
using Hoffman.Verifier.Oblique;
using static Hoffman.Tests.Constants.Brackets;
using static Hoffman.Tests.Verifier.Handmade;

namespace Hoffman.Tests.Upper;

/// <summary>The searches that visit no vertex, alone, on systems small enough for brute force.</summary>
public class ObliqueSearchTests
{
    private const int Seeds = 14;
    private const int Forgeries = 6;

    [Theory]
    [MemberData(nameof(SmallMatrices.NormPairs), MemberType = typeof(SmallMatrices))]
    public void APolyhedronIsBracketedAndNoForgeryGoesBelowTheTruth(Norm norm, Norm residualNorm)
    {
        List<double> gaps = [];
        for (int seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            Matrix a = SmallMatrices.Degenerate(seed);
            Matrix b = Column([.. Enumerable.Range(0, a.Rows).Select(i => a[i, 0] + (random.Next(3) / 2))]);
            if (b.Entries == 0 || a.NonzeroRows().Length < a.Rows)
                continue;
            double truth = BruteForce.Local(a, b, norm, residualNorm)!.Value;
            Session session = SessionOf(new Problem(a, norm, residualNorm) { B = b });
            var search = new PolyhedronSearch(session);
            search.Start();
            session.Within(1, part => new Scheduler(part, search.Activities(part).Where(IsOblique)).Run());
            Assert.InRange(truth, session.Bracket.Lower * (1 - 1e-12), session.Bracket.Upper * (1 + 1e-12));
            gaps.Add(session.Bracket.Upper / session.Bracket.Lower);
            AssertForgeriesHold(session, truth, random);
        }

        Assert.InRange(Math.Exp(gaps.Average(Math.Log)), 1, 3);
    }

    [Theory]
    [MemberData(nameof(SmallMatrices.NormPairs), MemberType = typeof(SmallMatrices))]
    public void EveryStepOfAConeIsAboveTheTruth(Norm norm, Norm residualNorm)
    {
        for (int seed = 0; seed < Seeds / 2; seed++)
        {
            Matrix a = Truth.Mixed(seed, 6, 3);
            double truth = BruteForce.H0(a, norm, residualNorm);
            Session session = SessionOf(new Problem(a, norm, residualNorm));
            var search = new ConeSearch(session.Nested(session.Checker)) { WantsLower = false };
            search.Start();
            double[] bounds = search.Polyhedron!.LendTo<EveryStep, double[]>(new EveryStep(session));
            Assert.All(bounds, bound => Assert.InRange(bound, truth * (1 - 1e-12), 100 * truth));
            AssertForgeriesHold(session, truth, new Random(seed));
        }
    }

    [Theory]
    [InlineData(Norm.Infinity)]
    [InlineData(Norm.Two)]
    [InlineData(Norm.One)]
    public void BranchingOnObliqueDemandsSeesThroughASliver(Norm residualNorm)
    {
        for (int seed = 0; seed < Seeds / 2; seed++)
        {
            // One vector for all faces has a length of 200 or more, but two of the rows are never tight together.
            var random = new Random(seed);
            Matrix a = Truth.Parse($"1 0 0; -1 0 0; {1 + random.Next(3)} -1 0; {random.Next(3)} 1 -0.01; 0 0 -1");
            Session session = SessionOf(new Problem(a, Norm.Two, residualNorm));
            var search = new ConeSearch(session.Nested(session.Checker)) { WantsLower = false };
            search.Start();
            session.Within(1, part => search.Polyhedron!.LendTo<Branched, bool>(new Branched(part)));
            BranchedProof proof = Assert.IsType<BranchedProof>(session.Bracket.BestUpper!.Proof);
            Assert.InRange(session.Bracket.Upper, BruteForce.H0(a, Norm.Two, residualNorm) * (1 - 1e-12), 50);
            string saved = CertificateOf(a, Norm.Two, residualNorm, proof);
            Assert.True(Truth.FromJson(saved).Verify(a, TestContext.Current.CancellationToken).Accepted, $"{seed}");
        }
    }

    [Fact]
    public void ASliceBoundsANeedleSharply()
    {
        // x = y, and both within a thousandth of 1000τ.
        Matrix a = Truth.Parse("1 -1 0; -1 1 0; 1 0 -1000.001; -1 0 1000; 0 0 -1");
        Session session = SessionOf(new Problem(a, Norm.Two, Norm.Infinity));
        var cone = new ConeSearch(session.Nested(session.Checker)) { WantsLower = false };
        cone.Start();
        session.Within(1, part => new Scheduler(part, [SliceSearch.For(part, cone.Polyhedron!)!]).Run());
        Assert.IsType<SliceProof>(session.Bracket.BestUpper!.Proof);
        Assert.InRange(session.Bracket.Upper / BruteForce.H0(a), 1, 1.1);
    }

    private static bool IsOblique(IActivity activity) => activity.Name != nameof(LayeredSearch<>);

    private static Session SessionOf(Problem problem) =>
        new(
            CheckerOf(problem),
            new HoffmanOptions
            {
                Norm = problem.Norm,
                ResidualNorm = problem.ResidualNorm,
                Threads = 1,
                Gap = 1.5,
            },
            new TimeBudget(TimeProvider.System, TestContext.Current.CancellationToken),
            Searches.Inner
        );

    private static void AssertForgeriesHold(Session session, double truth, Random random)
    {
        var honest = (ObliqueProof)session.Bracket.BestUpper!.Proof;
        for (int k = 0; k < Forgeries; k++)
            Assert.True(session.Offer(Disturbed(honest, random)) >= truth * (1 - 1e-12));
    }

    private static ObliqueProof Disturbed(ObliqueProof proof, Random random)
    {
        double size = Math.Pow(10, -3 * random.NextDouble());
        Enclosure? enclosure = proof.Enclosure;
        return proof with
        {
            Field = new(Each(proof.Field.Rates), InLayers(proof.Field.Shift)),
            Columns = random.Next(2) == 0,
            Product = proof.Product is null
                ? null
                : proof.Product with
                {
                    Centre = InLayers(proof.Product.Centre)!.Value,
                },
            Enclosure = enclosure is null
                ? null
                : enclosure with
                {
                    Sigma = Moved(enclosure.Sigma),
                    Balance = InLayers(enclosure.Balance),
                    Metric = enclosure.Metric with { Values = Each(enclosure.Metric.Values) },
                },
        };

        double Moved(double x) => x * (1 + (size * ((2 * random.NextDouble()) - 1)));

        ImmutableArray<double> Each(ImmutableArray<double> x) => [.. x.Select(Moved)];

        Layers? InLayers(Layers? x) => x is { } layers ? [Each(layers[0])] : null;
    }

    private readonly struct Branched(Session session) : IPolyhedronStep<bool>
    {
        public bool Run<T>(Polyhedron<T> polyhedron)
            where T : struct, IReal<T>
        {
            var incumbent = new ObliqueIncumbent();
            var steps = new ObliqueSteps<T>(polyhedron.In(session), incumbent, null);
            steps.ByColumns();
            incumbent.Settle();
            new Scheduler(session, new Tightening<T>(session, polyhedron).ForBranchedBound(incumbent.Settled)).Run();
            return true;
        }
    }

    private readonly struct EveryStep(Session session) : IPolyhedronStep<double[]>
    {
        public double[] Run<T>(Polyhedron<T> polyhedron)
            where T : struct, IReal<T>
        {
            var incumbent = new ObliqueIncumbent();
            var steps = new ObliqueSteps<T>(polyhedron.In(session), incumbent, null);
            for (int round = 0; round < 2; round++)
                steps.ByMetric();
            return [incumbent.Value, steps.ByColumns(), steps.ByColumns(), steps.ByBalls()];
        }
    }
}
