using System.Text.Json;
using System.Text.Json.Nodes;
using Fractions;
using Hoffman.Constants;
using Hoffman.Formats;
using Hoffman.Numerics;
using Hoffman.Numerics.Arithmetic;
using Hoffman.Testing;
using Hoffman.Verifier;
using static Hoffman.Testing.Truth;

namespace Hoffman.Tests.Constants;

public class FirstBoundsTests
{
    private static readonly HoffmanOptions Paper = Quick with { Method = Method.Paper };

    [Theory]
    [InlineData(0, 1500, false)]
    [InlineData(2000, 750, true)]
    [InlineData(3000, 750, true)]
    public void SmallMatricesAgreeWithTheExactOracle(int first, int count, bool illConditioned)
    {
        for (int seed = first; seed < first + count; seed++)
        {
            Matrix a = illConditioned ? SmallMatrices.IllConditioned(seed, 5) : SmallMatrices.Degenerate(seed, 5);
            HoffmanOptions options = (seed % 4 == 3 ? Paper : Quick with { Norm = (Norm)(seed % 4) }) with
            {
                Tolerance = 0,
            };
            HoffmanResult result = Bound(a, options);
            Assert.True(
                result is { Guarantee: Guarantee.Proved, Partition: not null },
                $"seed {seed}: {string.Join(' ', result.Warnings)}"
            );
            Encloses(SquaredH0(a, options.Norm), result.Lower, result.Upper, $"seed {seed}");
            (int[] b, int rank) = BruteForce.Partition(a);
            Assert.Equal(b, result.Partition.B);
            Assert.Equal(
                (rank, a.Columns - rank, a.Rows),
                (result.Partition.RankB, result.Partition.Dimension, b.Length + result.Partition.N.Count)
            );
            if (seed % 10 == 0)
                Verifies(result, a);
        }
    }

    [Theory]
    [MemberData(nameof(SmallMatrices.NormPairs), MemberType = typeof(SmallMatrices))]
    public void EveryPairOfNormsGivesATrueBracket(Norm norm, Norm residualNorm)
    {
        for (int seed = 0; seed < 25; seed++)
        {
            Matrix a = SmallMatrices.Degenerate(seed, 5);
            HoffmanResult result = Bound(a, Quick with { Norm = norm, ResidualNorm = residualNorm });
            double truth = BruteForce.H0(a, norm, residualNorm);
            Assert.InRange(truth, result.Lower, result.Upper);
            Assert.True(result.Lower >= truth / 20, $"seed {seed}: {result.Lower} is far below {truth}");
            Verifies(result, a);
        }
    }

    [Fact]
    public void AlgorithmOneOnTheWedgeHasItsClosedForm()
    {
        // The centre is y = (1, 1, 0.02)/2.02, and the columns of Y·A are orthogonal, the second of length
        // √6·0.01/2.02.
        HoffmanResult result = Bound(Parse("1 0.01; -1 0.01; 0 -1"), Paper);
        Assert.Equal(2 * 2.02 / (Math.Sqrt(6) * 0.01), result.Paper!.HB, 1e-5);
        Assert.Equal((0, 1, result.Paper.Upper), (result.Paper.HN, result.Paper.HLK, result.Upper));
    }

    [Fact]
    public void AlgorithmOneLetsZHaveEitherSign()
    {
        // L is the second axis, where z = −√2 is the least point with a·z ≥ ‖a‖.
        PaperBound paper = Bound(Parse("1 0; -1 0; 1 -1"), Paper).Paper!;
        Assert.Equal(1 / Math.Sqrt(2), paper.HN, 1e-6);
        Assert.Equal(2 * Math.Sqrt(2), paper.HB, 1e-6);
        Assert.Equal(1 + (2 * Math.Sqrt(2)), paper.HLK, 1e-6);
    }

