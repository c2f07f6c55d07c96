using Hoffman.Solvers.Pivoting;
using Hoffman.Verifier.Tight;

namespace Hoffman.Upper.Tight;

/// <summary>One W, with all that the workers of the branching have found about its faces.</summary>
internal sealed class BranchTree
{
    private readonly Lock _gate = new();
    private readonly ActiveSet.State _single;

    /// <param name="cone">Checks conflicts and lemmas.</param>
    /// <param name="basis">The coordinates of every vector.</param>
    /// <param name="implied">The limits, and the rows that they make never tight.</param>
    /// <param name="single">The least vector that meets all the limits.</param>
    /// <param name="gap">The one that was asked for.</param>
    public BranchTree(IConeAlgebra cone, NullSpaceBasis basis, ImpliedRows implied, ActiveSet.State single, double gap)
    {
        _single = single;
        Basis = basis;
        Grid = new ShiftGrid(implied.Limits, basis.Lengths, gap);
        Implied = implied;
        Conflicts = new ConflictPool(cone, implied.Limits);
        Lemmas = new LemmaPool(cone.Split.NewLemmaTable(basis.Layered), basis, Conflicts);
        foreach (Relation relation in implied.Retired)
            Lemmas.Retire(relation);
        Axis = single.X[..basis.Dimension];
        SingleLength = Vectors.Norm(Axis);
        Vectors.Divide(Axis, SingleLength);
    }

    public NullSpaceBasis Basis { get; }

    public ShiftGrid Grid { get; }

    public ImpliedRows Implied { get; }

    public ConflictPool Conflicts { get; }

    public LemmaPool Lemmas { get; }

    public BranchNode Root { get; } = new(-1);

    /// <summary>The length of the least vector that meets all the limits.</summary>
    public double SingleLength { get; }

    /// <summary>The direction of that vector.</summary>
    public double[] Axis { get; }

    /// <summary>The largest value of a face of W met so far, below which no cover can go.</summary>
    public double Floor
    {
        get
        {
            lock (_gate)
                return field;
        }
        private set;
    }

    /// <summary>The problem of the root, started from the least single vector.</summary>
    public NodeProblem NewProblem(CancellationToken cancellation)
    {
        var problem = new NodeProblem(Basis, cancellation);
        problem.Restore(_single);
        problem.SetLimits(Conflicts.Limits);
        foreach (int place in Implied.Places)
            problem.LeaveOut(place);
        return problem;
    }

    public void RaiseFloor(double value)
    {
        lock (_gate)
            Floor = Math.Max(Floor, value);
    }
}
