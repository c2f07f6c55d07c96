namespace Hoffman.Formats.Solutions;

/// <summary>
/// Reads a solution of CBC or CLP: a status line, then lines of an index, a name, a value and a dual value. With
/// "printingOptions all" the rows come first; without it there are no rows, and zeros may be left out. With
/// "keepNames off" there are no names.
/// </summary>
internal static class CbcSolution
{
    private const int Digits = 8;

    public static bool Recognizes(string[] first) => first is [not "#", .., _, "objective", "value", _];

    public static SolverAnswer Read(SolutionLines lines)
    {
        if (lines.Next() is not { } first || !Recognizes(first))
            throw lines.Source.Error("the first line does not give the status and the objective value");
        var solution = new SolverAnswer
        {
            Status = string.Join(' ', first[..^3]).TrimEnd(' ', '-'),
            Objective = lines.Objective(first[^1]),
            OmitsZeros = true,
            Digits = Digits,
        };
        foreach (string[] line in lines.Rest())
        {
            // Two stars mark a value outside its limits.
            string[] words = line is ["**", .. var rest] ? rest : line;
            if (words is not [var index, .. var name, var primal, var dual])
                throw lines.Unexpected(line, "an index, a name, a value and a dual value");
            var value = new NamedValue(string.Join(' ', name), lines.Number(primal), lines.Whole(index.TrimStart('*')));
            if (solution.Values is [.., var previous] && value.Index <= previous.Index)
                EndRows(solution, lines);
            solution.Values.Add(value);
            solution.ReducedCosts.Add(value with { Value = lines.Number(dual) });
        }

        return solution;
    }

    /// <summary>The index starts again, so the lines so far were rows.</summary>
    private static void EndRows(SolverAnswer solution, SolutionLines lines)
    {
        if (solution.RowDuals.Count > 0)
            throw lines.Source.Error("the index starts again a second time, so the file may hold two solutions");
        solution.RowDuals.AddRange(solution.ReducedCosts);
        solution.ReducedCosts.Clear();
        solution.Values.Clear();
    }
}
