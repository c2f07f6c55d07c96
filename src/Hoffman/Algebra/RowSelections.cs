namespace Hoffman.Algebra;

/// <summary>Rows of dense and of integer matrices.</summary>
internal static class RowSelections
{
    public static DenseMatrix SelectRows(this DenseMatrix a, ReadOnlySpan<int> rows)
    {
        var selected = new DenseMatrix(rows.Length, a.Columns);
        for (int i = 0; i < rows.Length; i++)
            a.Row(rows[i]).CopyTo(selected.Row(i));
        return selected;
    }

    public static IntegerMatrix Select(this IntegerMatrix a, int[] rows) => a with { Rows = a.Rows.Gather(rows) };

    /// <summary>Scales each nonzero row to length 1, in place.</summary>
    public static DenseMatrix ToUnitRows(this DenseMatrix a)
    {
        for (int i = 0; i < a.Rows; i++)
        {
            if (Vectors.Norm(a.Row(i)) is > 0 and double length)
                Vectors.Divide(a.Row(i), length);
        }

        return a;
    }
}
