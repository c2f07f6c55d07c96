namespace Hoffman;

/// <summary>A bracket for a Hoffman constant, and the evidence for it.</summary>
public sealed class HoffmanResult
{
    internal HoffmanResult() { }

    /// <summary>A lower bound on the constant.</summary>
    public double Lower { get; internal init; }

    /// <summary>An upper bound on the constant; positive infinity where none is known.</summary>
    public double Upper { get; internal init; } = double.PositiveInfinity;

    /// <summary>
    /// For H(A) and χ(A), where <see cref="Upper"/> is infinite because no double holds the proved bound: a k such
    /// that the constant is at most 10ᵏ. Otherwise null.
    /// </summary>
    public long? UpperPowerOfTen { get; internal init; }

    /// <summary>Which matrix the bounds are proved for.</summary>
    public Guarantee Guarantee { get; internal set; }

    /// <summary>
    /// For a nearby answer, the largest change of a row relative to its Euclidean length; otherwise 0.
    /// </summary>
    public double Perturbation { get; internal set; }

    /// <summary>Why the computation ended.</summary>
    public StopReason Stop { get; internal init; }

    /// <summary>The partition of the rows, for H0 where it was found.</summary>
    public Partition? Partition { get; internal init; }

    /// <summary>The parts of Algorithm 1, for <see cref="Method.Paper"/>.</summary>
    public PaperBound? Paper { get; internal init; }

    /// <summary>
    /// The point behind the lower bound, rounded to doubles. For H0 its distance to the cone is at least
    /// <see cref="Lower"/> times its residual. For H(A,b) it is the point of the polyhedron where the bound is
    /// attained.
    /// </summary>
    public IReadOnlyList<double>? Witness { get; internal init; }

    /// <summary>The rows that attain the lower bound, from 0 and ascending.</summary>
    public IReadOnlyList<int> WitnessRows { get; internal init; } = [];

    /// <summary>For each of <see cref="WitnessRows"/>, its share of the lower bound. The shares sum to 1.</summary>
    public IReadOnlyList<double> WitnessShares { get; internal init; } = [];

    /// <summary>
    /// The direction, of Euclidean length 1, in which the worst point lies from the solutions. Its largest entries are
    /// the variables that move most.
    /// </summary>
    public IReadOnlyList<double>? WitnessDirection { get; internal init; }

    /// <summary>The proof of a proved or nearby bracket; otherwise null.</summary>
    public Certificate? Certificate { get; internal set; }

    /// <summary>What the user should know about this answer. Rows in messages count from 1.</summary>
    public IReadOnlyList<string> Warnings => Notice.Texts(Notices);

    /// <summary>The same warnings, each with its code and fields.</summary>
    public IReadOnlyList<Notice> Notices { get; internal set; } = [];

    /// <summary>The time that the computation took.</summary>
    public TimeSpan Elapsed { get; internal init; }

    /// <summary>The bracket and its guarantee.</summary>
    public override string ToString() => BracketText.Of(Lower, Upper, Guarantee);
}
