using System.Text;
using Hoffman.Formats.Input;
using Hoffman.Numerics.Exact;

namespace Hoffman.Formats.Programs;

/// <summary>Reads the H-representation of cddlib and lrs, in which the row "b a" means b + a·x ≥ 0.</summary>
internal sealed class IneReader(LineReader lines, Source source)
{
    private readonly ProgramBuilder _program = new(source, isPolyhedron: true);

    public Content Read()
    {
        var options = new IneOptions(lines, source);
        ReadOnlySpan<byte> line = options.ReadToMatrix();
        (long? rows, long width) = ReadSize(ref line);
        ReadEntries(ref line, rows, width);
        options.ReadAfterMatrix(line);

        source.Line = 0;
        foreach (long row in options.Equations)
        {
            if (row < 1 || row > _program.Rows.Count)
                throw source.Error($"linearity names row {row}, but there are {_program.Rows.Count}");
            Quantity equation = _program.Rows[(int)row - 1];
            equation.Upper = equation.Lower;
        }

        if (!options.Nonnegative)
            _program.Variables.ForEach(variable => variable.Lower = null);
        return SystemBuilder.Build(_program, source);
    }

    /// <summary>lrs writes ***** for a number of rows that it does not know yet.</summary>
    private (long? Rows, long Width) ReadSize(ref ReadOnlySpan<byte> line)
    {
        ReadOnlySpan<byte> word = NextWord(ref line);
        bool counted = LineWords.TryTakeCount(ref word, out long rows);
        if (
            !(counted || word.StartsWith("*****"u8))
            || !LineWords.TryTakeCount(ref line, out long width)
            || width == 0
            || LineWords.TakeKeyword(ref line) is not ("integer" or "rational" or "real")
        )
        {
            throw source.Error(
                "'begin' is followed by the numbers of rows and columns and by integer, rational or real"
            );
        }

        Limits.CheckShape(source, rows, width - 1);
        Limits.CheckEntries(source, rows * (width - 1));
        return (counted ? rows : null, width);
    }

    private void ReadEntries(ref ReadOnlySpan<byte> line, long? rows, long width)
    {
        long found = 0;
        for (ReadOnlySpan<byte> word; !Ascii.EqualsIgnoreCase(word = NextWord(ref line), "end"u8); found++)
        {
            if (word.IsEmpty)
                throw source.Error("the file is cut short: there is no line 'end'");
            (long row, long column) = Math.DivRem(found, width);
            Limits.CheckEntries(source, found - row);
            Number number = _program.Numbers.Parse(word);
            if (column == 0)
            {
                _program.AddRow(new Quantity($"row {row + 1}") { Lower = -number });
                continue;
            }

            if (row == 0)
                _program.AddVariable($"x{column}");
            _program.AddCoefficient((int)row, (int)column - 1, number);
        }

        if (rows is null ? found % width != 0 : found != rows * width)
        {
            throw source.Error(
                $"the size line announces {rows as object ?? "whole"} rows of {width} numbers, "
                    + $"and {found} numbers follow"
            );
        }
    }

    /// <summary>The next word outside comments, on this line or a later one; empty at the end of the file.</summary>
    private ReadOnlySpan<byte> NextWord(scoped ref ReadOnlySpan<byte> line)
    {
        while (true)
        {
            ReadOnlySpan<byte> word = LineWords.Take(ref line);
            bool starredCount =
                word.SequenceEqual("*****"u8)
                && _program.Rows.Count == 0
                && LineWords.SkipBlanks(line) is [>= (byte)'0' and <= (byte)'9', ..];
            if (starredCount || word is [not ((byte)'*' or (byte)'#' or (byte)'%'), ..])
                return word;
            if (!word.IsEmpty)
            {
                source.Skip("a comment within the matrix");
                source.CountSkippedLine();
            }

            if (!lines.Next(out line))
                return default;
            line = Typography.Plain(line, source);
            if (LineWords.SkipBlanks(line).IsEmpty)
                source.CountSkippedLine();
        }
    }
}
