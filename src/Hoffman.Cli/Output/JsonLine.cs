using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Hoffman.Cli.Output;

/// <summary>One JSON object on one line, and the kinds of field that the commands share.</summary>
internal static class JsonLine
{
    public static string Of(
        string file,
        Action<Utf8JsonWriter> fields,
        IReadOnlyList<Notice> warnings,
        Func<Setting, string>? spell = null
    )
    {
        spell ??= Setting.AsFlag;
        var buffer = new ArrayBufferWriter<byte>();
        using (
            var json = new Utf8JsonWriter(
                buffer,
                new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }
            )
        )
        {
            json.WriteStartObject();
            json.WriteString("file", file);
            fields(json);
            json.WriteStrings("warnings", warnings.Select(warning => warning.TextFor(spell)));
            json.WriteStartArray("notices");
            foreach (Notice warning in warnings)
                json.WriteNotice(warning, spell);
            json.WriteEndArray();
            json.WriteEndObject();
        }

        // The relaxed encoder lets the controls of text direction through. They can stand only inside strings.
        string line = Encoding.UTF8.GetString(buffer.WrittenSpan);
        return line.Any(Words.IsControl)
            ? string.Concat(line.Select(c => Words.IsControl(c) ? $"\\u{(int)c:X4}" : c.ToString()))
            : line;
    }

    public static void WriteNotice(this Utf8JsonWriter json, Notice notice, Func<Setting, string> spell)
    {
        json.WriteStartObject();
        json.WriteString("code", notice.Code);
        json.WriteString("text", notice.TextFor(spell));
        json.WriteStartObject("fields");
        foreach ((string name, object value) in notice.FieldsFor(spell))
        {
            if (value is string text)
                json.WriteString(name, text);
            else if (value is IEnumerable<string> texts)
                json.WriteStrings(name, texts);
            else if (value is IEnumerable<int> numbers)
                json.WriteRows(name, [.. numbers.Select(number => number - 1)]);
            else
                json.WriteValue(name, Convert.ToDouble(value, CultureInfo.InvariantCulture));
        }

        json.WriteEndObject();
        json.WriteEndObject();
    }

    public static void WriteFailure(this Utf8JsonWriter json, Notice error, Func<Setting, string> spell)
    {
        json.WritePropertyName("failure");
        json.WriteNotice(error, spell);
    }

    public static void WriteLower(this Utf8JsonWriter json, string name, double bound) =>
        json.WriteDecimal(name, bound, Outward.Down(bound, Outward.AllDigits));

    /// <summary>An upper bound; null where it is infinite.</summary>
    public static void WriteUpper(this Utf8JsonWriter json, string name, double bound) =>
        json.WriteDecimal(name, bound, Outward.Up(bound, Outward.AllDigits));

    /// <summary>A value that is no bound, in the shortest form that reads back as the same double.</summary>
    public static void WriteValue(this Utf8JsonWriter json, string name, double value)
    {
        json.WritePropertyName(name);
        json.WriteValue(value);
    }

    public static void WriteNorms(this Utf8JsonWriter json, Norm norm, Norm residualNorm)
    {
        json.WriteString("norm", Words.Of(norm));
        json.WriteString("residualNorm", Words.Of(residualNorm));
    }

    public static void WriteShape(this Utf8JsonWriter json, Matrix a)
    {
        json.WriteNumber("rows", a.Rows);
        json.WriteNumber("columns", a.Columns);
    }

    public static void WriteGuarantee(this Utf8JsonWriter json, Guarantee guarantee, double perturbation)
    {
        json.WriteString("guarantee", Words.Of(guarantee));
        if (guarantee == Guarantee.Nearby)
            json.WriteUpper("perturbation", perturbation);
    }

    public static void WriteSeconds(this Utf8JsonWriter json, TimeSpan time) =>
        json.WriteNumber("seconds", time.TotalSeconds);

    public static void WritePartition(this Utf8JsonWriter json, Partition? partition)
    {
        if (partition is null)
        {
            json.WriteNull("partition");
            return;
        }

        json.WriteStartObject("partition");
        json.WriteRows("B", partition.B);
        json.WriteRows("N", partition.N);
        json.WriteNumber("rankB", partition.RankB);
        json.WriteNumber("dimension", partition.Dimension);
        json.WriteEndObject();
    }

    /// <summary>The library counts rows from 0, and JSON from 1.</summary>
    public static void WriteRows(this Utf8JsonWriter json, string name, IReadOnlyList<int> rows)
    {
        json.WriteStartArray(name);
        foreach (int row in rows)
            json.WriteNumberValue(row + 1);
        json.WriteEndArray();
    }

    public static void WritePoint(this Utf8JsonWriter json, string name, IReadOnlyList<double> point)
    {
        json.WriteStartArray(name);
        foreach (double value in point)
            json.WriteValue(value);
        json.WriteEndArray();
    }

    public static void WriteStrings(this Utf8JsonWriter json, string name, IEnumerable<string> texts)
    {
        json.WriteStartArray(name);
        foreach (string text in texts)
            json.WriteStringValue(text);
        json.WriteEndArray();
    }

    private static void WriteValue(this Utf8JsonWriter json, double value)
    {
        if (double.IsFinite(value))
            json.WriteNumberValue(value + 0.0);
        else
            json.WriteNullValue();
    }

    private static void WriteDecimal(this Utf8JsonWriter json, string name, double value, string text)
    {
        json.WritePropertyName(name);
        json.WriteRawValue(double.IsFinite(value) ? text : "null", skipInputValidation: true);
    }
}
