using Hoffman.Numerics.Sets;

namespace Hoffman.Algebra;

/// <summary>Splits rows into groups that share no column.</summary>
internal static class Components
{
    /// <summary>The finest such groups of the given nonzero rows, each in their order.</summary>
    public static int[][] Of(Matrix a, int[] rows)
    {
        var joined = new DisjointSets(a.Columns);
        int[] group = Arrays.Filled(a.Columns, -1);
        foreach (int i in rows)
        {
            ReadOnlySpan<int> columns = a.ColumnsOf(i);
            foreach (int j in columns)
                joined.Join(columns[0], j);
        }

        var groups = new List<List<int>>();
        foreach (int i in rows)
        {
            int root = joined.Find(a.ColumnsOf(i)[0]);
            if (group[root] < 0)
            {
                group[root] = groups.Count;
                groups.Add([]);
            }

            groups[group[root]].Add(i);
        }

        return [.. groups.ConvertAll(members => members.ToArray())];
    }
}
