namespace Hoffman.Algebra;

/// <summary>
/// A matrix as the solvers see it. The dense and the sparse algebra both serve this, so each solver is written once.
/// </summary>
/// <remarks>
/// A spare is an array of the result's length, other than the argument, that may be overwritten and returned. It saves
/// an iteration from allocating, which on long vectors costs as much as the arithmetic.
/// </remarks>
internal interface IRows<T>
{
    int Rows { get; }

    int Columns { get; }

    /// <summary>
    /// The work of one <see cref="Factor"/>, in nanoseconds on a nominal core. It sets budgets that do not depend on a
    /// clock.
    /// </summary>
    double FactorCost { get; }

    /// <summary>Whether a few more solves are worth trying in order to save a factorisation.</summary>
    bool HasCheapSolves { get; }

    T[] Multiply(T[] x, T[]? spare = null);

    T[] MultiplyTransposed(T[] y, T[]? spare = null);

    /// <summary>Factors A′·diag(weights)·A + shift·I, which may be singular, for <see cref="Solve"/>.</summary>
    /// <param name="weights">Positive.</param>
    /// <param name="shift">Nonnegative.</param>
    /// <param name="careful">Whether to spend more where that keeps weak directions.</param>
    void Factor(T[] weights, double shift, bool careful);

    /// <summary>Solves with the last factorisation. Threads may call this at the same time.</summary>
    T[] Solve(T[] b, T[]? spare = null);
}
