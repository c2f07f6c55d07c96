using Hoffman.Numerics.Arithmetic;

namespace Hoffman.Numerics.Sparse;

/// <summary>
/// The choices behind a <see cref="NormalPattern"/>. They take longer to make than many factorisations do, and serve
/// as well for another matrix with nearly the same rows.
/// </summary>
/// <param name="Longest">A row with more entries is a node of its own.</param>
/// <param name="ColumnTurns">When each column is eliminated.</param>
/// <param name="RowTurns">When each long row is, on the same scale.</param>
/// <param name="Turns">The length of that scale.</param>
/// <param name="Entries">The entries in the distinct rows of the matrix for which it was chosen.</param>
internal sealed record EliminationOrder(int Longest, int[] ColumnTurns, int[] RowTurns, int Turns, int Entries)
{
    /// <summary>The nodes in order, where the columns are numbered first and then these rows.</summary>
    public int[] Nodes(int[] longRows)
    {
        int[] turns = [.. ColumnTurns, .. RowTurns.Gather(longRows)];
        return Buckets.Of(turns, Turns).Items;
    }
}
