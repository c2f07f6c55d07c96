using Hoffman.Search;
using Hoffman.Solvers;

namespace Hoffman.Enumeration.Networks;

/// <summary>
/// Finds independent rows of a network with a large constant: a deep spanning tree, from long paths and then by
/// annealing. It rates them in Euclidean points and max-norm residuals, since deep trees serve every pair of norms.
/// </summary>
internal sealed class TreeClimb(Goal goal, NetworkGraph graph)
{
    private const int Starts = 8;

    /// <summary>The pivots of the first round. They double up to <see cref="PivotsPerArc"/>.</summary>
    private const int FirstPivots = 256;

    private const int PivotsPerArc = 200;

    /// <summary>The factor by which a tree must improve on the last one that was bounded.</summary>
    private const double Gain = 1.003;

    /// <summary>The climb ends after this many full rounds in a row with no gain.</summary>
    private const int Patience = 6;

    /// <summary>The steps towards the least x in one rating, if some arcs have a row on one side only.</summary>
    private const int OneSidedSteps = 3;

    /// <summary>A round's share of the time that is left, so that its rows are still bounded.</summary>
    private const double RoundShare = 0.8;

    /// <summary>In turn, the relative loss that a pivot may bring as a round starts, times the nodes.</summary>
    private static readonly double[] Heats = [0.5, 1.5, 5];

    private readonly NetworkArc[] _arcs = graph.Arcs;
    private readonly int _steps = graph.Arcs.Any(arc => arc.Above is null != arc.Below is null) ? OneSidedSteps : 1;
    private readonly SpanningTree _columns = SpanningTree.Greedy(graph, Arrays.Indices(graph.Nodes - 1));
    private readonly Random _random = goal.NewRandom(RandomStream.SetClimbs);

    /// <summary>Passes on the rows of each better tree.</summary>
    public void Run(Action<int[]> bound)
    {
        goal.Report("growing deep trees");
        TreeState best = Start(0);
        double bounded = 0;
        long most = (long)PivotsPerArc * _arcs.Length;
        long pivots = FirstPivots;
        for (int round = 0, idle = 0; idle < Patience && !goal.ShouldStop; round++)
        {
            if (best.Ratio > bounded * Gain)
            {
                (bounded, idle) = (best.Ratio, 0);
                bound(RowsOf(best.Weights));
            }

            if (round == 0)
            {
                foreach ((int row, double[] entries) in graph.Sides)
                    bound([row, .. Against(entries, best.Tree)]);
                best = Enumerable.Range(1, Starts - 1).Select(Start).Append(best).MaxBy(state => state.Ratio)!;
            }

            using TimeBudget part = goal.Budget.Share(RoundShare);
            best = Anneal(best, pivots, Heats[round % Heats.Length] / graph.Nodes, part);
            idle += pivots == most ? 1 : 0;
            pivots = Math.Min(2 * pivots, most);
        }
    }

    private int[] RowsOf(double[] weights) =>
        [.. _arcs.Select((arc, e) => arc.LimitFor(weights[e])?.Row).OfType<int>()];

    /// <summary>Rows that nearly cancel a side constraint: all that it takes but the lightest.</summary>
    private int[] Against(double[] entries, SpanningTree tree)
    {
        double[] weights = tree.Concentrate(Array.ConvertAll(entries, entry => -entry));
        int[] needed = weights.Places(weight => weight != 0);
        if (needed.Length > 0 && RowsOf(weights).Length == needed.Length)
            weights[needed.MinBy(e => Math.Abs(weights[e]))] = 0;
        return RowsOf(weights);
    }

    private TreeState Anneal(TreeState best, long pivots, double heat, TimeBudget budget)
    {
        TreeState state = best;
        for (long k = 0; k < pivots && !budget.IsSpent; k++)
        {
            if (state.Tree.Pivoted(_random) is not { } tree)
                continue;
            TreeState next = Rate(tree, state.Values);
            double loss = heat * _random.NextDouble() * (pivots - k) / pivots;
            state = next.Ratio >= state.Ratio * (1 - loss) ? next : state;
            best = state.Ratio > best.Ratio ? state : best;
        }

        return best;
    }

