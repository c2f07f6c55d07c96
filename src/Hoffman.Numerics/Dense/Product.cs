namespace Hoffman.Numerics.Dense;

/// <summary>
/// Products of dense matrices; pass <c>a.T</c> for a transpose. A result must share no entry with an operand.
/// Each entry is an ordinary sum of its k products, so |fl(AB) − AB| ≤ γ(k)·|A||B| apart from underflow,
/// and its value does not depend on the number of threads. A product with an exact zero may be left out,
/// so a NaN or an infinity need not spread through one, and the sign of a zero means nothing.
/// </summary>
internal static class Product
{
    /// <summary>A multiplication that streams its operand from memory costs about this many packed ones.</summary>
    private const double StreamingCost = 8;

    public static DenseMatrix Multiply(DenseView a, DenseView b, Workers workers)
    {
        var c = new DenseMatrix(a.Rows, b.Columns);
        Add(c, 1, a, b, workers);
        return c;
    }

    /// <summary>C ← C + alpha · A·B.</summary>
    public static void Add(DenseView c, double alpha, DenseView a, DenseView b, Workers workers) =>
        (
            c.HasRows
                ? new PackedProduct(c, alpha, a, null, b, false)
                : new PackedProduct(c.T, alpha, b.T, null, a.T, false)
        ).Run(workers);

    /// <summary>
    /// A′·diag(weights)·A, both triangles. Null weights are ones; others add one rounding, for γ(k + 1).
    /// </summary>
    public static DenseMatrix Gram(DenseView a, double[]? weights, Workers workers)
    {
        // The triangle is mirrored a strip at a time, which stays in the cache.
        const int Strip = 16;
        var gram = new DenseMatrix(a.Columns, a.Columns);
        AddUpperGram(gram, 1, a, weights, workers);
        for (int first = 0; first < gram.Rows; first += Strip)
        {
            int end = Math.Min(first + Strip, gram.Rows);
            gram.Block(first, end, end - first, gram.Rows - end)
                .T.CopyTo(gram.Block(end, first, gram.Rows - end, end - first));
            for (int i = first; i < end; i++)
            {
                for (int j = first; j < i; j++)
                    gram[i, j] = gram[j, i];
            }
        }

        return gram;
    }

    /// <summary>
    /// Overwrites C with the upper triangle of A′·diag(weights)·A, which is all that Cholesky reads, and zeros below
    /// it.
    /// </summary>
    public static void UpperGram(DenseView c, DenseView a, double[]? weights, Workers workers)
    {
        c.Clear();
        AddUpperGram(c, 1, a, weights, workers);
    }

    /// <summary>C ← C + alpha · A′·diag(weights)·A, on and above the diagonal only.</summary>
    public static void AddUpperGram(DenseView c, double alpha, DenseView a, double[]? weights, Workers workers) =>
        new PackedProduct(c, alpha, a.T, weights, a, true).Run(workers);

    /// <summary>A·x.</summary>
    public static double[] Multiply(DenseView a, ReadOnlySpan<double> x, Workers workers)
    {
        var y = new double[a.Rows];
        Multiply(a, x, y, workers);
        return y;
    }

    /// <summary>y ← A·x.</summary>
    public static unsafe void Multiply(DenseView a, ReadOnlySpan<double> x, Span<double> y, Workers workers)
    {
        DenseView.Require(x.Length == a.Columns && y.Length == a.Rows);
        fixed (
            double* pinnedX = x,
                pinnedY = y
        )
        {
            double* from = pinnedX;
            double* to = pinnedY;
            workers.ForRanges(a.Rows, StreamingCost * a.Rows * a.Columns, (first, count) =>
                MultiplyRows(a.RowRange(first, count), from, to + first)
            );
        }
    }

    private static unsafe void MultiplyRows(DenseView a, double* x, double* y)
    {
        if (a.HasRows)
        {
            for (int i = 0; i < a.Rows; i++)
                y[i] = Vectors.Dot(a.Row(i), new(x, a.Columns));
            return;
        }

        // As many columns at a time as the prefetcher follows.
        const int Band = 8;
        new Span<double>(y, a.Rows).Clear();
        fixed (double* data = a.Data)
        {
            for (int j = 0; j < a.Columns; j += Band)
                Vectors.AddRows(
                    y,
                    a.Rows,
                    1,
                    x + j,
                    1,
                    data + a.Offset + (j * a.ColumnStep),
                    a.ColumnStep,
                    Math.Min(Band, a.Columns - j),
                    1
                );
        }
    }
}
