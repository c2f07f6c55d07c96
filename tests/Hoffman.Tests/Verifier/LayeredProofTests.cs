using System.Collections.Immutable;
using Hoffman.Testing;
using Hoffman.Verifier;
using Hoffman.Verifier.Layered;
using Hoffman.Verifier.Oblique;
using Hoffman.Verifier.Tight;
using static Hoffman.Testing.Truth;
using static Hoffman.Tests.Verifier.Handmade;

namespace Hoffman.Tests.Verifier;

/// <summary>Layered proofs, against docs/certificate-layered.md worked by hand.</summary>
public class LayeredProofTests
{
    private static Cuts NoCuts => new([], []);

    /// <summary>|x| ≤ 1/4 and |y| ≤ 4.</summary>
    private static Problem Strip => Polyhedron("1 0; -1 0; 0 1; 0 -1", "0.25; 0.25; 4; 4");

    /// <summary>The strip with its corner cut off by x + y ≤ 4, which is form 2.</summary>
    private static Problem Clipped => Polyhedron("1 0; -1 0; 0 1; 0 -1; 1 1", "0.25; 0.25; 4; 4; 4");

    /// <summary>x + y = 2 with a lighter second side, which is form 2, and x, y ≥ 0.</summary>
    private static Problem Edge => Polyhedron("1 1; -0.5 -0.5; -1 0; 0 -1", "2; -1; 0; 0");

    /// <summary>|x| ≤ 1 and y ≥ x − 1, which is form 2.</summary>
    private static Problem Chimney => Polyhedron("1 0; -1 0; 1 -1", "1; 1; 1");

    /// <summary>|x + y| ≤ 1 and |x − y| ≤ 1, which are forms 2 and 3, within |x| ≤ 2 and |y| ≤ 2.</summary>
    private static Problem Diamond =>
        Polyhedron("1 1; -1 -1; 1 -1; -1 1; 1 0; -1 0; 0 1; 0 -1", "1; 1; 1; 1; 2; 2; 2; 2");

    private static Frame Axes => new(new([]), Vector(0, 0), NoCuts, [], [Along(0, 1, 0), Along(1, 0, 1)], []);

    private static Frame OfEdge =>
        new(FirstRows([1, 2], 1.99), Vector(1, 1), NoCuts, [Along(2, 0, 1)], [Along(0, 1, -1)], [1]);

    private static Frame OfChimney => Axes with { Coordinates = [Along(0, 1, 0)] };

    [Fact]
    public void AThinCoordinateHasARateOfItsOwn()
    {
        double reach = double.Hypot(0.25, 4);
        Proves(4 * reach, Strip, new(Axes, [new(2, 1)]));
        Proves(Math.Sqrt(2), Strip, new(Axes, [new(1, 3.75), new(2, 0.25)]));
        Proves(2, Strip with { Norm = Norm.One }, new(Axes, [new(1, 3.75), new(2, 0.25)]));
    }

    [Fact]
    public void TheNextLayerPaysForWhatAThinOneSpills()
    {
        Frame frame = Axes with { Spanned = [2] };

        // Where x + y = 4, x is at least 0, which only the second rule for a supply sees.
        Assert.Equal([0.25, 0.25, 0, 0, 0], frame.Check(On(Clipped)).Layer(1).Supply, Near);
        Assert.Equal(-0.25, Axes.Check(On(Clipped)).Layer(1).Supply[4], 1e-9);
        Rejects("does not supply", () => On(Clipped).Upper(new LayeredProof(Axes, [new(2, 1)])));
        Proves(4 * double.Hypot(0.25, 4), Clipped, new(frame, [new(2, 1)]));
    }

    [Fact]
    public void AnEquationIsMetAlongItsOwnVector()
    {
        // x + y is off by between −2 and 1, so δ has length 2 and y ≥ 0 has the demand 2.
        Assert.Equal([1, 2], OfEdge.Check(On(Edge)).Demands, Near);
        Proves(2 + (2 * Math.Sqrt(2)), Edge, new(OfEdge, [new(1, 1)]));
        Proves(2 + (2 * Math.Sqrt(2)), Edge, new(OfEdge with { Centre = Vector(1 + 1e-9, 1) }, [new(1, 1)]));
    }

