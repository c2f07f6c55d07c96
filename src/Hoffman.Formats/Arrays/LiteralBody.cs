using System.Text;
using Hoffman.Formats.Input;
using Hoffman.Numerics;
using Hoffman.Numerics.Exact;

namespace Hoffman.Formats.Arrays;

/// <summary>
/// The inside of one literal: rows ended by semicolons or line ends, as in [1 2; 3 4], or rows in brackets, as in [[1,
/// 2], [3, 4]].
/// </summary>
internal sealed class LiteralBody(string name, bool python, Source source)
{
    private readonly MatrixBuilder _entries = new();
    private readonly NumberParser _numbers = new(source);
    private int _depth,
        _column,
        _columns,
        _lists = 1;
    private bool _nested,
        _flat,
        _sawComma,
        _wrappedAtComma,
        _sawDoubleSemicolon,
        _rowHasComma,
        _rowHasSpace;

    /// <summary>The last thing read: a bracket, a comma, a semicolon, '0' for a number, or a line end.</summary>
    private char _last;

    public string Name => name;

    private static ReadOnlySpan<byte> Dots => "..."u8;

    public bool IsClosed { get; private set; }

    public bool AllIntegers { get; private set; } = true;

    /// <summary>Whether the literal so far is unnamed lists of one row each, to which another may be added.</summary>
    public bool IsBareList => name == "" && !python && _flat && _entries.Rows == _lists;

    public void Reopen() => (IsClosed, _flat, _last, _lists) = (false, false, '\n', _lists + 1);

    /// <summary>Reads from a line. Returns true, with the rest of the line, once the last bracket closes.</summary>
    public bool Read(ref ReadOnlySpan<byte> line)
    {
        while (!IsClosed && (line = LineWords.SkipBlanks(line)) is [var first, ..])
        {
            if (first == '.' && IsContinuation(line))
                return false;
            bool mark = first is (byte)'[' or (byte)']' or (byte)',' or (byte)';';
            int length = mark ? 1 : TokenLength(line);
            if (mark)
                Punctuate((char)first);
            else
                Add(line[..length]);
            _last = mark ? (char)first : '0';
            line = line[length..];
        }

        if (IsClosed)
            return true;
        _wrappedAtComma |= _last == ',' && !_nested && !python;
        if (!_nested && !python && _last != ',')
            EndRow();
        _last = _last == ',' ? ',' : '\n';
        return false;
    }

    public Matrix Build()
    {
        if (_wrappedAtComma && _entries.Rows == 1 && !source.WantsVector)
            throw source.Error(
                $"a line ends with a comma, which starts a new row in MATLAB but not in Python or Julia; "
                    + $"end each row with a semicolon, or give {Setting.Format.To("json")} for one row"
            );
        _entries.HoldsRoundedDoubles = _numbers.SawRoundedDouble;
        return _entries.Build(_columns);
    }

    private static int TokenLength(ReadOnlySpan<byte> line)
    {
        int end = 0;
        while (end < line.Length && line[end] is > (byte)' ' and not ((byte)'[' or (byte)']' or (byte)',' or (byte)';'))
            end++;
        return end > Dots.Length && line[..end].EndsWith(Dots) ? end - Dots.Length : end;
    }

    /// <summary>
    /// MATLAB joins the next line at three dots, and takes the rest of this one for a remark. Dots before a number, or
    /// alone between rows, may instead stand for entries that were left out.
    /// </summary>
    private bool IsContinuation(ReadOnlySpan<byte> line)
    {
        if (!line.StartsWith(Dots) || _nested || python)
            return false;
        ReadOnlySpan<byte> remark = line.TrimStart((byte)'.').TrimStart(", \t"u8);
        if (remark.IsEmpty)
            return _last != '\n';
        int length = TokenLength(remark);
        if (length == 0 || _numbers.TryParse(remark[..length], out _))
            return false;
        source.Skip("the remark after '...'");
        return true;
    }

    private void Punctuate(char mark)
    {
        switch (mark)
        {
            case '[' when _depth == 2 || _flat:
                throw source.Error(
                    "the brackets are nested past the limit: a matrix has two dimensions, and blocks are not joined"
                );
            case '[' when _last == ']' && _sawComma:
                throw source.Error(
                    "lists side by side are columns in Julia and one row in MATLAB; put a comma between rows"
                );
            case '[':
                _nested = ++_depth == 2;
                break;
            case ']':
                EndRow();
                IsClosed = --_depth == 0;
                break;
            case ',' when _last is ',' or '[' or ';':
                throw source.Error("an entry is missing before a comma");
            case ',':
                _sawComma = true;
                _rowHasComma |= _column > 0;
                break;
            case ';' when _depth == 2:
                throw source.Error("an inner bracket holds several rows, and blocks are not joined");
            default:
                _sawDoubleSemicolon |= _last == ';';
                EndRow();
                break;
        }
    }

    private void Add(ReadOnlySpan<byte> token)
    {
        if (_sawDoubleSemicolon)
            throw source.Error("Julia's ;; joins along another dimension; write the matrix row by row");
        if (_nested && _depth == 1 && !token.SequenceEqual("..."u8))
            throw source.Error($"{Source.Quote(token)} stands between the rows' brackets");
        _rowHasSpace |= _last == '0';
        Number number = _numbers.TryParse(token, out Number plain)
            ? plain
            : Unusual(source.Decode(token[..Math.Min(token.Length, 2 * Limits.NumberLength)]));
        (_flat, AllIntegers) = (!_nested, AllIntegers && double.IsInteger(number.Value));
        _entries.Add(_column++, number);
        Limits.CheckShape(source, _entries.Rows + 1, _column);
        Limits.CheckEntries(source, ((long)_entries.Rows * _columns) + _column);
    }

    /// <summary>Julia's 1//3 and 1.5f0, NumPy's np.float64(1.5), and a dash for a minus.</summary>
    private Number Unusual(string token)
    {
        if (token is "..." or "…" or "⋮")
            throw source.Error("'...' stands for entries that were not printed; save the whole matrix to a file");
        string text =
            token.StartsWith("np.", StringComparison.Ordinal)
            && token[^1] == ')'
            && token.Split('(') is ["np.float64" or "np.int64", var inner]
                ? inner[..^1]
                : token;
        text = text.Replace('\u2013', '-').Replace("//", "/", StringComparison.Ordinal).Replace('f', 'e');
        return _numbers.TryParse(Encoding.UTF8.GetBytes(text), out Number number)
            ? number
            : throw source.Error(NumberParser.Complaint(token));
    }

    private void EndRow()
    {
        if (_column == 0 && _depth < 2)
            return;
        if (_entries.Rows > 0 && _column != _columns)
            throw source.Error($"row {_entries.Rows + 1} has {_column} entries, but row 1 has {_columns}");
        if (_rowHasComma && _rowHasSpace && (_nested || python))
            throw source.Error($"row {_entries.Rows + 1} lacks a comma between two numbers, and nothing is evaluated");
        Limits.CheckShape(source, _entries.Rows + 1, _column);
        _entries.EndRow();
        (_rowHasComma, _rowHasSpace) = (false, false);
        (_columns, _column) = (_column, 0);
    }
}
