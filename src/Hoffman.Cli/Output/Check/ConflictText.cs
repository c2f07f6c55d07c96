namespace Hoffman.Cli.Output.Check;

/// <summary>A conflict as a short argument: its rows as their file states them, each with its multiplier.</summary>
internal sealed class ConflictText(CheckedProgram found, ConflictSet conflict)
{
    /// <summary>A longer argument is for the report.</summary>
    private const int MostRows = 12;

    private const int MostTerms = 5;

    private readonly Input _input = found.Input;

    public int Count => conflict.Rows.Count;

    public string Meaning
    {
        get
        {
            string widened = found.Violation > 0 ? ", once widened," : "";
            string argument =
                Count == 1
                    ? $"This row cannot hold: times this number{widened} it reads 0 ≤ -1."
                    : $"These {Count} rows{widened} cannot all hold: times these numbers they add up to 0 ≤ -1. "
                        + "Without any one of them, the others can.";
            return found.IsBarelyInfeasible
                ? $"A solver may accept it, since its rows need to give by at most {found.EnoughViolation}. {argument}"
                : argument;
        }
    }

    /// <summary>The model's own constraints come before bounds, and otherwise the order is the system's.</summary>
    public IEnumerable<(int Row, double Multiplier)> Lines()
    {
        HashSet<int> bounds = [.. _input.System.Bounds];
        return conflict
            .Rows.Select((row, k) => (Row: row, Multiplier: conflict.Multipliers[k] * RowText.Sign(_input, row)))
            .OrderBy(line => bounds.Contains(line.Row));
    }

    public IEnumerable<Fact> Argument()
    {
        foreach ((int row, double multiplier) in Lines().Take(MostRows))
        {
            string name = _input.Row(row, _input.System.HardRows.Contains(row) ? "hard" : null);
            yield return new(
                $"{ProgramText.Signed(multiplier)} ×",
                $"{name}:  {RowText.Statement(_input, row, MostTerms)}"
            );
        }

        if (Count > MostRows)
            yield return new("…", $"and {Count - MostRows} more, which --json lists");
    }

    public IEnumerable<Fact> Facts() => found.Result.LeastViolation is { } least ? [LeastViolation(least)] : [];

    public static Fact LeastViolation(Interval least) =>
        new(
            "least violation",
            double.IsPositiveInfinity(least.Lower)
                ? "none is enough: the hard rows conflict"
                : $"in {ProgramText.Enclosure(least.Lower, least.Upper, 6)}: "
                    + "the rows must give that much to leave a solution"
        );
}
