namespace Hoffman;

/// <summary>A linear program's status, its reason, and how far a solver's point is from right.</summary>
public sealed class CheckResult : ProgramResult
{
    internal CheckResult() { }

    /// <summary>
    /// An optimal point, or a feasible one if the LP is unbounded, rounded to doubles; otherwise null.
    /// </summary>
    public IReadOnlyList<double>? Solution { get; internal set; }

    /// <summary>If the LP is infeasible, a small set of rows that shows it.</summary>
    public ConflictSet? Conflict { get; internal set; }

    /// <summary>
    /// If it is infeasible, the least <see cref="HoffmanOptions.Violation"/> that makes it feasible. That is infinite
    /// if the hard rows conflict.
    /// </summary>
    public Interval? LeastViolation => Certificate?.LeastViolation;

    /// <summary>If it is unbounded, a direction that keeps every row and improves the objective.</summary>
    public IReadOnlyList<VariableMove>? Ray { get; internal set; }

    /// <summary>The measures of the point, if one was given.</summary>
    public PointCheck? Point { get; internal set; }

    internal CheckResult Copy() => (CheckResult)MemberwiseClone();
}
