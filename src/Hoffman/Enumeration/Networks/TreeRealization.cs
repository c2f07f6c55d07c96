using System.Runtime.CompilerServices;
using Hoffman.Numerics.Sets;

namespace Hoffman.Enumeration.Networks;

/// <summary>
/// Finds a tree in which given sets of arcs are paths, by Tutte's method: cut at an arc, realize each bridge together
/// with that arc, and hang the bridges on its two ends so that no two on one side overlap.
/// </summary>
internal sealed class TreeRealization(Random random, CancellationToken cancellation)
{
    private int _nodes;

    /// <summary>The two ends of each arc, or null if there is no such tree. It is a star if that serves.</summary>
    /// <remarks>The arcs and each path ascend, below the count.</remarks>
    public (int Tail, int Head)[]? Find(int[] arcs, List<int[]> paths, int count)
    {
        var ends = new (int Tail, int Head)[count];
        foreach ((int place, int arc) in arcs.Index())
            ends[arc] = (place, place + 1);

        // Consecutive ones are common, and their long nested paths are the slowest to cut.
        bool areIntervals = paths.TrueForAll(path => ends[path[^1]].Head - ends[path[0]].Tail == path.Length);
        return (areIntervals && paths.Exists(path => path.Length > 2)) || TryRealize(arcs, paths, ends) ? ends : null;
    }

    /// <summary>Whether the paths that enter the first bridge all take one way through the second, or none.</summary>
    private static bool StayTogether(Bridge first, Bridge second)
    {
        int[] way = second.Ways.GetValueOrDefault(first.Ways.Keys.First(), []);
        return first.Ways.Keys.All(path => second.Ways.GetValueOrDefault(path, []).SequenceEqual(way));
    }

    /// <summary>The arcs but the cut, in the groups that the paths which avoid it hold together.</summary>
    private static Bridge[] Bridges(int[] arcs, List<int[]> paths, int cut)
    {
        Dictionary<int, int> place = arcs.Index().ToDictionary(item => item.Item, item => item.Index);
        var joined = new DisjointSets(arcs.Length);
        ILookup<bool, int[]> byCut = paths.ToLookup(path => path.Contains(cut));
        foreach (int[] path in byCut[false])
            Array.ForEach(path, arc => joined.Join(place[path[0]], place[arc]));
        Dictionary<int, Bridge> bridges = arcs.Where(arc => arc != cut)
            .GroupBy(GroupOf)
            .ToDictionary(group => group.Key, group => new Bridge([.. group], [], []));
        foreach (int[] path in byCut[false])
            bridges[GroupOf(path[0])].Paths.Add(path);
        foreach (int[] path in byCut[true])
        {
            foreach (IGrouping<int, int> way in path.Where(arc => arc != cut).GroupBy(GroupOf))
            {
                bridges[way.Key].Ways[path] = [.. way.Order()];
                bridges[way.Key].Paths.Add([cut, .. way]);
            }
        }

        return [.. bridges.Values];

        int GroupOf(int arc) => joined.Find(place[arc]);
    }

    private bool TryRealize(int[] arcs, List<int[]> paths, (int Tail, int Head)[] ends)
    {
        cancellation.ThrowIfCancellationRequested();
        WorkMeter.Charge(200.0 * paths.Sum(path => path.Length));
        List<int[]> longer = paths.FindAll(path => path.Length > 2);
        if (longer.Count == 0)
        {
            int centre = _nodes++;
            Array.ForEach(arcs, arc => ends[arc] = (centre, _nodes++));
            return true;
        }

        // Of three arcs on a path, one is between the others.
        foreach (int cut in longer[random.Next(longer.Count)].OrderBy(_ => random.Next()).Take(3))
        {
            if (Bridges(arcs, paths, cut) is { Length: > 1 } bridges)
                return RuntimeHelpers.TryEnsureSufficientExecutionStack() && TryHang(bridges, cut, ends);
        }

        return false;
    }

    private bool TryHang(Bridge[] bridges, int cut, (int Tail, int Head)[] ends)
    {
        if (Sides(bridges) is not { } sides)
            return false;
        int[] atCut = [_nodes++, _nodes++];
        Dictionary<int[], int>[] reached = [[], []];

        // A bridge lies beyond those that more paths enter, and beyond those that its paths cross together.
        foreach (int k in Arrays.Indices(bridges.Length).OrderBy(k => (-bridges[k].Ways.Count, Forks(bridges[k]))))
        {
            Bridge bridge = bridges[k];
            if (!TryRealize([cut, .. bridge.Arcs], bridge.Paths, ends))
                return false;
            (int tail, int head) = ends[cut];
            int root = bridge.Arcs.Any(arc => ends[arc].Tail == tail || ends[arc].Head == tail) ? tail : head;
            int hook = reached[sides[k]].GetValueOrDefault(bridge.Ways.Keys.FirstOrDefault([]), atCut[sides[k]]);
            foreach (int arc in bridge.Arcs)
                ends[arc] = (Hung(ends[arc].Tail), Hung(ends[arc].Head));
            foreach ((int[] path, int[] way) in bridge.Ways)
                reached[sides[k]][path] = way.Aggregate(hook, (node, arc) => node ^ ends[arc].Tail ^ ends[arc].Head);

            int Hung(int node) => node == root ? hook : node;
        }

        ends[cut] = (atCut[0], atCut[1]);
        return true;

        static bool Forks(Bridge bridge) => bridge.Ways.Count > 0 && !StayTogether(bridge, bridge);
    }

    /// <summary>0 or 1 for each bridge, so that two which overlap differ; null if that cannot be.</summary>
    private int[]? Sides(Bridge[] bridges)
    {
        int count = bridges.Length;
        ILookup<int[], int> entered = Arrays
            .Indices(count)
            .SelectMany(k => bridges[k].Ways.Keys, (k, path) => (Bridge: k, Path: path))
            .ToLookup(item => item.Path, item => item.Bridge);

        // Item k is bridge k on one side, and count + k is the same on the other.
        var together = new DisjointSets(2 * count);
        for (int k = 0; k < count; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (int l in bridges[k].Ways.Keys.SelectMany(path => entered[path]).Where(l => l < k).Distinct())
            {
                if (StayTogether(bridges[k], bridges[l]) || StayTogether(bridges[l], bridges[k]))
                    continue;
                together.Join(k, count + l);
                together.Join(count + k, l);
                if (together.Find(k) == together.Find(l))
                    return null;
            }
        }

        return [.. Arrays.Indices(count).Select(k => together.Find(k) < together.Find(count + k) ? 0 : 1)];
    }

    /// <param name="Arcs">Its own.</param>
    /// <param name="Paths">What the paths have in these and the cut.</param>
    /// <param name="Ways">For each path over the cut that enters it, the ascending arcs that it takes here.</param>
    private sealed record Bridge(int[] Arcs, List<int[]> Paths, Dictionary<int[], int[]> Ways);
}
