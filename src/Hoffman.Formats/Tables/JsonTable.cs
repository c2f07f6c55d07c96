using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Hoffman.Formats.Input;
using Hoffman.Formats.Labels;
using Hoffman.Numerics.Exact;

namespace Hoffman.Formats.Tables;

/// <summary>
/// The layouts in which JSON holds a table: rows, records, and the "split" and "columns" objects of pandas.
/// </summary>
internal static class JsonTable
{
    /// <summary>The sizes along first elements, or null if no number is found there.</summary>
    public static List<long>? Shape(JsonElement value)
    {
        if (!IsContainer(value))
            return ToCell(value).Kind == CellKind.Number ? [] : null;
        List<long>? inner = Items(value).Take(3).Select(Shape).FirstOrDefault(shape => shape is not null);
        return inner is null ? null : [Items(value).Count(), .. inner];
    }

    /// <summary>Whether an object is one table, rather than a holder of several values.</summary>
    public static bool IsTable(JsonElement value, Source source)
    {
        if (IsSplit(value))
            return true;
        JsonElement[] columns = [.. Items(value)];
        if (source.PointOf is not null && columns.Length > 0 && !Array.Exists(columns, IsContainer))
            return true;
        if (source.WantsVector)
        {
            int numbers = columns.Count(cell => Shape(cell) is []);
            return !Array.Exists(columns, IsContainer) && (numbers > 1 || (numbers == 1 && columns.Length == 1));
        }

        return columns.Length > 1
            && !value.EnumerateObject().Any(JsonSize.IsSizeKey)
            && Array.TrueForAll(columns, column =>
                IsContainer(column)
                && column.ValueKind == columns[0].ValueKind
                && Items(column).Count() == Items(columns[0]).Count()
                && !Items(column).Any(IsContainer)
            );
    }

    /// <summary>Whether an object's arrays are the indices and values of a sparse matrix.</summary>
    public static bool IsSparse(JsonElement value) =>
        SparseLayouts.AreNamed(
            value
                .EnumerateObject()
                .Where(property => property.Value.ValueKind == JsonValueKind.Array && Shape(property.Value) is [_])
                .Select(property => property.Name)
        );

    public static Content From(JsonElement value, Source source)
    {
        if (IsSplit(value))
            return FromSplit(value, source);
        if (source.WantsVector && value.ValueKind == JsonValueKind.Object && ByLabel(value, source) is { } vector)
            return vector;
        if (!IsContainer(value) || !Items(value).Any(IsContainer))
            return FromRows([value], null, null, source);
        if (value.ValueKind == JsonValueKind.Array)
            return FromRows(Items(value), null, null, source);

        List<string> keys = [.. value.EnumerateObject().Select(property => property.Name)];
        JsonElement first = Items(value).First();
        if (keys[0] == "0" && first.ValueKind == JsonValueKind.Object && !first.TryGetProperty("0", out _))
            throw source.Error(
                "the keys 0, 1, ... may be rows or columns, as pandas writes both; save it with orient='split'"
            );
        source.Warn(
            "orientation-assumed",
            "Read each key of the object as a column, as pandas writes it.",
            ("listsAre", "columns")
        );
        return FromColumns(value, keys, source);
    }

    public static Content FromRows(
        IEnumerable<JsonElement> rows,
        List<string>? rowNames,
        List<string>? columnNames,
        Source source
    )
    {
        TableBuilder? table = null;
        long line = 0;
        foreach (JsonElement row in rows)
        {
            source.Line = ++line;
            source.Cancellation.ThrowIfCancellationRequested();
            columnNames ??= table is null && row.ValueKind == JsonValueKind.Object ? Keys(row) : null;
            table ??= Start(columnNames, rowNames is not null, source);
            List<TableCell> cells = Cells(row, columnNames, source);
            if (rowNames is not null)
                cells.Insert(0, new TableCell(rowNames[(int)line - 1]));
            table.Add(new TableRow(line, CollectionsMarshal.AsSpan(cells)));
        }

        return (table ?? throw source.Error("the array is empty")).Finish();
    }

    /// <summary>An object of plain numbers, whose keys are labels even if they are words such as "id".</summary>
    private static Content? ByLabel(JsonElement value, Source source)
    {
        var numbers = new NumberParser(source);
        List<Number> values = [];
        foreach (JsonElement item in Items(value))
        {
            if (IsContainer(item) || !numbers.TryParse(Encoding.UTF8.GetBytes(item.ToString()), out Number number))
                return null;
            values.Add(number);
        }

        Matrix column = PartColumns.Column(values, numbers.SawRoundedDouble);
        return new Content(column, Keys(value).ConvertAll(Source.Printable));
    }

