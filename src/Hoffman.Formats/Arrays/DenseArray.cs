using System.Runtime.InteropServices;
using Hoffman.Formats.Input;
using Hoffman.Numerics;
using Hoffman.Numerics.Exact;

namespace Hoffman.Formats.Arrays;

/// <summary>
/// Reads a dense binary array straight into the storage that the matrix keeps, so there is never a second copy.
/// </summary>
internal static class DenseArray
{
    private const int BlockLength = 1 << 15;

    /// <summary>The rows and columns of an array of one or two dimensions. A vector is one row.</summary>
    public static (int Rows, int Columns) Shape(IReadOnlyList<long> dimensions, Source source)
    {
        if (dimensions.Count > 2)
            throw source.Error(
                $"the array has {dimensions.Count} dimensions ({string.Join(" x ", dimensions)}), and a matrix has two"
            );
        (long rows, long columns) = (
            dimensions.Count == 2 ? dimensions[0] : 1,
            dimensions.Count == 0 ? 1 : dimensions[^1]
        );
        if (rows < 0 || columns < 0)
            throw source.Error($"the array's size, {rows} x {columns}, is negative");
        Limits.CheckShape(source, rows, columns);
        return ((int)rows, (int)columns);
    }

    /// <summary>
    /// Reads the array; <paramref name="available"/> is the number of bytes that the stream holds for it, if known.
    /// </summary>
    public static Matrix Read(
        Stream stream,
        long? available,
        ElementType type,
        int rows,
        int columns,
        bool byColumn,
        Source source
    )
    {
        long count = (long)rows * columns;
        Limits.CheckEntries(source, count);
        if (available < count * type.Size)
            throw source.Error(
                $"the data is cut short: {rows} x {columns} entries take {count * type.Size} bytes, "
                    + $"and {available} follow"
            );
        Limits.CheckMemory(source, count * (sizeof(double) + sizeof(int)));

        double[] values = GC.AllocateUninitializedArray<double>((int)count);
        var wide = new Dictionary<int, Number>();
        var bytes = new byte[Math.Min(count, BlockLength) * type.Size];
        var decoded = new double[type.IsNativeDouble ? 0 : Math.Min(count, BlockLength)];
        for (int done = 0; done < count; done += BlockLength)
        {
            int length = (int)Math.Min(BlockLength, count - done);
            stream.ReadExactly(bytes, 0, length * type.Size);
            for (int k = 0; k < length && !type.IsNativeDouble; k++)
            {
                Number number = type.Read(bytes.AsSpan(k * type.Size));
                decoded[k] = number.Value;
                if (number.Exponent != Number.Binary)
                    wide[byColumn ? ((done + k) % rows * columns) + ((done + k) / rows) : done + k] = number;
            }

            ReadOnlySpan<double> block = (
                type.IsNativeDouble ? MemoryMarshal.Cast<byte, double>(bytes.AsSpan()) : decoded
            )[..length];
            if (byColumn)
                Scatter(block, done, values, rows, columns);
            else
                block.CopyTo(values.AsSpan(done));
        }

        return wide.Count == 0 ? Adopt(values, rows, columns, source) : WithWideIntegers(values, wide, rows, columns);
    }

    public static MatrixFileException NotFinite(Source source, long row, long column) =>
        source.Error(
            $"row {row + 1}, column {column + 1}: the entry is NaN or infinite, not a finite number",
            fields: [("row", row + 1), ("column", column + 1)]
        );

    private static void Scatter(ReadOnlySpan<double> block, int done, double[] values, int rows, int columns)
    {
        (int j, int i) = Math.DivRem(done, rows);
        foreach (double value in block)
        {
            values[(i * columns) + j] = value;
            if (++i == rows)
                (i, j) = (0, j + 1);
        }
    }

    /// <summary>Squeezes the zeros out in place.</summary>
    private static Matrix Adopt(double[] values, int rows, int columns, Source source)
    {
        int stored = 0;
        foreach (double value in values)
            stored += value != 0 ? 1 : 0;
        var columnList = new List<int>(stored);
        CollectionsMarshal.SetCount(columnList, stored);
        Span<int> columnIndex = CollectionsMarshal.AsSpan(columnList);
        var rowStart = new int[rows + 1];
        bool rounded = false;
        for (int i = 0, from = 0, to = 0; i < rows; rowStart[++i] = to)
        {
            for (int j = 0; j < columns; j++)
            {
                double value = values[from++];
                if (value == 0)
                    continue;
                if (!double.IsFinite(value) && !source.WantsLimits)
                    throw NotFinite(source, i, j);
                rounded = rounded || !double.IsInteger(value);
                (values[to], columnIndex[to]) = (value, j);
                to++;
            }
        }

        if (stored < values.Length / 2)
            Array.Resize(ref values, stored);
        return new Matrix(columns, rowStart, columnList, NumberList.Adopt(values, stored), rounded);
    }

    private static Matrix WithWideIntegers(double[] values, Dictionary<int, Number> wide, int rows, int columns)
    {
        var builder = new MatrixBuilder();
        for (int i = 0, k = 0; i < rows; i++)
        {
            for (int j = 0; j < columns; j++, k++)
                builder.Add(j, wide.TryGetValue(k, out Number number) ? number : Number.FromDouble(values[k]));
            builder.EndRow();
        }

        return builder.Build(columns);
    }
}
