using Hoffman.Testing;
using Hoffman.Verifier;
using Hoffman.Verifier.Oblique;
using Hoffman.Verifier.Tight;
using static Hoffman.Tests.Verifier.Handmade;

namespace Hoffman.Tests.Verifier;

/// <summary>Oblique proofs for cones, against the formulas of docs/certificate-oblique.md worked by hand.</summary>
public class EnclosureTermTests
{
    private const string TwoEquations = "1 0 0; -1 0 0; 0 1 0; 0 -1 0; 1 1 1";

    /// <summary>ρ for <see cref="Handmade.Balanced"/>.</summary>
    private static readonly double Rho = Math.Sqrt(1.0001 + 1.0201) / 0.0141;

    private static ObliqueProof ByBalls => new(Balanced, new([], Vector(0, 1)));

    private static Enclosure AsEquation => new(new([0], [1]), [1], RowWeights.None, RowWeights.None, 0.999, 53);

    private static Enclosure AsInequalities =>
        new(RowWeights.None, [], new([0, 1], [1, 100]), RowWeights.None, 1.4, 53, Vector(0.01, 1, 0));

    private static Enclosure WithMetric => AsEquation with { Metric = new([2], [0.2]), Sigma = 0.7 };

    private static ObliqueProof OfTwoBlocks =>
        new(
            new([
                new(
                    [0, 1],
                    1,
                    [
                        [1, 1],
                    ],
                    1.41,
                    53
                ),
                new(
                    [2, 3],
                    1,
                    [
                        [1, 1],
                    ],
                    1.41,
                    53
                ),
            ]),
            new([], Vector(0, 0, 1))
        );

    [Fact]
    public void TheBallsAreOrthogonalToTheFieldOnlyInTheEuclideanNorm()
    {
        Proves(double.Hypot(Rho, 1 + (5 * Rho)), On(SegmentAndRow), ByBalls);
        Proves(Rho + 1 + (5 * Rho), On(SegmentAndRow, Norm.Infinity), ByBalls);
        Proves(double.Hypot(Rho, 5 * Rho), On(SegmentAndRow, Norm.Two, Norm.One), ByBalls);
        double rho = Math.Sqrt(6) / 1.41;
        Proves((2 * rho) + 1 + (2 * rho), On(TwoEquations, Norm.One), OfTwoBlocks);
        var diagonal = new ObliqueProof(FirstRows([1, 1], 1.99), new([]));
        Proves(Math.Sqrt(2 * 6) / 1.99, On("1 1; -1 -1", Norm.One), diagonal);
    }

    [Fact]
    public void AShiftPaysForLeavingTheKernel()
    {
        const double Stray = 0.1 * 0.01 * 1.4142135623730951 / 0.0141;
        double length = Math.Sqrt(1.01) + Stray;
        double cost = length * (1 + (5 * Rho)) / (1.5 - (5 * Stray));
        Proves(double.Hypot(Rho, cost), On(SegmentAndRow), ByBalls with { Field = new([], Vector(0.1, 1)) });
        ProvesNothing(On(SegmentAndRow), ByBalls with { Field = new([], Vector(1, 0)) });
        ProvesNothing(On(SegmentAndRow), ByBalls with { Field = new([], Vector(0, -1)) });
    }

    [Fact]
    public void TheColumnsOfAnEquationAreSharp()
    {
        Proves(double.Hypot(100, 501), On(SegmentAndRow), Columns(AsEquation));
        Proves(double.Hypot(100, 6), On("1 0; -0.01 0; -5 1"), Columns(AsEquation));
        Enclosure mirrored = AsEquation with { Equations = new([1], [100]), Opposites = [0] };
        Proves(double.Hypot(100, 501), On(SegmentAndRow), Columns(mirrored));
    }

    [Fact]
    public void SlackInequalitiesPayFromTheDepth()
    {
        Proves(double.Hypot(101, 503.5), On(SegmentAndRow), Columns(AsInequalities));
        double depth = 1.02 + (0.01 * Rho);
        Enclosure tilted = AsInequalities with { Balance = Vector(0.02, 1, 0) };
        double demand = 250 + (depth * 2.5 / 0.02);
        Proves(double.Hypot(50.5 + (depth * 50), 1 + demand), On(SegmentAndRow), Columns(tilted));
    }

