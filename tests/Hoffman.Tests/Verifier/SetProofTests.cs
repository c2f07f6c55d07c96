using System.Collections.Immutable;
using Hoffman.Numerics;
using Hoffman.Testing;
using Hoffman.Verifier;
using Hoffman.Verifier.Sets;

namespace Hoffman.Tests.Verifier;

public class SetProofTests
{
    private static readonly Problem Wedge = Global("1 0.01; -1 0.01; 0 -1");

    /// <summary>x₁ = b₁ and x₁ + x₂ ≤ b₂.</summary>
    private static readonly Problem WithEquation = Global("1 0; 1 1; -1 0") with { AlwaysActive = [0, 2] };

    /// <summary>0 ≤ x₁ ≤ 1 is hard, and x₁ + x₂ ≤ b is soft.</summary>
    private static readonly Problem Strip = Global("1 0; -1 0; 1 1") with { Hard = [0, 1], B = Truth.Parse("1; 0; 0") };

    private static readonly SetStep Corners = new() { Corners = true };

    [Fact]
    public void TheSpecificationsExampleHolds() =>
        Assert.Equal(100, Bound(Wedge, Tree(Obstacle(0, 1, 2), Points("-1 -1"), Points("1 -1"), Points("0 1"))), 1e-6);

    [Fact]
    public void EveryNodeNeedsExactlyOneStepOfOneKind()
    {
        SetStep[] steps = [Obstacle(0, 1, 2), Points("-1 -1"), Points("1 -1"), Points("0 1")];
        Rejects(Wedge, Tree(steps[..^1]), "no step");
        Rejects(Wedge, Tree([.. steps, steps[^1]]), "more steps");
        Rejects(Wedge, Tree([.. steps[..^1], steps[^1] with { Split = [0] }]), "one kind");
        Rejects(Wedge with { IsGlobal = false }, Tree(steps), "does not suit");
    }

    [Fact]
    public void ASplitHasAllItsChildren()
    {
        Problem axes = Global("1 0; 0 1");
        Assert.Equal(Math.Sqrt(2), Bound(axes, Tree(Split(0), Points("0 1"), Points("1 1"))), 1e-6);
        Rejects(axes, Tree(Split(0), Points("0 1")), "no step");
        Rejects(axes, Tree(Obstacle(0, 1), Points("0 1"), Points("1 0")), "independent");
        Rejects(axes, Tree(Obstacle(0, 0), Points("0 1")), "ascending");
        Rejects(axes, Tree(Split(0), Split(0)), "not allowed");
    }

    [Fact]
    public void OnlyLongerSoftRowsGiveWay()
    {
        Assert.Equal(1, Bound(Global("2; 1; 1"), Tree(Points("1"))), 1e-6);
        Rejects(Global("2; -1"), Tree(Points("1")), "not positive");
        Problem hardIsShorter = Global("2; 1") with { Hard = [1] };
        Assert.Equal(1, Bound(hardIsShorter, Tree(Split(0), Points("1"), Points("1"))), 1e-6);
    }

    [Fact]
    public void APointIsPositiveOnItsRowsHoweverThinTheMargin()
    {
        Rejects(Global("1 0; 0 1"), Tree(Points("1 0")), "not positive");
        Rejects(Global("1 0; 0 1"), Tree(Points()), "no point");
        var random = new Random(1);
        for (int trial = 0; trial < 50; trial++)
        {
            // Doubles cannot tell these products, 0 and 1, from their rounding errors.
            long p = random.NextInt64(1L << 58, 1L << 59);
            long q = random.NextInt64(1L << 58, 1L << 59);
            Rejects(Global($"{p} {q} 1"), Tree(Points($"{3 * q} {-3 * p} 0")), "not positive");
            double length = Math.Sqrt(((double)p * p) + ((double)q * q));
            Assert.Equal(1, Bound(Global($"{p} {q} 1"), Tree(Points($"{q} {-p} 1"))) / length, 1e-6);
        }
    }

    [Fact]
    public void RowsChooseTheirPointsOnlyForOneNormResiduals()
    {
        SetProof proof = Tree(Points("1000 1", "1 1000"));
        Assert.Equal(1, Bound(Global("1 0; 0 1") with { ResidualNorm = Norm.One }, proof), 1e-5);
        Rejects(Global("1 0; 0 1"), proof, "too many");
        Rejects(
            WithEquation with
            {
                ResidualNorm = Norm.One,
            },
            Tree(Points("0 1", "0 1")) with
            {
                Equations = ConeOf("1; -1"),
            },
            "too many"
        );
    }

    [Fact]
    public void APointPaysForTheEquations()
    {
        SetProof proof = Tree(Points("0 1")) with { Equations = ConeOf("1; -1") };
        Assert.Equal(2 + Math.Sqrt(2), Bound(WithEquation, proof), 1e-5);
        Rejects(WithEquation, Tree(Points("0 1")), "proof for the equations");
        Rejects(WithEquation, proof with { Steps = [Points("1 1")] }, "off the equations");
    }

