using System.Numerics;

namespace Hoffman.Numerics.Sets;

/// <summary>A row or a column of an integer matrix, without its zeros.</summary>
internal sealed record IntegerLine(int[] Places, BigInteger[] Values)
{
    /// <summary>What enters each node, if this is a flow on some arcs. In a forest that determines the flow.</summary>
    public Dictionary<int, BigInteger> Inflows(IReadOnlyList<int> tails, IReadOnlyList<int> heads)
    {
        var inflows = new Dictionary<int, BigInteger>();
        foreach ((int arc, BigInteger value) in Places.Zip(Values))
        {
            inflows[heads[arc]] = inflows.GetValueOrDefault(heads[arc]) + value;
            inflows[tails[arc]] = inflows.GetValueOrDefault(tails[arc]) - value;
        }

        return inflows;
    }
}
