using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using Hoffman.Formats.Input;

namespace Hoffman.Formats.Tables;

/// <summary>Parses JSON or JSON Lines, and finds the value that holds the matrix.</summary>
internal static class JsonReader
{
    public static Content Read(InputStream input, Source source)
    {
        List<JsonElement> values = Parse(Text(input, source), source);
        source.LineNoun = "row";
        return WithValidStrings(
            () => values is [var root] ? Choose(root, source) : JsonTable.FromRows(values, null, null, source),
            source
        );
    }

    public static T WithValidStrings<T>(Func<T> read, Source source)
    {
        try
        {
            return read();
        }
        catch (InvalidOperationException e)
        {
            // An escape such as \ud800 passes the parser and fails when its string is read.
            throw source.Error($"a string is not valid JSON: {e.Message}", e);
        }
    }

    /// <summary>The text as valid UTF-8 with LF line ends, and without a code fence around it.</summary>
    public static Span<byte> Text(InputStream input, Source source)
    {
        MemoryStream memory = input.InMemory();
        Span<byte> text = memory.GetBuffer().AsSpan(0, (int)memory.Length);
        text = text[^TextEncoding.WithoutMark(text).Length..];
        if (!Utf8.IsValid(text))
            text = Encoding.UTF8.GetBytes(source.Decode(text));
        if (!text.Contains((byte)'\n'))
            text.Replace((byte)'\r', (byte)'\n');
        if (text.TrimStart(" \r\n"u8).StartsWith("```"u8))
        {
            text.Slice(text.IndexOf((byte)'`'), 2).Fill((byte)'/');
            text = text.TrimEnd("` \r\n"u8);
        }

        return text;
    }

    public static List<JsonElement> Parse(ReadOnlySpan<byte> text, Source source)
    {
        var reader = new Utf8JsonReader(
            text,
            new()
            {
                AllowTrailingCommas = true,
                AllowMultipleValues = true,
                CommentHandling = JsonCommentHandling.Skip,
                MaxDepth = Limits.Nesting,
            }
        );
        var values = new List<JsonElement>();
        try
        {
            while (reader.Read())
            {
                Limits.CheckShape(source, values.Count + 1, 0);
                values.Add(JsonElement.ParseValue(ref reader));
            }
        }
        catch (JsonException e)
        {
            source.Line = (e.LineNumber ?? -1) + 1;
            string cause =
                e.Message.Contains("depth of", StringComparison.Ordinal)
                    ? $"arrays are nested past the limit of {Limits.Nesting} levels"
                : e.Message is ['\'', 'N' or 'I', '\'', ..] ? "NaN and Infinity are not finite numbers"
                : $"this is not valid JSON: {Source.Printable(e.Message.Split(" LineNumber:")[0]).TrimEnd('.')}";
            throw source.Error(cause.Length > 200 ? cause[..200] + "..." : cause, e);
        }

        return values;
    }

    /// <summary>The values of JSON in which limits may be infinite.</summary>
    public static List<JsonElement> ParseLimits(InputStream input, Source source) =>
        Parse(WithQuotedInfinities(Text(input, source)), source);

    public static bool IsEmpty(JsonElement value) =>
        value.ValueKind == JsonValueKind.Null
        || (value.ValueKind == JsonValueKind.Array && value.GetArrayLength() == 0);

    /// <summary>Python writes Infinity bare, which is not JSON. "inf" in quotes fits in its place.</summary>
    private static Span<byte> WithQuotedInfinities(Span<byte> text)
    {
        bool inString = false;
        for (int at = 0; at < text.Length; at++)
        {
            if (inString && text[at] == '\\')
                at++;
            else if (!inString && text[at..].StartsWith("-Infinity"u8))
                "   \"-inf\""u8.CopyTo(text[at..]);
            else if (!inString && text[at..].StartsWith("Infinity"u8))
                "   \"inf\""u8.CopyTo(text[at..]);
            else if (text[at] == '"')
                inString = !inString;
        }

        return text;
    }

    /// <summary>
    /// Whether an object lies on the way to the key asked for or, with none asked for, is not itself a table.
    /// </summary>
    private static bool LooksInside(JsonElement value, string path, Source source) =>
        source.Options.Variable is { } wanted
            ? path == "" || wanted.StartsWith(path + ".", StringComparison.Ordinal)
            : !JsonTable.IsTable(value, source);

    /// <summary>
    /// Whether the key, or a text beside it such as "format": "coo", says that the rows are triplets.
    /// </summary>
    private static bool IsCalledSparse(string key, JsonElement holder) =>
        SparseLayouts.NamesTriplets(key)
        || (
            holder.ValueKind == JsonValueKind.Object
            && holder
                .EnumerateObject()
                .Any(other =>
                    other.Value.ValueKind == JsonValueKind.String
                    && SparseLayouts.NamesTriplets(other.Value.GetString()!)
                )
        );

    private static Content Choose(JsonElement root, Source source)
    {
        var variables = new List<Variable>();
        var elements = new List<(JsonElement Value, JsonElement Holder)>();
        Collect(root, default, "");
        int chosen = Variables.Choose(variables, "key", source);
        bool detected = source.Options.Variable is null;
        if (detected && IsCalledSparse(variables[chosen].Field, elements[chosen].Holder))
            throw source.Error($"this seems to list entries; {SparseLayouts.Advice}, or give {Setting.Variable}");
        Content content = JsonTable.From(elements[chosen].Value, source);
        if (detected && !source.WantsVector)
            JsonSize.Check(elements[chosen].Holder, content.Matrix, source);
        return content;

        void Collect(JsonElement value, JsonElement holder, string path)
        {
            if (value.ValueKind == JsonValueKind.Object && LooksInside(value, path, source))
            {
                if (source.Options.Variable is null && !source.WantsVector && JsonTable.IsSparse(value))
                    throw source.Error($"the keys are those of a sparse matrix; {SparseLayouts.Advice}");
                foreach (JsonProperty property in value.EnumerateObject())
                    Collect(property.Value, value, path == "" ? property.Name : $"{path}.{property.Name}");
                return;
            }

            Variables.Add(variables, new(path, JsonTable.Shape(value)), source);
            elements.Add((value, holder));
        }
    }
}
