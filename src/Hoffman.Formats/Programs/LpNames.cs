using System.Buffers;
using Hoffman.Formats.Input;

namespace Hoffman.Formats.Programs;

/// <summary>
/// Where a name of an LP file ends. The format allows most punctuation in a name, so algebra that it does not allow
/// would pass for one.
/// </summary>
internal static class LpNames
{
    public const string LpSolve =
        "a semicolon ends a statement in lp_solve's own format, which is not read; write MPS with lp_solve -wfmps";

    private const int LongestIndex = 1000;
    private static readonly SearchValues<byte> Operators = SearchValues.Create("+-<>=:*^"u8);

    /// <summary>The length of the name that starts the text. An index in brackets may hold signs.</summary>
    public static int Length(ReadOnlySpan<byte> text)
    {
        int end = 0;
        while (end < text.Length && text[end] > ' ' && !Operators.Contains(text[end]))
            end += text[end] is (byte)'[' or (byte)'(' or (byte)'{' ? IndexLength(text[end..]) : 1;
        return end;
    }

    /// <summary>
    /// The length of a row's name at the start of a line, where a colon shows that signs are part of it.
    /// </summary>
    public static int LabelLength(ReadOnlySpan<byte> text)
    {
        int end = Length(text);
        while (end > 0 && end < text.Length && text[end] is (byte)'-' or (byte)'+' or (byte)'*')
            end += 1 + Length(text[(end + 1)..]);
        return end;
    }

    /// <summary>Why the text cannot be the name of a variable, or null if it can.</summary>
    public static string? Fault(string name)
    {
        if (name[^1] == ';')
            return LpSolve;
        if (!Match(name, '(', ')') || !Match(name, '{', '}') || (name[0] is '(' or '{' && !name.Contains(',')))
            return $"{Source.Quote(name)} is not a name, and the LP format has no parentheses; multiply them out";
        if (!Match(name, '[', ']'))
            return $"the brackets of the name {Source.Quote(name)} do not match";
        if (name[^1] is '²' or '³')
            return $"{Source.Quote(name)} is a power, and only linear programs are read";
        if (name[^1] == ',' || name[0] == ',')
            return $"{Source.Quote(name)} is not a name; the LP format separates with spaces, not commas";
        bool startsWithSign = !char.IsAscii(name[0]) && (char.IsNumber(name[0]) || char.IsSymbol(name[0]));
        bool isWord = name.Any(c => char.IsLetterOrDigit(c) || c == '_');
        return isWord && !startsWithSign ? null : $"{Source.Quote(name)} is not a name";
    }

    /// <summary>The format reads x/2 as a name, where its writer may have meant half of x.</summary>
    public static void CheckQuotients(Dictionary<string, int> variables, Source source)
    {
        foreach (string name in variables.Keys)
        {
            int slash = name.LastIndexOf('/');
            if (slash < 0 || !name[(slash + 1)..].All(c => char.IsAsciiDigit(c) || c == '.'))
                continue;
            if (variables.ContainsKey(name[..slash]))
                throw source.Error($"{Source.Quote(name)} may be a name or a quotient; put the fraction first: 1/2 x");
            source.Warn(
                "word-ambiguous",
                "Read a word such as x/2 as a name. For a quotient, put the fraction first: 1/2 x."
            );
        }
    }

    private static bool Match(ReadOnlySpan<char> name, char open, char close) => name.Count(open) == name.Count(close);

    /// <summary>The length up to the bracket that closes the first, or 1 if this is no index.</summary>
    private static int IndexLength(ReadOnlySpan<byte> text)
    {
        int depth = 0;
        for (int at = 0; at < Math.Min(text.Length, LongestIndex); at++)
        {
            switch ((char)text[at])
            {
                case '[' or '(' or '{':
                    depth++;
                    break;
                case ']' or ')' or '}' when --depth == 0:
                    return at + 1;
                case '<' or '=' or '^':
                case <= ' ' when text[0] != '[' && text[at - 1] != ',':
                    return 1;
            }
        }

        return 1;
    }
}
