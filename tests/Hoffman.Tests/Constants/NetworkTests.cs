using Fractions;
using Hoffman.Constants;
using Hoffman.Enumeration.Networks;
using Hoffman.Numerics;
using Hoffman.Numerics.Arithmetic;
using Hoffman.Numerics.Sets;
using Hoffman.Search;
using Hoffman.Testing;
using Hoffman.Verifier;
using Hoffman.Verifier.Minors;
using static Hoffman.Tests.Constants.Brackets;

namespace Hoffman.Tests.Constants;

/// <summary>H(A) and χ(A) of network matrices, and the general bound of the others.</summary>
public class NetworkTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void EveryScaledNetworkMatrixAndItsTransposeIsRecognized()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 300; trial++)
        {
            Fraction[][] rows = Paths(random, random.Next(3, 25), random.Next(3, 40), 1 + (trial % 6));
            Matrix a = Rationals.ToMatrix(Disguised(random, trial % 2 == 0 ? rows : Transposed(rows), trial % 3 == 0));
            Assert.Empty(FactorsOf(a));
        }
    }

    [Theory]
    [MemberData(nameof(SmallMatrices.NormPairs), MemberType = typeof(SmallMatrices))]
    public void TheBoundOfARecognizedNetworkHoldsTheConstant(Norm norm, Norm residualNorm)
    {
        var random = new Random((3 * (int)norm) + (int)residualNorm);
        for (int trial = 0; trial < 12; trial++)
        {
            Fraction[][] rows = Paths(random, 4, 4, 1 + (trial % 4));
            rows = Disguised(random, trial % 2 == 0 ? rows : Transposed(rows), trial % 3 == 0);
            if (trial % 4 == 3)
                rows[0] = [.. rows[0].Select(_ => new Fraction(random.Next(-3, 4)))];
            Matrix a = Rationals.ToMatrix(rows);
            double bound = Recognize(new Problem(a, norm, residualNorm) { IsGlobal = true }).Bound;

            // So small a matrix with a side constraint may not count as a network.
            Assert.True(double.IsFinite(bound) || trial % 4 == 3);
            Assert.True(bound >= BruteForce.Global(a, norm, residualNorm), $"trial {trial}");
        }
    }

    [Fact]
    public void SideConstraintsCostNoMoreThanTheirLengths()
    {
        Fraction[][] arcs = Grid(5);
        foreach (Fraction[][] rows in new[] { arcs, Transposed(arcs), Paths(new Random(3), 30, 60, 2) })
        {
            int n = rows[0].Length;
            Fraction[] budget = [.. Enumerable.Range(0, n).Select(j => new Fraction(1 + (j % 3)))];
            Fraction[] count = [.. Enumerable.Range(0, n).Select(j => new Fraction(j % 5 == 0 ? 0 : 1))];
            Fraction[][] with = [budget, .. rows, count];
            foreach (Fraction[][] a in new[] { with, Transposed(with) })
            {
                double[] factors = FactorsOf(Rationals.ToMatrix(a));
                Assert.InRange(factors.Length, 1, 2);
                Assert.All(factors, factor => Assert.InRange(factor, 2, 3 * n));
            }
        }

        Fraction[] three = [.. Enumerable.Range(0, arcs.Length).Select(j => new Fraction(j is 3 or 17 or 30 ? 1 : 0))];
        Assert.Equal([3.0], FactorsOf(Rationals.ToMatrix([.. Transposed(arcs), three])));
    }

    [Fact]
    public void ChiOfAGridIsThatOfAHamiltonianPath()
    {
        Matrix a = Rationals.ToMatrix(Grid(7));
        HoffmanResult result = HoffmanConstant.StewartTodd(a, Options() with { Gap = 1.005 }, null, Token);
        Assert.InRange(0.5 / Math.Sin(Math.PI / (2 * 49)), result.Lower, result.Upper);
        Assert.Equal((StopReason.Gap, 4), (result.Stop, result.Certificate!.Data.Version));
        Assert.Empty(result.Warnings);
        Assert.True(Truth.FromJson(Truth.ToJson(result.Certificate)).Verify(a, Token).Accepted);
    }

    [Theory]
    [MemberData(nameof(SmallMatrices.NormPairs), MemberType = typeof(SmallMatrices))]
    public void DeepTreesComeNearTheBoundsOfPotentialsAndFlows(Norm norm, Norm residualNorm)
    {
        Matrix arcs = Rationals.ToMatrix(Grid(5));
        var flow = new ConstraintSystem(arcs.Transpose(), null)
            .WithEquations(Enumerable.Range(0, 25))
            .AddBounds([.. new double[40]], [.. Enumerable.Repeat(1.0, 40)]);
        foreach (ConstraintSystem system in new[] { new(arcs.Above(arcs, negate: true), null), flow })
        {
            HoffmanOptions options = Options(norm, residualNorm) with { Gap = system == flow ? 4 : 1.5 };
            using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(20));
            HoffmanResult result = HoffmanConstant.Global(system, options, null, patience.Token);
            Assert.True(result.Stop == StopReason.Gap && result.Lower <= result.Upper, result.ToString());
            Assert.True(result.Certificate!.Verify(system, Token).Accepted);
        }
    }

    [Fact]
    public void HardBoundsAndSideConstraintsEnterTheLowerBound()
    {
        Matrix nodes = Rationals.ToMatrix(Transposed(Grid(7)));
        double[] ones = [.. Enumerable.Repeat(1.0, nodes.Columns)];
        ConstraintSystem flow = Bounded(nodes).WithEquations(Enumerable.Range(0, nodes.Rows));
        Matrix costs = Matrix.FromRows([
            [.. ones.Select((_, j) => 1.0 + (j * j % 7))],
        ]);
        (ConstraintSystem, int)[] cases = [(flow.WithHardRows(flow.Bounds), 5), (Bounded(nodes.Above(costs)), 200)];
        foreach ((ConstraintSystem system, int gap) in cases)
        {
            using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(20));
            HoffmanResult result = HoffmanConstant.Global(system, Options() with { Gap = gap }, null, patience.Token);
            Assert.True(result.Stop == StopReason.Gap && result.Lower <= result.Upper, result.ToString());
            Assert.True(result.Certificate!.Verify(system, Token).Accepted);
        }

        ConstraintSystem Bounded(Matrix a) =>
            new ConstraintSystem(a, null).AddBounds([.. new double[a.Columns]], [.. ones]);
    }

    [Fact]
    public void OtherMatricesHaveTheGeneralBoundAndSaySo()
    {
        HoffmanOptions atOnce = new() { TimeLimit = TimeSpan.Zero };
        Matrix integers = Truth.Parse("3 1 4 0; 1 -5 9 0; 2 6 -5 0; -3 5 8 0; 0 0 0 1");
        HoffmanResult small = HoffmanConstant.Global(integers, atOnce, null, Token);
        Assert.InRange(BruteForce.Global(integers, Norm.Two, Norm.Infinity), small.Lower, small.Upper);
        Assert.Contains("only a general one", Assert.Single(small.Warnings), StringComparison.Ordinal);
        Assert.True(small.Certificate!.Verify(integers, Token).Accepted);
        Assert.Null(small.UpperPowerOfTen);

        // Each of 30 rows brings the 53 bits of its entries, and a few more.
        var random = new Random(4);
        double[][] rows = [.. new int[40].Select(_ => Array.ConvertAll(new int[30], _ => random.NextDouble()))];
        HoffmanResult large = HoffmanConstant.StewartTodd(Matrix.FromRows(rows), atOnce, null, Token);
        Assert.True(large is { Upper: double.PositiveInfinity, UpperPowerOfTen: > 480 and < 600 });
        Assert.Contains($"1e{large.UpperPowerOfTen}", Assert.Single(large.Warnings), StringComparison.Ordinal);
    }

    /// <summary>Random paths in a tree whose nodes each hang on one of the last few.</summary>
    private static Fraction[][] Paths(Random random, int arcs, int paths, int choices)
    {
        int[] parents = [.. Enumerable.Range(0, arcs + 1).Select(v => Math.Max(0, v - 1 - random.Next(choices)))];
        return [.. Enumerable.Range(0, paths).Select(_ => Path())];

        Fraction[] Path()
        {
            Fraction[] row = Rationals.Filled(arcs, 0);
            int start = random.Next(arcs + 1);
            for (int v = start; v > 0; v = parents[v])
                row[v - 1] += 1;
            for (int v = (start + random.Next(1, arcs + 1)) % (arcs + 1); v > 0; v = parents[v])
                row[v - 1] -= 1;
            return row;
        }
    }

    /// <summary>With a bound and a repeated row, shuffled, and with signs or other scales on all lines.</summary>
    private static Fraction[][] Disguised(Random random, Fraction[][] rows, bool isScaled)
    {
        Fraction[] bound = [1, .. Rationals.Filled(rows[0].Length - 1, 0)];
        return Mixed(Transposed(Mixed(Transposed([.. rows, rows[0], bound]))));

        Fraction[][] Mixed(Fraction[][] lines) =>
            [.. lines.OrderBy(_ => random.Next()).Select(line => Times(line, Scale()))];

        Fraction Scale() =>
            (isScaled ? new Fraction(random.Next(1, 9), random.Next(1, 9)) : 1) * (1 - (2 * random.Next(2)));

        static Fraction[] Times(Fraction[] line, Fraction scale) => [.. line.Select(entry => entry * scale)];
    }

    private static Fraction[][] Grid(int side) =>
        [
            .. from v in Enumerable.Range(0, side * side)
            from next in new[] { v % side < side - 1 ? v + 1 : int.MaxValue, v + side }
            where next < side * side
            select Rationals.Filled(side * side, 0).Scatter([v, next], [1, -1]),
        ];

    private static Fraction[][] Transposed(Fraction[][] rows) =>
        [.. rows[0].Select((_, j) => rows.Select(row => row[j]).ToArray())];

    private static double[] FactorsOf(Matrix a)
    {
        MinorProof proof = Recognize(new Problem(a, Norm.Two, Norm.Infinity) { IsGlobal = true }).Proof!;
        var m = new PrimitiveRows(a, proof.ColumnScales is { } text ? IntegerText.Read(text, a.Columns) : null, Token);
        return [.. proof.Network!.Factors(m).Select(factor => (double)factor)];
    }

    private static (MinorProof? Proof, double Bound) Recognize(Problem problem)
    {
        using var budget = new TimeBudget(TimeProvider.System, Token);
        var session = new Session(
            new Checker(problem, new Preprocessing(), 1, Token),
            Options(),
            budget,
            Searches.Inner
        );
        var recognition = new NetworkRecognition();
        recognition.Run(session);
        return (recognition.Best, session.Bracket.Upper);
    }
}
