using System.Text;

namespace Hoffman.Formats.Input;

/// <summary>Turns text in any encoding into UTF-8, the only one that readers see.</summary>
internal static class TextEncoding
{
    public static InputStream ToUtf8(InputStream input, Source source)
    {
        Encoding? encoding = input.Head switch
        {
            [0xEF, 0xBB, 0xBF, ..] => null,
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ => source.Options.Encoding is { } name ? Named(name, source) : Unmarked(input.Head),
        };
        return encoding is null
            ? input
            : new InputStream(Encoding.CreateTranscodingStream(input, encoding, Encoding.UTF8), source);
    }

    /// <summary>Drops byte-order marks, which pile up when a file passes through several tools.</summary>
    public static ReadOnlySpan<byte> WithoutMark(ReadOnlySpan<byte> text)
    {
        while (text is [0xEF, 0xBB, 0xBF, ..])
            text = text[3..];
        return text;
    }

    private static Encoding Named(string name, Source source)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            throw source.Error(
                $"{Setting.Encoding} {Source.Quote(name)} is not a known encoding, such as utf-16 or windows-1252",
                e
            );
        }
    }

    /// <summary>Digits in UTF-16 and UTF-32 have zero bytes at fixed places.</summary>
    private static Encoding? Unmarked(ReadOnlySpan<byte> head)
    {
        if (!head.Contains((byte)0))
            return null;
        var zeros = new int[4];
        for (int k = 0; k < head.Length; k++)
            zeros[k % 4] += head[k] == 0 ? 1 : 0;
        int half = head.Length / 8;
        return (zeros[0] > half, zeros[1] > half, zeros[2] > half, zeros[3] > half) switch
        {
            (false, true, true, true) => Encoding.UTF32,
            (true, true, true, false) => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            (false, true, false, _) => Encoding.Unicode,
            (true, false, _, false) => Encoding.BigEndianUnicode,
            _ => null,
        };
    }
}
