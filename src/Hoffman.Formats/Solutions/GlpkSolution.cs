using Hoffman.Numerics.Exact;

namespace Hoffman.Formats.Solutions;

/// <summary>Reads the report of glpsol -o and the plain file of glpsol -w, for each of GLPK's three solvers.</summary>
internal static class GlpkSolution
{
    private const int ReportDigits = 6;

    /// <summary>Where the name starts in a line of the report.</summary>
    private const int NameColumn = 7;

    public static bool IsReport(string[] first, string[] second) => first is ["Problem:", ..] && second is ["Rows:", _];

    public static bool IsPlain(string[][] head) =>
        Array.Find(head, words => words[0] != "c") is ["s", "bas" or "ipt" or "mip", _, _, _, _, ..];

    /// <summary>Lines "s" for the sizes and status, "i" for a row, "j" for a column, and "e" for the end.</summary>
    public static SolverAnswer ReadPlain(SolutionLines lines)
    {
        var solution = new SolverAnswer();
        string? kind = null;
        foreach (string[] words in lines.Rest().Where(words => words[0] != "c"))
        {
            switch (kind, words)
            {
                case (null, ["s", var solver, _, _, .. { Length: 1 or 2 } status, var objective]):
                    kind = solver;
                    solution.Status = StatusOf(solver, string.Concat(status));
                    solution.Objective = lines.Objective(objective);
                    break;
                case ("bas", ["i" or "j", _, _, _, _]) or ("ipt", ["i" or "j", _, _, _]):
                    Add(solution, words[0] == "i", Entry(words[1], words[^2]), lines.Number(words[^1]));
                    break;
                case ("mip", ["i" or "j", var index, var value]):
                    Add(solution, words[0] == "i", Entry(index, value), null);
                    break;
                case (not null, ["e", ..]):
                    return lines.Next() is { } more ? throw lines.Unexpected(more, "the end") : Finished(solution);
                default:
                    throw lines.Unexpected(words, "a row, a column or 'e o f'");
            }
        }

        // HiGHS writes this format too, and stops after the status if it has no point.
        return solution is { Values: [], RowDuals: [], Status: not "OPTIMAL" }
            ? solution
            : throw lines.Source.Error("the file is cut short: it lacks its last line, 'e o f'");

        NamedValue Entry(string index, string value) => new("", lines.Number(value), lines.Whole(index) - 1);
    }

    /// <summary>A few facts, a table of rows and one of columns. The quality report below them is not needed.</summary>
    public static SolverAnswer ReadReport(SolutionLines lines)
    {
        var solution = new SolverAnswer { Digits = ReportDigits };
        string[]? headings = null;
        foreach (string[] words in lines.Rest())
        {
            if (words is ["Karush-Kuhn-Tucker" or "Integer" or "End", ..])
                break;
            if (words is ["No.", "Row" or "Column", .., "Marginal" or "bound"])
                headings = words;
            else if (words[0] == "No.")
                throw lines.Unexpected(words, "the headings of the rows or of the columns");
            else if (headings is not null && words[0][0] != '-')
                ReadEntry(solution, words, headings, lines);
            else if (words is ["Status:", .. var status])
                solution.Status = string.Join(' ', status);
            else if (words is ["Objective:", .., var objective, _])
                solution.Objective = lines.Objective(objective);
        }

        return Finished(solution);
    }

    /// <summary>A number, a name, a status, the value, those limits that are finite, and a marginal.</summary>
    private static void ReadEntry(SolverAnswer solution, string[] words, string[] headings, SolutionLines lines)
    {
        int index = lines.Whole(words[0]) - 1;
        bool isNamed = words.Length > 1 && !(lines.Text.Length > NameColumn && lines.Text[5..8] is [not ' ', ' ', ' ']);
        string name = isNamed ? words[1] : "";
        string[] cells = words[(isNamed ? 2 : 1)..];

        // A long name has a line to itself.
        if (cells.Length == 0)
            cells = lines.Next() ?? throw lines.Source.Error("the file is cut short");
        string? status = cells[0] is "B" or "NL" or "NU" or "NF" or "NS" or "*" ? cells[0] : null;
        if (cells[(status is null ? 0 : 1)..] is not [var value, .. var rest])
            throw lines.Unexpected(cells, "a value");
        bool isRow = headings[1] == "Row";
        Number? dual =
            headings[^1] != "Marginal" ? null
            : status == "B" || rest is [.., "eps"] ? default(Number)
            : rest is [.., var marginal] ? lines.Number(marginal)
            : throw lines.Unexpected(cells, "a value and a marginal");

        // A row without limits, such as MathProg's objective, is no row of the program.
        if (!(isRow && rest is [] or ["<", "eps"]))
            Add(solution, isRow, new NamedValue(name, lines.Number(value), isRow ? null : index), dual);
    }

    private static void Add(SolverAnswer solution, bool isRow, NamedValue entry, Number? dual)
    {
        if (!isRow)
            solution.Values.Add(entry);
        if (dual is { } value)
            (isRow ? solution.RowDuals : solution.ReducedCosts).Add(entry with { Value = value });
    }

    /// <summary>Where GLPK has no solution, it prints zeros.</summary>
    private static SolverAnswer Finished(SolverAnswer solution)
    {
        if (solution.Status is "UNDEFINED" or "INTEGER UNDEFINED" or "INTEGER EMPTY")
            solution.Values.Clear();
        return solution;
    }

    /// <summary>The report's words for the letters. A basic solution has a primal and a dual one.</summary>
    private static string StatusOf(string solver, string letters) =>
        (solver, letters) switch
        {
            ("mip", "o") => "INTEGER OPTIMAL",
            ("mip", "f") => "INTEGER NON-OPTIMAL",
            ("mip", "n") => "INTEGER EMPTY",
            (_, "ff" or "o") => "OPTIMAL",
            (_, "fn") => "UNBOUNDED",
            (_, ['f', ..]) => "FEASIBLE",
            (_, ['i', ..]) => "INFEASIBLE (INTERMEDIATE)",
            (_, ['n', ..]) => "INFEASIBLE (FINAL)",
            _ => "UNDEFINED",
        };
}