    [Fact]
    public void ACentreOffTheHullPaysForItsMove()
    {
        ProvedFrame moved = (OfEdge with { Centre = Vector(1.25, 1.25) }).Check(On(Edge));
        Assert.InRange(moved.Offsets[0].High, 1, 1.2);
    }

    [Fact]
    public void AShiftOffTheKernelPaysForItsStray()
    {
        // The shift (1, 1) projects to 0. As given, it puts each column of the field within [−3, 5].
        double bound = On(Edge).Upper(new LayeredProof(OfEdge, [new(1, 4)], Vector(1, 1)));
        ProvedField shift = new CorrectionField([], Vector(1, 1)).Check(On(Edge), OfEdge.Split.Check(On(Edge)), null);
        Assert.InRange(shift.Stray, Math.Sqrt(2), 1.5);
        Assert.Equal(2 + (2 * ((5 * Math.Sqrt(2)) + shift.Stray) / (4 + shift.Supply[1])), bound, 1e-9);
    }

    [Fact]
    public void AShiftPaysForAnEndlessDirection()
    {
        Proves(Math.Sqrt(5), Chimney, new(OfChimney, [new(1, 1)], Vector(0, -2)));
        Rejects("does not supply", () => On(Chimney).Upper(new LayeredProof(OfChimney, [new(1, 1)], Vector(0, -0.9))));
        Refuses("not spanned", Chimney, OfChimney with { Spanned = [2] });
        Refuses("not bounded", Chimney, Axes);
    }

    [Fact]
    public void AColumnThatIsNotSpannedMovesWithTheVectors()
    {
        Frame slanted = Axes with { Coordinates = [Along(0, 1, 3)] };
        Assert.Equal(Math.Sqrt(10), slanted.Check(On(Chimney)).Layer(1).Reach, 1e-9);
        Assert.Equal(
            Math.Sqrt(10),
            slanted.Check(On(Polyhedron("1 0; -1 0; 0 1; 0 -1", "1; 1; 1; 1"))).Layer(1).Reach,
            1e-9
        );
    }

    [Fact]
    public void ALayerCanMoveAColumnBeyondItsRange()
    {
        // In the coordinates x + y and x − y of a strip, the first alone moves x by up to 1/2, though |x| ≤ 1/4.
        Problem problem = Polyhedron("1 1; -1 -1; 1 -1; -1 1; 1 0; -1 0", "1; 1; 1; 1; 0.25; 0.25");
        Frame frame = Axes with { Coordinates = [Along(2, 0.5, 0.5), Along(3, 0.5, -0.5)], Spanned = [0] };
        Assert.Equal(Math.Sqrt(0.5), frame.Check(On(problem)).Layer(1).Reach, 1e-9);
    }

    [Fact]
    public void ACoefficientThatMayBeZeroBoundsNothing()
    {
        Cuts cuts = new([new([2, 3], [0.5, 0.5])], []);
        Assert.Equal(2, cuts.OverSolutions(On(Diamond)).Ranges[1].High, 1e-9);
        Assert.Equal(-2, cuts.OverSolutions(On(Diamond)).Ranges[1].Low, 1e-9);
    }

    [Fact]
    public void CutsShortenTheReachAndDropRowsThatAreNeverActive()
    {
        Frame frame = Axes with { Spanned = [2, 3] };
        Assert.Equal(8, frame.Check(On(Diamond)).Live.Length);
        Proves(Math.Sqrt(8), Diamond, new(frame, [new(2, 1)]));

        frame = frame with { Cuts = new([new([2, 3], [0.5, 0.5])], []) };
        Assert.Equal([0, 1, 2, 3, 6, 7], frame.Check(On(Diamond)).Live);
        frame = frame with { Cuts = new([.. frame.Cuts.Solutions, new([2, 3], [1, -1])], []) };
        Assert.Equal([0, 1, 2, 3], frame.Check(On(Diamond)).Live);
        Proves(Math.Sqrt(2), Diamond, new(frame, [new(2, 1)]));
    }

