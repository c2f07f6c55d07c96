using System.Runtime.InteropServices;

namespace Hoffman.Numerics.Dense;

/// <summary>
/// C ← C + alpha · A·diag(weights)·B, packed and blocked for the caches (Goto and van de Geijn, 2008).
/// An entry's arithmetic depends only on its row of A and its column of B, so no split of C changes its value.
/// Zeros at the ends of a strip are skipped, so triangular and block operands cost only what they hold.
/// </summary>
/// <param name="c">Has contiguous rows and shares no entry with A or B.</param>
/// <param name="alpha">The factor.</param>
/// <param name="a">The left operand.</param>
/// <param name="weights">One for each row of B, or null for ones.</param>
/// <param name="b">The right operand.</param>
/// <param name="upperOnly">Whether to leave the entries below the diagonal of C alone.</param>
internal sealed unsafe class PackedProduct(
    DenseView c,
    double alpha,
    DenseView a,
    double[]? weights,
    DenseView b,
    bool upperOnly
)
{
    // A strip of A stays in the first cache, a block of B in the second, and a block of A in the third.
    private const int Depth = 256;
    private const int BlockRows = 170 * Tile.Rows;
    private const int BlockColumns = 128;
    private const int CacheLine = 64;
    private const int WidestTile = 16;

    /// <summary>Up to this many multiplications, packing costs more than it saves.</summary>
    private const int Unpacked = 256;

    [ThreadStatic]
    private static double[]? _buffer;

    public int Lanes { get; init; } = Tile.BestLanes;

    public void Run(Workers workers)
    {
        DenseView.Require(
            c.HasRows
                && a.Rows == c.Rows
                && b.Columns == c.Columns
                && a.Columns == b.Rows
                && (weights is null || weights.Length == b.Rows)
        );
        double work = (double)c.Rows * c.Columns * b.Rows;
        int pieces = workers.Pieces(upperOnly ? work / 2 : work);
        if (work <= Unpacked)
            AddUnpacked();
        else if (pieces == 1)
            AddPiece(0, c.Rows, 0, c.Columns, workers.Cancellation);
        else
            AddPieces(pieces, workers);
    }

    /// <summary>
    /// Each thread packs for itself and never waits. Pieces near to square keep the repeated packing small.
    /// </summary>
    private void AddPieces(int pieces, Workers workers)
    {
        int down = upperOnly
            ? pieces
            : Math.Clamp((int)Math.Ceiling(Math.Sqrt((double)pieces * c.Rows / c.Columns) - 0.25), 1, pieces);
        while (pieces % down != 0)
            down--;
        int across = pieces / down;
        workers.For(pieces, piece =>
        {
            (int i, int j) = Math.DivRem(piece, across);
            AddPiece(
                RowCut(i),
                RowCut(i + 1),
                Sharing.Cut(c.Columns, (double)j / across, WidestTile),
                Sharing.Cut(c.Columns, (j + 1.0) / across, WidestTile),
                workers.Cancellation
            );
        });

        // In a triangle, these cuts give equal areas.
        int RowCut(int i) =>
            Sharing.Cut(c.Rows, upperOnly ? 1 - Math.Sqrt(1 - ((double)i / down)) : (double)i / down, Tile.Rows);
    }

    private void AddUnpacked()
    {
        for (int i = 0; i < c.Rows && b.Rows > 0; i++)
        {
            for (int j = upperOnly ? i : 0; j < c.Columns; j++)
            {
                double sum = 0;
                for (int k = 0; k < b.Rows; k++)
                    sum = Fused.MultiplyAdd(a[i, k], (weights?[k] ?? 1) * b[k, j], sum);
                c[i, j] = Fused.MultiplyAdd(alpha, sum, c[i, j]);
            }
        }
    }

    private void AddPiece(int firstRow, int endRow, int firstColumn, int endColumn, CancellationToken cancellation)
    {
        _buffer ??= GC.AllocateUninitializedArray<double>(
            ((BlockRows + BlockColumns) * Depth) + (Tile.Rows * WidestTile) + CacheLine
        );
        Extent* extentsA = stackalloc Extent[BlockRows / Tile.Rows];
        Extent* extentsB = stackalloc Extent[BlockColumns / 4];
        fixed (
            double* buffer = _buffer,
                allWeights = weights
        )
        {
            double* edge = (double*)(((nint)buffer + CacheLine - 1) & -CacheLine);
            double* packedB = edge + (Tile.Rows * WidestTile);
            double* packedA = packedB + (BlockColumns * Depth);
            for (int i = firstRow; i < endRow; i += BlockRows)
            {
                for (int k = 0; k < b.Rows; k += Depth)
                {
                    cancellation.ThrowIfCancellationRequested();
                    int rows = Math.Min(BlockRows, endRow - i);
                    int depth = Math.Min(Depth, b.Rows - k);
                    Packing.Pack(a.Block(i, k, rows, depth).T, null, Tile.Rows, packedA, extentsA);
                    for (int j = upperOnly ? i & -WidestTile : firstColumn; j < endColumn; j += BlockColumns)
                    {
                        int columns = Math.Min(BlockColumns, endColumn - j);
                        Packing.Pack(
                            b.Block(k, j, depth, columns),
                            weights is null ? null : allWeights + k,
                            2 * Lanes,
                            packedB,
                            extentsB
                        );
                        AddBlock(
                            c.Block(i, j, rows, columns),
                            upperOnly ? j - i : rows,
                            depth,
                            packedA,
                            extentsA,
                            packedB,
                            extentsB,
                            edge
                        );
                    }
                }
            }
        }
    }

    /// <summary>Updates the entries (i, j) of the block that have i ≤ j + diagonal.</summary>
    private void AddBlock(
        in DenseView block,
        int diagonal,
        nint depth,
        double* packedA,
        Extent* extentsA,
        double* packedB,
        Extent* extentsB,
        double* edge
    )
    {
        Hot.Loop(stackalloc byte[1]);
        var kernel = Tile.Kernel(Lanes);
        nint width = 2 * Lanes;
        nint step = block.RowStep;
        fixed (double* origin = &block.Data[block.Offset])
        {
            for (nint i = 0; i < block.Rows; i += Tile.Rows, extentsA++)
            {
                Extent* extentB = extentsB + (Math.Max(0, i - diagonal) / width);
                for (nint j = (nint)(extentB - extentsB) * width; j < block.Columns; j += width, extentB++)
                {
                    nint first = Math.Max(extentsA->First, extentB->First);
                    nint count = Math.Min(extentsA->End, extentB->End) - first;
                    if (count <= 0)
                        continue;
                    double* tile = origin + (i * step) + j;
                    double* stripA = packedA + (i * depth) + (first * Tile.Rows);
                    double* stripB = packedB + (j * depth) + (first * width);
                    nint rows = Math.Min(Tile.Rows, block.Rows - i);
                    nint columns = Math.Min(width, block.Columns - j);
                    nint below = i - j - diagonal;
                    if (rows == Tile.Rows && columns == width && below + Tile.Rows <= 1)
                    {
                        kernel(count, stripA, stripB, alpha, tile, step);
                        continue;
                    }

                    // A tile that crosses the border or the diagonal is summed aside, and its wanted entries are added.
                    NativeMemory.Clear(edge, (nuint)(Tile.Rows * width * sizeof(double)));
                    kernel(count, stripA, stripB, 1, edge, width);
                    for (nint r = 0; r < rows; r++)
                    {
                        for (nint s = Math.Max(0, below + r); s < columns; s++)
                            tile[(r * step) + s] = Fused.MultiplyAdd(
                                alpha,
                                edge[(r * width) + s],
                                tile[(r * step) + s]
                            );
                    }
                }
            }
        }
    }
}
