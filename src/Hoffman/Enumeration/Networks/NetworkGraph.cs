using System.Numerics;
using Fractions;
using Hoffman.Numerics.Sets;
using Hoffman.Search;
using Hoffman.Verifier.Minors;

namespace Hoffman.Enumeration.Networks;

/// <summary>A row that limits the value of an arc on one side, and the value that a unit residual gives it.</summary>
internal sealed record ArcLimit(int Row, double Reach);

/// <summary>An arc, whose value is a column's entry of x over Weight, or a core row's product with x.</summary>
internal sealed record NetworkArc(int Tail, int Head, double Weight, ArcLimit? Above, ArcLimit? Below, bool IsEquation)
{
    /// <summary>The row that can carry a multiplier of this sign.</summary>
    public ArcLimit? LimitFor(double weight) => weight == 0 ? null : (weight > 0 ? Above : Below);
}

/// <summary>
/// The graph of a network matrix. The values of the arcs are differences of potentials,
/// or for a transposed one a circulation. The first Nodes − 1 arcs are the tree of the proof.
/// </summary>
internal sealed class NetworkGraph
{
    public NetworkGraph(Workspace workspace, MinorProof proof)
    {
        NetworkTree tree = proof.Network!;
        BigInteger[] scales = proof.ColumnScales is { } text
            ? IntegerText.Read(text, workspace.A.Columns)
            : Arrays.Filled(workspace.A.Columns, BigInteger.One);
        var m = new PrimitiveRows(workspace.A, scales, workspace.Budget.Searching);
        Dictionary<int, PrimitiveRows.RowClass> bounds = m.Units.ToDictionary(item => item.Line.Places[0]);
        HashSet<int> hard = [.. workspace.Problem.Hard];
        HashSet<int> equations = [.. workspace.Problem.AlwaysActive];
        Fraction leastOfRows = m.Core.Concat(m.Units).SelectMany(item => item.Members).Min(member => member.Scale);
        BigInteger leastOfColumns = scales.Min();
        IsFlow = tree.Transposed;
        List<NetworkArc> arcs = [];
        Dictionary<int, int> arcOfColumn = [];
        HashSet<PrimitiveRows.RowClass> sides = [.. m.Core];
        foreach (int e in Arrays.Indices(tree.Tails.Length).Where(e => tree.Tails[e] != tree.Heads[e]))
            arcs.Add(Arc(tree.Tails[e], tree.Heads[e], e, !IsFlow));
        Nodes = arcs.Count + 1;
        foreach ((int k, IntegerLine path) in m.ArcsAndPaths(IsFlow).Paths.Index())
        {
            var ends = path.Inflows(tree.Tails, tree.Heads).Where(node => !node.Value.IsZero);
            if (ends.OrderBy(node => node.Value).ToArray() is [var first, { Value.IsOne: true } last])
                arcs.Add(IsFlow ? Arc(last.Key, first.Key, k, true) : Arc(first.Key, last.Key, k, false));
        }

        Arcs = [.. arcs];
        Sides = [.. sides.Select(rows => (rows.Members[0].Row, OnArcs(rows.Line)))];

        double[] OnArcs(IntegerLine line)
        {
            var entries = new double[arcs.Count];
            foreach ((int j, BigInteger value) in line.Places.Zip(line.Values))
            {
                if (arcOfColumn.TryGetValue(j, out int e))
                    entries[e] = (double)value;
            }

            return entries;
        }

        NetworkArc Arc(int tail, int head, int line, bool isColumn)
        {
            PrimitiveRows.RowClass? rows = isColumn ? bounds.GetValueOrDefault(line) : m.Core[line];
            if (isColumn)
                arcOfColumn[line] = arcs.Count;
            else
                sides.Remove(rows!);
            int forward = isColumn ? rows?.Line.Values[0].Sign ?? 1 : 1;
            double weight = isColumn ? Rational.Nearest(leastOfColumns, scales[line]) : 0;
            bool isEquation = rows?.Members.Exists(member => equations.Contains(member.Row)) ?? false;
            return new NetworkArc(tail, head, weight, Limit(rows, forward), Limit(rows, -forward), isEquation);
        }

        ArcLimit? Limit(PrimitiveRows.RowClass? rows, int sign) =>
            rows
                ?.Members.Where(member => member.Sign == sign)
                .Select(member => new ArcLimit(member.Row, hard.Contains(member.Row) ? 0 : Reach(member.Scale)))
                .MaxBy(limit => limit.Reach);

        double Reach(Fraction scale) => Rational.Nearest(leastOfRows / scale);
    }

    /// <summary>Whether the arcs outside a spanning tree determine the others, and not those in it.</summary>
    public bool IsFlow { get; }

    public int Nodes { get; }

    public NetworkArc[] Arcs { get; }

    /// <summary>A row of each side constraint, and a multiple of its entries in terms of the arcs' values.</summary>
    public (int Row, double[] Entries)[] Sides { get; }
}
