using System.Globalization;
using Hoffman.Formats.Input;
using Hoffman.Numerics;

namespace Hoffman.Formats.Tables;

/// <summary>
/// Turns rows of cells into a matrix. The first rows decide the layout, and every later row must keep to it.
/// </summary>
internal sealed class TableBuilder(TableStyle style, Source source)
{
    private const int SampleRows = 500,
        SampleCells = 10_000,
        LeastSampleRows = 3;

    /// <summary>A spreadsheet shows a total to about this accuracy, relative to the sizes of its terms.</summary>
    private const double TotalAccuracy = 1e-6;

    private readonly List<TableRow> _sample = [];
    private int _sampledCells,
        _columns;
    private long _lastLine;
    private string? _textAbove;
    private TableRow? _header,
        _firstRow,
        _footer;

    public CellParser Parser { get; } = new(source, style.Separator);

    public MatrixBuilder Entries { get; } = new();

    /// <summary>The layout, once it is decided.</summary>
    public Role[]? Roles { get; private set; }

    public List<string>? RowNames { get; private set; }

    /// <summary>Whether a row may go straight to <see cref="Entries"/>, followed by <see cref="EndRow"/>.</summary>
    public bool IsOpen => Roles is not null && _footer is null;

    public void Add(TableRow row)
    {
        if (row.IsBlank)
        {
            source.CountSkippedLine();
        }
        else if (Roles is not null)
        {
            AddData(row);
        }
        else
        {
            _sample.Add(row);
            _sampledCells += row.Count;
            if (_sample.Count >= SampleRows || (_sampledCells >= SampleCells && _sample.Count >= LeastSampleRows))
                DecideLayout();
        }
    }

    public void EndRow(string? name)
    {
        Entries.EndRow();
        RowNames?.Add(string.IsNullOrEmpty(name) ? "row " + Entries.Rows.ToString(CultureInfo.InvariantCulture) : name);
        _lastLine = source.Line;
        Limits.CheckShape(source, Entries.Rows, _columns);
        Limits.CheckEntries(source, (long)Entries.Rows * _columns);
    }

    public Content Finish()
    {
        if (Roles is null)
            DecideLayout();
        Parser.Finish();
        Entries.HoldsRoundedDoubles = Parser.Numbers.SawRoundedDouble;
        if (_header is null && style is { Header: null, MayBeNumbered: true } && StartsWithSize())
        {
            Wording ifSize = $"If it gives the size, give {Setting.Header.To("yes")}.";
            Wording advice = _columns == 2 ? ifSize : "If triplets follow, add the banner of Matrix Market.";
            source.Warn(
                "line-as-data",
                $"Read {source.LineNoun} {_firstRow!.Line}, {_firstRow.Quote()}, as data. {advice}",
                ("line", _firstRow.Line)
            );
        }

        List<string>? columnNames = _header is null ? null : [];
        for (int j = 0; j < Roles!.Length; j++)
        {
            if (Roles[j] == Role.Number)
                columnNames?.Add(
                    _header![j].Kind == CellKind.Empty
                        ? $"column {columnNames.Count + 1}"
                        : Source.Printable(_header[j].Text)
                );
        }

        // In a vector that is one row, a spoilt first value passes for that row's label.
        string? textBefore =
            Entries.Rows == 1 && RowNames is [var label] && (_columns > 1 || _textAbove is null)
                ? $"{source.LineNoun} {_firstRow!.Line}: {Source.Quote(label)}"
                : _textAbove;
        return new(WithoutTotal(Entries.Build(_columns)), RowNames, columnNames) { TextBefore = textBefore };
    }

    /// <summary>Whether the first row may be the size of a matrix of two columns, or of a list of triplets.</summary>
    private bool StartsWithSize() =>
        Entries.Rows > 2
        && _firstRow!.Cells switch
        {
            [var height, { Text: "2" }] => TableCell.CountFrom(Entries.Rows - 1, [height]),
            [var height, var width, var count] => TableCell.CountFrom(Entries.Rows - 1, [count])
                && (height.Text + width.Text).All(char.IsAsciiDigit)
                && Entries.Rows > 3,
            _ => false,
        };

    private void DecideLayout()
    {
        if (style is { Separator: ' ', Header: not false, Labels: not false })
            PrintedFrame.CompleteHeader(_sample, source);
        Preamble? preamble = style.Names is null || _sample.Count == 0 ? new(_sample, style, source) : null;
        _header = preamble is null
            ? new(1, Array.ConvertAll(style.Names!, name => new TableCell(name)))
            : preamble.Header;
        _textAbove = preamble?.LastText;
        List<TableRow> data = _sample[(preamble?.Start ?? 0)..];
        int end = Math.Max(1, data.FindLastIndex(row => row.Numbers + row.Broken > 0 || row.Words == 0) + 1);
        (Roles, _firstRow) = (ColumnRoles.Find(data[..end], _header, style, source), data[0]);
        for (int j = 0; j < Roles.Length; j++)
        {
            RowNames ??= Roles[j] == Role.Label ? [] : null;
            _columns += Roles[j] == Role.Number ? 1 : 0;
            for (int i = 0; i < end && Roles[j] == Role.Number; i++)
                Parser.Observe(data[i][j]);
        }

        data.ForEach(AddData);
        _sample.Clear();
    }

