namespace Hoffman.Algebra;

/// <summary><see cref="ParallelRows"/> with none missed.</summary>
internal static class ParallelClasses
{
    /// <summary>For each row, the first that is parallel to it, whatever its size; −1 for a zero row.</summary>
    public static int[] Leaders(Matrix a)
    {
        int[] leaders = ParallelRows.Leaders(a);
        int[] first = Arrays.Indices(a.Rows);

        // Rows of one length are split by one entry at a time, and most are soon alone.
        var groups = new Stack<(int[] Rows, int Entry)>();
        Split(ParallelRows.Distinct(leaders), i => a.ColumnsOf(i).Length, 0);
        while (groups.TryPop(out (int[] Rows, int Entry) group))
        {
            (int[] rows, int k) = group;
            if (k < a.ColumnsOf(rows[0]).Length)
                Split(rows, i => (a.ColumnsOf(i)[k], (Entry(i, k) / Entry(i, 0)).Reduce()), k + 1);
            else
                Array.ForEach(rows, i => first[i] = rows[0]);
        }

        return Array.ConvertAll(leaders, leader => leader < 0 ? -1 : first[leader]);

        Fractions.Fraction Entry(int row, int k) => a.Numbers[a.RowStart[row] + k].ToFraction();

        void Split<TKey>(int[] rows, Func<int, TKey> key, int next)
        {
            foreach (int[] part in rows.GroupBy(key).Select(part => part.ToArray()).Where(part => part.Length > 1))
                groups.Push((part, next));
        }
    }
}
