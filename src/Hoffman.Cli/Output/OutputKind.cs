using System.IO.Compression;
using System.Text;

namespace Hoffman.Cli.Output;

/// <summary>What an output file holds, and so which existing files it may replace.</summary>
/// <param name="Noun">Its name in messages, with an article.</param>
/// <param name="Recognizes">Whether a file that begins so, with a character for each byte, is of this kind.</param>
internal sealed record OutputKind(string Noun, Func<string, bool> Recognizes)
{
    private const int HeadLength = 4096;

    public static OutputKind Certificate { get; } =
        new("a certificate", head => head.StartsWith('{') && HasKey(head, "version") && HasClaim(head))
        {
            Extensions = [".json"],
        };

    public static OutputKind Report { get; } =
        new("an HTML page", head => Begins(head, "<!DOCTYPE html") || Begins(head, "<html"))
        {
            Extensions = [".html", ".htm"],
        };

    public static OutputKind MatrixMarket { get; } =
        new("a Matrix Market file", head => Begins(head, "%%MatrixMarket")) { Extensions = [".mtx"] };

    public static OutputKind Npy { get; } = new("a NumPy array", head => Begins(head, "\u0093NUMPY"));

    public static OutputKind Csv { get; } = new("a CSV table", IsPlainText);

    /// <summary>A file with one of these is also taken for this kind if it holds text of no known format.</summary>
    public string[] Extensions { get; init; } = [];

    /// <summary>Whether the content is inside gzip.</summary>
    public bool IsZipped { get; init; }

    /// <summary>Whether an existing file with that name and content may be of this kind.</summary>
    public bool Admits(string name, Stream content)
    {
        try
        {
            using Stream? inflated = IsZipped ? new GZipStream(content, CompressionMode.Decompress, true) : null;
            byte[] bytes = new byte[HeadLength];
            int length = (inflated ?? content).ReadAtLeast(bytes, HeadLength, throwOnEndOfStream: false);
            int start = bytes.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;
            string head = Encoding.Latin1.GetString(bytes.AsSpan(start..length)).TrimStart();
            bool isNamedSo = Extensions.Contains(Path.GetExtension(name), StringComparer.OrdinalIgnoreCase);
            return Recognizes(head) || (isNamedSo && IsPlainText(head));
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    private static bool Begins(string head, string mark) => head.StartsWith(mark, StringComparison.OrdinalIgnoreCase);

    private static bool HasKey(string head, string key) => head.Contains($"\"{key}\"", StringComparison.Ordinal);

    private static bool HasClaim(string head) =>
        HasKey(head, "fingerprint") || (HasKey(head, "lower") && HasKey(head, "upper"));

    /// <summary>Neither binary, nor JSON, markup or Matrix Market.</summary>
    private static bool IsPlainText(string head) =>
        head is not (['{' or '[' or '<', ..] or ['%', '%', ..]) && !head.Any(c => c < ' ' && !char.IsWhiteSpace(c));
}