    private void AddData(TableRow row)
    {
        source.Line = row.Line;
        if (
            row is { Numbers: 0, Words: > 0 }
            && Entries.Rows > 0
            && (_footer is not null || (row.Line > _lastLine + 1 && row.Count != _firstRow!.Count))
        )
        {
            if (_footer is null)
                source.Warn(
                    "text-skipped",
                    $"Skipped the text below the table, from {source.LineNoun} {row.Line}: {row.Quote()}.",
                    ("line", row.Line)
                );
            _footer ??= row;
            source.CountSkippedLine();
            return;
        }

        if (_footer is not null)
            throw source.Error(
                $"numbers follow the text of {source.LineNoun} {_footer.Line}, so the file may hold two tables; "
                    + "keep one, or start that text with #"
            );
        if (row.Count > Roles!.Length || (row.Count <= Array.LastIndexOf(Roles, Role.Number) && row.Numbers > 0))
        {
            TableRow model = _header?.Count == Roles.Length ? _header : _firstRow!;
            throw source.Error(
                $"the row has {row.Count} cell{(row.Count == 1 ? "" : "s")}, "
                    + $"but {source.LineNoun} {model.Line} has {model.Count}"
            );
        }

        string? name = null;
        for (int j = 0, column = 0; j < Roles.Length; j++)
        {
            TableCell cell = row[j];
            if (Roles[j] == Role.Number)
                Entries.Add(column++, cell.Kind == CellKind.Number ? Parser.Parse(cell) : throw NotANumber(row, j));
            else if (IsOtherSense(cell, Roles[j]))
                throw source.Error(
                    $"column {j + 1} gives the sense {Source.Quote(cell.Text)}, but every row of a table means <=; "
                        + "negate the rows with >= and remove the column, or write the system as an LP file"
                );
            else if (Roles[j] == Role.Label)
                name = Source.Printable(cell.Text);
            else if (Roles[j] == Role.Empty && cell.Kind != CellKind.Empty)
                throw source.Error($"column {j + 1} holds {Source.Quote(cell.Text)}, but is empty in the rows above");
        }

        EndRow(name);
    }

    private static bool IsOtherSense(TableCell cell, Role role) =>
        (role == Role.Sense || Senses.IsSymbol(cell)) && !Senses.IsAtMost(cell);

    private MatrixFileException NotANumber(TableRow row, int j)
    {
        if (row[j].Kind == CellKind.Empty)
            return source.Error($"column {j + 1} is empty; write 0 for a zero");
        if (row[j].Text.Contains(';'))
            return source.Error(
                $"column {j + 1}: {NumberParser.Complaint(row[j].Text)}; "
                    + "if semicolons end rows, put the matrix in square brackets"
            );
        Wording hint = row[j].IsNative ? "; open the workbook, correct or compute the cell, and save it again" : "";
        if (row[j].Kind == CellKind.Word && row == _firstRow && _header is null && style.Header is null)
            hint = $"{hint}; if this row holds names, give {Setting.Header.To("yes")}";
        if (row[j].Kind != CellKind.Missing && j == 0 && row.Numbers > 0 && style.Labels is null)
            hint = $"{hint}; if this column holds names, give {Setting.Labels.To("yes")}";
        return source.Error($"column {j + 1}: {NumberParser.Complaint(row[j].Text)}{hint}");
    }

    /// <summary>Drops a last row that is called Total and is the sum of the rows above.</summary>
    private Matrix WithoutTotal(Matrix matrix)
    {
        if (
            matrix.Rows < 3
            || RowNames?[^1].TrimEnd(':').ToLowerInvariant() is not ("total" or "totals" or "grand total" or "sum")
        )
            return matrix;
        double[] excess = new double[_columns],
            size = new double[_columns];
        for (int k = 0; k < matrix.Entries; k++)
        {
            excess[matrix.ColumnIndex[k]] +=
                k < matrix.RowStart[^2] ? matrix.Numbers.Values[k] : -matrix.Numbers.Values[k];
            size[matrix.ColumnIndex[k]] += Math.Abs(matrix.Numbers.Values[k]);
        }

        for (int j = 0; j < _columns; j++)
        {
            if (!(Math.Abs(excess[j]) <= TotalAccuracy * size[j]))
            {
                source.Warn(
                    "total-kept",
                    $"Kept the last row, {Source.Quote(RowNames[^1])}, which is not the sum of the rows above.",
                    ("name", RowNames[^1])
                );
                return matrix;
            }
        }

        source.Warn(
            "total-skipped",
            $"Skipped the last row, {Source.Quote(RowNames[^1])}, which sums the rows above. Rename it to keep it.",
            ("name", RowNames[^1])
        );
        RowNames.RemoveAt(matrix.Rows - 1);
        var kept = new MatrixBuilder(matrix.Entries) { HoldsRoundedDoubles = matrix.HoldsRoundedDoubles };
        for (int i = 0; i < matrix.Rows - 1; i++)
        {
            kept.AddRow(matrix, i);
            kept.EndRow();
        }

        return kept.Build(_columns);
    }
}
