namespace Hoffman.Numerics.Exact.Modular;

/// <summary>
/// Proves that Ax = b has a solution by lifting one, where the rank of [A b] takes a null vector a column.
/// </summary>
internal static class RangeProof
{
    /// <summary>False if the last column is no combination of the others or, rarely, if the prime is unlucky.</summary>
    public static bool Holds(Matrix augmented, Workers workers)
    {
        Matrix columns = augmented.Transpose();
        int last = columns.Rows - 1;
        ModularLu lu = ModularElimination.Factor(columns, last, Prime.First, stable: false, workers);
        var lifting = new Lifting(columns, lu, transposed: true);
        lifting.Begin(last);
        Lifted state;
        while ((state = lifting.Step()) == Lifted.Unfinished)
            workers.Cancellation.ThrowIfCancellationRequested();
        return state == Lifted.Found;
    }
}
