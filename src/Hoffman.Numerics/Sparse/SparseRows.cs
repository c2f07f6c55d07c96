using Hoffman.Numerics.Arithmetic;

namespace Hoffman.Numerics.Sparse;

/// <summary>The sparse service of <see cref="IRows{T}"/>, laid out by <see cref="NormalPattern"/>.</summary>
internal sealed class SparseRows<T> : IRows<T>
    where T : struct, IReal<T>
{
    /// <summary>The numbers stored for each nonzero of L, with the zeros in panels and the indices.</summary>
    private const double StorageShare = 1.2;

    /// <summary>An interior-point step makes about this many solves with each factorisation.</summary>
    private const int SolvesPerStep = 4;

    /// <summary>Solves are cheap if a step costs as much as this many.</summary>
    private const int CheapSolvesPerStep = 6;

    private readonly Workers _workers;

    /// <summary>Room for a solve, unless a thread is using it.</summary>
    private T[]? _idle;

    /// <param name="matrix">A.</param>
    /// <param name="workers">For every factorisation.</param>
    /// <param name="known">As for <see cref="NormalPattern"/>.</param>
    public SparseRows(SparseMatrix<T> matrix, Workers workers, EliminationOrder? known = null)
        : this(matrix, new NormalPattern(matrix.Exact, workers.Cancellation, known), workers) { }

    private SparseRows(SparseMatrix<T> matrix, NormalPattern pattern, Workers workers)
    {
        Matrix = matrix;
        Pattern = pattern;
        _workers = workers;
        SymbolicFactor symbolic = pattern.SymbolicFactor;
        Memory.Require(Memory.Of<T>(StorageShare * symbolic.Entries), "The sparse factorisation");
        if (StorageShare * symbolic.Entries > Array.MaxLength)
            throw new InsufficientMemoryException("The sparse factorisation has more entries than an array can hold.");
        Ldl = new SparseLdl<T>(symbolic.Supernodes);
        Normal = new NormalMatrix<T>(matrix, pattern);
        Damping = T.Unit * (pattern.LongRows.Length > 0 ? FactorTolerances.AugmentedDamping : FactorTolerances.Damping);
    }

    public SparseMatrix<T> Matrix { get; }

    public NormalPattern Pattern { get; }

    /// <summary>The matrix that was last factored.</summary>
    public NormalMatrix<T> Normal { get; }

    public SparseLdl<T> Ldl { get; }

    public int Rows => Matrix.Exact.Rows;

    public int Columns => Matrix.Exact.Columns;

    /// <summary>
    /// The fraction of its diagonal that <see cref="Factor"/> adds to the matrix. Weaker directions are left out of a
    /// solution.
    /// </summary>
    public double Damping { get; }

    public double FactorCost =>
        (Precisions.Cost<T>() * ((PanelShare * Pattern.SymbolicFactor.Products) + Pattern.SymbolicFactor.Entries))
        + (SolvesPerStep * SolveCost);

    /// <summary>The work of a solve and two products, on the scale of <see cref="FactorCost"/>.</summary>
    public double SolveCost =>
        Precisions.Cost<T>() * (Pattern.SymbolicFactor.Entries + (2.0 * Matrix.Exact.Entries) + Rows + Columns);

    public bool HasCheapSolves => FactorCost > CheapSolvesPerStep * SolveCost;

    /// <summary>The cost of a product within a panel, beside that of one in a solve.</summary>
    private static double PanelShare => T.Precision == Precision.DoubleDouble ? 0.1 : 0.6;

    /// <summary>The same rows in doubles, with no second ordering.</summary>
    public SparseRows<Real64> InDoubles() => new(new SparseMatrix<Real64>(Matrix.Exact), Pattern, _workers);

    public T[] Multiply(T[] x, T[]? spare = null) => Matrix.Multiply(x, spare);

    public T[] MultiplyTransposed(T[] y, T[]? spare = null) => Matrix.MultiplyTransposed(y, spare);

    public void Factor(T[] weights, double shift, bool careful)
    {
        WorkMeter.Charge(FactorCost);
        Normal.Set(weights, shift);
        Normal.Damp(Damping);
        Ldl.Factor(Normal, _workers);
    }

    /// <summary>
    /// Factors with nothing added or replaced, for a shift of either sign. Returns the weight of the long row at each
    /// place, and 0 at the place of a column.
    /// </summary>
    public double[] FactorUndamped(T[] weights, T shift)
    {
        WorkMeter.Charge(FactorCost);
        Normal.Set(weights, shift);
        Ldl.Factor(Normal, _workers);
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