    [Fact]
    public void ARowThatTouchesOneVertexIsLive() =>
        Assert.Contains(4, Axes.Check(On(Polyhedron("1 0; -1 0; 0 1; 0 -1; 0.1 0.2", "1; 1; 1; 1; 0.3"))).Live);

    [Fact]
    public void AnEndlessColumnMustCancelExactly()
    {
        // x + y ≤ 1 and x − y ≤ 1 give x ≤ 1, and y is free.
        Problem wedge = Polyhedron("1 1; 1 -1", "1; 1");
        Assert.Equal(1, Highest(new([2, 3], [0.5, 0.5])), 1e-9);
        Assert.Equal(double.PositiveInfinity, Highest(new([2, 3], [0.5, Math.BitIncrement(0.5)])));

        double Highest(RowWeights cut) => new Cuts([cut], []).OverSolutions(On(wedge)).Ranges[0].High;
    }

    [Fact]
    public void AnInexactVectorPaysForItsMiss()
    {
        // The exact vector is (1, 3), and the given one is half of it.
        Frame half = Axes with { Coordinates = [Along(0, 0.5, 1.5)] };
        Assert.Equal(Math.Sqrt(10), half.Check(On(Chimney)).Layer(1).Reach, 1e-9);
        Refuses("not dual", Chimney, Axes with { Coordinates = [Along(0, 0, 1)] });
        Refuses("not dual", Strip, Axes with { Coordinates = [Along(0, 1, 1), Along(1, 1, 1)] });
    }

    [Fact]
    public void ForgedFramesAreRefused()
    {
        Refuses("repeated", Strip, Axes with { Coordinates = [Along(0, 1, 0), Along(0, 0, 1)] });
        Refuses("no form", Strip, Axes with { Coordinates = [Along(2, 1, 0)] });
        Refuses("not in B", Edge, OfEdge with { Equations = [Along(1, 0, 1)], Coordinates = [Along(0, 1, 0)] });
        Refuses("lacks an equation", Edge, OfEdge with { Equations = [], Coordinates = Axes.Coordinates });
        Refuses("not spanned", Edge, OfEdge with { Coordinates = [] });
        Refuses("no slack", Strip, Axes with { Centre = Vector(0.25, 0) });
        Refuses("on a column", Clipped, Axes with { Cuts = new([new([1, 2], [1, 1])], []) });
    }

    [Fact]
    public void ForgedLayersAreRefused()
    {
        Rejects("negative", () => On(Strip).Upper(new LayeredProof(Axes, [new(2, 1), new(1, -0.5)])));
        Rejects("more coordinates", () => On(Strip).Upper(new LayeredProof(Axes, [new(3, 1)])));
        Rejects("does not supply", () => On(Strip).Upper(new LayeredProof(Axes, [new(1, 1)])));
        Rejects("does not suit", () => On("1 0; -1 0; 0 1; 0 -1").Upper(new LayeredProof(Axes, [new(2, 1)])));
    }

    private static bool Near(double x, double y) => Math.Abs(x - y) < 1e-9;

    private static Coordinate Along(int form, params ImmutableArray<double> vector) => new(form, [0, 1], vector);

    private static Problem Polyhedron(string rows, string sides) => ProblemOf(rows) with { B = Parse(sides) };

    private static void Refuses(string reason, Problem problem, Frame forged) =>
        Rejects(reason, () => forged.Check(On(problem)));

    private static void Proves(double formula, Problem problem, LayeredProof proof)
    {
        double bound = On(problem).Upper(proof);
        Assert.InRange(bound, formula * (1 - 1e-9), formula * (1 + 1e-6));
        Assert.True(BruteForce.Local(problem.A, problem.B!, problem.Norm, problem.ResidualNorm) <= bound);
    }
}
