using System.Diagnostics;
using Hoffman.Algebra.Dense;
using Hoffman.Algebra.Reals;
using Hoffman.Proof.Tight;
using Trace = Hoffman.Algebra.Trace;

namespace Hoffman.Homogeneous.Tight;

/// <summary>
/// Covers the faces of W depth first, in rounds with falling targets. Where the least case for the rows still kept is above the
/// target, its active rows hold a conflict, and each child leaves out one row of that. Every finished subtree becomes a lemma,
/// which later nodes may shift and add to their own case. So k independent conflicts cost about k subtrees, not 2ᵏ.
/// </summary>
internal sealed class Branching
{
    private const int MostDepth = 400;

    private readonly Stock _stock;
    private readonly Draft _draft;
    private readonly NodeProblem _problem;
    private readonly ConflictFinder _finder;
    private readonly Random _random;
    private readonly int _number;
    private double _shrink = Knob.Shrink;
    private int _nodes, _leaves, _idleRounds;
    private readonly Stopwatch _qp = new(), _lp = new(), _ev = new(), _pr = new();

    public Branching(Stock stock, int number)
    {
        (_stock, _draft, _number, _random) = (stock, stock.Draft, number, stock.Draft.NewRandom(100 + number));
        (_problem, _finder) = (new NodeProblem(_draft, stock.Kernel), new ConflictFinder(stock, _random));
    }

    public void Round()
    {
        _problem.SetLimits(_stock.Limits);
        foreach (int place in _stock.Idle)
            _problem.LeaveOut(place);
        (double before, long start) = (_draft.Mending, Stopwatch.GetTimestamp());
        double target = before / _shrink;
        Subtree? root = Visit(target, 0);
        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        Trace.Line($"round {_number} target {target:e3} got {root?.Radius:e3} floor {_stock.Floor:e3} nodes {_nodes} leaves {_leaves} confl {_stock.Conflicts} qp {_qp.Elapsed.TotalSeconds:f2}/{_problem.Steps} price {_pr.Elapsed.TotalSeconds:f2} lp {_lp.Elapsed.TotalSeconds:f2}/{_finder.Pivots} exact {_stock.ExactSeconds:f2} eval {_ev.Elapsed.TotalSeconds:f2}");
        if (root is not null && root.Radius < _draft.Mending)
            _draft.Improve(_stock.Cover(Plant(root)));
        _idleRounds = _draft.Mending < 0.999 * before ? 0 : _idleRounds + 1;
        _stock.IsExhausted |= _idleRounds > 8;

        // Rounds grow steeply as the target falls, and one that is cut short gains nothing.
        double share = seconds / Math.Max(_draft.Session.Remaining.TotalSeconds, 1e-3);
        _shrink = Math.Clamp(Math.Pow(_shrink, share < 0.01 ? 1.5 : share < 0.04 ? 1 : share < 0.15 ? 0.6 : 0.35), 1.02, Knob.Shrink);
    }

    private Subtree? Visit(double target, int depth)
    {
        target = Math.Max(target, _stock.Floor);
        LemmaCase? option = Solve(target);
        if (option is null)
            return null;
        double value = _problem.Value;
        Subtree? leaf = value <= target ? Leaf(option) : null;
        if (leaf?.Radius <= target * 1.001 || depth > MostDepth)
            return leaf ?? Leaf(option);

        double[] shares = _problem.Shares();
        _lp.Start();
        double[] keys = Knob.Order == 0 ? shares : Arrays.Indices(shares.Length).Select(i => shares[i] > 0 ? Math.Pow(shares[i], 1 - Knob.Order) * Math.Pow(_problem.Relief(i), Knob.Order) : 0).ToArray();
        Conflict? conflict = _finder.Find(_problem.Active.OrderByDescending(i => keys[i] * (_number + _idleRounds == 0 ? 1 : 0.3 + _random.NextDouble())).ToArray(), _problem.IsKept);
        _lp.Stop();
        if (conflict is null)
        {
            _draft.Hint(_stock.Kernel.Point(option.Shift));
            _stock.Floor = Math.Max(_stock.Floor, value);
            return leaf ?? Leaf(option);
        }

        _nodes++;
        var children = new List<(int Row, Subtree Tree)>();
        foreach (int place in conflict.Places.OrderBy(i => Knob.Kids == 0 ? keys[i] : -keys[i]))
        {
            _problem.LeaveOut(place);
            Subtree? child = Visit(target, depth + 1);
            _problem.Keep(place);
            if (child is null)
                return Leaf(option);
            children.Add((_draft.Parts.Split.N[place], child));
            target = Math.Max(target, Knob.Sibling * child.Radius);
        }

        return Join(conflict, children);
    }