    private static Content FromSplit(JsonElement value, Source source)
    {
        List<string> keys = Keys(value);
        if (keys.Distinct().Count() < keys.Count)
            throw source.Error("the object repeats a key");
        JsonElement data = value.GetProperty("data");
        List<string>? index = Names(value, "index");
        if (index is not null && index.Count != data.GetArrayLength())
            throw source.Error($"'index' names {index.Count} rows, but 'data' has {data.GetArrayLength()}");
        keys.RemoveAll(key => key is "data" or "columns" || (key == "index" && index is not null));
        if (keys.Count > 0)
            source.Warn(
                "parts-skipped",
                $"Read the key 'data' and skipped {Variables.List(keys.ConvertAll(key => new Variable(key, null)))}.",
                ("read", "data"),
                ("skipped", keys.ToArray())
            );
        return FromRows(Items(data), index, Names(value, "columns"), source);
    }

    private static Content FromColumns(JsonElement value, List<string> keys, Source source)
    {
        JsonElement first = Items(value).First();
        List<string>? index = first.ValueKind == JsonValueKind.Object ? Keys(first) : null;
        List<List<TableCell>> columns = [.. Items(value).Select(column => Cells(column, index, source))];
        if (columns.Exists(column => column.Count != columns[0].Count))
            throw source.Error("the columns differ in length");
        TableBuilder table = Start(keys, index is not null, source);
        for (int i = 0; i < columns[0].Count; i++)
            table.Add(
                new TableRow(
                    i + 1,
                    [.. index is null ? [] : new[] { new TableCell(index[i]) }, .. columns.Select(column => column[i])]
                )
            );
        return table.Finish();
    }

    private static TableBuilder Start(List<string>? columnNames, bool labelled, Source source)
    {
        string[]? names =
            columnNames is null ? null
            : labelled ? ["", .. columnNames]
            : [.. columnNames];
        return new(
            new('\0', source.Options.Header, labelled ? true : source.Options.Labels)
            {
                MayBeNumbered = false,
                Names = names,
            },
            source
        );
    }

    /// <summary>A record's cells follow the given keys, in whatever order it lists them.</summary>
    private static List<TableCell> Cells(JsonElement row, List<string>? keys, Source source)
    {
        List<JsonElement> items = IsContainer(row) ? [.. Items(row)] : [row];
        if (row.ValueKind == JsonValueKind.Object)
        {
            List<string> own = Keys(row);
            var byKey = new Dictionary<string, JsonElement>();
            if (
                keys?.Count != own.Count
                || !own.Zip(items).All(pair => byKey.TryAdd(pair.First, pair.Second))
                || !keys.TrueForAll(byKey.ContainsKey)
            )
                throw source.Error("the record repeats a key, or its keys differ from those of the first");
            items = keys.ConvertAll(key => byKey[key]);
        }

        return items.Exists(IsContainer)
                ? throw source.Error("an entry is itself an array or an object, and a matrix has two dimensions")
            : items.Count == 0 ? throw source.Error("the row is empty")
            : items.ConvertAll(ToCell);
    }

    private static TableCell ToCell(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Number => TableCell.Native(value.GetRawText()),
            JsonValueKind.String => new TableCell(value.GetString()!),
            _ => new TableCell(value.GetRawText()),
        };

    private static bool IsSplit(JsonElement value) =>
        value.ValueKind == JsonValueKind.Object
        && value.TryGetProperty("data", out JsonElement data)
        && data.ValueKind == JsonValueKind.Array
        && Names(value, "columns") is not null;

    private static List<string>? Names(JsonElement value, string key) =>
        value.TryGetProperty(key, out JsonElement names) && names.ValueKind == JsonValueKind.Array
            ? [.. Items(names).Select(name => name.ToString())]
            : null;

    private static List<string> Keys(JsonElement record) =>
        [.. record.EnumerateObject().Select(property => property.Name)];

    private static bool IsContainer(JsonElement value) =>
        value.ValueKind is JsonValueKind.Array or JsonValueKind.Object;

    private static IEnumerable<JsonElement> Items(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array
            ? value.EnumerateArray()
            : value.EnumerateObject().Select(property => property.Value);
}
