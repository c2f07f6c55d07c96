namespace Hoffman.Formats.Solutions;

/// <summary>Reads the raw, sparse and pretty styles in which HiGHS writes a solution.</summary>
internal static class HighsSolution
{
    private const int PrettyDigits = 6;

    public static bool IsRaw(string[] first) =>
        first is ["Model", "status" or "status:", ..] or ["#", "Primal", "solution", "values"];

    public static bool IsPretty(string[] first, string[] second) => first is ["Columns"] && second is ["Index", ..];

    /// <summary>A primal and then a dual section, each with a counted list of columns and one of rows.</summary>
    public static SolverAnswer ReadRaw(SolutionLines lines)
    {
        var solution = new SolverAnswer();
        bool inDuals = false;
        bool statusFollows = false;
        foreach (string[] words in lines.Rest().TakeWhile(words => words is not ["#", "Basis"]))
        {
            if (statusFollows && words[0] != "#")
                solution.Status = string.Join(' ', words);
            statusFollows = words is ["Model", "status"];
            if (words is ["Model", "status:", ..])
                solution.Status = StatusIn(lines.Text);
            if (words is ["Objective", var objective])
                solution.Objective = lines.Objective(objective);
            inDuals |= words is ["#", "Dual", ..];
            if (words is not ["#", "Columns" or "Rows", var counted])
                continue;

            // The sparse style negates the count, and follows each value with its index.
            int count = lines.Whole(counted);
            bool isSparse = count <= 0;
            List<NamedValue> values = ReadList(lines, Math.Abs((long)count), isSparse);
            if (words[1] == "Columns" && !inDuals)
            {
                solution.Values.AddRange(values);
                solution.OmitsZeros = isSparse;
            }
            else if (inDuals)
            {
                (words[1] == "Columns" ? solution.ReducedCosts : solution.RowDuals).AddRange(values);
            }
        }

        return solution;
    }

    /// <summary>Tables of Index, Status, Lower, Upper, Primal, Dual, Type and Name. Some cells may be blank.</summary>
    public static SolverAnswer ReadPretty(SolutionLines lines)
    {
        var solution = new SolverAnswer { Digits = PrettyDigits };
        bool inRows = false;
        int nameColumn = -1;
        foreach (string[] words in lines.Rest())
        {
            inRows |= words is ["Rows"];
            if (words is ["Index", ..])
                nameColumn = lines.Text.IndexOf("Name", StringComparison.Ordinal);
            else if (words is ["Model", ..])
                solution.Status = StatusIn(lines.Text);
            else if (words is ["Objective", .., var objective])
                solution.Objective = lines.Objective(objective);
            else if (words is not ["Columns" or "Rows"] && solution.Status is null)
                ReadEntry(solution, inRows, Cells(words, nameColumn, lines.Text), lines);
        }

        return solution;
    }

    /// <summary>A name may hold spaces, so it starts below its heading if the table is still aligned.</summary>
    private static (string[] Cells, string Name) Cells(string[] words, int nameColumn, string line) =>
        nameColumn < 2 ? (words, "")
        : line.Length > nameColumn && line[(nameColumn - 2)..(nameColumn + 1)] is [' ', ' ', not ' ']
            ? (SolutionLines.Split(line[..nameColumn]), line[nameColumn..].TrimEnd())
        : (words[..^1], words[^1]);

    private static void ReadEntry(SolverAnswer solution, bool isRow, (string[], string) entry, SolutionLines lines)
    {
        (string[] cells, string name) = entry;
        if (Array.FindAll(cells, IsNumeric) is not [var index, _, _, .. { Length: <= 2 } values])
            throw lines.Unexpected(cells, "an index, two limits and a value");
        if (values is [var primal, ..] && !isRow)
            solution.Values.Add(new NamedValue(name, lines.Number(primal), lines.Whole(index)));
        if (values is [_, var dual])
            (isRow ? solution.RowDuals : solution.ReducedCosts).Add(new(name, lines.Number(dual), lines.Whole(index)));
    }

    private static string StatusIn(string line) => line[(line.IndexOf(':', StringComparison.Ordinal) + 1)..].Trim();

    private static bool IsNumeric(string word) => word is "inf" or "nan" || !char.IsLetter(word[0]);

    private static List<NamedValue> ReadList(SolutionLines lines, long count, bool isSparse)
    {
        List<NamedValue> values = [];
        while (values.Count < count)
        {
            if (lines.Next() is not { } words || words[0] == "#")
                throw lines.Source.Error($"the list is cut short: it announces {count} values and has {values.Count}");
            if (words[..^(isSparse ? 1 : 0)] is not [.. var name, var value])
                throw lines.Unexpected(words, "a value and an index");
            values.Add(new(string.Join(' ', name), lines.Number(value), isSparse ? lines.Whole(words[^1]) : null));
        }

        return values;
    }
}
