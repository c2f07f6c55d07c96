using System.Text;
using System.Text.Json;
using Hoffman.Formats.Input;
using Hoffman.Formats.Tables;
using Hoffman.Numerics.Exact;

namespace Hoffman.Formats.Systems;

/// <summary>The keys of one JSON object.</summary>
internal sealed class JsonStructure(JsonElement holder, string path, Source source) : IStructure
{
    public string Path => path;

    public IReadOnlyList<string> Fields { get; } =
    [.. holder.EnumerateObject().Where(each => !JsonReader.IsEmpty(each.Value)).Select(each => each.Name)];

    /// <summary>The file's top object and every object within it.</summary>
    public static IEnumerable<IStructure> In(InputStream input, Source source) =>
        JsonReader.ParseLimits(input, source) is [var root] ? Within(root, "", source) : [];

    public bool IsFlat(string field) => JsonTable.Shape(holder.GetProperty(field)) is [_];

    public Content ReadMatrix(string field)
    {
        Source part = PartFor(field);
        Content content = JsonTable.From(holder.GetProperty(field), part);
        foreach (Notice warning in part.Warnings)
            source.Warn(warning.In(Source.Quote(field), ("within", field)));
        return content;
    }

    public Grid ReadLimits(string field)
    {
        Source part = PartFor(field);
        var numbers = new NumberParser(part) { AllowsLargestDouble = true };
        List<Number> values = [];
        List<JsonElement> rows = Items(holder.GetProperty(field));
        int columns = Items(rows[0]).Count;
        foreach (List<JsonElement> row in rows.Select(Items))
        {
            part.Line++;
            if (row.Count != columns || columns == 0)
                throw part.Error("the row is empty, or differs in length from the first");
            values.AddRange(row.Select(item => Limit(item, numbers, part)));
        }

        return new Grid([.. values], columns, numbers.SawRoundedDouble);
    }

    public List<string>? ReadTexts(string field)
    {
        List<JsonElement> items = Items(holder.GetProperty(field));
        bool areTexts = items.TrueForAll(item => item.ValueKind == JsonValueKind.String);
        return areTexts ? items.ConvertAll(item => item.GetString()!) : null;
    }

    private static IEnumerable<IStructure> Within(JsonElement value, string path, Source source)
    {
        if (value.ValueKind != JsonValueKind.Object)
            return [];
        string prefix = path == "" ? "" : path + ".";
        return value
            .EnumerateObject()
            .SelectMany(property => Within(property.Value, prefix + property.Name, source))
            .Prepend(new JsonStructure(value, path, source));
    }

    private static List<JsonElement> Items(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array ? [.. value.EnumerateArray()] : [value];

    private static Number Limit(JsonElement item, NumberParser numbers, Source part)
    {
        if (item.ValueKind is JsonValueKind.Array or JsonValueKind.Object)
            throw part.Error("expected a number or null; write the key as a list");
        string text = item.ToString().Trim();
        return text.ToLowerInvariant() switch
        {
            "" when item.ValueKind == JsonValueKind.Null => Number.FromDouble(double.NaN),
            "inf" or "+inf" or "infinity" or "+infinity" => Number.FromDouble(double.PositiveInfinity),
            "-inf" or "-infinity" => Number.FromDouble(double.NegativeInfinity),
            _ => numbers.Parse(Encoding.UTF8.GetBytes(text)),
        };
    }

    private Source PartFor(string field) =>
        new(source.Name, source.Options, source.Cancellation) { Part = $"key {Source.Quote(field)}", LineNoun = "row" };
}
