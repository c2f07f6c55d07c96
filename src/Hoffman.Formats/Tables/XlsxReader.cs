using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using Hoffman.Formats.Input;

namespace Hoffman.Formats.Tables;

/// <summary>
/// Reads a sheet of an Excel workbook. A number stands for its shortest decimal, so a typed 0.1 is one tenth.
/// </summary>
/// <param name="reader">The library's reader, at the first sheet.</param>
/// <param name="parts">The XML of an .xlsx file; null for .xls.</param>
/// <param name="source">The file.</param>
internal sealed class XlsxReader(IExcelDataReader reader, WorkbookParts? parts, Source source)
{
    public static Content Read(InputStream input, Source source)
    {
        bool zipped = input.Head.StartsWith("PK"u8);
        return Foreign.Call("the workbook", input.Seekable(), stream =>
        {
            using ZipArchive? archive = zipped ? Archive.Open(stream, source) : null;
            WorkbookParts? parts = archive is null ? null : new(archive, source);

            // ExcelDataReader asks for Windows-1252 as soon as it is configured.
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            stream.Position = 0;
            var settings = new ExcelReaderConfiguration { LeaveOpen = true, SinglePassMode = zipped };
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(stream, settings);
            return new XlsxReader(reader, parts, source).Read();
        });
    }

    private Content Read()
    {
        MoveToChosenSheet();
        SheetOutline? outline = parts?.Outline(reader.Name);
        if (outline?.Fault is { } fault)
            throw source.Error(fault);
        if (outline?.Doubt is { } doubt)
            source.Warn(
                "stale-formulas",
                $"{doubt} Saved results were read; open the workbook and save it again to renew them."
            );
        source.LineNoun = "row";
        var table = new TableBuilder(new('\0', source.Options.Header, source.Options.Labels), source);
        foreach (TableRow row in Rows(outline))
        {
            source.Line = row.Line;
            if (row.Cells.Count(cell => cell.Kind != CellKind.Empty) < outline?.NumbersInRow((int)row.Line - 1))
                throw source.Error("some of the row's numbers cannot be read; open the workbook and save it again");
            table.Add(row);
        }

        return table.Finish();
    }

    private void MoveToChosenSheet()
    {
        var sheets = new List<Variable>();
        bool mustChoose = reader.ResultsCount > 1 && source.Options.Variable is null;
        do
        {
            Variables.Add(sheets, new(reader.Name ?? "", mustChoose ? Shape() : null), source);
        } while (reader.NextResult());

        int chosen = Variables.Choose(sheets, Variables.Sheet, source);
        reader.Reset();
        for (int k = 0; k < chosen; k++)
            reader.NextResult();
    }

    /// <summary>
    /// The extent of a sheet's numbers, or null for a sheet of notes. Failed formulas count as numbers.
    /// </summary>
    private long[]? Shape()
    {
        long rows = 0;
        long columns = 0;
        foreach (TableRow row in Rows(parts?.Outline(reader.Name)))
        {
            int numbers = row.Cells.Count(cell => cell.Kind == CellKind.Number || cell.IsNative);
            rows += numbers > 0 ? 1 : 0;
            columns = Math.Max(columns, numbers);
        }

        return rows > 0 ? [rows, columns] : null;
    }

    private IEnumerable<TableRow> Rows(SheetOutline? outline)
    {
        (int rows, int columns) = outline?.Size ?? (reader.RowCount, reader.FieldCount);
        if (rows > SheetOutline.MostRows || columns > SheetOutline.MostColumns)
            throw source.Error($"a sheet of {rows} x {columns} is past Excel's limit");
        Limits.CheckEntries(source, (long)rows * columns);
        var cells = new TableCell[columns];
        for (int i = 0; i < rows; i++)
        {
            source.Cancellation.ThrowIfCancellationRequested();
            int filled = reader.Read() ? reader.FieldCount : 0;
            for (int j = 0; j < columns; j++)
            {
                string? unreadable = outline?.Unreadable.GetValueOrDefault((i, j));
                cells[j] =
                    unreadable is not null ? TableCell.Failed(unreadable)
                    : j < filled ? ToCell(j)
                    : TableCell.Blank;
            }

            yield return new TableRow(i + 1, cells);
        }
    }

    private TableCell ToCell(int column) =>
        reader.GetValue(column) switch
        {
            double number when double.IsFinite(number) => TableCell.Native(
                number.ToString("R", CultureInfo.InvariantCulture)
            ),
            int number => TableCell.Native(number.ToString(CultureInfo.InvariantCulture)),
            DateTime date => new TableCell(date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)),
            null => reader.GetCellError(column) is { } error ? TableCell.Failed(Spelling(error)) : TableCell.Blank,

            // Libraries that write .xls give every formula an empty text for its result.
            "" when parts is null => TableCell.Failed(SheetOutline.NoResult),
            var other => new TableCell(Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
        };

    private static string Spelling(CellError error) =>
        error switch
        {
            CellError.DIV0 => "#DIV/0!",
            CellError.NA => "#N/A",
            CellError.NAME => "#NAME?",
            _ => $"#{error}!",
        };
}
