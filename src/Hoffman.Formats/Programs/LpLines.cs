using System.Text;
using Hoffman.Formats.Input;

namespace Hoffman.Formats.Programs;

/// <summary>The lines of an LP file, without comments and with plain spaces and signs.</summary>
internal sealed class LpLines(LineReader lines, Source source)
{
    private long _openComment;
    private bool _sawText;

    /// <summary>
    /// Whether the file opens with \* as those of PuLP, Pyomo and GLPK do. These put spaces around every number and
    /// sign, and pass on names that the format forbids.
    /// </summary>
    public bool IsGenerated { get; private set; }

    /// <summary>The next line that holds a token, or null at the end of the file.</summary>
    public byte[]? Next()
    {
        while (lines.Next(out ReadOnlySpan<byte> line))
        {
            IsGenerated |= !_sawText && line.StartsWith("\\*"u8);
            if (_openComment > 0 || line.ContainsAny((byte)'\\', (byte)'/'))
                line = WithoutComments(line.ToArray());
            if (!Ascii.IsValid(line))
                line = WithPlainSigns(line);
            if (!LineWords.SkipBlanks(line).IsEmpty)
            {
                _sawText = true;
                return line.ToArray();
            }

            source.CountSkippedLine();
        }

        if (_openComment == 0)
            return null;
        source.Line = _openComment;
        throw source.Error("the comment that opens with /* is not closed");
    }

    private Span<byte> WithoutComments(Span<byte> line)
    {
        for (int at = 0; at < line.Length; at++)
        {
            Span<byte> rest = line[at..];
            if (_openComment > 0)
            {
                int close = rest.IndexOf("*/"u8);
                if (close < 0)
                    return line[..at];
                rest[..(close + 2)].Fill((byte)' ');
                _openComment = 0;
            }
            else if (rest.StartsWith("/*"u8))
            {
                source.Skip("a comment in /* */");
                rest[..2].Fill((byte)' ');
                _openComment = source.Line;
            }
            else if (rest[0] == '\\' || (rest.StartsWith("//"u8) && (at == 0 || line[at - 1] <= ' ')))
            {
                ReportDoubtfulComment(rest);
                return line[..at];
            }
        }

        return line;
    }

    /// <summary>A backslash comments out the whole rest of its line, even where *\ seems to end the comment.</summary>
    private void ReportDoubtfulComment(ReadOnlySpan<byte> comment)
    {
        int close = comment.LastIndexOf("*\\"u8);
        if (comment[0] == '/')
            source.Skip("a comment after //");
        else if (close > 0 && !LineWords.SkipBlanks(comment[(close + 2)..]).IsEmpty)
            source.Skip("the text after a comment");
    }

    private byte[] WithPlainSigns(ReadOnlySpan<byte> line)
    {
        char[] text = Typography.Plain(source.Decode(line)).ToCharArray();
        for (int at = 0; at < text.Length; at++)
        {
            if (!Typography.IsDash(text[at]))
                continue;
            bool inWord = at > 0 && at + 1 < text.Length && text[at - 1] != ' ' && text[at + 1] != ' ';
            if (inWord && IsGenerated)
                continue;
            if (inWord)
                source.Warn(
                    "word-ambiguous",
                    "Read a dash with no spaces around it as a minus. If it belongs to a name, write _."
                );
            text[at] = '-';
        }

        return Encoding.UTF8.GetBytes(text);
    }
}
