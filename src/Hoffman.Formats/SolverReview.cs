namespace Hoffman.Formats;

/// <summary>
/// What a solver's file claims beside its point, held against what is proved of the LP. Its own figures are computed
/// in doubles.
/// </summary>
public sealed class SolverReview
{
    internal SolverReview() { }

    /// <summary>The status in the solver's own words; null if the file has none.</summary>
    public string? Status { get; internal init; }

    /// <summary>
    /// Whether the LP has that status. Null if it claims nothing, as a time limit does, if the LP's status is unknown,
    /// or if it may speak of a MIP and the relaxation does not settle it.
    /// </summary>
    public bool? IsStatusRight { get; internal init; }

    /// <summary>The objective that the file gives, in the LP's own sense and with its constant; null if none.</summary>
    public double? Objective { get; internal init; }

    /// <summary>
    /// Whether that is the optimal value, to 1e-6 of max(1, its size) or to the digits of the file. Null if either is
    /// missing, or if it may be a MIP's optimal value.
    /// </summary>
    public bool? IsObjectiveRight { get; internal init; }

    /// <summary>
    /// The duals' largest violation of c − A′π = z or of a sign that a missing limit sets; null without duals.
    /// </summary>
    public double? DualResidual { get; internal init; }

    /// <summary>The name of the row or variable that has that violation; null if there is none.</summary>
    public string? WorstDual { get; internal init; }

    /// <summary>The dual objective, which is the optimal value if the duals are optimal; null without duals.</summary>
    public double? DualObjective { get; internal init; }
}
