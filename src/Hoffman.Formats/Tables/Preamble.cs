using Hoffman.Formats.Input;

namespace Hoffman.Formats.Tables;

/// <summary>
/// Finds the titles and the header above a table's data. A row that could be damaged data is left as data, to be
/// refused.
/// </summary>
internal sealed class Preamble
{
    private readonly List<TableRow> _rows;
    private readonly TableRow _typical;
    private readonly TableStyle _style;
    private readonly Source _source;

    public Preamble(List<TableRow> rows, TableStyle style, Source source)
    {
        (_rows, _style, _source) = (rows, style, source);
        _typical = Typical(rows) ?? throw NoNumbers();
        int heading = -1;
        for (
            int k = 0;
            k < rows.Count && !(rows[k].Numbers >= _typical.Numbers && rows[k].Words <= _typical.Words);
            k++
        )
        {
            if (rows[k].Words == 0 && rows[k].Numbers + rows[k].Broken > 0)
                break;
            heading = IsHeading(rows[k]) ? k : heading;
        }

        Start = heading + 1;
        while (Start < rows.Count - 1 && (heading < 0 ? IsTitle(rows[Start]) : IsUnits(rows[Start])))
            Start++;
        if (Start == rows.Count)
            throw NoNumbers();

        if (style.Header != false)
            Header = heading >= 0 ? rows[heading] : ShortHeader() ?? NumericHeader();
        List<TableRow> titles = rows[..Start].FindAll(row => row != Header);
        if (titles is [var title, ..])
        {
            string more = titles.Count > 1 ? $" and {titles.Count - 1} more" : "";
            source.Warn(
                "text-skipped",
                $"Skipped {source.LineNoun} {title.Line}{more}, above the table: {title.Quote()}.",
                ("line", title.Line)
            );
        }

        if (Header is not null)
            source.Warn(
                "header",
                $"Took {source.LineNoun} {Header.Line} as column names: {Header.Quote()}.",
                ("line", Header.Line)
            );

        if (Start > 0 && _rows[Start - 1] is { Words: > 0 } last)
        {
            TableCell above = last[Math.Max(0, Array.FindIndex(_typical.Cells, cell => cell.Kind == CellKind.Number))];
            bool isCell = last.Count == _typical.Count && above.Kind == CellKind.Word;
            LastText = $"{source.LineNoun} {last.Line}: {(isCell ? Source.Quote(above.Text) : last.Quote())}";
        }

        // R writes no cell above the row labels.
        if (heading < 0 && Header?.Count == _typical.Count - 1)
            Header = new(Header.Line, [TableCell.Blank, .. Header.Cells]);
    }

    /// <summary>The first row of data.</summary>
    public int Start { get; private set; }

    public TableRow? Header { get; }

    /// <summary>The place and text of the last cell that was passed over above the first number.</summary>
    public string? LastText { get; }

    /// <summary>
    /// A row of the most frequent shape among those with numbers; of equals, the one with more numbers.
    /// </summary>
    private static TableRow? Typical(List<TableRow> rows)
    {
        var frequency = new Dictionary<int, int>();
        (TableRow? best, int most) = (null, 0);
        foreach (TableRow row in rows)
        {
            int numbers = row.Numbers + row.Broken,
                count = frequency[numbers] = frequency.GetValueOrDefault(numbers) + 1;
            if (
                row.Numbers + (row.Words == 0 ? row.Broken : 0) > 0
                && (count > most || (count == most && row.Numbers >= best!.Numbers))
            )
                (best, most) = (row, count);
        }

        return best;
    }

    /// <summary>Names above every column of numbers, but for an index.</summary>
    private bool IsHeading(TableRow row)
    {
        int names = 0;
        for (int j = 0; j < _typical.Count; j++)
        {
            if (_typical[j].Kind != CellKind.Number)
                continue;
            if (row[j].Kind == CellKind.Empty && j != _typical.First)
                return false;
            names += row[j].Kind == CellKind.Word ? 1 : 0;
        }

        return row.Numbers == 0 && names > 0 && (_style.Separator != ' ' || row.Count == _typical.Count);
    }

    private bool IsTitle(TableRow row)
    {
        int extraWords = row.Words - _typical.Words;
        bool startsWithWord = row[row.First].Kind == CellKind.Word,
            fits = row.Count == _typical.Count;
        if (row.Numbers == 0)
            return row.Words > 0 && (extraWords > 0 || !fits);
        return extraWords > row.Numbers
            ? startsWithWord || !fits
            : extraWords > 0 && startsWithWord && !fits && row.Numbers < _typical.Numbers;
    }

    /// <summary>Units below a header, where a dash stands for none.</summary>
    private static bool IsUnits(TableRow row) =>
        Array.TrueForAll(row.Cells, cell => cell.Text is "" or "-" or ['[' or '(', ..] && cell.Kind != CellKind.Number);

