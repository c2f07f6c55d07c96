using System.Collections.Immutable;
using Fractions;
using Hoffman.Numerics;
using Hoffman.Numerics.Sets;
using Hoffman.Testing;
using Hoffman.Verifier;
using Hoffman.Verifier.Minors;

namespace Hoffman.Tests.Verifier;

public class MinorProofTests
{
    private const string Path = "1 -1 0 0; 0 1 -1 0; 0 0 1 -1";

    private static readonly MinorProof Star = Network(false, [0, 0, 0, 0], [1, 2, 3, 4]);

    [Theory]
    [MemberData(nameof(SmallMatrices.NormPairs), MemberType = typeof(SmallMatrices))]
    public void NoTreeAndNoScalesGiveABoundBelowTheConstant(Norm norm, Norm residualNorm)
    {
        var random = new Random((3 * (int)norm) + (int)residualNorm);
        for (int trial = 0; trial < 16; trial++)
        {
            Matrix a = trial % 4 == 0 ? SmallMatrices.Degenerate(trial, 5) : Signs(random);
            Problem problem = Global(a) with { Norm = norm, ResidualNorm = residualNorm };
            double truth = BruteForce.Global(a, norm, residualNorm);
            Assert.True(Bound(problem, new MinorProof()) >= truth);
            int core = new PrimitiveRows(a, null, TestContext.Current.CancellationToken).Core.Count;
            for (int attempt = 0; attempt < 100; attempt++)
            {
                bool transposed = attempt % 2 == 0;
                IEnumerable<int> scales = Enumerable.Range(0, a.Columns).Select(_ => random.Next(1, 3));
                var proof = new MinorProof
                {
                    Network = AnyForest(random, transposed, transposed ? core : a.Columns),
                    ColumnScales = attempt % 5 == 0 ? string.Join(' ', scales) : null,
                };
                Assert.True(Bound(problem, proof) >= truth, $"trial {trial}, attempt {attempt}");
            }
        }
    }

    [Theory]
    [MemberData(nameof(SmallMatrices.NormPairs), MemberType = typeof(SmallMatrices))]
    public void PathsAttainTheBoundsForIncidenceMatrices(Norm norm, Norm residualNorm)
    {
        const string Grounded = Path + "; 0 0 0 1";
        const string Nodes = "1 1 0 0; 0 -1 1 0; 0 0 -1 1; 1 0 0 0";
        MinorProof ofNodes = Network(true, [0, 0, 0], [1, 2, 3]);
        foreach ((string rows, MinorProof proof) in new[] { (Path, Star), (Grounded, Star), (Nodes, ofNodes) })
        {
            Matrix a = Truth.Parse(rows).Above(Truth.Parse(rows), negate: true);
            double bound = Bound(Global(a) with { Norm = norm, ResidualNorm = residualNorm }, proof);
            bool isSharp = rows != Nodes && (norm, residualNorm) != (Norm.One, Norm.Two);
            Assert.InRange(bound / BruteForce.Global(a, norm, residualNorm), 1, isSharp ? 1.1 : 2.001);
        }
    }

    [Fact]
    public void TheSpecificationsExampleHolds() => Assert.Equal(Math.Sqrt(6), Bound(Global(Path), Star), 1e-6);

    [Fact]
    public void ATreeIsAForestOnItsOwnNodes()
    {
        Rejects(Global(Path), Network(false, [0, 1, 2, 3], [1, 2, 3, 0]), "cycle");
        Rejects(Global(Path), Network(false, [0, 0, 0, 0], [1, 1, 2, 3]), "cycle");
        Rejects(Global(Path), Network(false, [0, 0, 0], [1, 2, 3]), "each arc");
        Rejects(Global(Path), Network(false, [0, 0, 0, 0], [1, 2, 3, 5]), "each arc");
        Rejects(Global(Path), Network(false, [0, 0, 0, -1], [1, 2, 3, 4]), "each arc");
        Rejects(Global(Path), Network(false, default, [1, 2, 3, 4]), "each arc");
    }

    [Fact]
    public void ScalesArePositiveAndTheProblemGlobal()
    {
        Rejects(Global(Path), Star with { ColumnScales = "1 1 0 1" }, "not positive");
        Rejects(Global(Path), Star with { ColumnScales = "1 1 -1 1" }, "not positive");
        Rejects(Global(Path), Star with { ColumnScales = "1 1 1" }, "4 integers");
        Rejects(Global(Path) with { IsGlobal = false, B = Truth.Parse("1; 1; 1") }, Star, "does not suit");
    }

