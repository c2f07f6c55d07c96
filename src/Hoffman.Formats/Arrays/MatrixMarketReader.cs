using System.Runtime.CompilerServices;
using Hoffman.Formats.Input;
using Hoffman.Numerics;
using Hoffman.Numerics.Exact;

namespace Hoffman.Formats.Arrays;

/// <summary>Reads Matrix Market files in every real layout and symmetry.</summary>
internal sealed class MatrixMarketReader(LineReader lines, Source source)
{
    /// <summary>Two indices and a double as read, a sort key, and an index and a double as kept.</summary>
    private const long LeastBytesPerEntry = 36;

    private readonly NumberParser _numbers = new(source);
    private bool _coordinate,
        _pattern,
        _vector,
        _sawUpper,
        _sawLower;
    private long _rows,
        _columns,
        _announced;

    /// <summary>
    /// An entry's mirror image is this multiple of it: 1 if symmetric, −1 if skew, 0 if there is none.
    /// </summary>
    private int _mirror;

    public Content Read()
    {
        ReadBanner();
        ReadSize();

        // An entry takes at least two bytes, which bounds what a false size line can make us allocate.
        long expected = Math.Min(_announced, (lines.Remaining ?? 1 << 20) / (_coordinate ? 4 : 2));
        int capacity = (int)Math.Min(_mirror == 0 ? expected : 2 * expected, Limits.Entries);
        Limits.CheckMemory(source, LeastBytesPerEntry * capacity);
        var entries = new TripletBuilder(capacity);
        long found = _coordinate ? ReadCoordinates(entries) : ReadArray(entries);
        if (found < _announced)
            throw source.Error(
                $"the file is cut short: the size line announces {_announced} entries, and {found} follow"
            );

        source.Line = 0;
        Limits.CheckEntries(source, entries.Entries);
        entries.HoldsRoundedDoubles = _numbers.SawRoundedDouble;
        Matrix matrix = SparseArray.Build(entries, (int)_rows, (int)_columns, source);
        if (matrix.Entries < entries.Entries && _sawUpper && _sawLower)
            throw source.Error(
                "a symmetric file gives each pair of entries once, but this one repeats some; "
                    + "if it lists the whole matrix, mark it 'general'"
            );
        if (matrix.Entries < entries.Entries)
            source.Warn("entries-added", "Entries listed more than once were added up.");
        return new(matrix);
    }

    private void ReadBanner()
    {
        ReadOnlySpan<byte> line;
        while (lines.Next(out line) && LineWords.SkipBlanks(line).IsEmpty)
            source.CountSkippedLine();
        if (LineWords.TakeKeyword(ref line).TrimStart('%') != "matrixmarket")
            throw source.Error(
                "a Matrix Market file starts with a line such as '%%MatrixMarket matrix coordinate real general'"
            );
        _vector = Expect(LineWords.TakeKeyword(ref line), "matrix", "vector") == "vector";
        _coordinate = Expect(LineWords.TakeKeyword(ref line), "coordinate", "array") == "coordinate";
        string field = LineWords.TakeKeyword(ref line),
            symmetry = LineWords.TakeKeyword(ref line);
        if (!IsEnd(line))
            source.Skip("the words after the banner");
        if (field == "complex")
            throw source.Error("the entries are complex, and the matrix must be real");
        _pattern = Expect(field, "real", "double", "integer", "unsigned-integer", "pattern") == "pattern";
        if (_pattern && !_coordinate)
            throw source.Error("a 'pattern' needs the 'coordinate' layout");
        _mirror = Expect(symmetry, "general", "symmetric", "skew-symmetric", "hermitian") switch
        {
            "general" => 0,
            "skew-symmetric" => -1,
            _ => 1,
        };
    }

    private string Expect(string word, params string[] choices) =>
        Array.IndexOf(choices, word) >= 0
            ? word
            : throw source.Error(
                $"the banner has {Source.Quote(word)} in place of {string.Join(", ", choices[..^1])} or {choices[^1]}"
            );

