using Hoffman.Numerics.Exact;

namespace Hoffman.Formats;

/// <summary>What a solver's status says of the program.</summary>
internal enum ClaimedStatus
{
    /// <summary>No status, or one such as a time limit.</summary>
    None,
    Optimal,
    Infeasible,
    Unbounded,
    InfeasibleOrUnbounded,
}

/// <summary>What a solution file says beside its point. None of it is checked.</summary>
/// <param name="StatusText">The status in the solver's own words.</param>
/// <param name="Objective">The objective's value, in the program's own sense.</param>
internal sealed record SolverClaim(string? StatusText, Number? Objective)
{
    /// <summary>
    /// π, one for each row of the program as its file states it; null unless the solution has them all. They meet
    /// c − A′π = z with c as stated, whether it is minimized or maximized.
    /// </summary>
    public Number[]? RowDuals { get; init; }

    /// <summary>z, one for each variable; null exactly when <see cref="RowDuals"/> is.</summary>
    public Number[]? ReducedCosts { get; init; }

    /// <inheritdoc cref="Solutions.SolverAnswer.Digits"/>
    public int? Digits { get; init; }

    public ClaimedStatus Status =>
        (Says("infeasible"), Says("unbounded")) switch
        {
            _ when Says("optimal") && !Says("non-optimal") && !Says("suboptimal") && !Says("relax") =>
                ClaimedStatus.Optimal,

            // These speak of one point or of the integers, and not of the program's feasible set.
            _ when Says("intermediate") || Says("integer") || Says("limit") || Says("stopped") => ClaimedStatus.None,
            (true, true) => ClaimedStatus.InfeasibleOrUnbounded,
            (true, _) => Says("dual infeasible") ? ClaimedStatus.InfeasibleOrUnbounded : ClaimedStatus.Infeasible,
            (_, true) => ClaimedStatus.Unbounded,
            _ => ClaimedStatus.None,
        };

    private bool Says(string word) => StatusText?.Contains(word, StringComparison.OrdinalIgnoreCase) == true;
}
