using Hoffman.Numerics.Sets;
using Hoffman.Search;
using Hoffman.Verifier.Sets;

namespace Hoffman.Enumeration.Sets;

/// <summary>
/// Finds the steps of a <see cref="SetProof"/>, by covering the independent sets with solvable ones (after Peña, Vera
/// and Zuluaga, arXiv 1905.02894). Rows that are not solvable hold a dependent set, and the search branches on the
/// first row of that to leave out.
/// </summary>
/// <param name="sets">The problem.</param>
/// <param name="cones">
/// For the sets that points bound too loosely. Null to settle for one point a leaf, which is the quickest tree to find.
/// </param>
internal sealed class SetTreeSearch(SetSession sets, ConeLeaves? cones)
{
    /// <summary>Relative to its bound: what a leaf that is not sharp anyway may lose by a short point.</summary>
    private const double RoughLoss = 1.01;

    private readonly Goal _goal = sets.Session;
    private readonly SetFamily _family = sets.Family;
    private readonly PointLeaves _points = new(sets);
    private readonly CornerLeaves _corners = new(sets);
    private readonly CancellationToken _cancellation = sets.Session.Budget.Searching;
    private readonly Lock _gate = new();
    private double _worst;

    /// <summary>A leaf below the worst one so far needs no closer look.</summary>
    private double Target => cones is null ? _goal.Target() : Math.Max(_goal.Target(), _worst);

    /// <exception cref="TooManyCasesException">The tree does not fit in memory.</exception>
    public SetTree Run()
    {
        var tree = new SetTree();
        WorkStack.Run(new Pending(_family.Root, tree.Root), pending => Expand(tree, pending), _goal.Workers);
        return tree;
    }

    private List<Pending> Expand(SetTree tree, Pending pending)
    {
        (SetStep step, List<SetNode> nodes) = Decide(pending.Node);
        SetTree.Branch[] branches = tree.Grow(pending.Branch, step, nodes.Count);
        var children = new List<Pending>(nodes.Count);
        for (int k = 0; k < nodes.Count; k++)
            children.Add(new Pending(nodes[k], branches[k]));

        // The child that keeps every row of a split is the likeliest to raise the lower bound.
        return step.Split is null || children.Count == 0 ? children : [children[^1], .. children[..^1]];
    }

    private (SetStep Step, List<SetNode> Children) Decide(SetNode node)
    {
        int[] rows = node.Allowed.ToArray();
        SetSolution solution = sets.Solver.Solve(rows, Enough, node.Chosen);
        if (solution.Point is null && !_family.IsObstacle(node, solution.Support, _cancellation))
            solution = sets.Solver.SolveExactly(rows);
        if (solution.Point is null)
            return Obstacle(node, solution.Support);
        double bound = sets.BoundOf(solution);
        if (bound > Target)
            sets.Offer(solution);
        if (cones is null || bound <= Target)
            return Leaf(PointLeaves.Of([solution.Point], bound));
        if (rows.Length > 0 && _points.Sharpen(rows, solution) is { } leaf)
            return Leaf(leaf);
        if (NarrowFace(node) is { } narrowed)
            return narrowed;
        if (!_corners.Serve(node))
            return IsAttainedCone(node) ? Leaf(cones.For(_family.ConeRows(node))) : Subdivide(node, solution.Support);
        bool isOneSet = rows.Length == node.Size && !_family.IsObstacle(node, rows, _cancellation);
        return isOneSet ? Leaf(_corners.For(rows)) : Subdivide(node, solution.Support);
    }

    private double Enough(double value) =>
        cones is null && value > Target && _goal.Problem.ResidualNorm != Norm.Infinity ? RoughLoss * value : Target;

    private (SetStep, List<SetNode>) Leaf(SetLeaf leaf)
    {
        lock (_gate)
            _worst = Math.Max(_worst, leaf.Bound);
        return (leaf.Step, []);
    }

    private (SetStep, List<SetNode>) Obstacle(SetNode node, int[] rows)
    {
        // Chosen rows are listed only where the checker needs them to see the dependence.
        int[] free = Array.FindAll(rows, i => !node.Chosen.Contains(i));
        int[] listed = node.Size + free.Length > _family.Rank ? free : rows;
        return (new SetStep { Obstacle = [.. listed] }, _family.Split(node, listed, keepsAll: false));
    }

    /// <summary>The step that takes in what follows from the node's active hard rows. Null if nothing does.</summary>
    private (SetStep, List<SetNode>)? NarrowFace(SetNode node)
    {
        ImmutableArray<int> hard = _goal.Problem.Hard;
        if (
            hard.IsEmpty
            || sets.Faces.Examine([.. hard.Where(node.IsActive)], _cancellation) is not { Proof: { } proof } finding
        )
            return null;
        return (new SetStep { Face = proof }, finding.Tight is null ? [] : [node.WithTight(finding.Tight)]);
    }

    /// <summary>Whether H0 of the node's rows bounds it, and they can be active with no other hard row.</summary>
    private bool IsAttainedCone(SetNode node)
    {
        int[] hard = [.. _goal.Problem.Hard.Where(i => node.Allowed.Contains(i) || node.Tight.Contains(i))];
        return _family.IsOneCone(node, _cancellation)
            && (hard.Length == 0 || sets.Faces.Examine(hard, _cancellation).Face is not null);
    }

    /// <summary>Splits on the rows that make the bound large, or else on any one.</summary>
    private (SetStep, List<SetNode>) Subdivide(SetNode node, int[] support)
    {
        int[] rows = Array.FindAll(support, i => !node.Chosen.Contains(i));
        if (rows.Length == 0)
            rows = [.. node.Allowed.ToArray().Where(i => !node.Chosen.Contains(i)).OrderBy(node.IsActive).Take(1)];
        int[] withChosen = [.. node.Chosen.ToArray(), .. rows];
        return _family.IsObstacle(node, withChosen, _cancellation)
            ? Obstacle(node, withChosen)
            : (new SetStep { Split = [.. rows] }, _family.Split(node, rows, keepsAll: true));
    }

    private sealed record Pending(SetNode Node, SetTree.Branch Branch);
}
