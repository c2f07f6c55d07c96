using Hoffman.Numerics.Dense;

namespace Hoffman.Numerics.Exact.Modular;

/// <summary>
/// Orders a dense block by pivoted QR of its shadow, so that its first independent rows and columns are good bases.
/// </summary>
internal static class BasisOrder
{
    /// <summary>Relative to the longest row: what is left of a row below this is rounding, and sets no order.</summary>
    private const double Noise = 1e-12;

    /// <summary>
    /// Returns the reordered block, which takes over the shadow's storage, and reorders its labels to match.
    /// </summary>
    public static DenseMatrix Arrange(
        DenseMatrix block,
        DenseMatrix shadow,
        ref int[] rows,
        ref int[] columns,
        Workers workers
    )
    {
        var byRows = Qr.FactorPivoted(shadow.T, Noise, workers);
        int[] rowOrder = byRows.Order;
        int[] columnOrder = new int[block.Columns];
        for (int j = 0; j < columnOrder.Length; j++)
            columnOrder[j] = j;
        int nullity = block.Columns - byRows.Rank;
        if (nullity > byRows.Rank)
        {
            columnOrder = Qr.FactorPivoted(byRows.ColumnsOfQ(0, byRows.Rank, workers).T, 0, workers).Order;
        }
        else if (nullity > 0)
        {
            // The columns best left out are those on which the null space is best conditioned.
            columnOrder = Qr.FactorPivoted(byRows.ColumnsOfQ(byRows.Rank, nullity, workers).T, 0, workers).Order;
            Array.Reverse(columnOrder);
        }

        for (int i = 0; i < block.Rows; i++)
        {
            Span<double> from = block.Row(rowOrder[i]);
            Span<double> to = shadow.Row(i);
            for (int j = 0; j < to.Length; j++)
                to[j] = from[columnOrder[j]];
        }

        rows = Pick(rows, rowOrder);
        columns = Pick(columns, columnOrder);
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
