using Hoffman.Formats.Input;

namespace Hoffman.Formats.Arrays;

/// <summary>Reads one NumPy array.</summary>
internal static class NpyReader
{
    public static Content Read(InputStream input, Source source)
    {
        NpyHeader header = NpyHeader.Read(input, source);
        ElementType type = header.ElementType(source);
        (int rows, int columns) = DenseArray.Shape(header.Dimensions, source);
        Matrix matrix = DenseArray.Read(input, input.Remaining, type, rows, columns, header.ByColumn, source);
        if (input.ReadByte() >= 0)
            source.Warn("trailing-data", "Skipped the data after the first array.");
        return new(matrix);
    }
}
