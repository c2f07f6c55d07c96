using Hoffman.Numerics.Arithmetic;

namespace Hoffman.Numerics.Sparse;

/// <summary>Products with A, and solves with A′DA + shift·I as <see cref="NormalPattern"/> lays it out.</summary>
internal class SparseRows<T>
    where T : struct, IReal<T>
{
    /// <summary>The numbers stored for each nonzero of L, with the zeros in panels and the indices.</summary>
    private const double StorageShare = 1.2;

    /// <summary>An interior-point step makes about this many solves with each factorisation.</summary>
    private const int SolvesPerStep = 4;

    /// <summary>In rounding units of a diagonal entry: about what a factorisation errs by.</summary>
    private const double PlainDamping = 4;

    /// <summary>
    /// The same where long rows are nodes of their own. A solve then errs by about one part in this many.
    /// </summary>
    private const double AugmentedDamping = 1e4;

    /// <summary>Relative to the damping: enough to stand clear of the errors of a factorisation.</summary>
    private const double ShiftMargin = 30;

    /// <summary>Room for a solve, unless a thread is using it.</summary>
    private T[]? _idle;

    /// <param name="matrix">A.</param>
    /// <param name="workers">For every factorisation.</param>
    /// <param name="known">As for <see cref="NormalPattern"/>.</param>
    public SparseRows(SparseMatrix<T> matrix, Workers workers, EliminationOrder? known = null)
        : this(matrix, new NormalPattern(matrix.Exact, workers.Cancellation, known), workers) { }

    protected SparseRows(SparseMatrix<T> matrix, NormalPattern pattern, Workers workers)
    {
        Matrix = matrix;
        Pattern = pattern;
        Workers = workers;
        SymbolicFactor symbolic = pattern.SymbolicFactor;
        Memory.Require(Memory.Of<T>(StorageShare * symbolic.Entries), "The sparse factorisation");
        if (StorageShare * symbolic.Entries > Array.MaxLength)
            throw new InsufficientMemoryException("The sparse factorisation has more entries than an array can hold.");
        Ldl = new SparseLdl<T>(symbolic.Supernodes);
        Normal = new NormalMatrix<T>(matrix, pattern);
        Damping = T.Unit * (pattern.LongRows.Length > 0 ? AugmentedDamping : PlainDamping);
    }

    public SparseMatrix<T> Matrix { get; }

    public NormalPattern Pattern { get; }

    /// <summary>The matrix that was last factored.</summary>
    public NormalMatrix<T> Normal { get; }

    public SparseLdl<T> Ldl { get; }

    public int Rows => Matrix.Exact.Rows;

    public int Columns => Matrix.Exact.Columns;

    /// <summary>
    /// The fraction of its diagonal that a singular matrix needs added, in order to factor. Weaker directions are then
    /// left out of a solution.
    /// </summary>
    public double Damping { get; }

    /// <summary>Relative to ‖A‖²: the shift that hides null directions while σ is unknown.</summary>
    public double LeastShift => ShiftMargin * Damping;

    /// <summary>The work of a factorisation and its solves, in nanoseconds on a nominal core.</summary>
    public double FactorCost =>
        (Precisions.Cost<T>() * ((PanelShare * Pattern.SymbolicFactor.Products) + Pattern.SymbolicFactor.Entries))
        + (SolvesPerStep * SolveCost);

    /// <summary>The work of a solve and two products, on the scale of <see cref="FactorCost"/>.</summary>
    public double SolveCost =>
        Precisions.Cost<T>() * (Pattern.SymbolicFactor.Entries + (2.0 * Matrix.Exact.Entries) + Rows + Columns);

    protected Workers Workers { get; }

    /// <summary>The cost of a product within a panel, beside that of one in a solve.</summary>
    private static double PanelShare => T.Precision == Precision.DoubleDouble ? 0.1 : 0.6;

    public T[] Multiply(T[] x, T[]? spare = null) => Matrix.Multiply(x, spare);

    public T[] MultiplyTransposed(T[] y, T[]? spare = null) => Matrix.MultiplyTransposed(y, spare);

    /// <summary>
    /// Factors with nothing added or replaced, for a shift of either sign. Returns the weight of the long row at each
    /// place, and 0 at the place of a column.
    /// </summary>
    public double[] FactorUndamped(T[] weights, T shift)
    {
        WorkMeter.Charge(FactorCost);
        Normal.Set(weights, shift);
        Ldl.Factor(Normal, Workers);
        var nodeWeights = new double[Ldl.Pivots.Length];
        foreach (int i in Pattern.LongRows)
            nodeWeights[Pattern.Node[i]] = Normal.Weights[i].Value;
        return nodeWeights;
    }

    public T[] Solve(T[] b, T[]? spare = null)
    {
        Hot.Loop(stackalloc byte[1]);
        WorkMeter.Charge(SolveCost);
        ReadOnlySpan<int> places = Pattern.SymbolicFactor.Place.AsSpan(0, Columns);
        T[] permuted = Interlocked.Exchange(ref _idle, null) ?? new T[Ldl.Pivots.Length];
        Array.Clear(permuted);
        Ldl.Solve(permuted.Scatter(places, b));
        T[] x = spare ?? Arrays.Unset<T>(Columns);
        for (int j = 0; j < places.Length; j++)
            x[j] = permuted[places[j]];
        _idle = permuted;
        return x;
    }
}
