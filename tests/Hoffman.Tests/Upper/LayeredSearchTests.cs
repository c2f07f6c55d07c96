using Hoffman.Constants;
using Hoffman.Numerics.Arithmetic;
using Hoffman.Partitioning;
using Hoffman.Programs;
using Hoffman.Search;
using Hoffman.Testing;
using Hoffman.Upper.Layered;
using Hoffman.Verifier;
using Hoffman.Verifier.Layered;
using static Hoffman.Testing.Truth;
using static Hoffman.Tests.Verifier.Handmade;

namespace Hoffman.Tests.Upper;

public class LayeredSearchTests
{
    [Theory]
    [MemberData(nameof(SmallMatrices.NormPairs), MemberType = typeof(SmallMatrices))]
    public void NoProofIsBelowTheTruthEvenIfDisturbed(Norm norm, Norm residualNorm)
    {
        (int honest, int disturbed) = (0, 0);
        for (int seed = 0; seed < 25; seed++)
        {
            var random = new Random(seed + (100 * (int)norm) + (1000 * (int)residualNorm));
            Problem problem = RandomPolyhedron(random, norm, residualNorm);
            double truth = BruteForce.Local(problem.A, problem.B!, norm, residualNorm)!.Value;
            LayeredProof proof = Found(problem);
            honest += Holds(proof);
            for (int k = 0; k < 10; k++)
                disturbed += Holds(Disturbed(proof, random));

            int Holds(LayeredProof candidate)
            {
                try
                {
                    Assert.True(truth <= On(problem).Upper(candidate), $"seed {seed}");
                    return 1;
                }
                catch (ProofException)
                {
                    return 0;
                }
            }
        }

        Assert.InRange(honest, 15, 25);
        Assert.InRange(disturbed, 40, 249);
    }

    [Fact]
    public void TheLpsFindWhatPropagationCannot()
    {
        // A diamond within bounds that it never reaches, whose rows would otherwise hold the rate up.
        Problem diamond = ProblemOf("1 1; -1 -1; 1 -1; -1 1; 0.001 0; -1 0; 0 1; 0 -1") with
        {
            B = Parse("1; 1; 1; 1; 0.002; 2; 2; 2"),
        };
        LayeredProof proof = Found(diamond);
        Assert.Equal([0, 1, 2, 3], proof.Frame.Check(On(diamond)).Live);
        Assert.InRange(On(diamond).Upper(proof), 1, 2);
    }

    [Fact]
    public void OneCutBoundsTheColumnsThatPropagationLeavesOpen()
    {
        // x, y, z ≥ 0 with 2x − y ≤ 1 and 2y − x ≤ 1, so that x, y ≤ 1. Only z ≥ x − 1 is endless.
        Problem problem = ProblemOf("2 -1 0; -1 2 0; -1 0 0; 0 -1 0; 0 0 -1; 1 0 -1") with
        {
            B = Parse("1; 1; 0; 0; 0; 1"),
        };
        ProvedRanges proved = Found(problem).Frame.Cuts.OverSolutions(On(problem));
        Assert.Equal(1, proved.Ranges[0].High, 0.04);
        Assert.Equal(double.PositiveInfinity, proved.Ranges[2].High);
    }

    [Fact]
    public void ALongDirectionDoesNotPayTheRateOfAThinOne()
    {
        // Contraction at one rate gives 1e6.
        Problem problem = ProblemOf("1 0; -1 0; 0 1; 0 -1; 1 1") with { B = Parse("0.001; 0; 1000; 0; 1000") };
        Assert.InRange(On(problem).Upper(Found(problem)), 1, 10);
    }

    /// <summary>
    /// Rows of mixed scales through or near one point, some of them with an opposite or in a balanced triple.
    /// </summary>
    private static Problem RandomPolyhedron(Random random, Norm norm, Norm residualNorm)
    {
        double[] point = [1, random.Next(-2, 3), random.Next(-2, 3)];
        List<(double[] Row, double Slack)> rows = [([1, 0, 0], 1)];
        while (rows.Count < 6)
        {
            double[] row = [random.Next(-2, 3), random.Next(-2, 3), random.Next(2) * random.Next(-2, 3)];
            int kind = random.Next(8);
            rows.Add((row, kind < 2 ? 0 : Math.ScaleB(1, random.Next(-6, 5))));
            if (kind == 1)
                rows.Add(([.. row.Select((entry, j) => j == 1 ? -entry - 1 : -entry)], 0));
            if (kind == 1)
                rows.Add(([0, 1, 0], 0));
            else if (kind < 6)
                rows.Add(([.. row.Select(entry => -entry / 2)], rows[^1].Slack));
        }

        double[] sides = [.. rows.Select(each => each.Row.Zip(point, (a, x) => a * x).Sum() + each.Slack)];
        return new(Matrix.FromRows([.. rows.Select(each => each.Row)]), norm, residualNorm)
        {
            B = Matrix.FromColumn(sides),
        };
    }

    private static LayeredProof Disturbed(LayeredProof proof, Random random)
    {
        Frame frame = proof.Frame;
        return proof with
        {
            Layers = [.. proof.Layers.Select(layer => layer with { Rate = Moved(layer.Rate) })],
            Frame = frame with
            {
                Equations = [.. frame.Equations.Select(Bent)],
                Coordinates = [.. frame.Coordinates.Select(Bent)],
                Cuts = frame.Cuts with
                {
                    Solutions =
                    [
                        .. frame.Cuts.Solutions.Select(cut => cut with { Values = [.. cut.Values.Select(Moved)] }),
                    ],
                },
            },
        };

        Coordinate Bent(Coordinate coordinate) => coordinate with { Values = [.. coordinate.Values.Select(Moved)] };

        double Moved(double value) => random.Next(4) == 0 ? value * (0.5 + random.NextDouble()) : value;
    }

    private static LayeredProof Found(Problem problem)
    {
        using var budget = new TimeBudget(TimeProvider.System, TestContext.Current.CancellationToken);
        var search = new PolyhedronSearch(new Session(CheckerOf(problem), Quick, budget, Searches.Inner));
        search.Start();
        return search.Polyhedron!.LendTo<WithEveryRange, LayeredProof>(default);
    }

    private readonly struct WithEveryRange : IPolyhedronStep<LayeredProof>
    {
        public LayeredProof Run<T>(Polyhedron<T> polyhedron)
            where T : struct, IReal<T>
        {
            var finder = new FrameFinder(
                polyhedron.Goal,
                polyhedron.Split.Proof,
                FloatExpansion.From(polyhedron.Interior)
            );
            Assert.False(finder.Narrow([], double.PositiveInfinity));
            Frame frame = finder.Frame()!;
            return LayeredField.Least(polyhedron, frame, [.. Enumerable.Range(1, frame.Coordinates.Length)]).Proof;
        }
    }
}
