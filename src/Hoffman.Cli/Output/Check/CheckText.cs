namespace Hoffman.Cli.Output.Check;

/// <summary>The text of `check`: a verdict, the rows or variables that matter, and the next command to run.</summary>
internal sealed class CheckText(CheckedProgram found)
{
    private const int MostRayVariables = 12;

    private static readonly string[] OfThePoint = ["--point", "--point-variable"];

    private readonly Input _input = found.Input;
    private readonly CheckResult _result = found.Result;

    public PointText Point { get; } = new(found);

    public ConflictText? Conflict { get; } = found.Result.Conflict is { } conflict ? new(found, conflict) : null;

    public string Verdict =>
        ProgramText.Verdict(_input, found.Violation, _result.Status, _result.Lower, _result.Upper)
        + (found.IsBarelyInfeasible ? ", by less than a solver's tolerance" : Point.Clause());

    /// <summary>What the status means. For a conflict or a ray, its last sentence leads to their lines.</summary>
    public string Meaning => string.Join(' ', new[] { OnTheMip(), Point.Judgement(), OnTheStatus() }.OfType<string>());

    /// <summary>The largest move first.</summary>
    public IEnumerable<VariableMove> Ray => (_result.Ray ?? []).OrderByDescending(each => Math.Abs(each.Move));

    /// <summary>The values that are not zero, the largest first.</summary>
    public IEnumerable<VariableMove> Solution =>
        (_result.Solution ?? [])
            .Select((value, column) => new VariableMove(column, value))
            .Where(each => each.Move != 0)
            .OrderByDescending(each => Math.Abs(each.Move));

    public Summary Summary() =>
        new(
            $"{Verdict}  ({Words.Of(_result.Guarantee)})",
            Meaning is "" ? null : Meaning,
            [.. Conflict?.Argument() ?? [], .. RayLines(), .. Point.Moves(), .. Facts(), .. Next()]
        );

    public IEnumerable<Fact> Facts()
    {
        IEnumerable<Fact> own = _result.Status switch
        {
            ProgramStatus.Optimal => Optimum(),
            ProgramStatus.Unbounded => [new("objective", $"changes by {ProgramText.Signed(Slope())} with each step")],
            _ => Conflict?.Facts() ?? [],
        };
        return [.. Point.Facts(), .. own, .. ProgramText.Facts(_input, found.Violation)];
    }

    /// <summary>A command, and on a second line what it is for.</summary>
    public IEnumerable<Fact> Next()
    {
        NextCommand next = found.Next;
        (string command, string purpose) = _result.Status switch
        {
            ProgramStatus.Unknown => (
                next.Of("check", "", [.. OfThePoint, "--norm", "--violation"]),
                "runs until it has an answer"
            ),
            ProgramStatus.Optimal when _result.Point is null && _input.File.BuiltAs is not null => (
                next.Of("check", "--point SOLUTION", ["--violation"]),
                "says how far your solver's answer is from right"
            ),
            ProgramStatus.Optimal => (
                next.Of("ranges", "", [.. _result.Point is null ? [] : OfThePoint, "--violation"]),
                "says how far each variable can move at a solver's tolerance"
            ),
            ProgramStatus.Infeasible when found.EnoughViolation is string enough => (
                next.Of("check", $"--violation {enough}", [.. OfThePoint, "--norm"]),
                found.IsBarelyInfeasible
                    ? "goes on with the rows widened"
                    : "widens the rows, if none of these is a mistake"
            ),
            ProgramStatus.Infeasible when _result.LeastViolation is not null => (
                next.Of("check", "", [.. OfThePoint, "--norm"], dropped: "--hard"),
                "lets the hard rows give too"
            ),
            _ => (
                next.Of("check", "", ["--violation"]),
                _result.Ray is null ? "again, once one of these rows is mended" : "again, once a limit stops this ray"
            ),
        };
        return [new("next", command), new("", purpose)];
    }

    private string? OnTheMip() =>
        !ProgramText.IsRelaxation(_input)
            ? null
            : _result.Status switch
            {
                ProgramStatus.Infeasible => "So the MIP is infeasible too.",
                ProgramStatus.Unbounded => "So the MIP is unbounded or infeasible.",
                ProgramStatus.Optimal =>
                    "This ignores integrality: the MIP's optimum may be worse, or there may be none.",
                _ => null,
            };

    private string? OnTheStatus() =>
        _result.Status switch
        {
            ProgramStatus.Infeasible => Conflict!.Meaning,
            ProgramStatus.Unbounded => "It has solutions. From any of them, this step can be taken again and again: "
                + "every row still holds, and the objective improves.",
            ProgramStatus.Optimal when found.Point is null && !ProgramText.IsRelaxation(_input) => ProgramText.Sense(
                _input
            )
                is null
                ? "A point meets every row exactly."
                : "A point meets every row exactly and has this value, and no such point does better.",
            _ => null,
        };

    private IEnumerable<Fact> RayLines()
    {
        foreach ((int column, double move) in Ray.Take(MostRayVariables))
            yield return new(ProgramText.Signed(move), _input.Column(column));
        if (_result.Ray?.Count - MostRayVariables is > 0 and int rest)
            yield return new("…", $"and {rest} more, which --json lists");
    }

    private double Slope() => Ray.Sum(each => each.Move * _input.File.Program!.Costs[each.Column, 0]);

    private IEnumerable<Fact> Optimum()
    {
        if (ProgramText.Sense(_input) is not null)
            yield return new("optimal value", $"in {ProgramText.Enclosure(_result.Lower, _result.Upper)}");
        if (_result.Point is not null)
            yield break;
        VariableMove[] used = [.. Solution];
        string values = Words.List(
            used.Length,
            k => $"{_input.Column(used[k].Column)} = {Words.Number(used[k].Move)}",
            4
        );
        string zeros = used.Length < _input.A.Columns && used.Length <= 4 ? "; the rest are 0" : "";
        yield return new("a solution", used.Length == 0 ? "every variable is 0" : values + zeros);
    }
}
