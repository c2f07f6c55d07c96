using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Hoffman.Formats.Input;
using Hoffman.Numerics;

namespace Hoffman.Formats.Tables;

/// <summary>
/// Reads a text table: drops comments, finds the separator from the first lines, and feeds rows to a
/// <see cref="TableBuilder"/>.
/// </summary>
internal sealed class CsvReader(LineReader lines, Source source)
{
    private const int SampleLines = 40,
        SampleLength = 1 << 20,
        MostLinesInCell = 100;
    private readonly List<string> _ahead = [];
    private readonly long[] _aheadLines = new long[SampleLines];
    private readonly List<TableCell> _cells = [];
    private readonly BlockComments _blocks = new();
    private char? _separator = source.Options.Separator;
    private long _comments,
        _firstComment;
    private int _taken;
    private bool _sawOctaveName;

    public Content Read()
    {
        for (
            int length = 0;
            _ahead.Count < SampleLines && length < SampleLength && NextText() is { } text;
            length += text.Length
        )
        {
            if (
                _ahead.Count == 0
                && text.Replace("\"", "", StringComparison.Ordinal)
                    is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', < '\x7F' and char stated, ..]
            )
            {
                _separator ??= stated;
                continue;
            }

            _aheadLines[_ahead.Count] = source.Line;
            _ahead.Add(text);
        }

        char separator = _separator ?? Splitter.Detect(_ahead, source.Options.DecimalMark);
        var table = new TableBuilder(new(separator, source.Options.Header, source.Options.Labels), source);
        while ((_taken < _ahead.Count || !table.IsOpen) && Next() is { } text)
            Add(text, separator, table);
        if (table.IsOpen)
            ReadRest(separator, table);
        _blocks.Finish(source);
        if (_comments > 0)
            source.Warn(
                "comments-skipped",
                _comments == 1
                    ? $"Skipped the comment on line {_firstComment}."
                    : $"Skipped {_comments} comment lines, the first on line {_firstComment}.",
                ("line", _firstComment),
                ("count", _comments)
            );
        return table.Finish();
    }

    private void ReadRest(char separator, TableBuilder table)
    {
        var plain = new PlainRow((byte)separator, table, source);
        (long? length, int entries) = (lines.Remaining, table.Entries.Entries);
        while (lines.Next(out ReadOnlySpan<byte> line))
        {
            if (!IsSkipped(ref line) && !(table.IsOpen && plain.TryAdd(line)))
                Add(source.Decode(line), separator, table);
            if (length - lines.Remaining is > SampleLength and long read)
            {
                Reserve(table.Entries, (table.Entries.Entries - entries) * ((double)length!.Value / read));
                length = null;
            }
        }
    }

    /// <summary>
    /// Allocates once for the entries that the file's length suggests, which saves the copies of growing, if memory is
    /// ample.
    /// </summary>
    private static void Reserve(MatrixBuilder entries, double expected)
    {
        const double margin = 1.1,
            bytesPerEntry = 24;
        if (2 * bytesPerEntry * expected < Limits.Memory)
            entries.Reserve((int)Math.Min(entries.Entries + (margin * expected), Limits.Entries));
    }

    private void Add(string text, char separator, TableBuilder table)
    {
        long line = source.Line;
        RefuseDisplay(text.Trim());
        if (text.Length > Limits.Dimension && separator != ' ')
            Limits.CheckShape(source, 1, text.AsSpan().TrimEnd(separator).Count(separator));
        for (int joined = 1; !Splitter.Split(text, separator, _cells); joined++)
        {
            string? more = joined < MostLinesInCell && text.Length < SampleLength ? Next() : null;
            source.Line = line;
            text += " " + (more ?? throw source.Error("a quotation mark is not closed"));
        }

        Limits.CheckShape(source, 1, _cells.Count - 1);
        if (text.Contains('#') && text.AsSpan().Count('#') > _cells.Sum(cell => cell.Text.AsSpan().Count('#')))
            source.Skip("the comment after the numbers");
        if (separator == ',' && source.Options.Separator is null && table.Roles is null)
            CheckCommas();
        table.Add(new TableRow(line, CollectionsMarshal.AsSpan(_cells)) { Text = text });
    }