    [Fact]
    public void AnAlwaysActiveRowWithNoOtherSideIsNoEquation()
    {
        // The last row lies in the span of the first two, but not in their cone.
        Problem problem = Global("1 0; 0 1; -1 0.01") with { AlwaysActive = [0, 1] };
        Assert.InRange(Bound(problem, Tree(Points("1 200"))), 200, 201);
    }

    [Fact]
    public void TheOptionalRowsOfAConeAreIndependent()
    {
        Assert.Equal(Math.Sqrt(5), Bound(WithEquation, Tree(new SetStep { Cone = ConeOf("1 0; 1 1; -1 0") })), 1e-5);

        // The third row makes H0 small, but may be inactive.
        const string Rows = "1 0.01 0; -1 0.01 0; 0 1 0; 0 0 1; 0 0 -1";
        Problem problem = Global(Rows) with { AlwaysActive = [0, 3, 4] };
        Rejects(problem, Tree(new SetStep { Cone = ConeOf(Rows) }), "dependent");
        const string Flat = "1 0.01 0 0; -1 0.01 0 0; 0 1 0 0; 0 0 1 0; 0 0 0 1";
        Rejects(
            Global(Flat),
            Tree(Split(3), new SetStep { Cone = ConeOf("1 0.01 0; -1 0.01 0; 0 1 0; 0 0 1") }, Points("0 1 1 1")),
            "dependent"
        );
    }

    [Fact]
    public void AFaceStepNeedsWeightsThatProveIt()
    {
        // The last node has chosen both hard rows.
        SetProof With(SetStep last) => Tree(Split(0, 1), Points("-1 2"), Points("1 0"), last);
        Assert.Equal(Math.Sqrt(5), Bound(Strip, With(Face("-1 -1", 0, 1))), 1e-6);
        Rejects(Strip, With(Face("1 1", 0, 1)), "leave a slack");
        Rejects(Strip, With(Face("-2 -1", 0, 1)), "do not cancel");
        Rejects(Strip, Tree(Face("-1 -1", 0, 1)), "negative weight");
        Rejects(Strip with { Hard = [0] }, With(Face("-1 -1", 0, 1)), "not hard");
        Rejects(Strip with { B = null }, With(Face("-1 -1", 0, 1)), "no step");
    }

    [Fact]
    public void OnlyRowsWithAPositiveWeightBecomeTight()
    {
        Problem line = Strip with { B = null };
        var cone = new SetStep { Cone = ConeOf("1 0; -1 0; 1 1") };
        Assert.Equal(Math.Sqrt(5), Bound(line, Tree(Face("1 1", 0, 1), cone)), 1e-5);
        Rejects(line, Tree(Face("0 0", 0, 1), cone), "dependent");
    }

    [Fact]
    public void CornersAreForOneIndependentSet()
    {
        Problem problem = WithEquation with { Norm = Norm.One, ResidualNorm = Norm.Two };
        Assert.Equal(Math.Sqrt(5), Bound(problem, Tree(Split(1), Corners, Corners)), 1e-6);
        Assert.Equal(1, Bound(problem with { Hard = [0, 2] }, Tree(Split(1), Corners, Corners)), 1e-6);
        Assert.Equal(
            Math.Sqrt(2),
            Bound(problem with { Norm = Norm.Infinity }, Tree(Split(1), Corners, Corners)),
            1e-6
        );
        Rejects(problem, Tree(Corners), "one set");
        Rejects(problem with { Norm = Norm.Two }, Tree(Split(1), Corners, Corners), "Euclidean");
        Rejects(
            problem with
            {
                A = Truth.Parse("1; -1; 2; -2"),
                AlwaysActive = [0, 1, 2, 3],
            },
            Tree(Corners),
            "independent equations"
        );
        Rejects(
            Strip with
            {
                Norm = Norm.One,
            },
            Tree(Split(0, 1), Points("-1 2"), Points("1 0"), Corners),
            "independent rows"
        );
    }

    [Fact]
    public void AGramProofHoldsOnlyAboveTheConstant()
    {
        for (int seed = 0; seed < 60; seed++)
        {
            Matrix a = seed % 2 == 0 ? SmallMatrices.Dense(seed, 5, 3) : SmallMatrices.Degenerate(seed, 5);
            double truth = seed % 3 == 0 ? BruteForce.Chi(a) : BruteForce.Global(a, Norm.Two, Norm.Two);
            var problem = new Problem(seed % 3 == 0 ? a.Above(a, negate: true) : a, Norm.Two, Norm.Two)
            {
                IsGlobal = true,
            };
            if (truth == 0)
                continue;
            Assert.Equal(1, Bound(problem, new GramProof(truth * (1 + 1e-7))) / truth, 1e-6);
            Rejects(problem, new GramProof(truth * (1 - 1e-7)), "exceeds");
        }
    }

