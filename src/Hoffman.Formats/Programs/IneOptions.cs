using System.Text;
using Hoffman.Formats.Input;

namespace Hoffman.Formats.Programs;

/// <summary>
/// The words around the matrix of an .ine file. cddlib and lrs scan them one by one, wherever they stand on a line,
/// and know a keyword only in its own capitals.
/// </summary>
internal sealed class IneOptions(LineReader lines, Source source)
{
    private const int LongestKeyword = 64;
    private long _generatorsLine;
    private bool _afterMatrix;

    /// <summary>The rows that are equations, from 1.</summary>
    public HashSet<long> Equations { get; } = [];

    public bool Nonnegative { get; private set; }

    /// <summary>Reads up to the word begin, and returns the rest of its line.</summary>
    public ReadOnlySpan<byte> ReadToMatrix()
    {
        ReadOnlySpan<byte> line = default;
        if (!ReadToBegin(ref line))
        {
            source.Line = 0;
            throw source.Error("there is no line 'begin', which opens the matrix of an .ine file");
        }

        RefuseGenerators();
        return line;
    }

    /// <summary>Reads from the rest of the line that holds the word end.</summary>
    public void ReadAfterMatrix(ReadOnlySpan<byte> line)
    {
        _afterMatrix = true;
        bool second = ReadToBegin(ref line);
        RefuseGenerators();
        if (second)
            throw source.Error("the file holds a second matrix");
    }

    private bool ReadToBegin(ref ReadOnlySpan<byte> line)
    {
        while (!ReadLine(ref line))
        {
            source.CountSkippedLine();
            if (!lines.Next(out line))
                return false;
            line = Typography.Plain(line, source);
        }

        return true;
    }

    /// <summary>Applies the keywords of a line and reports its other words. Returns true at the word begin.</summary>
    private bool ReadLine(ref ReadOnlySpan<byte> line)
    {
        for (bool first = true; LineWords.Take(ref line) is [var initial, ..] bytes; first = false)
        {
            if (initial is (byte)'*' or (byte)'#' or (byte)'%')
            {
                if (line.IndexOf("linearity "u8) >= 0)
                    source.Skip("a comment that holds the keyword 'linearity'");
                return false;
            }

            string word = Encoding.UTF8.GetString(bytes[..Math.Min(bytes.Length, LongestKeyword)]);
            bool alone = first && LineWords.SkipBlanks(line).IsEmpty;
            if (word == "begin" || (alone && word.Equals("begin", StringComparison.OrdinalIgnoreCase)))
                return true;
            if (!TryApply(word, ref line, first))
                Skip(word);
            else if (word == "nonnegative" && !alone)
                source.Warn(
                    "word-ambiguous",
                    $"Took 'nonnegative' on line {source.Line} as an option, as lrs does.",
                    ("word", "nonnegative"),
                    ("line", source.Line)
                );
        }

        return false;
    }

    private bool TryApply(string word, ref ReadOnlySpan<byte> line, bool first)
    {
        bool countFollows = LineWords.SkipBlanks(line) is [>= (byte)'0' and <= (byte)'9', ..];

        // Generators taken for inequalities would be another polyhedron, so this keyword counts in any capitals.
        if (
            word == "hull"
            || (!_afterMatrix && word.StartsWith("V-representation", StringComparison.OrdinalIgnoreCase))
        )
            _generatorsLine = source.Line;
        else if (!_afterMatrix && word.StartsWith("H-representation", StringComparison.OrdinalIgnoreCase))
            _generatorsLine = 0;
        else if (word.TrimEnd(':') is "linearity" or "equality" or "partial_enum" && (first || countFollows))
            ReadEquations(ref line);
        else if (!_afterMatrix && word == "nonnegative")
            Nonnegative = true;
        else
            return false;
        return true;
    }

    private void Skip(string word)
    {
        string lower = word.ToLowerInvariant();
        if (word == "nonnegative")
            source.Skip("'nonnegative', which lrs takes only before 'begin',");
        else if (word != lower && lower is "nonnegative" or "linearity")
            source.Skip($"{Source.Quote(word)}, which is a keyword only in lower case,");
        else
            source.Skip(_afterMatrix ? "the options after 'end'" : "the text before 'begin'");
    }

    private void RefuseGenerators()
    {
        if (_generatorsLine == 0)
            return;
        source.Line = _generatorsLine;
        throw source.Error(
            "this is a V-representation, a list of vertices and rays; convert it to inequalities with cddlib or lrs"
        );
    }

    private void ReadEquations(ref ReadOnlySpan<byte> line)
    {
        if (!TryTakeNumber(ref line, orOnNextLine: true, out long count))
            throw source.Error("linearity is followed by a count and then by that many rows");
        Limits.CheckShape(source, count, 0);
        var rows = new HashSet<long>();
        for (long k = 0; k < count; k++)
        {
            if (!TryTakeNumber(ref line, orOnNextLine: true, out long row))
                throw source.Error($"linearity announces {count} rows, and {k} follow");
            rows.Add(row);
        }

        if (TryTakeNumber(ref line, orOnNextLine: false, out _))
            throw source.Error($"linearity lists more rows than the {count} that it announces");
        if (Equations.Count > 0 && !rows.IsSupersetOf(Equations))
            throw source.Error("linearity is given twice, which cddlib and lrs read differently; list all rows once");
        Equations.UnionWith(rows);
    }

    /// <summary>cddlib allows commas between these numbers, and lrs allows line ends.</summary>
    private bool TryTakeNumber(ref ReadOnlySpan<byte> line, bool orOnNextLine, out long number)
    {
        while ((line = line.TrimStart(", \t"u8)).IsEmpty && orOnNextLine && lines.Next(out line))
            source.CountSkippedLine();
        int end = line.IndexOfAny(", \t"u8);
        ReadOnlySpan<byte> word = end < 0 ? line : line[..end];
        int length = word.Length;
        if (!LineWords.TryTakeCount(ref word, out number))
            return false;
        line = line[length..];
        return true;
    }
}
