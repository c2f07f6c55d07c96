using System.Buffers.Binary;
using System.Globalization;
using System.IO.Compression;
using System.Text;
using Hoffman.Formats.Arrays;
using Hoffman.Formats.Input;
using Hoffman.Numerics.Exact;

namespace Hoffman.Formats.Output;

/// <summary>Writes Matrix Market, CSV and .npy. Each method returns whether every entry stayed exact.</summary>
internal static class Writer
{
    public static bool Write(Matrix matrix, string path)
    {
        bool zipped = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);
        FileFormat? format = Path.GetExtension(zipped ? path[..^3] : path).ToLowerInvariant() switch
        {
            ".mtx" => FileFormat.Mtx,
            ".csv" => FileFormat.Csv,
            ".npy" => FileFormat.Npy,
            _ => null,
        };
        Check(matrix, format, path);
        string draft = Path.Combine(Path.GetDirectoryName(path) ?? "", $".{Path.GetRandomFileName()}.tmp");
        try
        {
            bool exact;
            using (var file = new FileStream(draft, FileMode.CreateNew))
            using (Stream stream = zipped ? new GZipStream(file, CompressionLevel.Optimal) : file)
                exact = Write(matrix, stream, format!.Value, path);
            File.Move(draft, path, overwrite: true);
            return exact;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = e.Message.Replace(Path.GetFileName(draft), Path.GetFileName(path), StringComparison.Ordinal);
            throw new MatrixFileException(
                "cannot-write",
                path,
                e is DirectoryNotFoundException ? "its folder does not exist" : $"it cannot be written: {cause}",
                e
            );
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
        }
    }

    public static bool Write(Matrix matrix, Stream stream, FileFormat format, string name)
    {
        Check(matrix, format, name);
        if (format == FileFormat.Npy)
            return WriteNpy(matrix, stream);
        using var text = new StreamWriter(stream, bufferSize: 1 << 16, leaveOpen: true);
        return format == FileFormat.Csv ? WriteCsv(matrix, text) : WriteMatrixMarket(matrix, text);
    }

    private static void Check(Matrix matrix, FileFormat? format, string name)
    {
        if (format is not (FileFormat.Mtx or FileFormat.Csv or FileFormat.Npy))
            throw new MatrixFileException("cannot-write", name, "a matrix is written as .mtx, .csv or .npy");
        if (format != FileFormat.Mtx && (long)matrix.Rows * matrix.Columns > Limits.Entries)
            throw new MatrixFileException(
                "cannot-write",
                name,
                $"{matrix.Rows} x {matrix.Columns} entries are past the limit of 200 million "
                    + "for a dense format; write .mtx"
            );
    }

    private static bool WriteMatrixMarket(Matrix matrix, StreamWriter text)
    {
        bool exact = true;
        text.Write(
            string.Create(
                CultureInfo.InvariantCulture,
                $"%%MatrixMarket matrix coordinate real general\n{matrix.Rows} {matrix.Columns} {matrix.Entries}\n"
            )
        );
        for (int i = 0; i < matrix.Rows; i++)
        {
            for (int k = matrix.RowStart[i]; k < matrix.RowStart[i + 1]; k++)
            {
                string value = Spell(matrix.Numbers[k], allowFraction: false, ref exact);
                text.Write(
                    string.Create(CultureInfo.InvariantCulture, $"{i + 1} {matrix.ColumnIndex[k] + 1} {value}\n")
                );
            }
        }

        return exact;
    }

    private static bool WriteCsv(Matrix matrix, StreamWriter text)
    {
        bool exact = true;
        for (int i = 0; i < matrix.Rows; i++)
        {
            for (int j = 0, k = matrix.RowStart[i]; j < matrix.Columns; j++)
            {
                bool stored = k < matrix.RowStart[i + 1] && matrix.ColumnIndex[k] == j;

                // A first row of plain 0,1,2,... would pass for the header that pandas writes.
                text.Write(
                    stored ? Spell(matrix.Numbers[k++], allowFraction: true, ref exact)
                    : i + j == 0 && matrix.Columns > 1 && matrix[0, 1] == 1 ? "0.0"
                    : "0"
                );
                text.Write(j + 1 < matrix.Columns ? ',' : '\n');
            }
        }

        return exact;
    }

    private static string Spell(in Number number, bool allowFraction, ref bool exact)
    {
        string? text = ExactText.Of(number, allowFraction);
        exact &= text is not null;
        return text ?? number.Value.ToString("e16", CultureInfo.InvariantCulture);
    }

    private static bool WriteNpy(Matrix matrix, Stream stream)
    {
        // The header is padded so that the data starts at byte 128.
        const int headerLength = 118;
        string header = string.Create(
            CultureInfo.InvariantCulture,
            $"{{'descr': '<f8', 'fortran_order': False, 'shape': ({matrix.Rows}, {matrix.Columns}), }}"
        );
        stream.Write([
            .. NpyHeader.Magic,
            1,
            0,
            headerLength,
            0,
            .. Encoding.ASCII.GetBytes(header.PadRight(headerLength - 1) + "\n"),
        ]);
        var row = new byte[sizeof(double) * matrix.Columns];
        for (int i = 0; i < matrix.Rows; i++)
        {
            Array.Clear(row);
            for (int k = matrix.RowStart[i]; k < matrix.RowStart[i + 1]; k++)
                BinaryPrimitives.WriteDoubleLittleEndian(
                    row.AsSpan(sizeof(double) * matrix.ColumnIndex[k]),
                    matrix.Numbers.Values[k]
                );
            stream.Write(row);
        }

        for (int k = 0; k < matrix.Entries && !matrix.Numbers.AllBinary; k++)
        {
            if (matrix.Numbers[k].ToFraction() != Rational.From(matrix.Numbers.Values[k]))
                return false;
        }

        return true;
    }
}
