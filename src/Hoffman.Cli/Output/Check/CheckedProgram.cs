using Hoffman.Formats;

namespace Hoffman.Cli.Output.Check;

/// <summary>An LP with what `check` found, and the judgements that its text, JSON and report share.</summary>
internal sealed record CheckedProgram(Input Input, HoffmanOptions Options, CheckResult Result, NextCommand Next)
{
    /// <summary>The file of --point. It may hold a status alone.</summary>
    public Column? Point { get; init; }

    public SolverReview? Review { get; init; }

    public StopReason Stop { get; init; }

    public double Violation => Options.Violation ?? 0;

    public PointDistance? Distance => Result.Point?.Distance;

    /// <summary>A distance that was asked for and has no upper bound leaves the answer unproved.</summary>
    public ExitCode Code =>
        Result is { Status: ProgramStatus.Optimal, Point: not null }
            ? Answer.CodeOf(Result.Guarantee, Distance?.Upper ?? double.PositiveInfinity)
            : Answer.CodeOf(Result.Guarantee, 0);

    public bool IsBarelyInfeasible => Result.LeastViolation?.Upper <= Tolerances.SolverDefault;

    /// <summary>A short --violation that is proved to make the LP feasible.</summary>
    public string? EnoughViolation =>
        Result.LeastViolation is { Upper: var upper } && double.IsFinite(upper) ? Outward.Up(upper, 2) : null;

    public IEnumerable<Notice> Warnings()
    {
        if (Rounded.Explains(Input, Options, Result))
        {
            double tolerance = Rounded.Tolerance(Input, Options);
            yield return new(
                "conflict-by-rounding",
                "Rounding of the data can explain the conflict: the least violation is within "
                    + $"{Words.Number(tolerance)} of its rows' own numbers. "
                    + "The answer is for the numbers exactly as given.",
                ("tolerance", tolerance)
            );
        }

        if (Stop != StopReason.Done && Unfinished() is string part)
            yield return new(
                "unfinished",
                $"{(Stop == StopReason.TimeLimit ? "The deadline passed" : "It was interrupted")}, so {part}."
            );
    }

    private string? Unfinished() =>
        Result switch
        {
            { Status: ProgramStatus.Unknown } => "the status is not proved",
            { Status: ProgramStatus.Unbounded } => "a ray of fewer variables may exist",
            { Status: ProgramStatus.Infeasible, LeastViolation: null } =>
                "the least violation is not known, and a smaller conflict may exist",
            { Status: ProgramStatus.Optimal, Point: not null } => "the point's distance is not narrowed",
            _ => null,
        };
}
