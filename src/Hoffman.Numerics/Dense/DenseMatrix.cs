namespace Hoffman.Numerics.Dense;

/// <summary>
/// A mutable matrix of doubles, stored row by row. It converts to a <see cref="DenseView"/> of itself.
/// </summary>
internal sealed class DenseMatrix
{
    public DenseMatrix(int rows, int columns)
        : this(rows, columns, new double[checked(rows * columns)]) { }

    /// <summary>Wraps the array without copying it.</summary>
    public DenseMatrix(int rows, int columns, double[] data)
    {
        DenseView.Require(rows >= 0 && columns >= 0 && (long)rows * columns == data.Length);
        Rows = rows;
        Columns = columns;
        Data = data;
    }

    public int Rows { get; }

    public int Columns { get; }

    public double[] Data { get; }

    public DenseView View => new(Data, 0, Rows, Columns, Columns, 1);

    /// <summary>The transpose, as a view of the same entries.</summary>
    public DenseView T => View.T;

    public ref double this[int row, int column] => ref Data[(row * Columns) + column];

    public static implicit operator DenseView(DenseMatrix matrix) => matrix.View;

    /// <summary>The doubles nearest to the entries.</summary>
    public static DenseMatrix From(Matrix a)
    {
        var dense = new DenseMatrix(a.Rows, a.Columns);
        for (int i = 0; i < a.Rows; i++)
        {
            ReadOnlySpan<int> columns = a.ColumnsOf(i);
            ReadOnlySpan<double> values = a.ValuesOf(i);
            Span<double> row = dense.Row(i);
            if (values.Length == row.Length)
            {
                values.CopyTo(row);
                continue;
            }

            for (int k = 0; k < values.Length; k++)
                row[columns[k]] = values[k];
        }

        return dense;
    }

    public static DenseMatrix Identity(int size)
    {
        var identity = new DenseMatrix(size, size);
        for (int i = 0; i < size; i++)
            identity[i, i] = 1;
        return identity;
    }

    public Span<double> Row(int row) => Data.AsSpan(row * Columns, Columns);

    public DenseView Block(int row, int column, int rows, int columns) => View.Block(row, column, rows, columns);

    public DenseMatrix Copy() => View.Copy();

    /// <summary>The transpose, as a copy.</summary>
    public DenseMatrix Transpose() => T.Copy();
}
