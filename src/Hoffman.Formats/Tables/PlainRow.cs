using System.Runtime.CompilerServices;
using Hoffman.Algebra;
using Hoffman.Algebra.Exact;
using Hoffman.Formats.Input;

namespace Hoffman.Formats.Tables;

/// <summary>The fast way through a row of plain decimals, straight from its bytes. Anything unusual is left to the general way.</summary>
internal static class PlainRow
{
    /// <summary>Adds the row and returns true, or adds nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryAdd(ReadOnlySpan<byte> line, byte separator, TableBuilder table, Source source)
    {
        (MatrixBuilder entries, NumberParser numbers, byte mark) = (table.Entries, table.Parser.Numbers, table.Parser.Mark);
        mark = mark == separator ? (byte)'\n' : mark;
        ReadOnlySpan<byte> name = default;
        int at = SkipBlanks(line, 0, separator), column = 0;
        bool fits = true;
        foreach (Role role in table.Roles!)
        {
            bool quoted = at < line.Length && line[at] == '"';
            at += quoted ? 1 : 0;
            int length;
            if (role == Role.Number)
            {
                length = numbers.Scan(line[at..], out Number number, mark);
                entries.Add(column++, number);
                fits = length > 0;
            }
            else
            {
                length = TextLength(line[at..], quoted ? (byte)'"' : separator);
                name = role == Role.Label ? line.Slice(at, length) : name;
                fits = length == 0 || (role != Role.Empty && IsPlainText(line.Slice(at, length), separator, quoted));
            }

            at += length;
            fits &= !quoted || (at < line.Length && line[at++] == '"');
            int next = SkipBlanks(line, at, separator);
            if (next < line.Length && separator != ' ')
                next = line[next] == separator ? SkipBlanks(line, next + 1, separator) : at;
            fits &= next > at || next == line.Length;
            at = next;
            if (!fits)
                break;
        }

        if (!fits || line[at..].ContainsAnyExcept(separator))
        {
            entries.DiscardOpenRow();
            return false;
        }

        table.EndRow(name.IsEmpty ? null : Source.Printable(source.Decode(name).Trim()));
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SkipBlanks(ReadOnlySpan<byte> line, int at, byte separator)
    {
        while (at < line.Length && (line[at] == ' ' || (line[at] == '\t' && separator != '\t')))
            at++;
        return at;
    }

    private static int TextLength(ReadOnlySpan<byte> text, byte end) =>
        (end == ' ' ? text.IndexOfAny((byte)' ', (byte)'\t') : text.IndexOf(end)) is >= 0 and int length ? length : text.Length;

    /// <summary>Whether the text can hold no comment and no space of another kind.</summary>
    private static bool IsPlainText(ReadOnlySpan<byte> text, byte separator, bool quoted) =>
        quoted || (!text.Contains((byte)'#') && (separator != ' ' || System.Text.Ascii.IsValid(text)));
}