    [Fact]
    public void AlgorithmOneMatchesTheReferenceValues()
    {
        using var expected = JsonDocument.Parse(File.ReadAllText(Repository.Corpus("small/expected.json")));
        foreach (JsonProperty system in expected.RootElement.EnumerateObject())
        {
            Matrix a = Read(Repository.Corpus($"small/{system.Name}.csv"));
            PaperBound paper = Bound(a, Paper).Paper!;
            foreach (
                (string part, double value) in new[]
                {
                    ("upper", paper.Upper),
                    ("hN", paper.HN),
                    ("hB", paper.HB),
                    ("hLK", paper.HLK),
                }
            )
                Assert.Equal(system.Value.GetProperty("paper").GetProperty(part).GetDouble(), value, 1e-4 * value);
            Assert.True(Bound(a, Quick).Upper <= paper.Upper * 1.00001, system.Name);
        }
    }

    [Theory]
    [InlineData("adlittle", "homogenized")]
    [InlineData("agg", "homogenized")]
    [InlineData("kb2", "self-dual")]
    [InlineData("sc205", "self-dual")]
    public void NetlibConesMatchTheReferenceValues(string name, string system)
    {
        using var all = JsonDocument.Parse(File.ReadAllText(Repository.Corpus("netlib/expected.json")));
        JsonElement expected = all.RootElement.GetProperty($"{name}:{system}");
        Matrix a = Read(
            Repository.Corpus($"netlib/{name}.mps.gz"),
            system == "self-dual" ? LinearSystem.SelfDual : LinearSystem.Homogenized
        );
        (HoffmanResult paper, HoffmanResult quick) = (Bound(a, Paper), Bound(a, Quick));
        Assert.Equal(
            (expected.GetProperty("sizeB").GetInt32(), expected.GetProperty("rankB").GetInt32()),
            (quick.Partition!.B.Count, quick.Partition.RankB)
        );
        Assert.Equal(expected.GetProperty("paper").GetDouble(), paper.Upper, 1e-3 * paper.Upper);
        Assert.InRange(
            quick.Upper,
            expected.GetProperty("atLeast").GetDouble(),
            1.01 * expected.GetProperty("sketch").GetProperty("quick").GetDouble()
        );
        Verifies(quick, a);
    }

    [Theory]
    [InlineData("etamacro")]
    [InlineData("standmps")]
    [InlineData("bnl1")]
    public void ALargeConeGetsALowerBoundOfTheRightOrderOnAnyThreads(string name)
    {
        using var all = JsonDocument.Parse(File.ReadAllText(Repository.Corpus("gaps.json")));
        JsonElement known = all.RootElement.GetProperty("cones");
        known = known.GetProperty($"bound netlib/{name} --system homogenized");
        Matrix a = Read(Repository.Corpus($"netlib/{name}.mps.gz"), LinearSystem.Homogenized);
        HoffmanResult result = Bound(a, Quick);
        Assert.InRange(result.Lower, known[0].GetDouble() / 10, known[1].GetDouble());
        Assert.Equal(ToJson(result.Certificate!), ToJson(Bound(a, Quick with { Threads = 3 }).Certificate!));
    }

    /// <summary>The gaps are those of release 1.0, whose climb ends on a higher summit in each of these.</summary>
    [Theory]
    [InlineData("share2b", Norm.Two, 46.9)]
    [InlineData("blend", Norm.One, 291)]
    [InlineData("scorpion", Norm.Infinity, 23700)]
    public void ASmallConeIsFarNarrowerThanByItsCorners(string name, Norm norm, double gap)
    {
        Matrix a = Read(Repository.Corpus($"netlib/{name}.mps.gz"), LinearSystem.Homogenized);
        HoffmanResult result = Bound(a, Quick with { Norm = norm });
        Assert.InRange(result.Upper / result.Lower, 1, gap / 3);
        Verifies(result, a);
    }

