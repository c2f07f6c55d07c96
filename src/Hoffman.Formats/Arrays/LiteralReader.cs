using System.Text;
using Hoffman.Formats.Input;

namespace Hoffman.Formats.Arrays;

/// <summary>
/// Reads matrices pasted from MATLAB, NumPy or Julia. Nothing is evaluated: text around the brackets must be known to
/// leave the values alone.
/// </summary>
internal sealed class LiteralReader(LineReader lines, Source source)
{
    private const int LongestGap = 1000;
    private readonly List<Variable> _variables = [];
    private readonly List<Matrix> _matrices = [];
    private readonly StringBuilder _gap = new();
    private readonly BlockComments _comments = new();
    private readonly PythonImports _imports = new(source);
    private LiteralBody? _body;
    private bool _listsColumns;

    public Content Read()
    {
        while (lines.Next(out ReadOnlySpan<byte> line))
        {
            line = WithoutImports(WithoutComments(line));
            if (LineWords.SkipBlanks(line).IsEmpty)
                source.CountSkippedLine();
            else
                ReadLine(line);
        }

        _comments.Finish(source);
        if (_body is { IsClosed: false })
            throw source.Error("the file is cut short: a bracket is not closed");
        if (EndStatement().Trim() is not "" and string rest)
            throw Unknown(rest);
        return new(_matrices[Variables.Choose(_variables, "variable", source)]);
    }

    private ReadOnlySpan<byte> WithoutComments(ReadOnlySpan<byte> line)
    {
        line = _comments.Strip(line, source);
        int comment = LineWords.SkipBlanks(line).StartsWith("//"u8) ? 0 : line.IndexOfAny((byte)'%', (byte)'#');
        if (comment < 0)
            return Typography.Plain(line, source);
        if (_body is { IsClosed: false } && !line[..comment].Contains((byte)']'))
            source.Skip("a comment within the brackets");
        return Typography.Plain(line[..comment], source);
    }

    private ReadOnlySpan<byte> WithoutImports(ReadOnlySpan<byte> line)
    {
        while (_body is null && PythonImports.IsImport(line))
        {
            int end = line.IndexOf((byte)';');
            _imports.Add(source.Decode(end < 0 ? line : line[..end]));
            line = end < 0 ? default : line[(end + 1)..];
        }

        return line;
    }

    private void ReadLine(ReadOnlySpan<byte> line)
    {
        while (true)
        {
            if (_body is { IsClosed: false } && !_body.Read(ref line))
                return;
            int open = line.IndexOf((byte)'[');
            ReadOnlySpan<byte> text = open < 0 ? line : line[..open];
            if (_gap.Length + text.Length > LongestGap)
                throw Unknown(_gap + source.Decode(text[..Math.Min(text.Length, LongestGap)]));
            _gap.Append(source.Decode(text)).Append('\n');
            if (open < 0)
                return;
            StartStatement();
            line = line[open..];
        }
    }

    private void StartStatement()
    {
        // A bare list on each line is a row each.
        if (
            _body is { IsBareList: true }
            && _gap.ToString() is var gap
            && gap.AsSpan().Count('\n') > 1
            && gap.Trim() is "" or ","
        )
        {
            _body.Reopen();
            _gap.Clear();
            return;
        }

        string text = EndStatement();
        LiteralOpening opening = LiteralOpening.Of(text) ?? throw Unknown(text);
        _listsColumns = _imports.ListsColumns(opening);
        _body = new LiteralBody(opening.Name, opening.IsPython || _listsColumns, source);
    }

    /// <summary>
    /// Takes what may follow a closing bracket (a dtype, a parenthesis, a transposition) and returns the start of the
    /// next statement.
    /// </summary>
    private string EndStatement()
    {
        string text = _gap.ToString();
        _gap.Clear();
        if (_body is null)
            return text;
        int close = text.IndexOf(')');
        string argument =
            close < 0
                ? "?"
                : text[..close]
                    .Replace(" ", "", StringComparison.Ordinal)
                    .Replace("\n", "", StringComparison.Ordinal)
                    .Trim(',');
        if (
            argument == ""
            || (_listsColumns && argument.Replace('"', '\'') is "'d'" or "tc='d'")
            || (
                argument.StartsWith("dtype=", StringComparison.Ordinal)
                && (argument.Contains("float", StringComparison.Ordinal) || _body.AllIntegers)
            )
        )
            text = text[(close + 1)..];
        int end = text.IndexOfAny([';', '\n']);
        string ending = (end < 0 ? text : text[..end]).Trim();
        if (ending is not ("" or "'" or ".'" or ".T"))
            throw Unknown(ending);
        if (_listsColumns)
            source.Warn("orientation-assumed", "Read each list as a column, as CVXOPT does.", ("listsAre", "columns"));
        bool transposed = _listsColumns ^ (ending != "");
        Matrix matrix = transposed ? Transposition.Of(_body.Build()) : _body.Build();
        Variables.Add(
            _variables,
            new(
                _body.Name == "" && _variables.Count > 0 ? $"{_variables.Count + 1}" : _body.Name,
                [matrix.Rows, matrix.Columns]
            ),
            source
        );
        _matrices.Add(matrix);
        _body = null;
        return text[(end + 1)..];
    }

    private MatrixFileException Unknown(string text) =>
        source.Error(
            $"{Source.Quote(text.Trim())} is not part of a matrix literal, and nothing in a file is evaluated"
        );
}