    [Fact]
    public void AGramProofIsNotFooledByRounding()
    {
        var random = new Random(2);
        for (int trial = 0; trial < 300; trial++)
        {
            // The sum of the rows is a unit vector, so the constant is at least √3. The first two are nearly parallel.
            long[] row = [random.NextInt64(1L << 30), random.NextInt64(1L << 30), random.NextInt64(1L << 30)];
            long[] near = [.. row.Select(entry => entry + random.Next(1 << (trial % 14)))];
            string last = $"{1 - row[0] - near[0]} {-row[1] - near[1]} {-row[2] - near[2]}";
            Problem problem = Global($"{string.Join(' ', row)}; {string.Join(' ', near)}; {last}");
            Rejects(problem with { ResidualNorm = Norm.Two }, new GramProof(1.7), "exceeds");
        }
    }

    [Fact]
    public void AGramProofIsForEuclideanNormsAndAPositiveBound()
    {
        Problem axes = Global("1 0; 0 1") with { ResidualNorm = Norm.Two };
        Rejects(axes with { ResidualNorm = Norm.Infinity }, new GramProof(1.1), "norms");
        Rejects(axes with { Norm = Norm.One }, new GramProof(1.1), "norms");
        Rejects(axes, new GramProof(-2), "positive");
        Rejects(axes with { IsGlobal = false, B = Truth.Parse("1; 1") }, new GramProof(2), "does not suit");
    }

    [Fact]
    public void NoAnswerOfTheRaiserCanLowerAGramBound()
    {
        Checker checker = Handmade.CheckerOf(Wedge with { ResidualNorm = Norm.Two });
        Assert.Throws<ProofException>(() => checker.ReachGramProof(1, (_, _) => 2));
        for (int seed = 0; seed < 100; seed++)
        {
            // A raiser that creeps finds the sets that an earlier, lower bound passed over.
            Matrix a = SmallMatrices.Dense(seed, 4, 3);
            double bound = 1e-4;
            checker = Handmade.CheckerOf(new Problem(a, Norm.Two, Norm.Two) { IsGlobal = true });
            Assert.True(
                checker.ReachGramProof(bound, (_, _) => bound *= 1.1).Bound >= BruteForce.Global(a, Norm.Two, Norm.Two)
            );
        }
    }

    [Fact]
    public void ASoftRowMustFollowFromTheHardOnes()
    {
        Problem local = Global("1; 2; 0") with { IsGlobal = false, Hard = [0], B = Truth.Parse("1; 2; 0") };
        UpperProof hardProof = HoffmanConstant
            .Local(Truth.Parse("1"), [1.0], null, null, TestContext.Current.CancellationToken)
            .Certificate!.Data.UpperProof!;
        ImpliedProof proof = new([new([0, 1], "2 -1")]) { HardProof = hardProof };
        Assert.Equal(0, Bound(local, proof));
        Rejects(local with { B = Truth.Parse("1; 1.9; 0") }, proof, "not implied");
        Rejects(local with { B = Truth.Parse("1; 2; -1") }, proof, "zero row");
        Rejects(local, proof with { HardProof = null }, "missing");
        Rejects(local, proof with { Above = [] }, "do not match");
        Rejects(local, proof with { Above = [new([0, 1], "-2 1")] }, "wrong sign");
        Problem cone = Global("1; -1") with { IsGlobal = false, Hard = [0] };
        Rejects(cone, new ImpliedProof([new([0, 1], "-1 -1")]), "negative weight");
        Rejects(
            cone with
            {
                A = Truth.Parse("1; 1"),
                Hard = [],
            },
            new ImpliedProof([new([0, 1], "-1 1"), new([0, 1], "1 -1")]),
            "is soft"
        );
    }

    [Fact]
    public void ForAnyRightHandSideASoftRowMustBeConstant()
    {
        Problem pinned = Global("1; -1; 2") with { Hard = [0, 1], B = Truth.Parse("-1; 1; 0") };
        ImpliedProof proof = new([new([0, 2], "2 -1")]) { Below = [new([1, 2], "2 1")] };
        Assert.Equal(0, Bound(pinned, proof));
        Rejects(pinned with { B = Truth.Parse("-1; 2; 0") }, proof, "not implied");
        Rejects(pinned, proof with { Below = null }, "do not match");
    }

    private static Problem Global(string rows) => new(Truth.Parse(rows), Norm.Two, Norm.Infinity) { IsGlobal = true };

    private static UpperProof ConeOf(string rows) =>
        Truth.Bound(Truth.Parse(rows), new() { Gap = 1.000001, Threads = 1 }).Certificate!.Data.UpperProof!;

    private static SetProof Tree(params SetStep[] steps) => new([.. steps]);

    private static SetStep Split(params ImmutableArray<int> rows) => new() { Split = rows };

    private static SetStep Obstacle(params ImmutableArray<int> rows) => new() { Obstacle = rows };

    private static SetStep Points(params ImmutableArray<string> points) => new() { Points = points };

    private static SetStep Face(string weights, params ImmutableArray<int> rows) => new() { Face = new(rows, weights) };

    private static double Bound(Problem problem, UpperProof proof) => Handmade.CheckerOf(problem).Check(proof).Value;

    private static void Rejects(Problem problem, UpperProof proof, string reason) =>
        Handmade.Rejects(reason, () => Bound(problem, proof));
}