    /// <summary>A depth-first tree that goes first where the fewest ways are left, as in Warnsdorff's rule.</summary>
    private TreeState Start(int number)
    {
        int[] useful = _arcs.Places(arc => graph.IsFlow ? arc.Weight > 0 : (arc.Above ?? arc.Below) is not null);
        _random.Shuffle(useful);
        ILookup<int, int> at = useful
            .SelectMany(e => new[] { (Node: _arcs[e].Tail, e), (Node: _arcs[e].Head, e) })
            .ToLookup(end => end.Node, end => end.e);
        int[] ways = [.. Arrays.Indices(graph.Nodes).Select(node => at[node].Count())];
        int[] visit = Arrays.Filled(graph.Nodes, -1);
        List<int> taken = [];
        var path = new Stack<(int Node, Queue<int> Arcs)>();
        int[] nodes = [.. Arrays.Indices(graph.Nodes).Where(node => ways[node] > 0).OrderBy(_ => _random.Next())];
        foreach (int root in nodes.OrderBy(node => number % 2 == 0 ? ways[node] : -ways[node]).Where(IsNew))
        {
            for (Enter(root); path.TryPeek(out (int Node, Queue<int> Arcs) top);)
            {
                if (!top.Arcs.TryDequeue(out int e))
                    path.Pop();
                else if (IsNew(Across(e, top.Node)))
                {
                    taken.Add(e);
                    Enter(Across(e, top.Node));
                }
            }
        }

        // The other arcs join the paths at their starts, and an equation is fixed if it can be.
        IEnumerable<int> order = taken
            .Concat(Arrays.Indices(_arcs.Length).OrderBy(e => Math.Max(visit[_arcs[e].Tail], visit[_arcs[e].Head])))
            .OrderBy(e => _arcs[e].IsEquation == graph.IsFlow);
        var tree = SpanningTree.Greedy(graph, order);
        TreeState state = Rate(tree, tree.Extend([.. _arcs.Select(_ => _random.Noise())]));
        for (int step = 0; step < Starts; step++)
            state = Rate(tree, state.Values);
        return state;

        bool IsNew(int node) => visit[node] < 0;

        int Across(int e, int node) => node ^ _arcs[e].Tail ^ _arcs[e].Head;

        void Enter(int node)
        {
            goal.Budget.Searching.ThrowIfCancellationRequested();
            visit[node] = taken.Count;
            foreach (int e in at[node])
                ways[Across(e, node)]--;
            path.Push((node, new Queue<int>(at[node].OrderBy(e => ways[Across(e, node)]))));
        }
    }

    /// <summary>
    /// One step towards the least x that gives the fixed arcs a unit residual, on the side on which they lengthen it.
    /// An arc with no row on that side moves freely.
    /// </summary>
    private void Descend(SpanningTree tree, double[] y, double[] weights)
    {
        var isHeld = new bool[y.Length];
        for (int e = 0; e < y.Length; e++)
        {
            if (_arcs[e].LimitFor(weights[e]) is { } limit)
                (y[e], isHeld[e]) = (Math.CopySign(limit.Reach, weights[e]), true);
        }

        double[] descent = tree.Concentrate(Gradient(tree.Extend(y)));
        for (int e = 0; e < y.Length; e++)
            descent[e] = isHeld[e] ? 0 : descent[e];
        double[] slope = Gradient(tree.Extend(descent));
        if (Vectors.Dot(slope, descent) is > 0 and double curvature)
            Vectors.Axpy(-Vectors.Dot(slope, y) / curvature, descent, y);
    }

    /// <summary>The ratio ‖w‖₁ / ‖A′w‖ of the multipliers that have a row, after a few steps.</summary>
    private TreeState Rate(SpanningTree tree, double[] start)
    {
        WorkMeter.Charge(60.0 * _steps * _arcs.Length);
        double[] y = start[..];
        double[] w = tree.Concentrate(Gradient(y));
        for (int step = 0; step < _steps; step++)
        {
            Descend(tree, y, w);
            w = tree.Concentrate(Gradient(y));
        }

        double gain = 0;
        for (int e = 0; e < y.Length; e++)
        {
            ArcLimit? limit = _arcs[e].LimitFor(w[e]);
            w[e] = limit is null ? 0 : w[e];
            gain += Math.Abs(w[e]) * (limit?.Reach ?? 0);
        }

        double[] normal = _columns.Concentrate(w);
        for (int e = 0; e < y.Length; e++)
            normal[e] = _arcs[e].Weight > 0 ? normal[e] / _arcs[e].Weight : 0;
        return new TreeState(tree, y, w, gain > 0 ? gain / Vectors.Norm(normal) : 0);
    }

    /// <summary>That of ½‖x‖².</summary>
    private double[] Gradient(double[] values)
    {
        var gradient = new double[values.Length];
        for (int e = 0; e < values.Length; e++)
            gradient[e] = values[e] * _arcs[e].Weight * _arcs[e].Weight;
        return gradient;
    }

    private sealed record TreeState(SpanningTree Tree, double[] Values, double[] Weights, double Ratio);
}
