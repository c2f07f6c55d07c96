namespace Hoffman.Numerics.Dense;

/// <summary>
/// Solves with an upper triangular R, in place and by substitution. Entries below the diagonal are never read,
/// and an infinite diagonal entry makes its unknown zero.
/// </summary>
internal static class Triangular
{
    /// <summary>Triangles up to this size are solved row by row; larger ones are halved around a product.</summary>
    private const int Leaf = 24;

    /// <summary>The right-hand sides that a leaf takes at a time, so that they stay in the first cache.</summary>
    private const int Strip = 64;

    /// <summary>B ← R⁻¹B.</summary>
    public static void Solve(DenseView r, DenseView b, Workers workers) => Share(r, false, b, workers);

    /// <summary>B ← R′⁻¹B.</summary>
    public static void SolveTransposed(DenseView r, DenseView b, Workers workers) => Share(r.T, true, b, workers);

    /// <summary>B ← B·R⁻¹.</summary>
    public static void SolveRight(DenseView r, DenseView b, Workers workers) => SolveTransposed(r, b.T, workers);

    /// <summary>
    /// R⁻¹, with zeros below the diagonal. It solves R·X = I, so that is the residual which is small.
    /// </summary>
    public static DenseMatrix Invert(DenseView r, Workers workers)
    {
        const int Width = 96;
        DenseView.Require(r.Rows == r.Columns);
        int n = r.Rows;
        int blocks = (n + Width - 1) / Width;
        var inverse = DenseMatrix.Identity(n);
        (workers with { Threads = workers.Pieces((double)n * n * n / 6) }).For(blocks, block =>
        {
            int end = n - (block * Width);
            int first = Math.Max(0, end - Width);
            Halve(
                r.Block(0, 0, end, end),
                false,
                inverse.Block(0, first, end, end - first),
                workers with
                {
                    Threads = 1,
                }
            );
        });
        return inverse;
    }

    private static void Share(DenseView t, bool lower, DenseView b, Workers workers)
    {
        DenseView.Require(t.Rows == b.Rows && t.Columns == b.Rows);
        workers.ForRanges(b.Columns, (double)t.Rows * t.Rows * b.Columns / 2, (first, count) =>
            Halve(t, lower, b.ColumnRange(first, count), workers with { Threads = 1 })
        );
    }

    private static void Halve(DenseView t, bool lower, DenseView b, Workers workers)
    {
        int n = t.Rows;
        if (n <= Leaf)
        {
            SolveLeaf(t, lower, b);
            return;
        }

        // The part that is solved second gets whole tiles of rows.
        int late = Sharing.Cut(n, 0.5, 2 * Tile.Rows);
        int early = n - late;
        int earlyAt = lower ? 0 : late;
        int lateAt = lower ? early : 0;
        Halve(t.Block(earlyAt, earlyAt, early, early), lower, b.RowRange(earlyAt, early), workers);
        Product.Add(
            b.RowRange(lateAt, late),
            -1,
            t.Block(lateAt, earlyAt, late, early),
            b.RowRange(earlyAt, early),
            workers
        );
        Halve(t.Block(lateAt, lateAt, late, late), lower, b.RowRange(lateAt, late), workers);
    }

    private static void SolveLeaf(DenseView t, bool lower, DenseView b)
    {
        DenseMatrix? turned = b.HasRows ? null : new DenseMatrix(b.Rows, Math.Min(Strip, b.Columns));
        for (int first = 0; first < b.Columns; first += Strip)
        {
            DenseView strip = b.ColumnRange(first, Math.Min(Strip, b.Columns - first));
            if (turned is null)
            {
                Substitute(t, lower, strip);
                continue;
            }

            DenseView rows = turned.View.ColumnRange(0, strip.Columns);
            strip.CopyTo(rows);
            Substitute(t, lower, rows);
            rows.CopyTo(strip);
        }
    }

    private static unsafe void Substitute(DenseView t, bool lower, DenseView b)
    {
        fixed (
            double* triangle = t.Data,
                sides = b.Data
        )
        {
            for (int solved = 0; solved < t.Rows; solved++)
            {
                int i = lower ? solved : t.Rows - 1 - solved;
                int from = lower ? 0 : i + 1;
                double* row = triangle + t.Offset + (i * t.RowStep);
                double* x = sides + b.Offset;
                Vectors.AddRows(
                    x + (i * b.RowStep),
                    b.Columns,
                    -1,
                    row + (from * t.ColumnStep),
                    t.ColumnStep,
                    x + (from * b.RowStep),
                    b.RowStep,
                    solved,
                    row[i * t.ColumnStep]
                );
            }
        }
    }
}
