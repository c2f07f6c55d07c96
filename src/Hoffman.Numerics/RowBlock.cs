using Hoffman.Numerics.Arithmetic;
using Hoffman.Numerics.Dense;
using Hoffman.Numerics.Exact;
using Hoffman.Numerics.Sparse;

namespace Hoffman.Numerics;

/// <summary>Some rows of a matrix in the columns that they use, with their row space.</summary>
internal sealed class RowBlock
{
    /// <summary>From this many multiplications on, a product of the block with itself is worth saving.</summary>
    private const double CostlyProduct = 1e7;

    private readonly Findings _found = new();
    private Workers _workers;

    /// <param name="a">The whole matrix.</param>
    /// <param name="rows">The block's rows, ascending.</param>
    /// <param name="isCombination">
    /// Whether a row of <paramref name="a"/> is known to be a combination of other rows of the block, themselves not
    /// such.
    /// </param>
    /// <param name="workers">For every later step.</param>
    public RowBlock(Matrix a, int[] rows, Predicate<int> isCombination, Workers workers)
    {
        _workers = workers;
        Rows = rows;
        Columns = a.UsedColumns(rows);
        Matrix = a.Select(rows, Columns);
        int[] kept = Array.FindAll(Arrays.Indices(rows.Length), i => !isCombination(rows[i]));
        Spanning = kept.Gather(ParallelRows.Distinct(ParallelRows.Leaders(Matrix.SelectRows(kept))));
    }

    public int[] Rows { get; }

    public int[] Columns { get; }

    public Matrix Matrix { get; }

    /// <summary>Rows of <see cref="Matrix"/> that span them all.</summary>
    public int[] Spanning { get; }

    /// <summary>The rank can be no more than this.</summary>
    public int FullRank => Math.Min(Spanning.Length, Columns.Length);

    /// <summary>Gives <see cref="ExactBasis"/> where someone else finds it anyway.</summary>
    public Func<int[]>? BasisSource { private get; init; }

    /// <summary>Rows of <see cref="Matrix"/> that are a basis, proved on first use.</summary>
    public int[] ExactBasis =>
        _found.ExactBasis ??= BasisSource?.Invoke()
            ?? Spanning.Gather(ExactRank.Of(Matrix.SelectRows(Spanning), _workers).Rows);

    /// <summary>The exact rank.</summary>
    public int Rank => FullRank <= 1 ? FullRank : ExactBasis.Length;

    /// <summary>The same block with other threads or another token. It shares what either finds.</summary>
    public RowBlock With(Workers workers)
    {
        var copy = (RowBlock)MemberwiseClone();
        copy._workers = workers;
        return copy;
    }

    public SparseMatrix<T> In<T>()
        where T : struct, IReal<T>
    {
        SparseMatrix<T> rounded = _found.Rounded as SparseMatrix<T> ?? new SparseMatrix<T>(Matrix);
        _found.Rounded = rounded;
        return rounded;
    }

    public bool UsesDense<T>() => typeof(T) == typeof(Real64) && Matrix.IsDense();

    /// <summary>Rows of <see cref="Matrix"/> that are a basis, given the rank.</summary>
    public int[] Basis(int rank) => rank == Spanning.Length ? Spanning : ExactBasis;

    /// <summary>A factorisation whose Q starts with a basis of the row space, given the rank.</summary>
    public Qr RowSpace(int rank)
    {
        Qr? known = _found.RowSpace;
        if (known?.Rank != rank)
            _found.RowSpace = known = Qr.Factor(DenseMatrix.From(Matrix.SelectRows(Basis(rank))).T, _workers);
        return known;
    }

    /// <summary>Orthonormal columns near the row space; null where that is the whole space.</summary>
    public DenseMatrix? RowSpaceColumns(int rank) =>
        rank == Columns.Length ? null : RowSpace(rank).ColumnsOfQ(0, rank, _workers);

    /// <summary>Orthonormal rows near the kernel, given a rank below the number of columns.</summary>
    public DenseMatrix NullSpace(int rank, Workers workers) =>
        RowSpace(rank).ColumnsOfQ(rank, Columns.Length - rank, workers).Transpose();

    /// <summary>The pseudo-inverse of diag(y)·A, with a factorisation of its own.</summary>
    public IPseudoInverse<T> Invert<T>(T[] y, int rank)
        where T : struct, IReal<T>
    {
        if (!UsesDense<T>())
            return new SparseInverse<T>(new SparseRows<T>(In<T>(), _workers), y, rank, _workers);
        IPseudoInverse<Real64> dense =
            rank == Columns.Length && (double)Rows.Length * rank * rank > CostlyProduct
                ? new GramInverse(Matrix, y.Rounded(), _workers)
                : new DenseInverse(Matrix, y.Rounded(), RowSpaceColumns(rank), _workers);
        return (IPseudoInverse<T>)dense;
    }

    private sealed class Findings
    {
        public int[]? ExactBasis { get; set; }

        public Qr? RowSpace { get; set; }

        public object? Rounded { get; set; }
    }
}
