using System.Runtime.InteropServices;
using Hoffman.Numerics;
using Hoffman.Numerics.Exact;

namespace Hoffman;

/// <summary>An immutable real matrix, dense or sparse, that keeps the exact value of every entry.</summary>
public sealed class Matrix
{
    private readonly int[] _rowStart;
    private readonly List<int> _columnIndex;

    /// <summary>Takes over the lists. Whoever made them may still append, but must not change what they hold.</summary>
    internal Matrix(int columns, int[] rowStart, List<int> columnIndex, NumberList numbers, bool holdsRoundedDoubles)
    {
        _rowStart = rowStart;
        _columnIndex = columnIndex;
        Columns = columns;
        Numbers = new NumberView(numbers);
        HoldsRoundedDoubles = holdsRoundedDoubles;
    }

    /// <summary>The number of rows.</summary>
    public int Rows => RowStart.Length - 1;

    /// <summary>The number of columns.</summary>
    public int Columns { get; }

    /// <summary>
    /// Row i holds the stored entries RowStart[i] to RowStart[i + 1] − 1: nonzero, in ascending columns.
    /// </summary>
    internal ReadOnlySpan<int> RowStart => _rowStart;

    internal ReadOnlySpan<int> ColumnIndex => CollectionsMarshal.AsSpan(_columnIndex)[..Entries];

    internal NumberView Numbers { get; }

    internal int Entries => Numbers.Count;

    internal bool HoldsRoundedDoubles { get; }

    /// <summary>
    /// Relative to a row's length: the tolerance where none is given. Rounded input gets some thousands of roundings.
    /// </summary>
    internal double DefaultTolerance => HoldsRoundedDoubles ? 1e-12 : 0;

    /// <summary>The double nearest to an entry. Rows and columns count from 0.</summary>
    public double this[int row, int column]
    {
        get
        {
            CheckPlace(row, column, Rows, Columns);
            int k = ColumnsOf(row).BinarySearch(column);
            return k < 0 ? 0 : ValuesOf(row)[k];
        }
    }

    /// <summary>A matrix with the given rows. Each double stands for its exact binary value.</summary>
    /// <exception cref="ArgumentException">The rows differ in length, or an entry is not finite.</exception>
    public static Matrix FromRows(IReadOnlyList<double[]> rows)
    {
        ArgumentNullException.ThrowIfNull(rows);
        var builder = new MatrixBuilder();
        foreach (double[] row in rows)
        {
            if (row is null || row.Length != rows[0].Length)
                throw new ArgumentException(
                    $"Row {builder.Rows} is null or differs in length from row 0.",
                    nameof(rows)
                );
            for (int j = 0; j < row.Length; j++)
                builder.Add(j, row[j]);
            builder.EndRow();
        }

        return builder.Build(rows.Count == 0 ? 0 : rows[0].Length);
    }

    /// <summary>A matrix with the given entries. Each double stands for its exact binary value.</summary>
    /// <exception cref="ArgumentException">An entry is not finite.</exception>
    public static Matrix FromArray(double[,] entries)
    {
        ArgumentNullException.ThrowIfNull(entries);
        var builder = new MatrixBuilder();
        for (int i = 0; i < entries.GetLength(0); i++)
        {
            for (int j = 0; j < entries.GetLength(1); j++)
                builder.Add(j, entries[i, j]);
            builder.EndRow();
        }

        return builder.Build(entries.GetLength(1));
    }

    /// <summary>A matrix of one column, as right-hand sides and points are given.</summary>
    /// <exception cref="ArgumentException">An entry is not finite.</exception>
    public static Matrix FromColumn(IReadOnlyList<double> entries)
    {
        ArgumentNullException.ThrowIfNull(entries);
        var builder = new MatrixBuilder(entries.Count);
        foreach (double entry in entries)
        {
            builder.Add(0, entry);
            builder.EndRow();
        }

        return builder.Build(1);
    }

    /// <summary>
    /// A matrix from compressed sparse rows: row i has the entries from rowStarts[i] up to rowStarts[i + 1], in any
    /// order. Entries at one place add up.
    /// </summary>
    /// <exception cref="ArgumentException">The lists do not fit together, or an entry is not finite.</exception>
    public static Matrix FromSparseRows(
        int columns,
        IReadOnlyList<int> rowStarts,
        IReadOnlyList<int> columnIndices,
        IReadOnlyList<double> values
    )
    {
        ArgumentNullException.ThrowIfNull(rowStarts);
        ArgumentNullException.ThrowIfNull(columnIndices);
        ArgumentNullException.ThrowIfNull(values);
        if (columnIndices.Count != values.Count)
            throw new ArgumentException("There must be one column index for each value.", nameof(columnIndices));
        bool ascends = rowStarts.Zip(rowStarts.Skip(1)).All(pair => pair.First <= pair.Second);
        if (rowStarts is not [0, ..] || rowStarts[^1] != values.Count || !ascends)
            throw new ArgumentException("The row starts must rise from 0 to the number of values.", nameof(rowStarts));

        int rows = rowStarts.Count - 1;
        IEnumerable<(int, int, double)> entries =
            from i in Enumerable.Range(0, rows)
            from k in Enumerable.Range(rowStarts[i], rowStarts[i + 1] - rowStarts[i])
            select (i, columnIndices[k], values[k]);
        return FromEntries(rows, columns, entries);
    }

    /// <summary>A sparse matrix from entries in any order. Entries at one place add up.</summary>
    /// <exception cref="ArgumentException">An entry lies outside the matrix or is not finite.</exception>
    public static Matrix FromEntries(int rows, int columns, IEnumerable<(int Row, int Column, double Value)> entries)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(rows);
        ArgumentOutOfRangeException.ThrowIfNegative(columns);
        ArgumentNullException.ThrowIfNull(entries);
        var builder = new TripletBuilder();
        foreach ((int row, int column, double value) in entries)
        {
            CheckPlace(row, column, rows, columns);
            builder.HoldsRoundedDoubles |= !double.IsInteger(value);
            builder.Add(row, column, Number.FromDouble(value));
        }

        return builder.Build(rows, columns);
    }

    internal ReadOnlySpan<int> ColumnsOf(int row) => ColumnIndex[RowStart[row]..RowStart[row + 1]];

    /// <summary>The doubles nearest to a row's stored entries.</summary>
    internal ReadOnlySpan<double> ValuesOf(int row) => Numbers.Values[RowStart[row]..RowStart[row + 1]];

    private static void CheckPlace(int row, int column, int rows, int columns)
    {
        if ((uint)row >= (uint)rows || (uint)column >= (uint)columns)
            throw new ArgumentOutOfRangeException(
                nameof(row),
                $"Row {row}, column {column} lies outside a {rows} x {columns} matrix."
            );
    }
}