    private LemmaCase? Solve(double target)
    {
        _qp.Start();
        LemmaCase? option = _problem.Solve() ?? _problem.Solve();
        _qp.Stop();
        for (int round = 0; round < Knob.Prices && option is not null && _problem.Value > 0.9 * target; round++)
        {
            _pr.Start();
            bool priced = _problem.Price(_stock.Pool, _stock.Table);
            _pr.Stop();
            if (!priced)
                break;
            _qp.Start();
            option = _problem.Solve() ?? _problem.Solve();
            _qp.Stop();
        }

        return option;
    }

    /// <summary>The case as the checker sees it, scaled up to cover its rounding errors. Null if no scale does.</summary>
    private Subtree? Leaf(LemmaCase option)
    {
        _leaves++;
        _ev.Start();
        Reach reach = _stock.Table.Evaluate(option);
        _ev.Stop();
        double stretch = FaceCover.Stretch([.. _stock.Limits.Select((_, i) => _problem.IsKept(i) ? reach.Supply[i] : LemmaTable.Plenty)], _stock.Limits);
        if (!double.IsFinite(stretch))
            return null;
        if (stretch > 1.01)
            Trace.Line($"  stretch {stretch}");
        option = option with { Shift = Scaled(option.Shift!, stretch), Scales = Scaled(option.Scales, stretch) };
        return new Subtree(option, stretch * reach.Radius, option.Lemmas.Select((lemma, k) => option.Scales[k] * _stock.Table.ReachOf(lemma).Radius).Sum(), null, []);

        static double[] Scaled(double[] x, double factor) => Array.ConvertAll(x, entry => factor * entry);
    }

    /// <summary>Pools the children as a lemma about the centre of the least ball around them.</summary>
    private Subtree Join(Conflict conflict, List<(int Row, Subtree Tree)> children)
    {
        _ev.Start();
        double[] centre = [.. children[0].Tree.Case.Shift!];
        for (int step = 1; step < 40; step++)
        {
            double[] far = children.MaxBy(child => SquaredDistance(child.Tree.Case.Shift!, centre) + (child.Tree.Spread * child.Tree.Spread)).Tree.Case.Shift!;
            for (int j = 0; j < centre.Length; j++)
                centre[j] += (far[j] - centre[j]) / (step + 1);
        }

        int lemma = _stock.AddToPool(new Lemma(
            conflict.Number,
            [.. children.Select(child => child.Tree.Case with { Loose = child.Row, Shift = [.. child.Tree.Case.Shift!.Select((entry, j) => entry - centre[j])] })]));
        _ev.Stop();
        return new Subtree(new LemmaCase(null, centre, [lemma], [1]), children.Max(child => child.Tree.Radius), _stock.Table.ReachOf(lemma).Radius, conflict, children);

        static double SquaredDistance(double[] x, double[] y) => Vectors.Dot(x, x) + Vectors.Dot(y, y) - (2 * Vectors.Dot(x, y));
    }

    /// <summary>Enters a subtree as lemmas about the origin, whose radius is exactly that of the worst leaf.</summary>
    private LemmaCase Plant(Subtree tree) => tree.Conflict is null
        ? tree.Case
        : new LemmaCase(null, null, [_stock.Table.Add(new Lemma(tree.Conflict.Number, [.. tree.Children.Select(child => Plant(child.Tree) with { Loose = child.Row })]))], [1]);

    /// <summary>A cover of the faces that avoid the rows left out.</summary>
    /// <param name="Case">The cover as one case.</param>
    /// <param name="Radius">The longest of its vectors.</param>
    /// <param name="Spread">Their greatest distance from the case's shift.</param>
    /// <param name="Conflict">Null for a leaf.</param>
    /// <param name="Children">One for each row of the conflict.</param>
    private sealed record Subtree(LemmaCase Case, double Radius, double Spread, Conflict? Conflict, List<(int Row, Subtree Tree)> Children);
}
