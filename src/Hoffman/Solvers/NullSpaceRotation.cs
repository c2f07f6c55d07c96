namespace Hoffman.Solvers;

/// <summary>
/// Dense rows in an orthonormal basis of the null space of some blocks. Where they are far wider than tall, the basis
/// is cut down to their own span, so that no n × n matrix arises.
/// </summary>
internal sealed class NullSpaceRotation
{
    /// <summary>
    /// Relative to a row's length: what QR in doubles leaves of a row that lies in the span of others.
    /// </summary>
    private const double SpanNoise = 1e-13;

    /// <summary>
    /// Up to this many columns beyond twice the rows, cutting the basis down costs more than it saves.
    /// </summary>
    public const int SpareColumns = 32;

    private readonly (int[] Columns, Qr Basis)[] _turns;
    private readonly int[] _kept;
    private readonly int _columns;
    private readonly Qr? _span;

    public NullSpaceRotation(DenseMatrix rows, (RowBlock Block, int Rank)[] blocks, Workers workers)
    {
        // A block's columns are replaced by those of its Q, of which the first Rank are then dropped.
        _columns = rows.Columns;
        var dropped = new bool[_columns];
        var turns = new List<(int[], Qr)>();
        foreach ((RowBlock block, int rank) in blocks)
        {
            dropped.Scatter(block.Columns.AsSpan(0, rank), Arrays.Filled(rank, true));
            if (rank == block.Columns.Length)
                continue;
            turns.Add((block.Columns, block.RowSpace(rank)));
            DenseMatrix part = SelectColumns(rows, block.Columns);
            block.RowSpace(rank).ApplyQTransposed(part.T, workers);
            for (int i = 0; i < rows.Rows; i++)
            {
                for (int j = rank; j < part.Columns; j++)
                    rows[i, block.Columns[j]] = part[i, j];
            }
        }

        _turns = [.. turns];
        _kept = Array.FindAll(Arrays.Indices(_columns), j => !dropped[j]);
        Rows = _kept.Length == _columns ? rows : SelectColumns(rows, _kept);
        if (Rows.Columns > SpareColumns + (2 * Rows.Rows))
        {
            // Pivoting drops the directions that are only rounding noise, which a solver would take for real ones.
            _span = Qr.FactorPivoted(Rows.Copy().ToUnitRows().T, SpanNoise, workers);
            _span.ApplyQTransposed(Rows.T, workers);
            Rows = Rows.Block(0, 0, Rows.Rows, _span.Rank).Copy();
        }
    }

    public DenseMatrix Rows { get; }

    public double[] Lower(double[] x)
    {
        x = [.. x];
        foreach ((int[] columns, Qr basis) in _turns)
        {
            double[] part = x.Gather(columns);
            basis.ApplyQTransposed(part);
            x.Scatter(columns, part);
        }

        x = x.Gather(_kept);
        _span?.ApplyQTransposed(x);
        return x[..Rows.Columns];
    }

    public double[] Lift(double[] x)
    {
        var kept = new double[_kept.Length];
        x.CopyTo(kept, 0);
        _span?.ApplyQ(kept);
        x = new double[_columns].Scatter(_kept, kept);
        foreach ((int[] columns, Qr basis) in _turns)
        {
            double[] part = x.Gather(columns);
            basis.ApplyQ(part);
            x.Scatter(columns, part);
        }

        return x;
    }

    private static DenseMatrix SelectColumns(DenseMatrix rows, int[] columns)
    {
        var selected = new DenseMatrix(rows.Rows, columns.Length);
        for (int i = 0; i < rows.Rows; i++)
        {
            Span<double> source = rows.Row(i);
            Span<double> target = selected.Row(i);
            for (int j = 0; j < columns.Length; j++)
                target[j] = source[columns[j]];
        }

        return selected;
    }
}