    private void ReadSize()
    {
        _columns = 1;
        if (
            !NextData(out ReadOnlySpan<byte> line)
            || !LineWords.TryTakeCount(ref line, out _rows)
            || !(_vector || LineWords.TryTakeCount(ref line, out _columns))
            || (_coordinate && !LineWords.TryTakeCount(ref line, out _announced))
            || !IsEnd(line)
        )
            throw source.Error(
                $"expected the size line: the numbers of rows{(_coordinate ? ", columns and entries" : " and columns")}"
            );
        Limits.CheckShape(source, _rows, _columns);
        if (_mirror != 0 && _rows != _columns)
            throw source.Error($"a symmetric or skew-symmetric matrix is square, not {_rows} x {_columns}");
        if (!_coordinate)
            _announced = _mirror == 0 ? _rows * _columns : _rows * (_rows + _mirror) / 2;
        Limits.CheckEntries(source, _announced);
    }

    private long ReadCoordinates(TripletBuilder entries)
    {
        long found = 0,
            column = 1;
        while (NextData(out ReadOnlySpan<byte> line))
        {
            if (++found > _announced)
                throw TooMany();
            if (
                !LineWords.TryTakeCount(ref line, out long row)
                || !(_vector || LineWords.TryTakeCount(ref line, out column))
            )
                throw source.Error("an entry starts with its row and column, as whole numbers");
            if (row < 1 || row > _rows || column < 1 || column > _columns)
                throw Outside(row, column);
            Number value = _pattern ? Number.FromDouble(1) : TakeValue(ref line);
            if (!IsEnd(line))
                throw source.Error("the entry has more fields than the banner announces");
            Add(entries, (int)row - 1, (int)column - 1, value);
        }

        return found;
    }

    /// <summary>Entries run down the columns, from the diagonal if symmetric and from below it if skew.</summary>
    private long ReadArray(TripletBuilder entries)
    {
        long found = 0;
        int below = _mirror < 0 ? 1 : 0,
            row = below,
            column = 0;
        while (NextData(out ReadOnlySpan<byte> line))
        {
            int onLine = 0;
            for (; !IsEnd(line); onLine++)
            {
                if (++found > _announced)
                    throw TooMany();
                Add(entries, row, column, TakeValue(ref line));
                if (++row == _rows)
                    (column, row) = (column + 1, _mirror == 0 ? 0 : column + 1 + below);
            }

            if (onLine > 1 && found == onLine)
                source.Warn(
                    "orientation-assumed",
                    "A line holds several entries. "
                        + "They were read down the columns, as Matrix Market specifies, not as a row.",
                    ("listsAre", "columns")
                );
        }

        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(TripletBuilder entries, int row, int column, in Number value)
    {
        entries.Add(row, column, value);
        if (_mirror == 0)
            return;
        if (row == column && _mirror < 0 && !value.IsZero)
            throw source.Error("a skew-symmetric matrix has a zero diagonal, but this entry lies on it");
        (_sawUpper, _sawLower) = (_sawUpper || row < column, _sawLower || row > column);
        if (row != column)
            entries.Add(column, row, _mirror < 0 ? -value : value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Number TakeValue(ref ReadOnlySpan<byte> line)
    {
        line = LineWords.SkipBlanks(line);
        int length = _numbers.Scan(line, out Number value);
        if (length == 0 || (length < line.Length && line[length] > ' '))
            return _numbers.Parse(LineWords.Take(ref line));
        line = line[length..];
        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool NextData(out ReadOnlySpan<byte> line)
    {
        while (lines.Next(out line))
        {
            if (!IsEnd(line))
                return true;
            source.CountSkippedLine();
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsEnd(ReadOnlySpan<byte> line) => LineWords.SkipBlanks(line) is [] or [(byte)'%', ..];

    private MatrixFileException TooMany() =>
        source.Error($"there are more entries than the {_announced} that the size line announces");

    private MatrixFileException Outside(long row, long column) =>
        source.Error(
            $"row {row}, column {column} lies outside the {_rows} x {_columns} matrix, whose indices count from 1"
        );
}
