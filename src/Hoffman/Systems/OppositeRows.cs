namespace Hoffman.Systems;

/// <summary>
/// Finds rows that are each other's negatives, as the two sides of an equation are. A constant depends on these pairs,
/// so the comparison is exact and misses none.
/// </summary>
internal static class OppositeRows
{
    /// <summary>
    /// Gives each marked nonzero row the first opposite that is left, a marked one before any other. Pairs go both
    /// ways.
    /// </summary>
    /// <param name="a">The matrix.</param>
    /// <param name="marked">The rows that want a partner, ascending.</param>
    /// <param name="taken">Rows that cannot be one.</param>
    /// <param name="classes">If given, only rows with the same entry here are paired.</param>
    public static Dictionary<int, int> Pair(Matrix a, int[] marked, IEnumerable<int> taken, int[]? classes = null)
    {
        Dictionary<int, int> pairs = [];
        if (marked.Length == 0)
            return pairs;
        var waiting = new Dictionary<SignedRow, Queue<int>>(new SameSignedRows(a, classes));
        foreach (int row in marked.Union(Enumerable.Range(0, a.Rows)).Except(taken))
        {
            if (!waiting.TryGetValue(new(row, 1), out Queue<int>? equal))
                waiting[new(row, 1)] = equal = new(1);
            equal.Enqueue(row);
        }

        foreach (int row in marked.Where(i => !a.ColumnsOf(i).IsEmpty))
        {
            Queue<int>? opposites = waiting.GetValueOrDefault(new(row, -1));
            while (!pairs.ContainsKey(row) && opposites is not null && opposites.TryDequeue(out int other))
            {
                if (pairs.TryAdd(other, row))
                    pairs[row] = other;
            }
        }

        return pairs;
    }

    private readonly record struct SignedRow(int Row, int Sign);

    private sealed class SameSignedRows(Matrix a, int[]? classes) : IEqualityComparer<SignedRow>
    {
        public bool Equals(SignedRow x, SignedRow y)
        {
            if (classes?[x.Row] != classes?[y.Row] || !a.ColumnsOf(x.Row).SequenceEqual(a.ColumnsOf(y.Row)))
                return false;
            return a.ColumnsOf(x.Row).IsEmpty || (Lead(x) == Lead(y) && ParallelRows.AreParallel(a, x.Row, y.Row));
        }

        /// <summary>Equal numbers have the same nearest double, however they are written.</summary>
        public int GetHashCode(SignedRow x)
        {
            var hash = new HashCode();
            foreach (int column in a.ColumnsOf(x.Row))
                hash.Add(column);
            foreach (double value in a.ValuesOf(x.Row))
                hash.Add(x.Sign * value);
            return hash.ToHashCode();
        }

        private Fractions.Fraction Lead(SignedRow x) => a.Numbers[a.RowStart[x.Row]].ToFraction() * x.Sign;
    }
}
