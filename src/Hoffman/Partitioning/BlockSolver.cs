using Hoffman.Solvers;

namespace Hoffman.Partitioning;

/// <summary>
/// The search's own factorisation for one block: first for its analytic centre, then for least squares.
/// </summary>
internal sealed class BlockSolver<T>
    where T : struct, IReal<T>
{
    private readonly Workers _workers;
    private readonly DenseMatrix? _rowSpace;
    private readonly Func<int> _rank;

    /// <param name="shape">The block.</param>
    /// <param name="rank">Gives its rank, which the sparse algebra needs only for least squares.</param>
    /// <param name="workers">The threads.</param>
    /// <param name="same">The block as it is already stored, if it is. It is only read.</param>
    public BlockSolver(RowBlock shape, Func<int> rank, Workers workers, DenseRows? same = null)
    {
        _workers = workers;
        _rank = rank;
        Sides = new EquationSides(shape.Matrix);
        if (!shape.UsesDense<T>())
        {
            Rows = new DampedRows<T>(shape.In<T>(), workers);
            return;
        }

        _rowSpace = shape.RowSpaceColumns(rank());
        DenseMatrix dense = same?.Matrix ?? DenseMatrix.From(shape.Matrix);
        DenseMatrix reduced = _rowSpace is null ? dense : Product.Multiply(dense, _rowSpace, workers);
        Rows = (IRows<T>)(object)new DenseRows(reduced, workers);
    }

    /// <summary>
    /// The block for a solver that needs only the range of A. Dense rows are in a basis of their span.
    /// </summary>
    public IRows<T> Rows { get; }

    public EquationSides Sides { get; }

    /// <summary>Least squares with diag(y)·A. It takes over the factorisation of <see cref="Rows"/>.</summary>
    public ILeastSquares<T> Weighted(T[] y)
    {
        if (Rows is SparseRows<T> sparse)
            return new SparseInverse<T>(sparse, y, _rank(), _workers);
        (Rows as DenseRows)?.RequireDoubles();
        Rows.Factor(y.Times(y), 0, careful: true);
        return new SeminormalEquations(this, y);
    }

    /// <summary>
    /// The least singular value of the rows that were last <see cref="Weighted"/>, and its left vector, from their
    /// dense triangular factor alone. Null if the rows themselves do not confirm it to the accuracy.
    /// </summary>
    public (double Sigma, double[] Vector)? LeastSingularOfFactor(T[] y, double accuracy)
    {
        if (Rows is SparseRows<T>)
            return null;
        (double value, double[] right) = Lanczos.Largest(Rows.Columns, Solve, accuracy);
        T[] left = y.Times(Rows.Multiply(Arrays.From<T>(right)));
        double sigma = left.Length();
        return Math.Abs((sigma * sigma * value) - 1) < accuracy ? (sigma, left.Times(1 / sigma).Rounded()) : null;

        double[] Solve(double[] x) => Rows.Solve(Arrays.From<T>(x)).Rounded();
    }

    private T[] Lift(T[] x) =>
        _rowSpace is null ? x : Arrays.From<T>(Product.Multiply(_rowSpace, x.Rounded(), _workers));

    private T[] Lower(T[] x) =>
        _rowSpace is null ? x : Arrays.From<T>(Product.Multiply(_rowSpace.T, x.Rounded(), _workers));

    /// <summary>
    /// Solves with the triangular factor of M′M alone. One correction makes that as accurate as QR (Björck).
    /// </summary>
    private sealed class SeminormalEquations(BlockSolver<T> solver, T[] y) : ILeastSquares<T>
    {
        private readonly IRows<T> _rows = solver.Rows;

        public T[] Apply(T[] b)
        {
            T[] x = _rows.Solve(Transposed(b));
            return solver.Lift(x.Plus(1.0, _rows.Solve(Transposed(b.Plus(-1.0, Image(x))))));
        }

        public T[] ApplyTransposed(T[] v)
        {
            T[] load = solver.Lower(v);
            T[] w = Image(_rows.Solve(load));
            return w.Plus(1.0, Image(_rows.Solve(load.Plus(-1.0, Transposed(w)))));
        }

        private T[] Image(T[] x) => y.Times(_rows.Multiply(x));

        private T[] Transposed(T[] b) => _rows.MultiplyTransposed(y.Times(b));
    }
}
