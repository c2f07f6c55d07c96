using System.Text;
using Hoffman.Formats.Arrays;
using Hoffman.Formats.Input;
using Hoffman.Formats.Solutions;

namespace Hoffman.Formats;

/// <summary>Tells the format from the first bytes, and from the name where they do not decide.</summary>
internal static class Detection
{
    /// <summary>The format, or null for what may be text.</summary>
    public static FileFormat? OfBinary(ReadOnlySpan<byte> head, Source source) =>
        head switch
        {
            _ when head.StartsWith(NpyHeader.Magic) => FileFormat.Npy,
            [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..] => IsNpz(head, source) ? FileFormat.Npz : FileFormat.Xlsx,
            [0xD0, 0xCF, 0x11, 0xE0, ..] => FileFormat.Xlsx,
            _ when MatReader.Recognizes(head) => FileFormat.Mat,
            _ => UnreadFormats.OfBinary(head) is { } cause ? throw source.Error(cause) : null,
        };

    public static FileFormat OfText(ReadOnlySpan<byte> head, Source source)
    {
        head = TextEncoding.WithoutMark(head);
        if (
            head.Count((byte)0) > Math.Max(2, head.Length / 50)
            || head[..Math.Min(head.Length, 1000)].IndexOfAnyInRange((byte)1, (byte)7) >= 0
        )
        {
            throw source.Error(
                $"this is neither text nor a known binary format; "
                    + $"if it is text in a rare encoding, give {Setting.Encoding}"
            );
        }

        if (XmlElements.Root(head) is { } root && OfXml(root, head, source) is { } xml)
            return xml;
        if (!Ascii.IsValid(head))
            head = Encoding.UTF8.GetBytes(Typography.Plain(Encoding.UTF8.GetString(head)));
        string extension = Extension(source);
        return ByContent(head, extension)
            ?? extension switch
            {
                _ when UnreadFormats.OfText(head) is { } cause => throw source.Error(cause),
                ".mtx" or ".mm" => FileFormat.Mtx,
                ".mps" or ".qps" or ".fmps" => FileFormat.Mps,
                ".lp" => FileFormat.Lp,
                ".sbml" => FileFormat.Sbml,
                ".ine" or ".ext" => FileFormat.Ine,
                _ => FileFormat.Csv,
            };
    }

    /// <summary>Null for a table whose first cell is a name in angle brackets.</summary>
    private static FileFormat? OfXml(string root, ReadOnlySpan<byte> head, Source source)
    {
        if (root == "sbml")
            return FileFormat.Sbml;
        if (CplexSolution.IsRoot(root))
            return source.PointOf is null ? throw source.Error("this is a solution of CPLEX, not a model") : null;
        return head.IndexOf("</"u8) >= 0 || head.IndexOf("<?xml"u8) >= 0
            ? throw source.Error($"this is XML that starts with {Source.Quote(root)}; of XML models, only SBML is read")
            : null;
    }

    private static bool IsNpz(ReadOnlySpan<byte> head, Source source) =>
        head[..Math.Min(head.Length, 300)].IndexOf(".npy"u8) >= 0 || Extension(source) == ".npz";

