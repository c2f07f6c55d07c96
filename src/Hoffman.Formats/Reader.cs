using Hoffman.Formats.Arrays;
using Hoffman.Formats.Input;
using Hoffman.Formats.Metabolic;
using Hoffman.Formats.Programs;
using Hoffman.Formats.Solutions;
using Hoffman.Formats.Systems;
using Hoffman.Formats.Tables;

namespace Hoffman.Formats;

/// <summary>
/// The way through a file: open, decompress, decode, detect, read. Every failure leaves as a
/// <see cref="MatrixFileException"/>.
/// </summary>
internal static class Reader
{
    /// <summary>
    /// Some servers compress a compressed file again. More layers than that only hide an endless expansion.
    /// </summary>
    private const int MostLayers = 2;

    /// <summary>Reads the stream, or without one the file that the source names.</summary>
    public static MatrixFile Read(Stream? stream, Source source)
    {
        if (source.Options.DecimalMark is not (null or '.' or ','))
            throw source.Error($"{Setting.DecimalMark} is a point or a comma");
        if (
            source.Options.Separator is { } separator
            && (
                !char.IsAscii(separator)
                || char.IsAsciiLetterOrDigit(separator)
                || separator is '"' or '.' or '-' or '+' or '\n' or '\r' or '\0'
            )
        )
        {
            throw source.Error(
                $"{Setting.Separator} is an ASCII character that is no part of a number, "
                    + $"such as a comma, a semicolon, a tab or a space"
            );
        }

        try
        {
            using FileStream? file = stream is null ? Open(source) : null;
            return Read(new InputStream(stream ?? file!, source), source, layers: 0);
        }
        catch (Exception e)
            when (e
                    is (IOException and not MatrixFileException)
                        or InvalidDataException
                        or UnauthorizedAccessException
                        or OutOfMemoryException
            )
        {
            throw source.Error(
                e switch
                {
                    FileNotFoundException or DirectoryNotFoundException => "there is no such file",
                    UnauthorizedAccessException => Directory.Exists(source.Name)
                        ? "this is a folder, not a file"
                        : "permission to read it is denied",
                    EndOfStreamException => "the file is cut short",
                    OutOfMemoryException => $"the content is past the memory limit of {Limits.Memory >> 20} MiB",
                    InvalidDataException => $"the file is damaged: {Source.Printable(e.Message)}",
                    _ => e.Message,
                },
                e,
                e switch
                {
                    FileNotFoundException or DirectoryNotFoundException => "no-such-file",
                    OutOfMemoryException => "out-of-memory",
                    EndOfStreamException or InvalidDataException => "bad-file",
                    _ => "cannot-read",
                }
            );
        }
    }

    private static FileStream Open(Source source) =>
        source.Name.Length == 0 || source.Name.Contains('\0')
            ? throw new FileNotFoundException()
            : new FileStream(source.Name, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);

    private static MatrixFile Read(InputStream input, Source source, int layers)
    {
        using Stream? inflated = Compression.Open(input, source);
        if (inflated is not null)
            return layers < MostLayers
                ? Read(new InputStream(inflated, source), source, layers + 1)
                : throw source.Error("the compression is nested past the limit of two layers");
        if (Tarball.Recognizes(input.Head))
            return Read(Tarball.Open(input, source), source, layers);
        if (input.Head.IsEmpty)
            throw source.Error("the file is empty");

        FileFormat? format = source.Options.Format ?? Detection.OfBinary(input.Head, source);
        if (format is not (FileFormat.Npy or FileFormat.Npz or FileFormat.Mat or FileFormat.Xlsx))
            input = TextEncoding.ToUtf8(input, source);
        format ??= Detection.OfText(input.Head, source);
        Content content = source.PointOf is { } model
            ? PointReader.Read(format.Value, input, model, source)
            : ContainerReader.Read(format.Value, input, source);
        if (source.Options.Variable is not null && source.Part is null)
            source.Warn(
                "option-ignored",
                $"Ignored {Setting.Variable}: the file holds one matrix.",
                ("option", Setting.Variable)
            );
        if (source.Options.System is LinearSystem.SelfDual or LinearSystem.Recession && content.Derivation is null)
            source.Warn(
                "option-ignored",
                $"Ignored {Setting.System}: the file holds a matrix, not a linear program or a polyhedron.",
                ("option", Setting.System)
            );
        return new MatrixFile(Checked(content, source), format.Value, source.Warnings);
    }

    public static Content Parse(FileFormat format, InputStream input, Source source) =>
        format switch
        {
            FileFormat.Csv => new CsvReader(new LineReader(input, source), source).Read(),
            FileFormat.Literal => new LiteralReader(new LineReader(input, source), source).Read(),
            FileFormat.Json => JsonReader.Read(input, source),
            FileFormat.Xlsx => XlsxReader.Read(input, source),
            FileFormat.Mtx => new MatrixMarketReader(new LineReader(input, source), source).Read(),
            FileFormat.Npy => NpyReader.Read(input, source),
            FileFormat.Npz => NpzReader.Read(input, source),
            FileFormat.Mat => MatReader.Read(input, source),
            FileFormat.Lp => new LpReader(new LineReader(input, source), source).Read(),
            FileFormat.Ine => new IneReader(new LineReader(input, source), source).Read(),
            FileFormat.Mps => new MpsReader(new LineReader(input, source), source).Read(),
            FileFormat.Sbml => SbmlReader.Read(input, source),
            _ => throw source.Error($"{format} is not a format"),
        };

    private static Content Checked(Content content, Source source)
    {
        source.Line = 0;
        (int rows, int columns) = (content.Matrix.Rows, content.Matrix.Columns);
        if ((rows == 0 && content is { Claim: null, IsProgram: false }) || columns == 0)
            throw source.Error($"the matrix is empty: it has {rows} rows and {columns} columns");
        Limits.CheckShape(source, rows, columns);
        Limits.CheckEntries(source, content.Matrix.Entries);
        if (!source.WantsVector || columns == 1)
            return content;
        if (rows == 1)
            return content.Transposed();
        Wording ifCommas = $"; if commas are decimal marks, give {Setting.DecimalMark.To(",")}";
        throw source.Error(
            $"expected one row or one column of numbers, but found {rows} x {columns}{(columns == 2 ? ifCommas : null)}"
        );
    }
}
