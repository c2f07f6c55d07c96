namespace Hoffman.Partitioning;

/// <summary>
/// Floating-point views of a block's rank, with every row scaled to length 1. They steer, and prove nothing.
/// </summary>
internal static class NumericalRank
{
    /// <summary>For each column: the rows of a tall block that are tried first.</summary>
    private const double SampledRows = 1.1;

    /// <summary>
    /// The exact rank, and whether fewer rows seem independent to the tolerance. A dense block that plainly has full
    /// rank is spared the elimination.
    /// </summary>
    public static (int Exact, bool IsLowered) Of(RowBlock block, double tolerance, Workers workers) =>
        IsPlainlyFull(block, tolerance, workers)
            ? (block.FullRank, false)
            : (block.Rank, tolerance > 0 && AtTolerance(block, tolerance, workers) < block.Rank);

    private static bool IsPlainlyFull(RowBlock block, double tolerance, Workers workers)
    {
        if (block.FullRank == 1)
            return true;
        if (!block.Matrix.IsDense())
            return false;

        // Further rows only add to the Gram matrix, so a few more than the columns often settle a tall block.
        int sampled = (int)(SampledRows * block.FullRank);
        int[] all = block.Spanning;
        double margin = Math.Max(Tolerances.PlainRank, tolerance * tolerance) * all.Length;
        int[] some = Array.ConvertAll(Arrays.Indices(sampled), k => all[(int)((long)k * all.Length / sampled)]);
        return (all.Length > 2 * sampled && Exceeds(block, some, margin, workers))
            || Exceeds(block, all, margin, workers);
    }

    /// <summary>Whether the Gram matrix of these rows has no eigenvalue under the margin.</summary>
    private static bool Exceeds(RowBlock block, int[] chosen, double margin, Workers workers)
    {
        DenseMatrix rows = UnitRows(block, chosen);
        var gram = new DenseMatrix(block.FullRank, block.FullRank);
        Product.UpperGram(gram, rows.Rows >= rows.Columns ? rows.View : rows.T, null, workers);
        for (int j = 0; j < gram.Rows; j++)
            gram[j, j] -= margin;
        return Cholesky.TryFactor(gram, workers);
    }

    /// <summary>
    /// About the number of rows that are independent to twice the tolerance, so it errs on the low side.
    /// </summary>
    private static int AtTolerance(RowBlock block, double tolerance, Workers workers)
    {
        double threshold = 2 * tolerance;
        if (block.Matrix.IsDense())
            return Qr.FactorPivoted(UnitRows(block, block.Spanning).T, threshold, workers).Rank;
        var rows = new SparseRows<DoubleDouble>(block.In<DoubleDouble>(), workers);
        DoubleDouble[] weights = [.. block.Matrix.RowLengths().Select(length => (DoubleDouble)(1 / length / length))];
        rows.FactorUndamped(weights, -threshold * threshold);
        return Inertia.Positive(rows.Ldl.Pivots);
    }

    private static DenseMatrix UnitRows(RowBlock block, int[] rows) =>
        DenseMatrix.From(block.Matrix.SelectRows(rows)).ToUnitRows();
}
