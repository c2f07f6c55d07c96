using System.Collections.Immutable;
using Fractions;
using Hoffman.Testing;
using Hoffman.Verifier;
using Hoffman.Verifier.Programs;
using static Hoffman.Testing.Rationals;
using static Hoffman.Tests.Programs.ProgramTruth;

namespace Hoffman.Tests.Programs;

/// <summary>The block solver, and the estimates in doubles that spare it exact comparisons.</summary>
public class VertexTests
{
    /// <summary>
    /// Blocks of one entry, small ones, and some large enough for lifting, with rows and columns shuffled.
    /// </summary>
    [Fact]
    public void BothSolvesMeetTheirEquations() => Assert.All(Enumerable.Range(0, 25), Solves);

    /// <summary>
    /// Lifting works modulo p = 2⁶¹ − 1. Such entries sit at the ends of its digits, or make p no use.
    /// </summary>
    [Fact]
    public void EntriesNearPowersOfThePrime() => Assert.All(Enumerable.Range(0, 40), SolvesNearThePrime);

    [Theory]
    [InlineData(3)]
    [InlineData(9)]
    public void DependentRowsThatContradictAreNoBasis(int n)
    {
        var random = new Random(n);
        Fraction[][] rows = [.. Enumerable.Range(1, n - 1).Select(_ => Vector(n, () => random.Next(1, 99)))];
        rows = [.. rows, Times(Transpose(rows, n), Filled(n - 1, 1))];
        Assert.Contains("singular", Assert.Throws<ProofException>(() => VertexOf(rows, Filled(n, 1), n)).Message);
    }

    [Theory]
    [InlineData("1 1 0; 1 2 0; 1 3 0")]
    [InlineData("1 1 1; 0 0 0; 1 3 2")]
    [InlineData("1 1 0 0 0; 1 2 0 0 0; 1 3 0 0 0; 0 0 1 1 1; 0 0 1 2 3")]
    public void APatternWithoutADiagonalIsNoBasis(string text)
    {
        Fraction[][] rows = RowsOf(Truth.Parse(text));
        var failure = Assert.Throws<ProofException>(() => VertexOf(rows, Filled(rows.Length, 0), rows.Length));
        Assert.Contains("singular", failure.Message);
    }

    /// <summary>The first two rows fix the point. In doubles the third has the opposite verdict, or none.</summary>
    [Theory]
    [InlineData("1 0 0.1; 0 1 0.2; 1 1 0.3", true)]
    [InlineData("1 0 0.1; 0 1 0.7; 1 1 0.79999999999999999999", false)]
    [InlineData("1 0 1e20; 0 1 -99999999999999999999; 1 1 0.5", false)]
    [InlineData("1 0 1e-100; 0 1 1e-100; 1.4e-224 1.4e-224 0", false)]
    [InlineData("1 0 1e-100; 0 1 1e-100; -1e-250 -1e-250 0", true)]
    [InlineData("1 0 1e100; 0 1 1e100; 7e-324 -1.2e-323 -4.96e-224", true)]
    [InlineData("1 0 1.5e100; 0 1 1e100; 7.4e-324 -7.6e-324 0", false)]
    [InlineData("1 0 1e100; 0 1 -1e100; 1e300 1.1e300 0", true)]
    [InlineData("1 0 1e300; 0 1 1e300; 7.4e-324 -7.5e-324 -1e-24", false)]
    [InlineData("1e200 0 1e-200; 0 1 0; 1e300 1 1e-101", false)]
    public void RoundingDecidesNoFeasibility(string text, bool isFeasible)
    {
        Fraction[][] table = RowsOf(Truth.Parse(text));
        Vertex vertex = VertexOf([.. table.Select(row => row[..2])], [.. table.Select(row => row[2])], 2);
        Assert.Equal(isFeasible, vertex.IsFeasible);
    }

