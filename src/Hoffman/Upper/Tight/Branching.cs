using Hoffman.Search;
using Hoffman.Solvers;
using Hoffman.Verifier.Tight;

namespace Hoffman.Upper.Tight;

/// <summary>
/// One worker that covers the faces of W depth first. Where the least vector for a node is above the target, its active
/// rows hold a conflict, and each child leaves out one row of that. Every finished subtree becomes a lemma, which other
/// nodes may shift and scale to cover themselves. So k independent conflicts cost about k nodes, not 2ᵏ.
/// </summary>
internal sealed class Branching
{
    /// <summary>Deeper nodes are not split, which bounds the stack.</summary>
    private const int MostDepth = 500;

    /// <summary>
    /// The seconds after which a worker returns to the root, so that the target and its own task may change.
    /// </summary>
    private const double Slice = 0.15;

    /// <summary>
    /// How much longer than its elder sibling's a cover may be, within the allowance: room for a shift of that
    /// sibling's lemma.
    /// </summary>
    private const double Creep = 1.01;

    /// <summary>
    /// A solve with lemmas stops at this multiple of what is allowed, when its multipliers are good enough to choose
    /// more.
    /// </summary>
    private const double Cutoff = 1.3;

    /// <summary>Column generation that has not succeeded after this many rounds seldom does.</summary>
    private const int MostPricings = 12;

    private readonly BranchTree _tree;
    private readonly TimeBudget _budget;
    private readonly ClimbHints _hints;
    private readonly PathSolver _single;
    private readonly NodeProblem _assisted;
    private readonly ConflictFinder _finder;
    private readonly List<BranchNode> _path;
    private double _target;
    private double _allowance;
    private double _pause;
    private bool _hasWorked;

    public Branching(TargetSchedule schedule, TimeBudget budget, ClimbHints hints, Random random)
    {
        Schedule = schedule;
        _tree = schedule.Tree;
        _budget = budget;
        _hints = hints;
        _finder = new ConflictFinder(_tree.Basis, _tree.Conflicts, _tree.Implied.NewSimplex(random), budget.Searching);
        _single = new PathSolver(_tree.NewProblem(budget.Searching), _tree.Basis.Dimension);
        _assisted = _tree.NewProblem(budget.Searching);
        _path = [_tree.Root];
    }

    public TargetSchedule Schedule { get; }

    public void Step()
    {
        (_target, _allowance) = Schedule.Current();
        _pause = _budget.Now + Slice;
        _hasWorked = false;
        Schedule.Advance(Visit(_tree.Root, _target, eldest: true, 0), _allowance);
    }

    /// <summary>
    /// Brings a node's cover down to what is allowed, or as near as its faces let it. False if the slice ended first.
    /// The line of eldest children from the root has no lemmas for this target yet, so it does not try any.
    /// </summary>
    private bool Visit(BranchNode node, double allowed, bool eldest, int depth)
    {
        lock (node.Gate)
        {
            if (IsSettled(node, allowed))
                return true;
            if (_hasWorked && _budget.Now > _pause)
                return false;
            Examine(node, allowed, eldest, depth);
            if (IsSettled(node, allowed))
                return true;
            node.Visitors++;
        }

        try
        {
            (Conflict conflict, BranchNode[] children) = node.Split!.Value;
            if (!VisitChildren(children, allowed, eldest, depth))
                return false;
            lock (node.Gate)
            {
                if (children.Max(child => child.Radius) < node.Radius)
                    node.Offer(NodeCover.Join(_tree, conflict, Array.ConvertAll(children, child => child.Best!)));
                node.Finished = _allowance;
            }

            return true;
        }
        finally
        {
            lock (node.Gate)
                node.Visitors--;
        }
    }

    private bool IsSettled(BranchNode node, double allowed) =>
        node.IsFace || node.Finished == _allowance || node.Radius <= Math.Max(allowed, _tree.Floor);