    /// <summary>
    /// A title of just the right length must not cost the matrix its first column, so this asks for a second sign.
    /// </summary>
    private TableRow? ShortHeader()
    {
        if (
            Start == 0
            || _rows[Start - 1] is not { Numbers: 0 } row
            || row.Count != _typical.Count - 1
            || _style.Labels == false
        )
            return null;
        if (
            _style.Labels == true
            || _style.Header == true
            || _typical[0].Kind == CellKind.Word
            || (row[0].IsQuoted && _typical[0].IsQuoted && !_typical[1].IsQuoted)
        )
            return row;
        if (row.Count < 2)
            return null;
        bool numbered = HasIndex(Start);
        if (numbered && (_style.Separator != ' ' || LeavesRoomForLabels(row, _rows[Start])))
            return row;
        if (!numbered && !MayHeadSelectedRows(row))
            return null;
        _source.Line = row.Line;
        throw _source.Error(
            $"{row.Quote()} may be a title, or a header above a first column of row numbers; "
                + $"give {Setting.Labels.To("yes")} or {Setting.Labels.To("no")}"
        );
    }

    /// <summary>
    /// Filtering and sorting leave an index of distinct whole numbers. A title is seldom cut into cells or padded.
    /// </summary>
    private bool MayHeadSelectedRows(TableRow row)
    {
        List<string> index = _rows[Start..].FindAll(below => below.Numbers > 0).ConvertAll(below => below[0].Text);
        bool padded = row.IsIndented || (row.Text?.Trim().Contains("  ", StringComparison.Ordinal) ?? false);
        return (_style.Separator != ' ' || padded)
            && row.Words == row.Count
            && row[row.Count - 1].Text[^1] is not ('=' or ':')
            && index.TrueForAll(text => text.All(char.IsAsciiDigit))
            && index.Distinct().Count() == index.Count;
    }

    /// <summary>pandas names columns 0, 1, 2 and so on, which may also be a row of the matrix.</summary>
    private TableRow? NumericHeader()
    {
        TableRow row = _rows[Start];
        _source.Line = row.Line;
        if (Start == _rows.Count - 1)
            return _style.Header == true
                ? throw _source.Error("the matrix is empty: there is no row below the header")
                : null;
        TableRow next = _rows[Start + 1];
        ReadOnlySpan<TableCell> rest = row.Cells.AsSpan(Math.Min(next.First + 1, row.Count));
        bool corner =
            row[next.First].HeadsLabels
            && next[next.First].Kind is CellKind.Word or CellKind.Number
            && row.Count == next.Count;
        bool counts = row.Count > 1 && TableCell.CountFrom(0, row.Cells) && _style.MayBeNumbered;
        bool labelled = next[next.First].Kind == CellKind.Word || HasIndex(Start + 1);
        bool countsAfterCorner =
            corner
            && (TableCell.CountFrom(0, rest) ? labelled || rest.Length > 1 : labelled && TableCell.CountFrom(1, rest));
        if (
            _style.Header == true
            || countsAfterCorner
            || (counts && (row.Count == next.Count ? AllAreFloats(row.Count) : LeavesRoomForLabels(row, next)))
        )
            return _rows[Start++];
        if (corner && row.First > next.First && next[next.First].Kind == CellKind.Word)
            throw _source.Error(
                $"the first row has no label, so it may be a header or data; "
                    + $"give {Setting.Header.To("yes")} or {Setting.Header.To("no")}"
            );
        if (counts)
            _source.Warn(
                "line-as-data",
                $"Read {_source.LineNoun} {row.Line}, {row.Quote()}, as data. "
                    + $"If it numbers the columns, give {Setting.Header.To("yes")}.",
                ("line", row.Line)
            );
        return null;
    }

    /// <summary>
    /// A writer that spells every number below with a decimal mark would not have left it off in a row of data.
    /// </summary>
    private bool AllAreFloats(int columns)
    {
        bool whole = false;
        foreach (TableRow row in _rows[(Start + 1)..])
        {
            if (Array.Exists(row.Cells, cell => cell.IsNative || !cell.Text.AsSpan().ContainsAny(".,e")))
                return false;
            whole |= Array.Exists(row.Cells, cell => cell.Text is [.., '.' or ',', '0']);
        }

        return whole || (columns > 2 && _rows.Count - Start > 2);
    }

    /// <summary>Between spaces, pandas leaves a blank above the row labels.</summary>
    private bool LeavesRoomForLabels(TableRow header, TableRow below) =>
        _style.Separator == ' ' && header.Count == below.Count - 1 && header.IsIndented && !below.IsIndented;

    private bool HasIndex(int start) =>
        TableCell.AreIndex([.. _rows[start..].ConvertAll(row => row[_rows[start].First])]);

    private MatrixFileException NoNumbers()
    {
        if (_rows.Count == 0)
        {
            _source.Line = 0;
            return _source.Error("the table is empty");
        }

        TableRow row = _rows.Find(row => row.Broken > 0 || row.Words == 0) ?? _rows[^1];
        _source.Line = row.Line;
        return _source.Error(
            $"the matrix is empty: no row holds numbers, and {NumberParser.Complaint(row.Cells[^1].Text)}"
        );
    }
}
