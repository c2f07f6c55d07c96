using System.IO.Compression;
using System.Text;
using Hoffman.Formats.Input;
using Hoffman.Numerics.Exact;

namespace Hoffman.Formats.Arrays;

/// <summary>Reads an array of numpy.savez, or the matrix of scipy.sparse.save_npz in any of its five layouts.</summary>
internal sealed class NpzReader(ZipArchive archive, Source source)
{
    private readonly HashSet<string> _opened = [];

    public static Content Read(InputStream input, Source source)
    {
        using ZipArchive archive = Archive.Open(input.Seekable(), source);
        var reader = new NpzReader(archive, source);
        return source.Options.Variable is null && reader.Has("format") && reader.Has("shape") && reader.Has("data")
            ? reader.ReadSparse()
            : reader.ReadDense();
    }

    private bool Has(string name) => archive.GetEntry(name + ".npy") is not null;

    private Content ReadDense()
    {
        List<ZipArchiveEntry> entries =
        [
            .. archive.Entries.Where(entry => entry.FullName.EndsWith(".npy", StringComparison.Ordinal)),
        ];
        _opened.UnionWith(entries.Select(entry => entry.FullName));
        ReportUnopened();
        var arrays = new List<Variable>();
        foreach (ZipArchiveEntry entry in entries)
        {
            using Stream head = Archive.Open(entry, source);
            NpyHeader header = NpyHeader.Read(head, source);
            Variables.Add(
                arrays,
                new(entry.FullName[..^4], header.Kind is 'f' or 'i' or 'u' or 'b' or 'c' ? header.Dimensions : null),
                source
            );
        }

        ZipArchiveEntry chosen = entries[Variables.Choose(arrays, "array", source)];
        using Stream stream = Archive.Open(chosen, source);
        return NpyReader.Read(new InputStream(stream, source, chosen.Length), source);
    }

    private Content ReadSparse()
    {
        var matrix = new SparseArray([.. List("shape", out _).Values.ToArray().Select(size => (long)size)], source);
        NumberList data = List("data", out NpyHeader header);
        string layout = Layout();
        if (layout is "csr" or "csc")
            AddCompressed(matrix, data, byColumn: layout == "csc");
        else if (layout == "coo" && Has("coords"))
            AddStackedCoordinates(matrix, data);
        else if (layout == "coo")
            AddCoordinates(matrix, data);
        else if (layout == "dia" && header.Dimensions.Count == 2)
            AddDiagonals(matrix, data, header);
        else if (
            layout == "bsr"
            && header is { Dimensions: [_, > 0 and <= Limits.Dimension, > 0 and <= Limits.Dimension] }
        )
            AddBlocks(matrix, data, header);
        else
            throw source.Error(
                $"the sparse layout {Source.Quote(layout)} is not csr, csc, coo, dia or bsr, or does not fit its data"
            );
        ReportUnopened();
        return matrix.Build();
    }

    private void ReportUnopened()
    {
        // SciPy notes in _is_array which of its classes was saved.
        List<Variable> others =
        [
            .. archive
                .Entries.Where(entry => entry.FullName != "_is_array.npy" && !_opened.Contains(entry.FullName))
                .Select(entry => new Variable(entry.FullName, null)),
        ];
        if (others.Count > 0)
            source.Warn(
                "parts-skipped",
                $"Skipped {Variables.List(others)} in the archive.",
                ("skipped", Variables.Names(others))
            );
    }

    private void AddCompressed(SparseArray matrix, NumberList data, bool byColumn)
    {
        NumberList starts = List("indptr", out _);
        matrix.AddCompressed(starts, List("indices", out _), data, byColumn);
        if (starts.Values[^1] < data.Count)
            source.Warn("trailing-data", "Skipped the stored entries that lie past the last pointer.");
    }

    /// <summary>coords[d, k] is the index of entry k along dimension d. A vector has one dimension.</summary>
    private void AddStackedCoordinates(SparseArray matrix, NumberList data)
    {
        NumberList coordinates = List("coords", out NpyHeader header);
        if (header.Dimensions is not [(1 or 2) and var rank, var count] || count != data.Count)
            throw source.Error("the sparse matrix is damaged: coords does not fit data");
        if (rank == 1 && matrix.Rows != 1)
            throw source.Error("the sparse matrix is damaged: coords does not fit shape");
        for (int k = 0; k < data.Count; k++)
            matrix.Add(rank == 1 ? 0 : Index(0, k), Index((int)rank - 1, k), data[k]);

        double Index(int d, int k) => coordinates.Values[header.ByColumn ? (k * (int)rank) + d : (d * data.Count) + k];
    }

    private void AddCoordinates(SparseArray matrix, NumberList data)
    {
        NumberList rows = List("row", out _),
            columns = List("col", out _);
        if (rows.Count != data.Count || columns.Count != data.Count)
            throw source.Error("the sparse matrix is damaged: row, col and data differ in length");
        for (int k = 0; k < data.Count; k++)
            matrix.Add(rows.Values[k], columns.Values[k], data[k]);
    }

    /// <summary>
    /// data[d, j] is the entry in column j and row j − offsets[d]; what falls outside the matrix is padding.
    /// </summary>
    private void AddDiagonals(SparseArray matrix, NumberList data, NpyHeader header)
    {
        NumberList offsets = List("offsets", out _);
        if (offsets.Count != header.Dimensions[0])
            throw source.Error("the sparse matrix is damaged: offsets and data differ in length");
        for (int k = 0; k < data.Count; k++)
        {
            (long d, long j) = header.ByColumn
                ? (k % offsets.Count, k / offsets.Count)
                : Math.DivRem(k, header.Dimensions[1]);
            double i = j - offsets.Values[(int)d];
            if (i >= 0 && i < matrix.Rows && j < matrix.Columns)
                matrix.Add(i, j, data[k]);
        }
    }

    private void AddBlocks(SparseArray matrix, NumberList data, NpyHeader header)
    {
        (int blocks, int height, int width) = (
            (int)header.Dimensions[0],
            (int)header.Dimensions[1],
            (int)header.Dimensions[2]
        );
        NumberList indices = List("indices", out _);
        matrix.Walk(List("indptr", out _), matrix.Rows / height, Math.Min(indices.Count, blocks), (line, k) =>
        {
            for (int i = 0; i < height; i++)
            {
                for (int j = 0; j < width; j++)
                    matrix.Add(
                        (line * height) + i,
                        (indices.Values[k] * width) + j,
                        data[header.ByColumn ? k + (blocks * (i + (height * j))) : (((k * height) + i) * width) + j]
                    );
            }
        });
    }

    /// <summary>Three letters, stored as bytes or as UTF-32.</summary>
    private string Layout()
    {
        using Stream stream = Open("format");
        NpyHeader.Read(stream, source);
        var text = new byte[16];
        return Encoding
            .Latin1.GetString(text, 0, stream.ReadAtLeast(text, text.Length, throwOnEndOfStream: false))
            .Replace("\0", "", StringComparison.Ordinal);
    }

    private NumberList List(string name, out NpyHeader header)
    {
        using Stream stream = Open(name);
        header = NpyHeader.Read(stream, source);
        return SparseArray.ReadList(
            stream,
            header.ElementType(source),
            (long)header.Dimensions.Aggregate(1.0, (count, size) => count * size),
            source
        );
    }

    private Stream Open(string name)
    {
        ZipArchiveEntry entry = archive.GetEntry(name + ".npy")
            ?? throw source.Error($"the sparse matrix has no array '{name}'");
        _opened.Add(entry.FullName);
        return Archive.Open(entry, source);
    }
}