    [Theory]
    [InlineData(40, 12, 1.0)]
    [InlineData(60, 45, 0.2)]
    [InlineData(10, 90, 1.0)]
    [InlineData(300, 4, 1.0)]
    public void TheDenseAndTheSparseAlgebraAgree(int rows, int columns, double density)
    {
        for (int seed = 0; seed < 6; seed++)
        {
            Matrix a = Mixed(seed, rows, columns, density);
            HoffmanOptions options = seed % 2 == 0 ? Paper : Quick;
            HoffmanResult[] results =
            [
                .. new[] { Precision.Double, Precision.DoubleDouble, Precision.Wide }.Select(precision =>
                {
                    HoffmanResult result = BoundFrom(precision, a, options);
                    Assert.Equal(
                        (int)precision,
                        ((JointProof)result.Certificate!.Data.UpperProof!).Split.Blocks[0].Bits
                    );
                    return result;
                }),
            ];
            Assert.True(a.IsDense());
            foreach (HoffmanResult other in results[1..])
            {
                Assert.Equal(results[0].Partition!.B, other.Partition!.B);
                Assert.Equal(results[0].Partition!.RankB, other.Partition.RankB);
                Assert.Equal(results[0].Upper, other.Upper, 1e-4 * other.Upper);
            }
        }
    }

    [Fact]
    public void ABoundFromAMoreAccurateCheckerVerifies()
    {
        Matrix a = Read(Repository.Corpus("netlib/lotfi.mps.gz"), LinearSystem.SelfDual);
        HoffmanResult accurate = BoundFrom(Precision.Wide, a, Quick);
        Assert.True(accurate.Upper < Bound(a, Quick).Upper / 2);
        JsonNode saved = JsonNode.Parse(ToJson(accurate.Certificate!))!;
        saved["upperProof"]!["split"]!["blocks"]![0]!["bits"] = (int)Precision.DoubleDouble;
        Verification verdict = FromJson(saved.ToJsonString()).Verify(a, TestContext.Current.CancellationToken);
        Assert.True(verdict.Accepted, verdict.Reason);
    }

