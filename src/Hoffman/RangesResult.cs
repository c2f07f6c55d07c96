namespace Hoffman;

/// <summary>
/// How far a linear program's variables can move at a solver's tolerances. If the LP is unbounded or has no objective,
/// the ranges are over all its widened solutions.
/// </summary>
public sealed class RangesResult : ProgramResult
{
    internal RangesResult() { }

    /// <summary>One for each variable that was asked for, in that order.</summary>
    public IReadOnlyList<VariableRange> Ranges { get; internal init; } = [];

    /// <summary>The violation that each soft row was allowed.</summary>
    public double Violation { get; internal init; }

    /// <summary>The objective's allowance, relative to max(1, |the optimal value|).</summary>
    public double ObjectiveGap { get; internal init; }

    /// <summary>Whether the LP as stated is infeasible, so that the status and value are the widened LP's.</summary>
    public bool IsWidened => Proof?.Conflict is not null;
}