    [Theory]
    [InlineData(Norm.Infinity, 12, 4)]
    [InlineData(Norm.Two, 3, 2.345207879911715)]
    [InlineData(Norm.One, 2, 1.5)]
    public void BlocksShareTheResidualUnlessItHasTheMaxNorm(Norm residualNorm, double squaredSize, double demand)
    {
        var rows = new RowWeights([0, 1, 2, 3], [1, 1, 1, 1]);
        Enclosure both = AsInequalities with { Inequalities = rows, Balance = Vector(1, 1, 1, 1, 0) };
        ObliqueProof proof = OfTwoBlocks with { Enclosure = both, Columns = true };
        Proves(double.Hypot(Math.Sqrt(squaredSize) / 1.4, demand), On(TwoEquations, Norm.Two, residualNorm), proof);
        double radius = Math.Min(Math.Sqrt(3 * squaredSize) / 1.4, 4);
        if (residualNorm == Norm.Infinity)
            Proves(radius + demand, On(TwoEquations, Norm.One), proof);
    }

    [Fact]
    public void TheMetricJoinsBothMovesByCauchySchwarz()
    {
        ObliqueProof proof = ByBalls with { Enclosure = WithMetric };
        Proves((100 / 0.7 * Math.Sqrt(1 + 25)) + 1, On(SegmentAndRow), proof);
        Proves((100 / 0.7 * Math.Sqrt(2 + 25)) + 1, On(SegmentAndRow, Norm.One), proof);
        Proves(double.Hypot(100 / 0.7 * Math.Sqrt(26), 1), On(SegmentAndRow, Norm.Two, Norm.Two), proof);
        ProvesNothing(On(SegmentAndRow), ByBalls with { Enclosure = AsEquation });
    }

    [Fact]
    public void AnObliqueCorrectionAddsToTheFieldInFull()
    {
        const double Slope = -0.2 / 1.04;
        Proves((100 * double.Hypot(1, Slope)) + 1 + (100 * (5 + Slope)), On(SegmentAndRow), Columns(WithMetric));
    }

    [Fact]
    public void ASingularValueThatIsTooLargeIsRejected()
    {
        foreach (Enclosure forged in (Enclosure[])[AsEquation with { Sigma = 1.001 }, WithMetric with { Sigma = 0.72 }])
            Assert.Throws<ProofException>(() => On(SegmentAndRow).Upper(Columns(forged)));
        ObliqueProof half = OfTwoBlocks with { Enclosure = AsEquation, Columns = true };
        Assert.Throws<ProofException>(() => On(TwoEquations).Upper(half));
    }

    [Fact]
    public void AnEnclosureMustNameTheRightRows()
    {
        Refuses("has no opposite", AsEquation with { Opposites = [] });
        Refuses("in no block", AsEquation with { Opposites = [2] });
        Refuses("twice", AsEquation with { Inequalities = new([1], [1]), Balance = Vector(0.01, 1, 0) });
        Refuses("no weight in the balance", AsInequalities with { Balance = null });
        Refuses("negative weight", AsInequalities with { Balance = Vector(0.01, 1, -1) });
        Refuses("the balance", AsInequalities with { Balance = Vector(1) });
        Refuses("outside N", AsEquation with { Metric = new([1], [1]) });
        Refuses("between 1e-40", AsEquation with { Metric = new([2], [1e-41]) });
        Refuses("out of range", AsEquation with { Sigma = 1e-70 });
        Refuses("", AsEquation with { Equations = new([0], [1e-41]) });
        var triangle = new ObliqueProof(FirstRows([1, 1, 1], 0.99, rank: 2), new([])) { Enclosure = AsEquation };
        Rejects("negative multiple", () => On("1 1; -1 0; 0 -1").Upper(triangle));
        var repeated = new ObliqueProof(FirstRows([1, 1, 2], 2.4), new([])) { Enclosure = AsEquation };
        Rejects("negative multiple", () => On("1; 1; -1").Upper(repeated));
        ObliqueProof parallel = ByBalls with { Enclosure = WithMetric };
        Rejects("is parallel", () => On("1 0; -0.01 0; 5 0").Upper(parallel));

        static void Refuses(string reason, Enclosure forged) =>
            Rejects(reason, () => On(SegmentAndRow).Upper(Columns(forged)));
    }

