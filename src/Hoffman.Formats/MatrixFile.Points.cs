using System.Diagnostics.CodeAnalysis;
using Hoffman.Formats.Input;

namespace Hoffman.Formats;

public sealed partial class MatrixFile
{
    /// <summary>
    /// Reads a point of this system, exactly, as a matrix of one column: a vector in the order of the columns, a table
    /// of values by name, or a solution file of HiGHS, Gurobi or CBC. For an optimal set, a file without duals gives
    /// the primal variables alone. A vector comes as it stands, whatever its length.
    /// </summary>
    /// <exception cref="MatrixFileException">The file cannot be read, or its names do not fit.</exception>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "A path or a stream, as for Read.")]
    public MatrixFile ReadPoint(
        string path,
        ReadOptions? options = null,
        CancellationToken cancellationToken = default
    ) => Reader.Read(null, PointSource(path, options, cancellationToken));

    /// <inheritdoc cref="ReadPoint(string, ReadOptions?, CancellationToken)"/>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "A path or a stream, as for Read.")]
    public MatrixFile ReadPoint(
        Stream stream,
        string name,
        ReadOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(stream);
        return Reader.Read(stream, PointSource(name, options, cancellationToken));
    }

    private Source PointSource(string name, ReadOptions? options, CancellationToken cancellation) =>
        new(name, options, cancellation) { WantsVector = true, PointOf = this };
}
