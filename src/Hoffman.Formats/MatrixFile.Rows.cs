namespace Hoffman.Formats;

public sealed partial class MatrixFile
{
    /// <summary>The entries of a row that are not zero, by ascending column.</summary>
    internal (int Column, double Value)[] TermsOf(int row) =>
        [.. Matrix.ColumnsOf(row).ToArray().Zip(Matrix.ValuesOf(row).ToArray())];

    /// <summary>
    /// Whether a row of a feasible set is the negative of what the file states, since that is a lower limit.
    /// </summary>
    internal bool IsLowerLimit(int row) =>
        Derivation is { Kind: LinearSystem.Polyhedron, Form: var form }
        && row - form.Equations is >= 0 and int limit
        && (limit >= form.Limits.Count || !form.Limits[limit].IsUpper);
}
