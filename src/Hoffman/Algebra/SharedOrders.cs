using System.Runtime.CompilerServices;

namespace Hoffman.Algebra;

/// <summary>Keeps the elimination order of a whole matrix, while it lives, for later selections of its rows.</summary>
internal static class SharedOrders
{
    private static readonly ConditionalWeakTable<Matrix, EliminationOrder> Orders = [];

    /// <summary>Some rows of A, in the columns that they use.</summary>
    public static DampedRows<T> Rows<T>(Matrix a, int[] rows, int[] columns, Workers workers)
        where T : struct, IReal<T>
    {
        Orders.TryGetValue(a, out EliminationOrder? known);
        var matrix = new SparseMatrix<T>(a.Select(rows, columns));
        var sparse = new DampedRows<T>(matrix, workers, known?.Select(rows, columns));
        if (known is null && rows.AsSpan().SequenceEqual(a.NonzeroRows()))
            Orders.TryAdd(a, sparse.Pattern.Order.Within(a, rows, columns));
        return sparse;
    }

    /// <summary>The order for a submatrix that has all the entries of its rows.</summary>
    public static EliminationOrder Select(this EliminationOrder order, int[] rows, int[] columns) =>
        order with
        {
            ColumnTurns = order.ColumnTurns.Gather(columns),
            RowTurns = order.RowTurns.Gather(rows),
        };

    /// <summary>The reverse of <see cref="Select"/>, for a matrix that is zero outside the submatrix.</summary>
    public static EliminationOrder Within(this EliminationOrder order, Matrix whole, int[] rows, int[] columns) =>
        order with
        {
            ColumnTurns = new int[whole.Columns].Scatter(columns, order.ColumnTurns),
            RowTurns = new int[whole.Rows].Scatter(rows, order.RowTurns),
        };
}
