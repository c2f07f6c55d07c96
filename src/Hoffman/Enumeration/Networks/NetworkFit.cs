using System.Numerics;
using Fractions;
using Hoffman.Numerics.Sets;
using Hoffman.Search;
using Hoffman.Verifier.Minors;

namespace Hoffman.Enumeration.Networks;

/// <summary>
/// One attempt to see the core of a matrix as a scaled network matrix, without some of its arcs. The magnitudes give
/// the scales, the places of the entries give the tree, and the signs its directions.
/// </summary>
internal sealed class NetworkFit(Workspace workspace, PrimitiveRows m, bool transposed, int[] sideArcs)
{
    /// <summary>Scales with more bits than this give no bound that a double holds.</summary>
    private const int MostBits = 4096;

    private readonly int _arcs = m.ArcsAndPaths(transposed).Arcs.Length;
    private readonly CancellationToken _cancellation = workspace.Budget.Searching;

    /// <summary>The paths whose magnitudes or signs did not agree with those of the others.</summary>
    public int Misfits { get; private set; }

    /// <summary>Null if there is no tree for these paths, or too many of them do not fit.</summary>
    public MinorProof? TryFit(IEnumerable<IntegerLine> paths, int mostMisfits)
    {
        // Side constraints are seldom as plain as the network's own rows, so those come first.
        IEnumerable<IntegerLine> plainFirst = paths
            .Select(Kept)
            .Where(path => path.Places.Length > 1)
            .OrderBy(path => (path.Values.Any(x => BigInteger.Abs(x) != BigInteger.Abs(path.Values[0])), Sum(path)));
        List<IntegerLine> fitting = [];
        Fraction[]? scales = Balance(plainFirst, path => path.Values.Select(BigInteger.Abs), fitting, mostMisfits);
        int[] arcs = [.. Arrays.Indices(_arcs).Except(sideArcs)];
        var realization = new TreeRealization(workspace.NewRandom(RandomStream.SetClimbs), _cancellation);
        if (scales is null || realization.Find(arcs, fitting.ConvertAll(path => path.Places), _arcs) is not { } ends)
            return null;
        if (Balance(fitting, path => Signs(path, ends), [], mostMisfits) is not { } signs)
            return null;
        Dictionary<int, int> nodes = [];
        foreach (int arc in arcs)
        {
            (int tail, int head) = (Number(ends[arc].Tail), Number(ends[arc].Head));
            ends[arc] = signs[arc].IsPositive ? (tail, head) : (head, tail);
        }

        var tree = new NetworkTree(transposed, [.. ends.Select(arc => arc.Tail)], [.. ends.Select(arc => arc.Head)]);
        Fraction[] ofColumns = ColumnScales(scales);
        Fraction unit = PrimitiveRows.Content(ofColumns.Select(Watched));
        if (unit.Denominator.GetBitLength() > MostBits)
            return null;
        BigInteger[] whole = Array.ConvertAll(ofColumns, scale => PrimitiveRows.Multiple(scale, unit));
        string? text = whole.All(scale => scale.IsOne) ? null : IntegerText.Write(whole);
        return new MinorProof { Network = tree, ColumnScales = text };

        int Number(int node) => nodes.TryAdd(node, nodes.Count) ? nodes.Count - 1 : nodes[node];

        static BigInteger Sum(IntegerLine path) => BigInteger.Abs(path.Values.Aggregate(BigInteger.Add));
    }

    /// <summary>The sign of each entry, changed where a walk along the path goes against the arc.</summary>
    private static BigInteger[] Signs(IntegerLine path, (int Tail, int Head)[] ends)
    {
        (int Tail, int Head)[] arcs = ends.Gather(path.Places);
        ILookup<int, int> at = Arrays
            .Indices(2 * arcs.Length)
            .ToLookup(k => k % 2 == 0 ? arcs[k / 2].Tail : arcs[k / 2].Head, k => k / 2);
        var signs = new BigInteger[arcs.Length];
        for (int step = 0, node = at.First(arcsAt => arcsAt.Count() == 1).Key; step < arcs.Length; step++)
        {
            int k = at[node].First(next => signs[next].IsZero);
            signs[k] = path.Values[k].Sign * (arcs[k].Tail == node ? 1 : -1);
            node ^= arcs[k].Tail ^ arcs[k].Head;
        }

        return signs;
    }

    /// <summary>The largest scale of which a line is a whole multiple, after the scales across it.</summary>
    private static Fraction Content(IntegerLine line, Fraction[] across) =>
        PrimitiveRows.Content(line.Places.Select((place, k) => line.Values[k] / across[place]));

    private Fraction Watched(Fraction x)
    {
        _cancellation.ThrowIfCancellationRequested();
        return x;
    }

    private IntegerLine Kept(IntegerLine path)
    {
        if (!path.Places.ContainsAny(sideArcs))
            return path;
        int[] kept = path.Places.Places(arc => !sideArcs.Contains(arc));
        return new IntegerLine(path.Places.Gather(kept), path.Values.Gather(kept));
    }

    private Fraction[] ColumnScales(Fraction[] ofArcs)
    {
        (IntegerLine[] arcs, IntegerLine[] paths) = m.ArcsAndPaths(transposed);
        Fraction[] ofPaths = Array.ConvertAll(paths, path => Watched(Content(Kept(path), ofArcs)));
        return transposed ? ofPaths : ofArcs.Scatter(sideArcs, [.. sideArcs.Select(e => Content(arcs[e], ofPaths))]);
    }

    /// <summary>
    /// A scale for each arc, to which the values of each path are proportional. A path that contradicts earlier ones
    /// is a misfit, and the others are added to the list.
    /// </summary>
    private Fraction[]? Balance(
        IEnumerable<IntegerLine> paths,
        Func<IntegerLine, IEnumerable<BigInteger>> valuesOf,
        List<IntegerLine> fitting,
        int mostMisfits
    )
    {
        Fraction[] scales = Arrays.Filled(_arcs, Fraction.One);
        List<int>[] groups = Array.ConvertAll(Arrays.Indices(_arcs), arc => new List<int> { arc });
        foreach (IntegerLine path in paths)
        {
            WorkMeter.Charge(300.0 * path.Places.Length);
            Dictionary<List<int>, Fraction> ratios = [];
            bool fits = path
                .Places.Zip(valuesOf(path), (arc, value) => (groups[arc], Watched(value / scales[arc])))
                .All(ratio => ratios.TryAdd(ratio.Item1, ratio.Item2) || ratios[ratio.Item1] == ratio.Item2);
            if (!fits && ++Misfits > mostMisfits)
                return null;
            if (!fits)
                continue;
            fitting.Add(path);
            (List<int> largest, Fraction common) = ratios.MaxBy(ratio => ratio.Key.Count);
            foreach (int arc in ratios.Keys.Where(group => group != largest).SelectMany(group => group))
            {
                scales[arc] *= ratios[groups[arc]] / common;
                if (scales[arc].Numerator.GetBitLength() + scales[arc].Denominator.GetBitLength() > MostBits)
                    return null;
                (groups[arc] = largest).Add(arc);
            }
        }

        return scales;
    }
}
