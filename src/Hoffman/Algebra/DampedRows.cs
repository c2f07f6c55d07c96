namespace Hoffman.Algebra;

/// <summary>The sparse service of <see cref="IRows{T}"/>. It damps the normal matrix, which may be singular.</summary>
internal sealed class DampedRows<T> : SparseRows<T>, IRows<T>
    where T : struct, IReal<T>
{
    /// <summary>Solves are cheap if a step costs as much as this many.</summary>
    private const int CheapSolvesPerStep = 6;

    /// <inheritdoc cref="SparseRows{T}(SparseMatrix{T}, Workers, EliminationOrder)"/>
    public DampedRows(SparseMatrix<T> matrix, Workers workers, EliminationOrder? known = null)
        : base(matrix, workers, known) { }

    private DampedRows(SparseMatrix<T> matrix, NormalPattern pattern, Workers workers)
        : base(matrix, pattern, workers) { }

    public bool HasCheapSolves => FactorCost > CheapSolvesPerStep * SolveCost;

    /// <summary>The same rows in doubles, with no second ordering.</summary>
    public DampedRows<Real64> InDoubles() => new(new SparseMatrix<Real64>(Matrix.Exact), Pattern, Workers);

    public void Factor(T[] weights, double shift, bool careful)
    {
        WorkMeter.Charge(FactorCost);
        Normal.Set(weights, shift);
        Normal.Damp(Damping);
        Ldl.Factor(Normal, Workers);
    }
}
