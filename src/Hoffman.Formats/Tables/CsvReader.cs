using Hoffman.Algebra;
using Hoffman.Formats.Input;

namespace Hoffman.Formats.Tables;

/// <summary>Reads a plain text table.</summary>
internal static class CsvReader
{
    public static Content Read(LineReader lines, Source source)
    {
        var numbers = new NumberParser(source);
        var builder = new MatrixBuilder();
        int columns = 0;
        while (lines.Next(out ReadOnlySpan<byte> line))
        {
            int j = 0;
            foreach (Range cell in line.SplitAny(", \t"u8))
            {
                if (!line[cell].IsEmpty)
                    builder.Add(j++, numbers.Parse(line[cell]));
            }

            if (builder.Rows > 0 && j != columns)
                throw source.Error($"the row has {j} cells, but the rows above have {columns}");
            columns = j;
            builder.EndRow();
        }

        builder.HoldsRoundedDoubles = numbers.SawRoundedDouble;
        return new(builder.Build(columns));
    }
}
