using Fractions;
using Hoffman.Constants;
using Hoffman.Numerics.Arithmetic;
using Hoffman.Partitioning;
using Hoffman.Search;
using Hoffman.Testing;
using Hoffman.Upper.Euclidean;
using Hoffman.Verifier;
using MathNet.Numerics.LinearAlgebra;
using static Hoffman.Testing.Truth;

namespace Hoffman.Tests.Upper;

public class EuclideanBoundTests
{
    private static readonly HoffmanOptions Euclidean = Quick with
    {
        ResidualNorm = Norm.Two,
        TimeLimit = TimeSpan.FromHours(1),
    };

    /// <summary>The quick bracket, then the support values alone.</summary>
    internal static (double Before, Bracket After) WithSupports(Matrix a)
    {
        using var budget = new TimeBudget(TimeProvider.System, TestContext.Current.CancellationToken);
        var session = new Session(
            TighteningTests.CheckerFor(a, residualNorm: Norm.Two),
            Euclidean,
            budget,
            Searches.Inner
        );
        var search = new ConeSearch(session);
        search.Start();
        double before = session.Bracket.Upper;
        if (search.Polyhedron is { Shapes.Length: > 0 } cone)
            new Scheduler(session, [cone.LendTo<NewBound, IActivity>(default)]).Run();
        return (before, session.Bracket);
    }

    [Theory]
    [InlineData(30, 50)]
    [InlineData(60, 25)]
    public void EquationsCloseOnTheirLeastSingularValue(int rows, int columns)
    {
        Fraction[][] e = Rationals.RowsOf(SmallMatrices.Dense(rows, rows, columns));
        Matrix a = Rationals.ToMatrix([.. e, .. e.Select(row => Array.ConvertAll(row, entry => -entry))]);
        double truth = 1 / Matrix<double>.Build.Dense(rows, columns, (i, j) => a[i, j]).Svd(false).S.Minimum();
        HoffmanResult result = Bound(a, Euclidean with { Method = Method.Tight, Gap = 1.000001 });
        Assert.Equal(StopReason.Gap, result.Stop);
        Assert.InRange(truth, result.Lower, result.Upper);
        Verifies(result, a);
    }

    [Fact]
    public void SupportValuesNeverGoBelowTheOracle()
    {
        int used = 0;
        for (int seed = 0; seed < 150; seed++)
        {
            Matrix a = SmallMatrices.Degenerate(seed, 6);
            Bracket result = WithSupports(a).After;
            Assert.InRange(BruteForce.H0(a, Norm.Two, Norm.Two), result.Lower, result.Upper);
            used += result.BestUpper!.Proof is EuclideanProof ? 1 : 0;
        }

        Assert.InRange(used, 20, 150);
    }

    [Fact]
    public void SupportValuesBeatTheNormInequality()
    {
        foreach (Matrix a in new[] { SmallMatrices.Dense(1, 80, 8), SmallMatrices.Dense(2, 100, 12) })
        {
            (double before, Bracket after) = WithSupports(a);
            Assert.True(after.Upper < before / 3, $"{after.Upper} beside {before}");
            Checker fresh = TighteningTests.CheckerFor(a, residualNorm: Norm.Two);
            Assert.Equal(after.Upper, fresh.Check(after.BestUpper!.Proof).Value);
        }
    }

    private readonly struct NewBound : IPolyhedronStep<IActivity>
    {
        public IActivity Run<T>(Polyhedron<T> polyhedron)
            where T : struct, IReal<T> => new EuclideanBound<T>(polyhedron, (_, _) => { });
    }
}
