using System.Runtime.InteropServices;
using Hoffman.Algebra.Exact;

namespace Hoffman.Algebra;

/// <summary>Builds a matrix row by row, each row in ascending columns.</summary>
internal sealed class MatrixBuilder(int capacity = 0)
{
    private readonly List<int> _rowStart = [0];
    private readonly List<int> _columns = new(capacity);
    private readonly NumberList _numbers = new(capacity);

    public int Rows => _rowStart.Count - 1;

    public int Entries => _columns.Count;

    /// <summary>Whether the input holds rounded doubles, which sets the default tolerance.</summary>
    public bool HoldsRoundedDoubles { get; set; }

    /// <summary>Appends an entry to the open row. Zeros are not stored.</summary>
    public void Add(int column, in Number number)
    {
        if (number.IsZero)
            return;
        if (!double.IsFinite(number.Value) || number.Value == 0)
            throw new ArgumentException($"The entry in row {Rows}, column {column} is not a number within the range of a double.");
        _columns.Add(column);
        _numbers.Add(number);
    }

    /// <summary>Appends an entry that the user gave as a binary double.</summary>
    public void Add(int column, double value)
    {
        HoldsRoundedDoubles |= !double.IsInteger(value);
        Add(column, Number.FromDouble(value));
    }

    /// <summary>Appends the entries of another matrix's row to the open row, moved right by an offset.</summary>
    public void AddRowOf(Matrix matrix, int row, bool negate = false, int offset = 0)
    {
        for (int k = matrix.RowStart[row]; k < matrix.RowStart[row + 1]; k++)
            Add(matrix.ColumnIndex[k] + offset, negate ? -matrix.Numbers[k] : matrix.Numbers[k]);
    }

    public void EndRow() => _rowStart.Add(_columns.Count);

    public void DiscardOpenRow()
    {
        CollectionsMarshal.SetCount(_columns, _rowStart[^1]);
        _numbers.Truncate(_rowStart[^1]);
    }

    public Matrix Build(int columns) => new(columns, CollectionsMarshal.AsSpan(_rowStart).ToArray(), _columns, _numbers, HoldsRoundedDoubles);
}
