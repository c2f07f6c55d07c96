namespace Hoffman;

/// <summary>Rows that have no solution, though each proper subset of them has one.</summary>
public sealed class ConflictSet
{
    private ConflictSet(int[] rows, double[] multipliers) =>
        (Rows, Multipliers) = (Array.AsReadOnly(rows), Array.AsReadOnly(multipliers));

    /// <summary>The rows, ascending, from 0.</summary>
    public IReadOnlyList<int> Rows { get; }

    /// <summary>
    /// The rows a·x ≤ b times these add up to 0 ≤ −1, before their rounding to doubles. Only that of an equation can be
    /// negative.
    /// </summary>
    public IReadOnlyList<double> Multipliers { get; }

    internal static ConflictSet Of(Statement statement, ImmutableArray<int> rows, Ratio[] multipliers)
    {
        ImmutableArray<int> origins = statement.Origins(ConstantNames.Local);
        int[] stated = origins.AsSpan().Gather(rows.AsSpan());
        double[] signed = Array.ConvertAll(Arrays.Indices(rows.Length), k =>
            Math.Min(multipliers[k].Nearest, double.MaxValue) * (stated[k] == rows[k] ? 1 : -1)
        );
        Array.Sort(stated, signed);
        return new(stated, signed);
    }
}