    /// <summary>Cutting 0,05 or 1,000 at its comma leaves a cell with a leading zero.</summary>
    private void CheckCommas()
    {
        for (int j = 1; j < _cells.Count; j++)
        {
            bool afterInteger =
                _cells[j - 1] is { Kind: CellKind.Number, Text: [not '0', ..] or "0" }
                && !_cells[j - 1].Text.Contains('.');
            if (
                afterInteger
                && _cells[j] is { Kind: CellKind.Number, IsQuoted: false, Text: ['0', >= '0' and <= '9', ..] }
            )
            {
                string both = Source.Quote($"{_cells[j - 1].Text},{_cells[j].Text}");
                throw source.Error(
                    $"{both} may be one number or two; "
                        + $"give {Setting.DecimalMark.To(",")} or {Setting.Separator.To(",")}"
                );
            }
        }
    }

    /// <summary>
    /// These lines would pass for titles or labelled rows, and reading them so would change the matrix.
    /// </summary>
    private void RefuseDisplay(string text)
    {
        if (
            text is [>= '0' and <= '9', .., ' ', '*']
            || text.StartsWith("Common scale factor", StringComparison.Ordinal)
            || (text.StartsWith("Columns 1 ", StringComparison.Ordinal) && text.Split(' ', 4)[2] is "through" or "and")
        )
        {
            throw source.Error(
                "this is MATLAB's display of a matrix, with a common factor or in blocks of columns; "
                    + "paste the output of mat2str(A, 17), or save a .mat file"
            );
        }

        if (source.Options.Labels != true && SparseLayouts.IsPrintedEntry(text))
            throw source.Error($"{Source.Quote(text)} is an entry of a printed sparse matrix; {SparseLayouts.Advice}");
    }

    private string? Next()
    {
        if (_taken == _ahead.Count)
            return NextText();
        source.Line = _aheadLines[_taken];
        return _ahead[_taken++];
    }

    private string? NextText()
    {
        while (lines.Next(out ReadOnlySpan<byte> line))
        {
            if (!IsSkipped(ref line))
                return source.Decode(line);
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsSkipped(ref ReadOnlySpan<byte> whole)
    {
        if (_blocks.MayTouch(whole))
            whole = _blocks.Strip(whole, source);
        ReadOnlySpan<byte> line = LineWords.SkipBlanks(whole);
        if (line is [] or [(byte)',' or (byte)';', ..] && !line.ContainsAnyExcept(",; \t"u8))
        {
            source.CountSkippedLine();
            return true;
        }

        return line is [(byte)'#' or (byte)'%' or (byte)'!', ..] or [(byte)'/', (byte)'/', ..] && IsComment(line);
    }

    private bool IsComment(ReadOnlySpan<byte> line)
    {
        bool headsIndex = _ahead.Count < 2 && line is [(byte)'#', (byte)',' or (byte)';', ..];
        if (
            headsIndex
            || (line is [_, >= (byte)'A' and <= (byte)'Z', ..] && TableCell.IsSpreadsheetError(source.Decode(line)))
        )
            return false;

        if (line.StartsWith("%%MatrixMarket"u8))
            throw source.Error("the banner of Matrix Market must be the first line, and the format must be mtx");

        // Octave's text format keeps its structure in comments.
        bool named = line.StartsWith("# name: "u8);
        if (
            _sawOctaveName
            && (
                named
                || line.StartsWith("# ndims: "u8)
                || (
                    line.StartsWith("# type: "u8)
                    && !line[8..].StartsWith("matrix"u8)
                    && !line[8..].StartsWith("scalar"u8)
                )
            )
        )
            throw source.Error("this Octave text file holds more than one full real matrix; save it with save -v7");
        _sawOctaveName |= named;
        _firstComment = _comments++ == 0 ? source.Line : _firstComment;
        source.CountSkippedLine();
        return true;
    }
}