    [Fact]
    public void LinesThatAreNoPathsMultiplyTheBound()
    {
        // The inverse has the entry 100.
        Problem gains = Global("1 -10 0; 0 1 -10; 0 0 1") with { Norm = Norm.Infinity, ResidualNorm = Norm.One };
        Assert.Equal(100, Bound(gains, Network(false, [0, 0, 0], [1, 2, 3])), 1e-6);
        Assert.Equal(110, Bound(gains, Network(false, [0, 0, 0], [1, 0, 0])), 1e-6);
        Assert.Equal(101, Bound(gains, new MinorProof()), 0.6);
        Assert.Equal(100, Bound(gains, Network(false, [0, 0, 0], [1, 2, 3]) with { ColumnScales = "1 10 100" }), 1e-6);
    }

    [Fact]
    public void OnlyAStarHasTheBoundOfAnIncidenceMatrix()
    {
        Problem sums = Global("1 1 0; 0 1 1; 1 1 1");
        Assert.Equal(Math.Sqrt(27), Bound(sums, Network(false, [0, 1, 2], [1, 2, 3])), 1e-6);
        Assert.Equal(2 * Math.Sqrt(27), Bound(Global(Path), Network(false, [0, 0, 0, 4], [1, 2, 3, 0])), 1e-6);
        Assert.Equal(Math.Sqrt(27), Bound(Global(Path), Network(false, [0, 0, 0, 0], [1, 2, 3, 0])), 1e-6);
    }

    [Fact]
    public void HadamardsBoundTakesTheLongestRows()
    {
        Matrix a = Truth.Parse("1 1; 1 -1; 100 99; -99 -98");
        Assert.InRange(Bound(Global(a), new MinorProof()), BruteForce.Global(a, Norm.Two, Norm.Infinity), 1e5);
    }

    [Fact]
    public void FlowsWithBoundsDoNotHaveTheSingularValuesOfAPath()
    {
        Problem flow = Global("1 1 0 0; 0 -1 1 0; 0 0 -1 1; 1 0 0 0") with { ResidualNorm = Norm.Two };
        Assert.Equal(Math.Sqrt(4 + 3 + 2 + 1), Bound(flow, Network(true, [0, 0, 0], [1, 2, 3])), 1e-6);
    }

    [Fact]
    public void AClassCountsWithItsShortestSoftRow()
    {
        Assert.Equal(4, Bound(Global("1; -0.25; 2"), new MinorProof()), 1e-6);
        Assert.Equal(1, Bound(Global("1; -0.25; 2") with { Hard = [1] }, new MinorProof()), 1e-6);
        Assert.Equal(0, Bound(Global("1; -0.25") with { Hard = [0, 1] }, new MinorProof()));
    }

    [Fact]
    public void ABoundPastTheRangeOfADoubleIsAPowerOfTen()
    {
        // The constant is above 1e400.
        Problem steep = Global("1 -1e200 0; 0 1 -1e200; 0 0 1");
        Rejects(steep, new MinorProof(), "overflows");
        Assert.InRange(Handmade.CheckerOf(steep).GeneralPowerOfTen(), 401, 402);
        var scaled = new Checker(steep, new Preprocessing { Scale = 300 }, 1, TestContext.Current.CancellationToken);
        Assert.InRange(scaled.GeneralPowerOfTen(), 401, 402);
    }

    private static Matrix Signs(Random random)
    {
        int columns = random.Next(2, 5);
        return Rationals.ToMatrix([.. Enumerable.Range(0, random.Next(2, 6)).Select(_ => Row(random.Next(1, 3)))]);

        Fraction[] Row(int scale) =>
            [.. Enumerable.Range(0, columns).Select(_ => new Fraction(random.Next(-1, 2), scale))];
    }

    /// <summary>Half of them are stars, and some have loops.</summary>
    private static NetworkTree AnyForest(Random random, bool transposed, int count)
    {
        bool isStar = random.Next(2) == 0;
        (int Tail, int Head)[] arcs =
        [
            .. Enumerable
                .Range(1, count)
                .Select(node => (node, isStar ? 0 : random.Next(node + 1)))
                .Select(arc => random.Next(2) == 0 ? arc : (arc.Item2, arc.node)),
        ];
        random.Shuffle(arcs);
        return new NetworkTree(transposed, [.. arcs.Select(arc => arc.Tail)], [.. arcs.Select(arc => arc.Head)]);
    }

    private static MinorProof Network(bool transposed, ImmutableArray<int> tails, ImmutableArray<int> heads) =>
        new() { Network = new NetworkTree(transposed, tails, heads) };

    private static Problem Global(string rows) => Global(Truth.Parse(rows));

    private static Problem Global(Matrix a) => new(a, Norm.Two, Norm.Infinity) { IsGlobal = true };

    private static double Bound(Problem problem, UpperProof proof) => Handmade.CheckerOf(problem).Check(proof).Value;

    private static void Rejects(Problem problem, UpperProof proof, string reason) =>
        Handmade.Rejects(reason, () => Bound(problem, proof));
}