    /// <summary>
    /// The eldest child goes first, as its lemma serves the others. Those that another worker is in go last.
    /// </summary>
    private bool VisitChildren(BranchNode[] children, double allowed, bool eldest, int depth)
    {
        var waiting = new Queue<(BranchNode Child, bool Deferred)>(
            children.OrderByDescending(child => child.Split is not null).Select(child => (child, false))
        );
        bool isFirst = true;
        while (waiting.TryDequeue(out (BranchNode Child, bool Deferred) next))
        {
            BranchNode child = next.Child;
            if (!isFirst && !next.Deferred && (child.Visitors > 0 || !IsFree(child)))
            {
                waiting.Enqueue((child, true));
                continue;
            }

            _path.Add(child);
            _assisted.LeaveOut(child.Place);
            bool finished = Visit(child, allowed, eldest && isFirst, depth + 1);
            _assisted.Keep(child.Place);
            _path.RemoveAt(_path.Count - 1);
            if (!finished)
                return false;
            allowed = Math.Max(allowed, Math.Min(Creep * child.Radius, _allowance));
            isFirst = false;
        }

        return true;
    }

    private static bool IsFree(BranchNode node)
    {
        if (!node.Gate.TryEnter())
            return false;
        node.Gate.Exit();
        return true;
    }

    /// <summary>Tries one vector, then the lemmas, and otherwise splits the node.</summary>
    private void Examine(BranchNode node, double allowed, bool eldest, int depth)
    {
        if (!eldest && node.FailedAt != _allowance)
        {
            if (node.LeastSingle <= _target)
                SolveSingle(node);
            if (!IsSettled(node, allowed))
                node.Offer(Assisted(allowed));
            node.FailedAt = _allowance;
        }

        if (node.Split is not null || IsSettled(node, allowed))
            return;
        LemmaCase single = SolveSingle(node);
        if (IsSettled(node, allowed))
            return;
        double[] weights = _single.Multipliers();
        if (depth < MostDepth && _finder.Find(weights, _assisted.IsKept) is { } conflict)
        {
            // Leaving out the row with the least weight changes least, so that child is likely the hardest.
            conflict = conflict.OrderedBy(weights);
            node.Split = (conflict, Array.ConvertAll(conflict.Places, place => new BranchNode(place)));
            return;
        }

        node.Offer(Leaf(single));
        if (node.Best is null)
            throw new SolverException("no vector was found for a face");
        node.IsFace = true;
        _tree.RaiseFloor(node.Radius);
        _hints.Add(_tree.Basis.Point(single.ShiftSpan()));
    }

    private LemmaCase SolveSingle(BranchNode node)
    {
        LemmaCase single = _single.Solve(_path);
        node.LeastSingle = _single.Value;
        _hasWorked = true;
        if (node.LeastSingle <= _target)
            node.Offer(Leaf(single));
        return single;
    }

    /// <summary>
    /// Column generation: each solve stops once it is over the limit, and its multipliers then choose more lemmas.
    /// </summary>
    private NodeCover? Assisted(double allowed)
    {
        _hasWorked = true;
        for (int round = 0; round <= MostPricings; round++)
        {
            if (_assisted.Solve(Cutoff * allowed) is not { } option)
                break;
            if (_assisted.Value <= allowed)
                return Leaf(option);
            if (round == MostPricings || !_assisted.Price(_tree.Lemmas))
                break;
        }

        return null;
    }

    /// <summary>
    /// The case as the checker sees it, scaled up to cover its rounding errors. Null if no scale does.
    /// </summary>
    private NodeCover? Leaf(LemmaCase option)
    {
        LemmaTable table = _tree.Lemmas.Table;
        double[] limits = _tree.Conflicts.Limits;
        Reach reach = table.Evaluate(option);
        double[] supply = [.. limits.Select((_, i) => _assisted.IsKept(i) ? reach.Supply[i] : LemmaTable.Plenty)];
        double stretch = FaceCover.Stretch(supply, limits);
        if (!double.IsFinite(stretch))
            return null;
        LemmaCase stretched = option with
        {
            Shift = _tree.Grid.Rounded(option.Shift!.Value.Select(entry => stretch * entry)),
            Scales = [.. option.Scales.Select(entry => stretch * entry)],
        };
        double spread = stretched
            .Lemmas.Zip(stretched.Scales, (lemma, scale) => scale * table.ReachOf(lemma).Radius)
            .Sum();
        return new NodeCover(stretched, stretch * reach.Radius, spread);
    }
}