    [Fact]
    public void ResultsDoNotDependOnTheThreads()
    {
        Matrix a = Mixed(1, 500, 200);
        Assert.Equal(ToJson(Bound(a, Quick).Certificate!), ToJson(Bound(a, Quick with { Threads = 3 }).Certificate!));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 3)]
    [InlineData(2, 0)]
    [InlineData(2, 3)]
    public void TheZeroMatrixHasConstantZero(int rows, int columns)
    {
        var a = Matrix.FromEntries(rows, columns, []);
        foreach (Method method in Enum.GetValues<Method>())
        {
            HoffmanResult result = Bound(a, Quick with { Method = method });
            Assert.Equal(
                (0, 0, Guarantee.Proved, rows),
                (result.Lower, result.Upper, result.Guarantee, result.Partition!.B.Count)
            );
            Verifies(result, a);
        }
    }

    [Fact]
    public void TheLawsOfTheConstantHold()
    {
        HoffmanOptions exact = Quick with { Method = Method.Tight, Gap = 1.000001, Tolerance = 0 };
        for (int seed = 0; seed < 60; seed++)
        {
            Fraction[][] rows = Rationals.RowsOf(SmallMatrices.Degenerate(seed));
            HoffmanResult given = Bound(Rationals.ToMatrix(rows), exact);
            Fraction c = Fraction.Pow(10, ((seed * 37) % 601) - 300) * 3;
            Fraction[][] shuffled = [.. rows];
            new Random(seed).Shuffle(shuffled);
            (Fraction[][] Rows, Fraction Factor)[] variants =
            [
                ([.. rows.Select(row => Array.ConvertAll(row, entry => c * entry))], c),
                (shuffled, 1),
                ([.. rows, rows[0]], 1),
                ([Rationals.Filled(rows[0].Length, 0), .. rows], 1),
            ];
            foreach ((Fraction[][] variant, Fraction factor) in variants)
            {
                HoffmanResult result = Bound(Rationals.ToMatrix(variant), exact);
                Assert.Equal(
                    given.Upper,
                    result.Upper * Hoffman.Numerics.Exact.Rational.Nearest(factor),
                    3e-6 * given.Upper
                );
                Assert.Equal(
                    given.Lower,
                    result.Lower * Hoffman.Numerics.Exact.Rational.Nearest(factor),
                    3e-6 * given.Upper
                );
            }
        }
    }

    [Theory]
    [InlineData("9007199254740993 -9007199254740992; -1 1")]
    [InlineData("1 1; -1 -1.0000000000000000000000000000000000000001")]
    [InlineData("1 1e-30; -1 1e-30; 0 -1")]
    [InlineData("1e-200 0; -1e-200 0; 5e-200 1e-200")]
    [InlineData("1e300 1; -1e-300 1e-300")]
    public void PrecisionRisesWhereDoublesCannotDecide(string rows)
    {
        Matrix a = Parse(rows);
        HoffmanResult result = Bound(a, Quick with { Tolerance = 0 });
        Assert.True(result.Guarantee == Guarantee.Proved, string.Join(' ', result.Warnings));
        Encloses(SquaredH0(a), result.Lower, result.Upper);
        Verifies(result, a);
    }

    [Fact]
    public void AConstantBeyondTheDoublesIsNotCalledProved()
    {
        HoffmanResult result = Bound(Parse("1e-320 0"), Quick);
        Assert.Equal(
            (Guarantee.Unproved, double.PositiveInfinity, null),
            (result.Guarantee, result.Upper, result.Certificate)
        );
        Assert.NotEmpty(result.Warnings);
    }

    [Fact]
    public void CancellingKeepsTheBracketSoFar()
    {
        Matrix a = Mixed(2, 40, 12);
        using var source = new CancellationTokenSource();
        var seen = new Recorder(state =>
        {
            if (double.IsFinite(state.Upper))
                source.Cancel();
        });
        HoffmanResult result = HoffmanConstant.Homogeneous(a, new HoffmanOptions(), seen, source.Token);
        Assert.Equal((StopReason.Cancelled, Guarantee.Proved), (result.Stop, result.Guarantee));
        Verifies(result, a);

        HoffmanResult none = HoffmanConstant.Homogeneous(a, null, null, source.Token);
        Assert.Equal(
            (StopReason.Cancelled, Guarantee.Unproved, 0, double.PositiveInfinity),
            (none.Stop, none.Guarantee, none.Lower, none.Upper)
        );
    }

    [Fact]
    public void OneBadlyScaledRowAmongManyShowsInTheFirstLowerBound()
    {
        // Only the last row has the last variable, so violating it alone costs the inverse of its length or more.
        const int Columns = 60;
        var random = new Random(1);
        List<(int, int, double)> entries = [(4 * Columns, Columns, 1e-6), (4 * Columns, 0, 1e-6)];
        for (int i = 0; i < 4 * Columns; i++)
            entries.AddRange((i, random.Next(Columns / 2), 1), (i, (Columns / 2) + random.Next(Columns / 2), -2));
        HoffmanResult result = Bound(Matrix.FromEntries((4 * Columns) + 1, Columns + 1, entries), Quick);
        Assert.InRange(result.Lower, 7e5, 1e6);
    }

    [Fact]
    public void AJobThatCannotFitIsRefusedWithItsEstimate() =>
        Assert.Contains(
            "1E+06 GB",
            Assert.Throws<InsufficientMemoryException>(() => Hoffman.Numerics.Memory.Require(1e15, "It")).Message
        );

    private static HoffmanResult BoundFrom(Precision precision, Matrix a, HoffmanOptions options)
    {
        Statement statement = new ConstraintSystem(a).ToStatement();
        Problem problem = statement.ToProblem(ConstantNames.Homogeneous, options.Norm, options.ResidualNorm);
        using var computation = new Computation(problem, options, null, default)
        {
            NewSearch = session => new ConeSearch(session) { FirstPrecision = precision },
        };
        StopReason stop = computation.Run();
        return new ResultBuilder(computation, statement, ConstantNames.Homogeneous).Build(stop);
    }

    private sealed class Recorder(Action<SearchProgress> report) : IProgress<SearchProgress>
    {
        public void Report(SearchProgress value) => report(value);
    }
}