    [Fact]
    public void ALongSumIsEnclosed()
    {
        Fraction[][] rows = RowsOf(Truth.Parse("3 0 0; 0 -7 0; 0 0 11"));
        ImmutableArray<Ratio> ones = [Ratio.One, Ratio.One, Ratio.One];
        (Ratio lower, Ratio upper) = VertexOf(rows, Filled(3, 1), 3).Point.Dot(ones, mostBits: 1);
        Ratio exact = Ratio.Of(77 - 33 + 21, 231);
        Assert.True(lower < exact && exact < upper && upper - lower < Ratio.One.Scaled(-1100));
    }

    internal static void Solves(int seed)
    {
        var random = new Random(seed);
        List<int> ends = [];
        while (ends.Count < 12)
            ends.AddRange([
                .. random
                    .GetItems([1, 1, 2, 4, 7, 9], 1)
                    .SelectMany(size => Enumerable.Repeat(ends.Count + size, size)),
            ]);
        int n = ends.Count;
        int[] order = [.. Enumerable.Range(0, n).OrderBy(_ => random.Next())];
        Fraction[][] rows =
        [
            .. Enumerable
                .Range(0, n)
                .OrderBy(_ => random.Next())
                .Select(i =>
                    Array.ConvertAll(order, j => ends[j] == ends[i] || (j < i && random.Next(4) == 0) ? Entry() : 0)
                ),
        ];
        Fraction[] b = Vector(n, () => random.Next(3) == 0 ? 0 : Entry());
        Fraction[] costs = Vector(n, Entry);
        Vertex vertex = VertexOf(rows, b, n);
        Assert.Equal(b, Times(rows, [.. Enumerable.Range(0, n).Select(j => Exact(vertex.Point[j]))]));

        Multipliers prices = vertex.Price([.. costs.Select(cost => Ratio.Of(cost.Numerator, cost.Denominator))]);
        Fraction[] y = [.. rows.Select((_, i) => Exact(prices[vertex.Program[i].Form] / vertex.Program[i].Factor))];
        Assert.Equal(costs, Times(Transpose(rows, n), y));

        Fraction Entry() =>
            new Fraction(random.NextInt64(1, 1L << (seed % 5 == 0 ? 61 : 10)), random.Next(2) == 0 ? 1 : -3)
            * Fraction.Pow(10, seed % 12 == 1 ? random.Next(-3, 4) * 60 : 0);
    }

    internal static void SolvesNearThePrime(int seed)
    {
        var random = new Random(seed);
        Fraction p = (1L << 61) - 1;
        Fraction[] centres = [0, p, (p - 1) / 2, p + 1, p * p, (p + 1) * (p + 1), p * p * p];
        int n = random.Next(2, 9);
        Fraction[][] rows = [.. Enumerable.Range(0, n).Select(_ => Vector(n, Entry))];
        if (seed % 4 == 0)
            rows[0] = [.. rows[1].Select(entry => entry + (p * random.Next(1, 99)))];
        Fraction[] b = seed % 3 == 0 ? Times(rows, Vector(n, Entry)) : Vector(n, Entry);
        if (Rank(rows) < n)
            return;
        ExactPoint x = VertexOf(rows, b, n).Point;
        Assert.Equal(b, Times(rows, [.. Enumerable.Range(0, n).Select(j => Exact(x[j]))]));

        Fraction Entry() => (random.GetItems(centres, 1)[0] + random.Next(-1, 2)) * (random.Next(2) == 0 ? 1 : -1);
    }

    private static Vertex VertexOf(Fraction[][] rows, Fraction[] b, int n)
    {
        var program = ExactProgram.Of(
            ToMatrix(rows),
            i => Ratio.Of(b[i].Numerator, b[i].Denominator),
            _ => true,
            Token
        );
        return new(program, [.. Enumerable.Range(0, n)], Token);
    }

    private static Fraction[] Vector(int n, Func<Fraction> entry) => [.. Enumerable.Range(0, n).Select(_ => entry())];

    private static Fraction Exact(Ratio x) => new(x.Numerator, x.Denominator);
}
