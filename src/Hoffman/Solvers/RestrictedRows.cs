namespace Hoffman.Solvers;

/// <summary>
/// Rows on the null space of some blocks. The dense algebra turns to an orthonormal basis of that space. The sparse
/// algebra drops unused columns and appends the blocks as equations, since such a basis would be dense.
/// </summary>
/// <param name="Rows">The rows, then any equations.</param>
/// <param name="EquationWeights">For each equation, as heavy a weight as the factorisation bears beside a shift of
/// 1.</param>
/// <param name="Lower">From the matrix's coordinates to those of <paramref name="Rows"/>.</param>
/// <param name="Lift">The way back.</param>
internal sealed record RestrictedRows<T>(
    IRows<T> Rows,
    double[] EquationWeights,
    Func<T[], T[]> Lower,
    Func<T[], T[]> Lift
)
    where T : struct, IReal<T>
{
    /// <summary>
    /// Relative to the inverse of the damping: the weight of an equation, which then damps a thousandth of a unit
    /// shift.
    /// </summary>
    public const double EquationWeight = 1e-3;

    public static RestrictedRows<T> Of(Matrix a, int[] rows, (RowBlock Block, int Rank)[] blocks, Workers workers)
    {
        if (typeof(T) == typeof(Real64) && a.IsDense())
            return Dense(a, rows, blocks, workers);
        List<int> equations = [];
        foreach ((RowBlock block, _) in blocks)
            equations.AddRange(block.Rows.Gather(block.Spanning));
        return Sparse(a, rows, [.. equations], workers);
    }

    /// <summary>For doubles only.</summary>
    public static RestrictedRows<T> Dense(Matrix a, int[] rows, (RowBlock Block, int Rank)[] blocks, Workers workers)
    {
        var turned = new NullSpaceRotation(DenseMatrix.From(a.SelectRows(rows)), blocks, workers);
        return new(
            (IRows<T>)(object)new DenseRows(turned.Rows, workers),
            [],
            x => Arrays.From<T>(turned.Lower(x.Rounded())),
            x => Arrays.From<T>(turned.Lift(x.Rounded()))
        );
    }

    public static RestrictedRows<T> Sparse(Matrix a, int[] rows, int[] equations, Workers workers)
    {
        int[] chosen = [.. rows, .. equations];
        int[] used = a.UsedColumns(chosen);
        DampedRows<T> sparse = SharedOrders.Rows<T>(a, chosen, used, workers);
        double[] lengths = equations.Length == 0 ? [] : sparse.Matrix.Exact.RowLengths()[rows.Length..];
        return new(
            sparse,
            Array.ConvertAll(lengths, length => EquationWeight / sparse.Damping / length / length),
            x => x.Gather(used),
            x => new T[a.Columns].Scatter(used, x)
        );
    }
}
