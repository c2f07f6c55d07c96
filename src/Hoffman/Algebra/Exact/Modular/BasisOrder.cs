using Hoffman.Algebra.Dense;

namespace Hoffman.Algebra.Exact.Modular;

/// <summary>Orders a dense block by pivoted QR of its shadow, so that its first independent rows and columns are good bases.</summary>
internal static class BasisOrder
{
    /// <summary>Returns the reordered block, which takes over the shadow's storage, and reorders its labels to match.</summary>
    public static DenseMatrix Arrange(DenseMatrix block, DenseMatrix shadow, ref int[] rows, ref int[] columns, Workers workers)
    {
        var byRows = Qr.FactorPivoted(shadow.T, Tolerances.RoundedInput, workers);
        int[] rowOrder = byRows.Order, columnOrder = new int[block.Columns];
        for (int j = 0; j < columnOrder.Length; j++)
            columnOrder[j] = j;
        if (byRows.Rank < block.Columns)
            columnOrder = Qr.FactorPivoted(shadow.SelectRows(rowOrder.AsSpan(0, byRows.Rank)), Tolerances.RoundedInput, workers).Order;
        for (int i = 0; i < block.Rows; i++)
        {
            Span<double> from = block.Row(rowOrder[i]), to = shadow.Row(i);
            for (int j = 0; j < to.Length; j++)
                to[j] = from[columnOrder[j]];
        }

        (rows, columns) = (Pick(rows, rowOrder), Pick(columns, columnOrder));
        return shadow;
    }

    private static int[] Pick(int[] labels, int[] order)
    {
        var picked = new int[order.Length];
        for (int k = 0; k < order.Length; k++)
            picked[k] = labels[order[k]];
        return picked;
    }
}
