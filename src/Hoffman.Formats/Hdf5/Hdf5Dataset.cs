using Hoffman.Formats.Input;

namespace Hoffman.Formats.Hdf5;

/// <summary>An array, whose last dimension runs fastest.</summary>
internal sealed class Hdf5Dataset
{
    private const int Compact = 0;
    private const int Contiguous = 1;
    private const int Chunked = 2;
    private const int NullSpace = 2;

    public Hdf5Dataset(Hdf5Object header)
    {
        Header = header;
        Hdf5Cursor space = header.Get(Hdf5Message.Dataspace);
        int version = space.Byte();
        int rank = space.Byte();
        bool resizable = (space.Byte() & 1) != 0;
        bool isNull = space.Byte() == NullSpace && version > 1;
        space.Skip(version == 1 ? 4 : 0);
        Dimensions = isNull ? [0] : [.. Enumerable.Range(0, rank).Select(_ => space.Length())];
        MostDimensions = resizable ? Array.ConvertAll(Dimensions, _ => space.Length()) : Dimensions;
        Hdf5File.Require(Array.TrueForAll(Dimensions, size => size >= 0), "an array has a negative size");
    }

    public Hdf5Object Header { get; }

    public long[] Dimensions { get; }

    /// <summary>The sizes to which the array may grow.</summary>
    public long[] MostDimensions { get; }

    public long Count => (long)Dimensions.Aggregate(1.0, (count, size) => count * size);

    public Hdf5Type Type => Hdf5Type.Of(Header.Get(Hdf5Message.Datatype));

    private Hdf5File File => Header.File;

    /// <summary>The elements in the file's own byte order. Requires a type of number.</summary>
    public byte[] Read()
    {
        Limits.CheckEntries(File.Source, Count);
        Limits.CheckMemory(File.Source, Count * (Type.Size + sizeof(double) + sizeof(int)));
        if (Header.Has(Hdf5Message.ExternalFiles))
            throw InOtherFile();
        long length = Count * Type.Size;
        if (length == 0)
            return [];
        Hdf5Cursor layout = Header.Get(Hdf5Message.Layout);
        int version = layout.Byte();
        if (version is < 1 or > 5)
            throw File.Unsupported($"a layout of version {version}");

        // The first versions give the number of dimensions before the kind of layout, and sizes for every kind.
        int oldRank = version < 3 ? layout.Byte() : 0;
        int kind = layout.Byte();
        layout.Skip(version < 3 ? 5 : 0);
        switch (kind)
        {
            case Compact:
                return layout.Skip(version < 3 ? (4 * oldRank) + 4 : 2).Take(length).ToArray();
            case Contiguous:
                long address = layout.Address();
                return address == Hdf5Cursor.Undefined ? Unwritten(new byte[length]) : File.Bytes(address, length);
            case Chunked:
                return new ChunkGrid(this, layout, version, oldRank).Read();
            default:
                throw InOtherFile();
        }
    }

    /// <summary>
    /// Fills the bytes with the value that stands for elements that were never written, and reports it.
    /// </summary>
    public byte[] Unwritten(byte[] bytes)
    {
        File.Source.Warn(
            "default-assumed",
            "Some entries were never written, and were read as the array's fill value.",
            ("part", "entries")
        );
        if (Header.Find(Hdf5Message.FillValue) is not { } message)
            return bytes;
        bool isDefined = message.Byte() < 3 ? message.Skip(2).Byte() != 0 : (message.Byte() & 0x20) != 0;
        if (!isDefined || message.Integer(4) != Type.Size)
            return bytes;
        ReadOnlySpan<byte> value = message.Take(Type.Size).Span;
        for (int at = 0; at < bytes.Length; at += value.Length)
            value.CopyTo(bytes.AsSpan(at));
        return bytes;
    }

    private MatrixFileException InOtherFile() =>
        File.Source.Error("the array is virtual or external: its entries lie in another file, which is never opened");
}
