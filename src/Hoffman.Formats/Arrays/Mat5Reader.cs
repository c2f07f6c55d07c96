using System.IO.Compression;
using System.Text;
using Hoffman.Formats.Input;
using Hoffman.Numerics.Exact;

namespace Hoffman.Formats.Arrays;

/// <summary>
/// Reads MAT-files of versions 5 to 7. One walk lists the variables and the fields of structures; a second reads the
/// chosen one.
/// </summary>
internal sealed class Mat5Reader(bool bigEndian, Source source)
{
    private const int HeaderLength = 128,
        Structure = 2,
        Sparse = 5,
        LastNumericClass = 15,
        Opaque = 17,
        ComplexFlag = 0x800,
        LogicalFlag = 0x200;
    private readonly List<Variable> _variables = [];
    private int _chosen = -1,
        _visited;
    private long _inflated;
    private Content? _content;

    public Content Read(Stream stream)
    {
        Walk(stream);
        (_chosen, _visited, _inflated) = (Variables.Choose(_variables, "variable", source), 0, 0);
        Walk(stream);
        return _content!;
    }

    private void Walk(Stream stream)
    {
        for (long next = HeaderLength; next < stream.Length && _content is null;)
        {
            source.Cancellation.ThrowIfCancellationRequested();
            stream.Position = next;
            var element = new Mat5Element(stream, bigEndian);
            next = stream.Position + element.PaddedRemaining;
            if (stream.Position + element.Remaining > stream.Length)
                throw new EndOfStreamException();
            using ZLibStream? inflated =
                element.Type == Mat5Element.Compressed
                    ? new(element, CompressionMode.Decompress, leaveOpen: true)
                    : null;
            Mat5Element array = inflated is null ? element : new(inflated, bigEndian);
            if ((_inflated += array.Remaining) > Limits.Bytes)
                throw source.Error("the content is past the limit of 4 GiB");
            Visit(array, null, depth: 0);

            // The checksum comes last.
            if (_content is not null && inflated is not null)
            {
                array.Skip();
                inflated.ReadByte();
            }
        }
    }

    /// <summary>An array holds its flags, its dimensions, its name, and then what its class needs.</summary>
    private void Visit(Mat5Element array, string? path, int depth)
    {
        if (array.Type != Mat5Element.Matrix)
            throw new InvalidDataException($"an element of type {array.Type} stands in place of a variable");
        if (depth > Limits.Nesting)
            throw source.Error($"structures are nested past the limit of {Limits.Nesting} levels");
        if (array.Remaining == 0)
            return;
        int flags = (int)(Integers(array) is [var first, ..] ? first : 0),
            kind = flags & 0xFF;
        long[] shape = kind == Opaque ? [] : Integers(array);
        string name = Encoding.Latin1.GetString(Next(array).ReadBytes());
        path ??= name;
        bool numeric = kind is >= Sparse and <= LastNumericClass;
        if (kind == Structure && shape is [1, 1])
            VisitFields(array, path, depth);
        else if (path == "")
            return; // MATLAB's private store for objects.
        else if (_chosen < 0)
            Variables.Add(_variables, new(path, numeric ? shape : null), source);
        else if (_visited++ == _chosen)
            _content = numeric ? ReadNumbers(array, flags, shape) : ReadText(array, kind, shape);
    }

    private Content ReadText(Mat5Element array, int kind, long[] shape) =>
        source.WantsText ? Mat5Text.Read(array, kind, shape, bigEndian) : throw source.Error(MatReader.NoNumbers);

    private void VisitFields(Mat5Element array, string path, int depth)
    {
        long width = Integers(array) is [var first, ..] ? first : 0;
        byte[] names = Next(array).ReadBytes();
        for (long at = 0; width > 0 && at + width <= names.Length && _content is null; at += width)
        {
            Mat5Element field = Next(array);
            Visit(field, $"{path}.{Encoding.Latin1.GetString(names, (int)at, (int)width).Split('\0')[0]}", depth + 1);
            field.Skip();
        }
    }

    private Content ReadNumbers(Mat5Element array, int flags, long[] shape)
    {
        if ((flags & ComplexFlag) != 0)
            throw source.Error(MatReader.Complex);
        if ((flags & 0xFF) != Sparse)
        {
            (int rows, int columns) = DenseArray.Shape(shape, source);
            Mat5Element data = Next(array);
            if (data.Remaining > (long)rows * columns * data.ElementType.Size)
                throw source.Error($"the data is longer than a {rows} x {columns} matrix");
            return new(DenseArray.Read(data, data.Remaining, data.ElementType, rows, columns, byColumn: true, source));
        }

        var matrix = new SparseArray(shape, source);
        NumberList indices = Next(array).ReadList(source),
            starts = Next(array).ReadList(source);
        Mat5Element values = Next(array);

        // MATLAB writes a logical matrix's values as bytes, but tags them as doubles.
        bool bytes =
            (flags & LogicalFlag) != 0
            && starts.Count > 0
            && values.Remaining < starts.Values[^1] * values.ElementType.Size;
        matrix.AddCompressed(starts, indices, values.ReadList(source, bytes ? new('u', 1) : null), byColumn: true);
        return matrix.Build();
    }

    private Mat5Element Next(Mat5Element array) => new(array, bigEndian);

    private long[] Integers(Mat5Element array)
    {
        Mat5Element element = Next(array);
        return element.Remaining <= 1024
            ? Array.ConvertAll(element.ReadList(source).Values.ToArray(), value => (long)value)
            : throw new InvalidDataException($"a variable's header claims {element.Remaining} bytes");
    }
}
