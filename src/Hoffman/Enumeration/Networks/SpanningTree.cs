using Hoffman.Numerics.Sets;

namespace Hoffman.Enumeration.Networks;

/// <summary>An immutable spanning tree. Its arcs are the fixed ones, or for a flow all the others are.</summary>
internal sealed class SpanningTree
{
    private readonly NetworkGraph _graph;
    private readonly bool[] _holds;

    /// <summary>Each node but the root, before the next node on its way there, which is across the arc.</summary>
    private readonly (int Node, int Arc, int Next, int Sign)[] _steps;

    private SpanningTree(NetworkGraph graph, bool[] holds)
    {
        _graph = graph;
        _holds = holds;
        _steps = new (int, int, int, int)[graph.Nodes - 1];

        // A leaf's one arc is what is left of the exclusive or of all its arcs.
        var at = new (int Count, int Arcs)[graph.Nodes];
        for (int e = 0; e < holds.Length; e++)
        {
            if (holds[e])
                Count(e, 1);
        }

        for (int start = 0, k = 0; start < at.Length; start++)
        {
            for (int node = start; at[node].Count == 1; node = _steps[k++].Next)
            {
                NetworkArc arc = graph.Arcs[at[node].Arcs];
                _steps[k] = (node, at[node].Arcs, node ^ arc.Tail ^ arc.Head, node == arc.Head ? 1 : -1);
                Count(at[node].Arcs, -1);
            }
        }

        void Count(int e, int change)
        {
            (int tail, int head) = (graph.Arcs[e].Tail, graph.Arcs[e].Head);
            at[tail] = (at[tail].Count + change, at[tail].Arcs ^ e);
            at[head] = (at[head].Count + change, at[head].Arcs ^ e);
        }
    }

    /// <summary>Takes each arc in turn that closes no cycle.</summary>
    public static SpanningTree Greedy(NetworkGraph graph, IEnumerable<int> order)
    {
        var joined = new DisjointSets(graph.Nodes);
        var holds = new bool[graph.Arcs.Length];
        foreach (int e in order)
            holds[e] |= joined.Join(graph.Arcs[e].Tail, graph.Arcs[e].Head);
        return new SpanningTree(graph, holds);
    }

    /// <summary>
    /// The tree with a random arc in place of one on its cycle, often a neighbour, since that keeps a path a path. It
    /// is null if that would set an equation free.
    /// </summary>
    public SpanningTree? Pivoted(Random random)
    {
        int entering = random.Next(_holds.Length);
        if (_holds[entering])
            return null;
        double[] flow = new double[_holds.Length];
        flow[entering] = 1;
        CloseFlows(flow);
        (int tail, int head) = (_graph.Arcs[entering].Tail, _graph.Arcs[entering].Head);
        bool mustTouch = random.Next(3) > 0;
        var cycle = Array.FindAll(_steps, step =>
            flow[step.Arc] != 0 && (!mustTouch || IsEnd(step.Node) || IsEnd(step.Next))
        );
        int leaving = cycle[random.Next(cycle.Length)].Arc;
        (int freed, int bound) = _graph.IsFlow ? (entering, leaving) : (leaving, entering);
        if (_graph.Arcs[freed].IsEquation && !_graph.Arcs[bound].IsEquation)
            return null;
        return new SpanningTree(_graph, _holds[..].Scatter([entering, leaving], [true, false]));

        bool IsEnd(int node) => node == tail || node == head;
    }

    /// <summary>Sets the values of all arcs from those of the fixed ones.</summary>
    public double[] Extend(double[] values) => _graph.IsFlow ? CloseFlows(values) : CloseTensions(values);

    /// <summary>Its transpose: weights on the fixed arcs alone, with the same product with any values.</summary>
    public double[] Concentrate(double[] weights)
    {
        double[] idle = _graph.IsFlow ? CloseTensions(weights[..]) : CloseFlows(weights[..]);
        for (int e = 0; e < idle.Length; e++)
            idle[e] = weights[e] - idle[e];
        return idle;
    }

    private double[] CloseTensions(double[] values)
    {
        var potentials = new double[_graph.Nodes];
        for (int k = _steps.Length - 1; k >= 0; k--)
            potentials[_steps[k].Node] = potentials[_steps[k].Next] + (_steps[k].Sign * values[_steps[k].Arc]);
        for (int e = 0; e < values.Length; e++)
            values[e] = _holds[e] ? values[e] : potentials[_graph.Arcs[e].Head] - potentials[_graph.Arcs[e].Tail];
        return values;
    }

    private double[] CloseFlows(double[] values)
    {
        var inflows = new double[_graph.Nodes];
        for (int e = 0; e < values.Length; e++)
        {
            double flow = _holds[e] ? 0 : values[e];
            inflows[_graph.Arcs[e].Head] += flow;
            inflows[_graph.Arcs[e].Tail] -= flow;
        }

        foreach ((int node, int arc, int next, int sign) in _steps)
        {
            values[arc] = -sign * inflows[node];
            inflows[next] += inflows[node];
        }

        return values;
    }
}
