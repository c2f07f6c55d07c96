using System.Runtime.Intrinsics;

namespace Hoffman.Algebra.Dense;

/// <summary>Copies an operand of the product into the order in which the kernel reads it.</summary>
internal static unsafe class Packing
{
    /// <summary>
    /// Writes strips of <paramref name="width"/> columns, an even number, one after another and each row by row.
    /// Row k is multiplied by weights[k] if there are weights, and the last strip is padded with zeros.
    /// </summary>
    public static void Pack(in DenseView block, double* weights, nint width, double* packed)
    {
        Hot.Loop(stackalloc byte[1]);
        nint depth = block.Rows, rowStep = block.RowStep, columnStep = block.ColumnStep, whole = block.Columns - (block.Columns % width);
        fixed (double* source = &block.Data[block.Offset])
        {
            if (columnStep == 1)
                PackRows(source, rowStep, depth, whole, weights, width, packed);
            else
                PackColumns(source, columnStep, depth, whole, weights, width, packed);
            nint rest = block.Columns - whole;
            for (nint k = 0; rest > 0 && k < depth; k++)
            {
                double weight = weights == null ? 1 : weights[k];
                double* from = source + (k * rowStep) + (whole * columnStep), to = packed + (whole * depth) + (k * width);
                for (nint j = 0; j < width; j++)
                    to[j] = j < rest ? weight * from[j * columnStep] : 0;
            }
        }
    }

    private static void PackRows(double* source, nint step, nint depth, nint columns, double* weights, nint width, double* packed)
    {
        Hot.Loop(stackalloc byte[1]);
        // A few rows at a time: reads run along the rows, and writes fill whole cache lines.
        const int Band = 8;
        for (nint first = 0; first < depth; first += Band)
        {
            nint end = Math.Min(depth, first + Band);
            for (nint column = 0; column < columns; column += width)
            {
                double* from = source + (first * step) + column, to = packed + (column * depth) + (first * width);
                for (nint k = first; k < end; k++, from += step, to += width)
                {
                    var weight = Vector128.Create(weights == null ? 1 : weights[k]);
                    (weight * Vector128.Load(from)).Store(to);
                    (weight * Vector128.Load(from + 2)).Store(to + 2);
                    for (nint j = 4; j < width; j += 2)
                        (weight * Vector128.Load(from + j)).Store(to + j);
                }
            }
        }
    }

    private static void PackColumns(double* source, nint step, nint depth, nint columns, double* weights, nint width, double* packed)
    {
        Hot.Loop(stackalloc byte[1]);
        for (nint column = 0; column < columns; column += width)
        {
            for (nint k = 0; k < depth; k++, packed += width)
            {
                var weight = Vector128.Create(weights == null ? 1 : weights[k]);
                double* from = source + (column * step) + k;
                for (nint j = 0; j < width; j += 2, from += 2 * step)
                    (weight * Vector128.Create(from[0], from[step])).Store(packed + j);
            }
        }
    }
}
