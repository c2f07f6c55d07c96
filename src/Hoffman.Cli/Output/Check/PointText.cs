using Hoffman.Formats;

namespace Hoffman.Cli.Output.Check;

/// <summary>What `check` says of a solver's point, and of the claims in its file.</summary>
internal sealed class PointText(CheckedProgram found)
{
    /// <summary>As many variables as the JSON and the report list.</summary>
    public const int MostMoves = 20;

    private readonly Input _input = found.Input;

    /// <summary>Whether every move is small.</summary>
    public bool IsNear =>
        found.Distance is { Guarantee: Guarantee.Proved } distance
        && distance.Moves.All(each =>
            Math.Abs(each.Move) <= Tolerances.DeterminedWidth * Math.Max(1, Math.Abs(ValueOf(each.Column)))
        );

    /// <summary>The end of the verdict's sentence.</summary>
    public string Clause()
    {
        if (found.Review is { IsStatusRight: false, Status: var status })
            return $", but the solver says '{status}'";
        string noun = ProgramText.Sense(_input) is null ? "solution" : "optimal solution";
        string one = noun == "solution" ? "a solution" : "an optimal solution";
        return found.Distance switch
        {
            { Upper: 0 } => $", and the point is {one}",
            { } near when IsNear => $", and the point is within {Outward.Up(near.Upper, 2)} of {one}",
            { Lower: > 0 } far => $", but the point is at least {Outward.Down(far.Lower, 4)} from every {noun}",
            _ => "",
        };
    }

    /// <summary>Whether the solver was right, as sentences; null if it claims nothing.</summary>
    public string? Judgement()
    {
        if (found.Review is not { } review)
            return null;
        string[] sentences = [.. new[] { StatusSentence(review), ObjectiveSentence(review) }.OfType<string>()];
        return sentences.Length == 0 ? null : string.Join(' ', sentences);
    }

    public IEnumerable<Fact> Moves()
    {
        if (IsNear)
            yield break;
        foreach ((int k, (int column, double move)) in (found.Distance?.Moves ?? []).Take(Words.FewItems).Index())
        {
            string way = $"from {Shown(ValueOf(column), move)} to {Shown(found.Distance!.Nearest[column], move)}";
            yield return new(
                k == 0 ? "must move" : "",
                $"{_input.Column(column)} by {ProgramText.Signed(move)}, {way}"
            );
        }
    }

    public IEnumerable<Fact> Facts()
    {
        if (found.Result.Point is not { } point)
            yield break;
        if (point.Distance is { } distance)
        {
            string bracket = ProgramText.Enclosure(distance.Lower, distance.Upper, 6);
            yield return new("distance", $"in {bracket} ({Words.NormName(found.Options.Norm)})");
        }

        if (ProgramText.Sense(_input) is not null)
            yield return new("its objective", ProgramText.Value(point.Objective) + Offset(point.ObjectiveError));
        yield return new(
            "its residual",
            point.WorstRow is int row
                ? $"{Words.Number(point.Residual)} ({Words.NormName(found.Options.ResidualNorm)}), "
                    + $"most in {_input.Row(row)}"
                : "0: it meets every row"
        );
        if (found.Review is { DualResidual: double residual, DualObjective: double objective } review)
        {
            string where = review.WorstDual is string name ? $", most at '{name}'" : "";
            yield return new(
                "its duals",
                $"residual {Words.Number(residual)}{where}; objective {ProgramText.Value(objective)}"
            );
        }
    }

    /// <summary>With digits enough that the move shows.</summary>
    private static string Shown(double value, double move) =>
        Words.Shortest(value, (int)Math.Clamp(3 + Math.Log10(Math.Abs(value / move)), 6, Outward.AllDigits));

    private static string Offset(double? error) =>
        error switch
        {
            null => "",
            0 => ", the optimal value",
            double off => $", {Words.Number(Math.Abs(off))} {(off > 0 ? "above" : "below")} the optimal value",
        };

    private double ValueOf(int column) => found.Point!.Values[column, 0];

    private string? StatusSentence(SolverReview review) =>
        review switch
        {
            { Status: null } => null,
            { IsStatusRight: true } when found.Distance is not null && !IsNear =>
                $"The solver's status '{review.Status}' is right in that there is an optimum.",
            { IsStatusRight: true } => $"The solver's status '{review.Status}' is right.",
            { IsStatusRight: false } when found.IsBarelyInfeasible =>
                $"The solver's status '{review.Status}' holds only within its tolerance.",
            { IsStatusRight: false } => $"The solver's status '{review.Status}' is wrong.",
            _ when ProgramText.IsRelaxation(_input) && found.Result.Status != ProgramStatus.Unknown =>
                $"The solver's status '{review.Status}' may be about the MIP, which the relaxation does not settle.",
            _ => $"The solver's status is '{review.Status}'.",
        };

    private string? ObjectiveSentence(SolverReview review)
    {
        if (review.Objective is not double value || found.Result.Status != ProgramStatus.Optimal)
            return null;
        string subject = $"{(review.Status is null ? "The solver's" : "Its")} objective {ProgramText.Value(value)}";
        string error = Words.Number(Math.Abs(value - found.Result.Lower));
        return review.IsObjectiveRight switch
        {
            true => $"{subject} is right.",
            false => $"{subject} is off by {error}.",
            null => $"{subject} is {error} from the relaxation's, which only bounds the MIP's.",
        };
    }
}
