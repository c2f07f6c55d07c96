using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Hoffman.Algebra;

/// <summary>
/// A′·diag(weights)·A from products in single precision, at twice the speed. Entry (i, j) errs by about 1e-7 of the
/// geometric mean of the diagonal entries i and j. It serves steps that need no proof.
/// </summary>
internal static unsafe class SingleGram
{
    /// <summary>The rows of A that are summed in single precision before they are added to the doubles.</summary>
    private const int Depth = 512;

    /// <summary>The rows of a tile, which is two vectors wide. They divide the width of every strip.</summary>
    private const int TileRows = 4;

    /// <summary>The columns of the result whose strips stay in the second cache together.</summary>
    private const int BlockColumns = 128;

    /// <summary>Overwrites C with the upper triangle, and with zeros below it.</summary>
    public static void Upper(DenseMatrix c, DenseMatrix a, double[] weights, Workers workers)
    {
        DenseView.Require(c.Rows == a.Columns && c.Columns == a.Columns && weights.Length == a.Rows);
        int width = 4 * Tile.BestLanes;
        int strips = (a.Columns + width - 1) / width;
        double[] scales = ColumnScales(a, weights);
        var packed = new float[strips * width * Depth];
        int perBlock = BlockColumns / width;
        int blocks = (strips + perBlock - 1) / perBlock;
        c.View.Clear();
        for (int first = 0; first < a.Rows; first += Depth)
        {
            (int top, int depth) = (first, Math.Min(Depth, a.Rows - first));
            workers.ForRanges(depth, 8.0 * depth * a.Columns, (from, count) =>
            {
                for (int k = from; k < from + count; k++)
                    Pack(a.Row(top + k), Math.Sqrt(weights[top + k]), scales, packed.AsSpan(k * width), width);
            });

            // The last blocks of columns are the tallest, so they are handed out first.
            workers.For(blocks, block =>
            {
                int from = (blocks - 1 - block) * perBlock;
                AddStrips(c, packed, depth, width, from, Math.Min(strips, from + perBlock));
            });
        }

        for (int i = 0; i < c.Rows; i++)
        {
            Span<double> row = c.Row(i);
            row[..i].Clear();
            for (int j = i; j < row.Length; j++)
                row[j] /= scales[i] * scales[j];
        }
    }

    /// <summary>Those that give each weighted column length 1, which keeps it within the range of a float.</summary>
    private static double[] ColumnScales(DenseMatrix a, double[] weights)
    {
        Hot.Loop(stackalloc byte[1]);
        var squares = new double[a.Columns];
        for (int i = 0; i < a.Rows; i++)
        {
            Span<double> row = a.Row(i);
            int j = 0;
            for (; j + Vector256<double>.Count <= row.Length; j += Vector256<double>.Count)
            {
                var entries = Vector256.LoadUnsafe(ref row[j]);
                (Vector256.LoadUnsafe(ref squares[j]) + (entries * entries * weights[i])).StoreUnsafe(ref squares[j]);
            }

            for (; j < row.Length; j++)
                squares[j] += row[j] * row[j] * weights[i];
        }

        return Array.ConvertAll(squares, sum => sum > 0 ? 1 / Math.Sqrt(sum) : 1);
    }

    /// <summary>Writes one row into each strip. What pads the last strip stays zero.</summary>
    private static void Pack(Span<double> row, double weight, double[] scales, Span<float> packed, int width)
    {
        Hot.Loop(stackalloc byte[1]);
        const int Eight = 8;
        int j = 0;
        for (; j + Eight <= row.Length; j += Eight)
        {
            Vector256<double> low = Vector256.LoadUnsafe(ref row[j]) * Vector256.LoadUnsafe(ref scales[j]);
            Vector256<double> high = Vector256.LoadUnsafe(ref row[j + 4]) * Vector256.LoadUnsafe(ref scales[j + 4]);
            Vector256.Narrow(low * weight, high * weight).StoreUnsafe(ref packed[Place(j)]);
        }

        for (; j < row.Length; j++)
            packed[Place(j)] = (float)(row[j] * scales[j] * weight);

        int Place(int column) => ((column & -width) * Depth) + (column & (width - 1));
    }

    /// <summary>Adds to the columns of some strips, down to their diagonal.</summary>
    private static void AddStrips(DenseMatrix c, float[] packed, int depth, int width, int from, int to)
    {
        Hot.Loop(stackalloc byte[1]);
        float* tile = stackalloc float[TileRows * width];
        fixed (float* strips = packed)
        {
            for (int i = 0; i < Math.Min(to * width, c.Rows); i += TileRows)
            {
                float* left = strips + ((i & -width) * Depth) + (i & (width - 1));
                for (int strip = Math.Max(from, i / width); strip < to; strip++)
                {
                    float* right = strips + (strip * width * Depth);
                    if (width == 32)
                        Multiply<SixteenSingles, Vector512<float>>(depth, left, right, tile);
                    else if (width == 16)
                        Multiply<EightSingles, Vector256<float>>(depth, left, right, tile);
                    else
                        Multiply<FourSingles, Vector128<float>>(depth, left, right, tile);
                    int columns = Math.Min(width, c.Columns - (strip * width));
                    for (int r = 0; r < Math.Min(TileRows, c.Rows - i); r++)
                        Add(tile + (r * width), c.Row(i + r).Slice(strip * width, columns));
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(float* terms, Span<double> sums)
    {
        int j = 0;
        for (; j + Vector256<float>.Count <= sums.Length; j += Vector256<float>.Count)
        {
            (Vector256<double> low, Vector256<double> high) = Vector256.Widen(Vector256.Load(terms + j));
            (Vector256.LoadUnsafe(ref sums[j]) + low).StoreUnsafe(ref sums[j]);
            (Vector256.LoadUnsafe(ref sums[j + 4]) + high).StoreUnsafe(ref sums[j + 4]);
        }

        for (; j < sums.Length; j++)
            sums[j] += terms[j];
    }

    private static void Multiply<TLanes, TVector>(int depth, float* left, float* right, float* tile)
        where TLanes : ISingles<TVector>
        where TVector : unmanaged
    {
        Hot.Loop(stackalloc byte[1]);
        TVector c00 = default;
        TVector c01 = default;
        TVector c10 = default;
        TVector c11 = default;
        TVector c20 = default;
        TVector c21 = default;
        TVector c30 = default;
        TVector c31 = default;
        for (var b = (TVector*)right; depth > 0; depth--, left += 2 * sizeof(TVector) / sizeof(float), b += 2)
        {
            TVector b0 = b[0];
            TVector b1 = b[1];
            c00 = TLanes.MultiplyAdd(left[0], b0, c00);
            c01 = TLanes.MultiplyAdd(left[0], b1, c01);
            c10 = TLanes.MultiplyAdd(left[1], b0, c10);
            c11 = TLanes.MultiplyAdd(left[1], b1, c11);
            c20 = TLanes.MultiplyAdd(left[2], b0, c20);
            c21 = TLanes.MultiplyAdd(left[2], b1, c21);
            c30 = TLanes.MultiplyAdd(left[3], b0, c30);
            c31 = TLanes.MultiplyAdd(left[3], b1, c31);
        }

        var sums = (TVector*)tile;
        (sums[0], sums[1], sums[2], sums[3]) = (c00, c01, c10, c11);
        (sums[4], sums[5], sums[6], sums[7]) = (c20, c21, c30, c31);
    }
}
