using System.Numerics;
using Hoffman.Numerics.Sets;

namespace Hoffman.Verifier.Minors;

/// <summary>
/// A forest with an arc for each column of the core, whose rows are then sums of paths in it. A matrix of single paths
/// is a network matrix, and has no minor above 1.
/// </summary>
/// <param name="Transposed">Whether the arcs are the rows instead, and the paths the columns.</param>
/// <param name="Tails">A node from 0 to the number of arcs, for each arc.</param>
/// <param name="Heads">The same. A loop stands for a line that is not part of the network.</param>
public sealed record NetworkTree(bool Transposed, ImmutableArray<int> Tails, ImmutableArray<int> Heads)
{
    /// <summary>
    /// The integers whose product bounds every minor, without the ones. A determinant is linear in a sum of paths,
    /// and the line of a loop goes by Laplace's expansion.
    /// </summary>
    internal BigInteger[] Factors(PrimitiveRows m)
    {
        (IntegerLine[] arcs, IntegerLine[] paths) = m.ArcsAndPaths(Transposed);
        RequireForest(arcs.Length);
        IEnumerable<BigInteger> ofLoops = arcs.Where((_, e) => Tails[e] == Heads[e]).Select(arc => Size(arc.Values));
        IEnumerable<BigInteger> ofPaths = paths.Select(path => Size(path.Inflows(Tails, Heads).Values) / 2);
        return [.. ofPaths.Concat(ofLoops).Where(factor => factor > 1)];
    }

    /// <summary>Whether one node is an end of every arc, and no arc is a loop.</summary>
    internal bool IsStar() => !Tails.IsEmpty && (IsCentre(Tails[0]) || IsCentre(Heads[0]));

    private static BigInteger Size(IEnumerable<BigInteger> x) =>
        x.Aggregate(BigInteger.Zero, (sum, entry) => sum + BigInteger.Abs(entry));

    private bool IsCentre(int node) => Tails.Zip(Heads).All(arc => (arc.First == node) != (arc.Second == node));

    private void RequireForest(int arcs)
    {
        Require(AreEnds(Tails) && AreEnds(Heads), "a network does not have two of its nodes for each arc");
        var joined = new DisjointSets(arcs + 1);
        foreach ((int tail, int head) in Tails.Zip(Heads))
            Require(tail == head || joined.Join(tail, head), "the arcs of a network form a cycle");

        bool AreEnds(ImmutableArray<int> ends) =>
            !ends.IsDefault && ends.Length == arcs && ends.All(node => node >= 0 && node <= arcs);
    }
}
