namespace Hoffman.Formats.Solutions;

/// <summary>Reads a solution of SCIP: a status, the objective, and the values that are not 0.</summary>
internal static class ScipSolution
{
    public static bool Recognizes(string[] first) =>
        first is ["solution", "status:", ..] or ["objective", "value:", _] or ["no", "solution", "available"];

    public static SolverAnswer Read(SolutionLines lines)
    {
        var solution = new SolverAnswer();
        foreach (string[] words in lines.Rest())
        {
            switch (words)
            {
                case ["solution", "status:", .. var status]:
                    solution.Status = string.Join(' ', status);
                    break;
                case ["objective", "value:", var objective]:
                    if (solution.OmitsZeros)
                        throw lines.Source.Error("the objective comes twice, so the file may hold two solutions");
                    solution.Objective = lines.Objective(objective);
                    solution.OmitsZeros = true;
                    break;
                case ["no", "solution", "available"]:
                    break;
                default:
                    bool endsInCost = words[^1].StartsWith("(obj:", StringComparison.Ordinal);
                    solution.Values.Add(lines.Pair(endsInCost ? words[..^1] : words));
                    break;
            }
        }

        return solution;
    }
}
