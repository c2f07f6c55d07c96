using System.Text;
using Hoffman.Formats.Input;
using Hoffman.Formats.Tables;
using Hoffman.Numerics;

namespace Hoffman.Formats.Solutions;

/// <summary>Reads a point of a system from a solver's file, a table of named values, or a plain vector.</summary>
internal static class PointReader
{
    /// <summary>The headings under which a table of several columns has the variables' values.</summary>
    private static readonly string[] ValueHeadings = ["value", "x", "primal", "level", "activity", "solution"];

    public static Content Read(FileFormat format, InputStream input, MatrixFile model, Source source)
    {
        var numbers = new NumberParser(source);
        bool isText = format is not (FileFormat.Npy or FileFormat.Npz or FileFormat.Mat or FileFormat.Xlsx);
        if (isText && source.Options.Format is null && ReadSolution(format, input, numbers, source) is { } solution)
        {
            source.Line = 0;
            return new PointAssembler(model, source).FromSolver(solution, numbers.SawRoundedDouble);
        }

        if (format is FileFormat.Lp or FileFormat.Mps or FileFormat.Sbml)
            throw source.Error("this is a model, and not a point");
        Content vector = AsColumn(Reader.Parse(format, input, source), source);
        source.Line = 0;
        return vector.Matrix.Columns == 1 ? new PointAssembler(model, source).FromVector(vector) : vector;
    }

    private static SolverAnswer? ReadSolution(FileFormat format, InputStream input, NumberParser numbers, Source source)
    {
        if (format == FileFormat.Json)
        {
            return GurobiSolution.IsJson(input.Head)
                ? JsonReader.WithValidStrings(() => GurobiSolution.ReadJson(input, numbers, source), source)
                : null;
        }

        if (CplexSolution.IsRoot(XmlElements.Root(input.Head)))
            return CplexSolution.Read(input, numbers, source);
        string[][] head =
        [
            .. Encoding
                .UTF8.GetString(TextEncoding.WithoutMark(input.Head))
                .Split('\n', '\r')
                .Select(SolutionLines.Split)
                .Where(words => words is [not ['`', ..], ..]),
        ];
        Func<SolutionLines, SolverAnswer>? read = head switch
        {
            [var first, ..] when HighsSolution.IsRaw(first) => HighsSolution.ReadRaw,
            [var first, var second, ..] when HighsSolution.IsPretty(first, second) => HighsSolution.ReadPretty,
            [var first, ..] when CbcSolution.Recognizes(first) => CbcSolution.Read,
            [var first, ..] when ScipSolution.Recognizes(first) => ScipSolution.Read,
            [var first, var second, ..] when GlpkSolution.IsReport(first, second) => GlpkSolution.ReadReport,
            _ when GlpkSolution.IsPlain(head) => GlpkSolution.ReadPlain,
            _ when ListsPairs(head, source) => GurobiSolution.ReadPairs,
            _ => null,
        };
        return read?.Invoke(new SolutionLines(input, numbers, source));
    }

    private static bool ListsPairs(string[][] head, Source source)
    {
        int comments = head.TakeWhile(words => words[0][0] == '#').Count();
        string[]? data = head.ElementAtOrDefault(comments);
        if (data is ["=obj=", _] or ["=infeas="])
            return true;
        if (data is not [var name, .., var value] || char.IsLetter(value[0]))
            return false;
        return head.Take(comments).Any(GurobiSolution.OpensPairs)
            || (Detection.Extension(source) is ".sol" or ".mst" && char.IsLetter(name[0]));
    }

    /// <summary>One row as a column, or the column of values from a table with a row for each variable.</summary>
    private static Content AsColumn(Content table, Source source)
    {
        Matrix a = table.Matrix;
        if (a.Rows == 1 && (a.Columns > 1 || table.RowNames is null))
            return table.Transposed();
        if (a.Columns == 1 || table is not { RowNames: not null, ColumnNames: { } headings })
            return table;
        if (headings.FindAll(heading => ValueHeadings.Contains(heading.ToLowerInvariant())) is not [var chosen])
            throw source.Error($"the table has {a.Columns} columns of numbers; call the point's column 'value'");
        source.Warn(
            "parts-skipped",
            $"Read the column {Source.Quote(chosen)} and skipped the others.",
            ("read", chosen)
        );
        Matrix column = a.Select([.. Enumerable.Range(0, a.Rows)], [headings.IndexOf(chosen)]);
        return table with { Matrix = column, ColumnNames = null };
    }
}
