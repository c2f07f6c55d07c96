using Hoffman.Numerics;
using Hoffman.Testing;
using static Hoffman.Tests.Constants.Brackets;

namespace Hoffman.Tests.Constants;

public class GlobalTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(SmallMatrices.NormPairs), MemberType = typeof(SmallMatrices))]
    public void AgreesWithBruteForceAndNamesTheRows(Norm norm, Norm residualNorm)
    {
        for (int seed = 0; seed < 30; seed++)
        {
            Matrix a =
                seed % 5 == 0 && (norm, residualNorm) != (Norm.Two, Norm.Two)
                    ? SmallMatrices.IllConditioned(seed, 4)
                    : SmallMatrices.Degenerate(seed, 5);
            HoffmanResult result = Global(a, Options(norm, residualNorm));
            AssertCloses(BruteForce.Global(a, norm, residualNorm), result, place: $"seed {seed}");
            Assert.True(
                result.Upper == 0
                    || Global(a.SelectRows([.. result.WitnessRows]), Options(norm, residualNorm)).Upper >= result.Lower
            );
        }
    }

    [Fact]
    public void ChiAgreesWithSingularValuesAndWithHOfBothSigns()
    {
        for (int seed = 0; seed < 60; seed++)
        {
            Matrix a = seed % 3 == 0 ? SmallMatrices.Dense(seed, 7, 3) : SmallMatrices.Degenerate(seed, 7, 4);
            Fractions.Fraction[][] rows = Rationals.RowsOf(a);
            double truth = BruteForce.Chi(a);
            AssertCloses(truth, HoffmanConstant.StewartTodd(a, Options(Norm.One), null, Token));
            AssertCloses(
                truth,
                Global(
                    Rationals.ToMatrix([.. rows, .. rows.Select(row => row.Select(entry => -entry).ToArray())]),
                    Options(Norm.Two, Norm.Two)
                )
            );
        }
    }

    [Theory]
    [InlineData(1e-2)]
    [InlineData(1e-7)]
    [InlineData(1e-30)]
    [InlineData(1e-200)]
    public void TheWedgeGrowsAsItNarrows(double width)
    {
        Matrix a = Matrix.FromRows([
            [1, width],
            [-1, width],
            [0, -1],
        ]);
        HoffmanOptions exact = Options() with { Tolerance = 0 };
        AssertCloses(1 / width, Global(a, exact));
        AssertCloses(1 / width, HoffmanConstant.Local(a, Column(width, width, 0), exact, null, Token));
        AssertCloses(Math.Sqrt(0.5) / width, HoffmanConstant.StewartTodd(a, exact, null, Token));
    }

    [Fact]
    public void StructureClosesTheBoxTheSimplexAndTheCrossPolytope()
    {
        AssertCloses(100, Global(SmallMatrices.Box(100), Options(Norm.One)));
        AssertCloses(10, Global(SmallMatrices.Box(100), Options(Norm.One, Norm.Two)));
        AssertCloses(59, Global(SmallMatrices.Simplex(30), Options(Norm.One)));
        AssertCloses(2, Global(SmallMatrices.Simplex(20), Options(Norm.One, Norm.One)));
        AssertCloses(
            5,
            Global(
                Matrix.FromRows([
                    .. Enumerable
                        .Range(0, 16)
                        .Select(i => Enumerable.Range(0, 4).Select(j => 1.0 - (2 * ((i >> j) & 1))).ToArray()),
                ]),
                Options(Norm.One)
            )
        );
    }

    [Fact]
    public void OneLeastNormProblemClosesALargeSolvableSystem()
    {
        // Rows eᵢ + eᵢ₊₁ around a cycle: by symmetry the least x is ½ throughout.
        const int N = 2001;
        Matrix a = Matrix.FromEntries(
            N,
            N,
            Enumerable.Range(0, N).SelectMany(i => new[] { (i, i, 1.0), (i, (i + 1) % N, 1.0) })
        );
        AssertCloses(Math.Sqrt(N) / 2, Global(a, Options()));
    }

    [Fact]
    public void OneLeastNormProblemClosesATallSystemWhoseRowsAreAllTight()
    {
        // Every row is 1 at the least point, (0, 0, 1000).
        Matrix a = Matrix.FromRows([
            .. Enumerable.Range(0, 2000).Select(i => new[] { Math.Cos(i), Math.Sin(i), 1e-3 }),
        ]);
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(20));
        AssertCloses(1000, HoffmanConstant.Global(a, Options(), null, patience.Token));
    }

    [Fact]
    public void IllConditionedRowsReachH0BeforeTheSearch()
    {
        Matrix a = Vandermonde();
        double h0 = HoffmanConstant.Homogeneous(a, new() { Method = Method.Quick }, null, Token).Lower;
        Assert.InRange(LowerBeforeTheSearch(a), 0.9 * h0, double.MaxValue);
    }

    [Fact]
    public void ManyRowsInThePlaneAreClimbedBeforeTheSearch()
    {
        // Two of 600 unit rows are within about 2π / 600 of opposite.
        Matrix a = Matrix.FromRows([.. Enumerable.Range(0, 600).Select(i => new[] { Math.Cos(i), Math.Sin(i) })]);
        Assert.InRange(LowerBeforeTheSearch(a), 50, double.MaxValue);
    }

    [Fact]
    public void WithoutTimeThereIsALowerBoundAndTheGeneralUpperOne()
    {
        HoffmanResult result = Global(SmallMatrices.Dense(1, 60, 20), new() { TimeLimit = TimeSpan.Zero });
        Assert.True(result is { Lower: > 0, Upper: < double.PositiveInfinity, WitnessRows.Count: > 0 });
        Assert.Equal((StopReason.TimeLimit, Guarantee.Proved), (result.Stop, result.Guarantee));
    }

    [Theory]
    [InlineData(Norm.Infinity)]
    [InlineData(Norm.Two)]
    public void CancellingKeepsTheReportedBound(Norm residualNorm)
    {
        using var source = new CancellationTokenSource();
        double reported = 0;
        var watch = new Watch(state =>
        {
            if (state.Lower > 0.05 && !source.IsCancellationRequested)
            {
                reported = state.Lower;
                source.Cancel();
            }
        });
        HoffmanResult result = HoffmanConstant.Global(
            SmallMatrices.Dense(1, 70, 20),
            Options(Norm.Two, residualNorm),
            watch,
            source.Token
        );
        Assert.True(
            result is { Stop: StopReason.Cancelled, Upper: < double.PositiveInfinity, Lower: > 0.05 }
                && result.Lower >= reported
        );
    }

    private static double LowerBeforeTheSearch(Matrix a)
    {
        using var source = new CancellationTokenSource();
        var watch = new Watch(state =>
        {
            if (state.Stage == "visiting sets of rows")
                source.Cancel();
        });
        return HoffmanConstant.Global(a, Options(), watch, source.Token).Lower;
    }

    private static HoffmanResult Global(Matrix a, HoffmanOptions options) =>
        HoffmanConstant.Global(a, options, null, Token);
}
