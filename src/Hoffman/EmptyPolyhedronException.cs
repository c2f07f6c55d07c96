namespace Hoffman;

/// <summary>No point satisfies Ax ≤ b, so H(A,b) is not defined.</summary>
public sealed class EmptyPolyhedronException : ArgumentException
{
    internal EmptyPolyhedronException(int[] rows)
        : base(
            $"The polyhedron is empty: rows {string.Join(", ", rows.Select(row => row + 1))} contradict each other."
        ) => Rows = rows;

    /// <summary>Rows that contradict each other, from 0.</summary>
    public IReadOnlyList<int> Rows { get; }

    /// <summary>For the optimal set of an unbounded LP, a direction in which its objective improves for ever.</summary>
    public IReadOnlyList<VariableMove>? Ray { get; internal init; }
}