    [Theory]
    [InlineData(100)]
    [InlineData(0.7)]
    [InlineData(1e-2)]
    public void AColumnIsWithinItsErrorInCoarseArithmetic(double tunedFor)
    {
        CheckContext context = On(SegmentAndRow);
        ProvedSplit split = Balanced.Check(context);
        var pencil = new Pencil<Coarse>(WithMetric.Check(context, split).Rows, WithMetric.Metric, context, split);
        pencil.PrepareColumns(tunedFor);
        (Coarse[] x, double error) = pencil.Column(0, 0.714);
        double across = x[0].Value - 1;
        double along = x[1].Value + (0.2 / 1.04);
        double size = Math.Sqrt((2 * across * across) + (0.4 * across * along) + (1.04 * along * along));
        Assert.InRange(size, double.Epsilon, error);
    }

    [Fact]
    public void AColumnPaysForDriftingAlongTheKernel()
    {
        CheckContext context = On("1 0.7; -1 -0.7");
        ProvedSplit split = FirstRows([1, 1], 1.7).Check(context);
        var pencil = new Pencil<Coarse>(AsEquation.Check(context, split).Rows, RowWeights.None, context, split);
        pencil.PrepareColumns(0.02);
        (Coarse[] x, double error) = pencil.Column(0, 1.22);
        Assert.InRange(double.Hypot(x[0].Value - (1 / 1.49), x[1].Value - (0.7 / 1.49)), 1e-3, error);
    }

    [Fact]
    public void TheErrorsOfTheColumnsEnterTheDemandsAndTheLength()
    {
        ObliqueDemands found = CheckerOf(ProblemOf(SegmentAndRow)).Demands(Balanced, AsEquation with { Sigma = 1e-6 });
        Assert.InRange(found.Demands[0], 500 * (1 + 1e-10), 501);
        Assert.InRange(found.Radius, 100 * (1 + 1e-10), 101);
    }

    [Fact]
    public void ProbesCapSingleMultipliers()
    {
        const string Quadrant = "1 0; 0 1";
        double cap = double.Hypot(1, 1e-3);
        var proof = new ObliqueProof(new([]), new([], Vector(1, 1)))
        {
            Probes = [new([], Vector(1, 1e-3)), new([], Vector(1e-3, 1))],
        };
        Proves(Math.Sqrt(2), On(Quadrant), proof);
        Proves(Math.Sqrt(cap * Math.Sqrt(2)), On(Quadrant, Norm.Two, Norm.Two), proof);
        Proves(cap, On(Quadrant, Norm.Two, Norm.One), proof);
        ObliqueProof forged = proof with { Probes = [new([], Vector(1, -1))] };
        Rejects("not positive", () => On(Quadrant, Norm.Two, Norm.One).Upper(forged));
    }

    [Fact]
    public void AGlobalProblemNeedsItsBlocksAlwaysActive()
    {
        Problem global = ProblemOf(SegmentAndRow) with { IsGlobal = true };
        Rejects("does not suit", () => On(global).Upper(ByBalls));
    }

    private static ObliqueProof Columns(Enclosure enclosure) => ByBalls with { Enclosure = enclosure, Columns = true };

    private static void Proves(double formula, CheckContext context, UpperProof proof)
    {
        Assert.InRange(context.Upper(proof), formula * (1 - 1e-12), formula * (1 + 1e-6));
        IsTrue(context, proof);
    }

    private static void ProvesNothing(CheckContext context, UpperProof proof) =>
        Assert.Throws<ProofException>(() => context.Upper(proof));
}
