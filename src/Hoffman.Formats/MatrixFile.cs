using System.Text;
using Hoffman.Formats.Input;
using Hoffman.Formats.Output;

namespace Hoffman.Formats;

/// <summary>A matrix read from a file with the exact value of every entry, and what else the file said.</summary>
public sealed partial class MatrixFile
{
    internal MatrixFile(Content content, FileFormat format, IReadOnlyList<Notice> warnings)
    {
        Content = content;
        Matrix = content.Matrix;
        RightHandSide = content.RightHandSide;
        RowNames = content.RowNames?.AsReadOnly();
        ColumnNames = content.ColumnNames?.AsReadOnly();
        Derivation = content.Derivation;
        Format = format;
        Notices = warnings;
    }

    /// <summary>The matrix as read, or as built from a linear program or polyhedron.</summary>
    public Matrix Matrix { get; }

    /// <summary>
    /// The column b of Ax ≤ b, when a linear program or polyhedron is read as <see cref="LinearSystem.Polyhedron"/>
    /// or <see cref="LinearSystem.OptimalSet"/>. Null otherwise, and for a container that lacks a right-hand side.
    /// </summary>
    public Matrix? RightHandSide { get; }

    /// <summary>A name for each row, or null where the file has none.</summary>
    public IReadOnlyList<string>? RowNames { get; }

    /// <summary>A name for each column, or null where the file has none.</summary>
    public IReadOnlyList<string>? ColumnNames { get; }

    /// <summary>What was skipped, dropped or assumed, a sentence each, without the file's name.</summary>
    public IReadOnlyList<string> Warnings => Notice.Texts(Notices);

    /// <summary>The same warnings, each with its code and fields.</summary>
    public IReadOnlyList<Notice> Notices { get; }

    /// <summary>The format that was read.</summary>
    public FileFormat Format { get; }

    private Content Content { get; }

    /// <summary>Reads a file, whose format is detected from its content and its name.</summary>
    /// <exception cref="MatrixFileException">The file is missing, malformed, ambiguous or past a limit.</exception>
    public static MatrixFile Read(
        string path,
        ReadOptions? options = null,
        CancellationToken cancellationToken = default
    ) => Reader.Read(null, new Source(path, options, cancellationToken));

    /// <summary>
    /// Reads a stream to its end and leaves it open. The name appears in messages, and its extension hints at the
    /// format.
    /// </summary>
    /// <exception cref="MatrixFileException">The content is malformed, ambiguous or past a limit.</exception>
    public static MatrixFile Read(
        Stream stream,
        string name,
        ReadOptions? options = null,
        CancellationToken cancellationToken = default
    ) =>
        Reader.Read(
            stream ?? throw new ArgumentNullException(nameof(stream)),
            new Source(name, options, cancellationToken)
        );

    /// <summary>Reads one row or one column of numbers, as a matrix of one column.</summary>
    /// <exception cref="MatrixFileException">The file cannot be read, or holds no vector.</exception>
    public static MatrixFile ReadVector(
        string path,
        ReadOptions? options = null,
        CancellationToken cancellationToken = default
    ) => Reader.Read(null, new Source(path, options, cancellationToken) { WantsVector = true });

    /// <inheritdoc cref="ReadVector(string, ReadOptions?, CancellationToken)"/>
    public static MatrixFile ReadVector(
        Stream stream,
        string name,
        ReadOptions? options = null,
        CancellationToken cancellationToken = default
    ) =>
        Reader.Read(
            stream ?? throw new ArgumentNullException(nameof(stream)),
            new Source(name, options, cancellationToken) { WantsVector = true }
        );

    /// <summary>Reads text in any text format, such as "[1 0.1; 1/3 -1]". Here 0.1 is exactly one tenth.</summary>
    /// <exception cref="MatrixFileException">The text is malformed, ambiguous or past a limit.</exception>
    public static MatrixFile Parse(string text, ReadOptions? options = null) =>
        Read(
            new MemoryStream(Encoding.UTF8.GetBytes(text)),
            "text",
            options is null ? null : options with { Encoding = null }
        );

    /// <summary>
    /// Writes a matrix as .mtx, .csv or .npy, by the path's extension, to which .gz may be added. The file appears
    /// whole or not at all.
    /// </summary>
    /// <returns>True if every entry was kept exactly; false if the format made some round to the nearest
    /// double.</returns>
    /// <exception cref="MatrixFileException">The extension is another, the matrix is too large for a dense format, or
    /// the file cannot be written.</exception>
    public static bool Write(Matrix matrix, string path)
    {
        ArgumentNullException.ThrowIfNull(matrix);
        ArgumentNullException.ThrowIfNull(path);
        return Writer.Write(matrix, path);
    }

    /// <summary>
    /// Writes a matrix to a stream, which stays open, as <see cref="FileFormat.Mtx"/>, <see cref="FileFormat.Csv"/> or
    /// <see cref="FileFormat.Npy"/>.
    /// </summary>
    /// <returns>True if every entry was kept exactly; false if the format made some round to the nearest
    /// double.</returns>
    /// <exception cref="MatrixFileException">The format is another, or the matrix is too large for a dense
    /// format.</exception>
    public static bool Write(Matrix matrix, Stream stream, FileFormat format)
    {
        ArgumentNullException.ThrowIfNull(matrix);
        ArgumentNullException.ThrowIfNull(stream);
        return Writer.Write(matrix, stream, format, "output");
    }
}