    private static FileFormat? ByContent(ReadOnlySpan<byte> head, string extension)
    {
        var comments = new BlockComments();
        ReadOnlySpan<byte> body = default;
        string first = "";
        string previous = "";
        for (ReadOnlySpan<byte> rest = head; !(rest = LineWords.SkipBlanks(rest)).IsEmpty;)
        {
            ReadOnlySpan<byte> start = rest;
            ReadOnlySpan<byte> line = rest.IndexOfAny((byte)'\n', (byte)'\r') is >= 0 and int end ? rest[..end] : rest;
            rest = rest[line.Length..];
            if (comments.MayTouch(line))
            {
                line = LineWords.SkipBlanks(comments.Strip(line, null));
                start = start[(start.Length - rest.Length - line.Length)..];
            }

            if (PythonImports.IsImport(line))
            {
                rest = line.IndexOf((byte)';') is >= 0 and int semicolon ? start[(semicolon + 1)..] : rest;
                continue;
            }

            if (line.IsEmpty)
                continue;
            bool numbers = line[0] is >= (byte)'-' and <= (byte)'9' && previous != "begin" && first != "";
            string word = numbers ? "" : LineWords.TakeKeyword(ref line);
            if (ByKeyword(first, previous, word, line) is { } format)
                return format;
            if (word is ['*' or '\\' or '#' or '%' or '`', ..] or ['/', '/', ..])
                continue;
            if (first == "")
            {
                body = start;
                first = word;
            }

            previous = word;
        }

        return IsSense(first) && (body.ContainsAny("<>="u8) || body.IndexOf("+ "u8) >= 0)
            ? FileFormat.Lp
            : OfBrackets(body, extension);
    }

    /// <summary>Judges a line by its first word, and those of the first and the previous line.</summary>
    private static FileFormat? ByKeyword(string first, string previous, string word, ReadOnlySpan<byte> rest) =>
        word switch
        {
            "%%matrixmarket" or "%matrixmarket" when first == "" => FileFormat.Mtx,
            "h-representation" or "v-representation" => FileFormat.Ine,
            _ when previous == "begin" && NamesNumberType(rest) => FileFormat.Ine,
            "n" or "e" or "l" or "g" when previous == "rows" && first is "name" or "rows" or "objsense" or "objname" =>
                FileFormat.Mps,
            "subject" or "st" or "s.t." or "bounds" when IsSense(first) => FileFormat.Lp,
            _ => null,
        };

    private static bool NamesNumberType(ReadOnlySpan<byte> line) =>
        line.IndexOf("integer"u8) > 0 || line.IndexOf("rational"u8) > 0 || line.IndexOf("real"u8) > 0;

    private static bool IsSense(string word) =>
        word.Split(':')[0]
            is "min"
                or "max"
                or "minimize"
                or "maximize"
                or "minimise"
                or "maximise"
                or "minimum"
                or "maximum";

    private static FileFormat? OfBrackets(ReadOnlySpan<byte> body, string extension)
    {
        if (body is [(byte)'{', ..])
            return FileFormat.Json;
        int open = body.IndexOf((byte)'[');
        if (open < 0)
            return null;

        // Code that is more than a literal goes to the reader that can say so, rather than passing for a table with a
        // title.
        ReadOnlySpan<byte> inside = LineWords.SkipBlanks(body[(open + 1)..]);
        bool code =
            body[..open].Contains((byte)'=')
            && !body[..open].Contains((byte)'\n')
            && inside is [(>= (byte)'0' and <= (byte)'9') or (byte)'-' or (byte)'[', ..];
        if (!code && LiteralOpening.Of(Encoding.UTF8.GetString(body[..open])) is null)
            return null;

        // R prints [,1] and [1,] as names, and a header may hold units in brackets.
        bool table =
            inside is [(byte)',', ..] or [(byte)'1', (byte)',', (byte)']', ..]
            || inside.StartsWith("1] "u8)
            || (inside is [>= (byte)'a' and <= (byte)'z', ..] && !inside.StartsWith("np."u8));
        if (table && (open > 0 ? !body[..open].ContainsAny((byte)'=', (byte)'(') : extension != ".json"))
            return null;
        bool json = body.ContainsAny((byte)'"', (byte)'{') || (extension == ".json" && !body.Contains((byte)';'));
        return open == 0 && json && body.IndexOf("%{"u8) < 0 ? FileFormat.Json : FileFormat.Literal;
    }

    /// <summary>The file's extension in lower case, without that of its compression.</summary>
    public static string Extension(Source source)
    {
        string name = source.Member ?? source.Name;
        string extension = Path.GetExtension(name).ToLowerInvariant();
        return extension is ".gz" or ".bz2"
            ? Path.GetExtension(name[..^extension.Length]).ToLowerInvariant()
            : extension;
    }
}
