using System.Text.Json;
using System.Text.Json.Serialization;
using Hoffman.Verifier.Programs;

namespace Hoffman.Verifier;

/// <summary>Reads and writes certificates.</summary>
public static class CertificateJson
{
    public const int MostBytes = 256 << 20;
    internal const int MostDepth = 256;

    public static void Write(Stream json, CertificateData data)
    {
        JsonSerializer.Serialize(json, data, CertificateSerializer.Default.CertificateData);
        json.WriteByte((byte)'\n');
    }

    public static void Write(Stream json, ProgramCertificate data)
    {
        JsonSerializer.Serialize(json, data, ProgramSerializer.Default.ProgramCertificate);
        json.WriteByte((byte)'\n');
    }

    /// <summary>Reads a certificate of either kind. One about an LP has a question.</summary>
    /// <exception cref="InvalidDataException">The text is not one that this release can read.</exception>
    public static (CertificateData? OfConstant, ProgramCertificate? OfProgram) ReadAny(
        Stream json,
        int mostBytes = MostBytes
    )
    {
        ReadOnlySpan<byte> text = ReadAll(json, mostBytes);
        ReadOnlySpan<byte> byteOrderMark = "\uFEFF"u8;
        text = text.StartsWith(byteOrderMark) ? text[byteOrderMark.Length..] : text;
        try
        {
            // The version comes first, since a later format need not parse as this one.
            int version = VersionOf(text);
            if (version is < 1 or > CertificateData.LatestVersion)
            {
                string known = $"this release reads versions 1 to {CertificateData.LatestVersion}";
                throw new InvalidDataException($"the certificate has version {version}, and {known}");
            }

            return version >= ProgramCertificate.FirstVersion && Finds(text, "question"u8, out _)
                ? (null, Named(JsonSerializer.Deserialize(text, ProgramSerializer.Default.ProgramCertificate)!))
                : (Named(JsonSerializer.Deserialize(text, CertificateSerializer.Default.CertificateData)!), null);
        }
        catch (JsonException failure)
        {
            string place = $"line {failure.LineNumber + 1}, byte {failure.BytePositionInLine + 1}";
            throw new InvalidDataException($"the certificate is damaged at {place}: {Cause(failure)}", failure);
        }
        catch (Exception failure) when (failure is NotSupportedException or InvalidOperationException)
        {
            throw Damaged("it holds text that is not UTF-8, or a proof of no known kind");
        }
    }

    private static CertificateData Named(CertificateData data)
    {
        if (CertificateData.ParseNorm(data.Norm) is null || CertificateData.ParseNorm(data.ResidualNorm) is null)
            throw Damaged("its norms must be \"1\", \"2\" or \"inf\"");
        string?[] constants =
        [
            null,
            ConstantNames.Homogeneous,
            ConstantNames.Local,
            ConstantNames.Global,
            ConstantNames.StewartTodd,
        ];
        return constants.Contains(data.Constant) ? data : throw Damaged("its constant must be H0, Hlocal, H or chi");
    }

    private static ProgramCertificate Named(ProgramCertificate data) =>
        data.Question is not (QuestionNames.Check or QuestionNames.Ranges or QuestionNames.Distance)
            ? throw Damaged("its question must be check, ranges or distance")
        : data.Distance is { } distance && CertificateData.ParseNorm(distance.Norm) is null
            ? throw Damaged("its norm must be \"1\", \"2\" or \"inf\"")
        : data;

    private static InvalidDataException Damaged(string cause) => new("the certificate is damaged: " + cause);

    private static string Cause(JsonException failure) =>
        failure.Path is null ? "it is not complete JSON" : $"{failure.Path} has a missing, repeated or mistyped field";

    private static int VersionOf(ReadOnlySpan<byte> text) =>
        Finds(text, "version"u8, out Utf8JsonReader value)
        && value.TokenType == JsonTokenType.Number
        && value.TryGetInt32(out int version)
            ? version
            : throw Damaged("it is not a JSON object with a whole-number version");

    /// <summary>Whether the text is an object with the field, at whose value the reader then stands.</summary>
    private static bool Finds(ReadOnlySpan<byte> text, ReadOnlySpan<byte> field, out Utf8JsonReader reader)
    {
        reader = new Utf8JsonReader(text, new JsonReaderOptions { MaxDepth = MostDepth });
        if (!reader.Read() || reader.TokenType != JsonTokenType.StartObject)
            return false;
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            bool found = reader.ValueTextEquals(field);
            reader.Skip();
            if (found)
                return true;
        }

        return false;
    }

    private static ReadOnlySpan<byte> ReadAll(Stream json, int mostBytes)
    {
        if (json.CanSeek && json.Length - json.Position > mostBytes)
            throw TooLarge();
        var all = new MemoryStream();
        var buffer = new byte[1 << 16];
        for (int read = json.Read(buffer); read > 0; read = json.Read(buffer))
        {
            if (all.Length + read > mostBytes)
                throw TooLarge();
            all.Write(buffer, 0, read);
        }

        return all.GetBuffer().AsSpan(0, (int)all.Length);

        InvalidDataException TooLarge() => new($"the certificate is larger than the limit of {mostBytes >> 20} MiB");
    }
}

/// <summary>
/// A constructor's parameter with no default is a field that must be there, and not null unless it may be.
/// </summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    AllowOutOfOrderMetadataProperties = true,
    AllowDuplicateProperties = false,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true,
    MaxDepth = CertificateJson.MostDepth
)]
[JsonSerializable(typeof(CertificateData))]
internal sealed partial class CertificateSerializer : JsonSerializerContext;

/// <inheritdoc cref="CertificateSerializer"/>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    AllowDuplicateProperties = false,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(ProgramCertificate))]
internal sealed partial class ProgramSerializer : JsonSerializerContext;
