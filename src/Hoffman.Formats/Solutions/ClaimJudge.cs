using Hoffman.Formats.Input;

namespace Hoffman.Formats.Solutions;

/// <summary>Holds a solver's claim against a proved result.</summary>
/// <param name="claim">What the solver wrote.</param>
/// <param name="program">The LP; null for a bare matrix.</param>
/// <param name="result">What is proved of it.</param>
/// <param name="mayBeOfMip">Whether the solver may have kept the integrality that the LP drops.</param>
internal sealed class ClaimJudge(SolverClaim claim, LinearProgram? program, CheckResult result, bool mayBeOfMip)
{
    /// <summary>The usual optimality tolerance of a solver, relative to max(1, the value's size).</summary>
    private const double Accuracy = 1e-6;

    public SolverReview Review()
    {
        double? objective =
            program is { HasObjective: true } && claim.Objective is { } own ? Restated(own.Value) : null;
        bool? isObjectiveRight = objective is { } value ? IsOptimalValue(value) : null;
        DualResidual? duals =
            claim is { RowDuals: { } pi, ReducedCosts: { } z } && program is not null
                ? new(program, Array.ConvertAll(pi, each => each.Value), Array.ConvertAll(z, each => each.Value))
                : null;
        return new()
        {
            Status = claim.StatusText is { } words ? Source.Printable(words) : null,
            IsStatusRight = IsStatusRight(isObjectiveRight),
            Objective = objective,
            IsObjectiveRight = isObjectiveRight,
            DualResidual = duals?.Size,
            WorstDual = duals?.Worst,
            DualObjective = duals?.Objective,
        };
    }

    /// <summary>
    /// A MIP may be infeasible whatever its relaxation is. With rational data it cannot have an optimum, or be
    /// unbounded, unless its relaxation does the same (Meyer, 1974).
    /// </summary>
    private bool? IsStatusRight(bool? isObjectiveRight) =>
        (claim.Status, result.Status) switch
        {
            (ClaimedStatus.None, _) or (_, ProgramStatus.Unknown) => null,
            (ClaimedStatus.Infeasible, ProgramStatus.Infeasible) => true,
            (ClaimedStatus.InfeasibleOrUnbounded, not ProgramStatus.Optimal) => true,
            (ClaimedStatus.Infeasible or ClaimedStatus.InfeasibleOrUnbounded, _) => mayBeOfMip ? null : false,
            (ClaimedStatus.Optimal, ProgramStatus.Optimal) => mayBeOfMip && isObjectiveRight != true ? null : true,
            (ClaimedStatus.Unbounded, ProgramStatus.Unbounded) => mayBeOfMip ? null : true,
            _ => false,
        };

    private bool? IsOptimalValue(double value)
    {
        if (result.Status != ProgramStatus.Optimal)
            return null;
        if (Agrees(value, Math.Clamp(value, result.Lower, result.Upper)))
            return true;
        bool isWorse = program!.IsMaximized ? value < result.Lower : value > result.Upper;
        return mayBeOfMip && isWorse ? null : false;
    }

    /// <summary>Some solvers leave out the constant, and some negate a maximum. Their own point shows which.</summary>
    private double Restated(double value)
    {
        if (result.Point is not { Objective: var own } || Agrees(value, own))
            return value;
        double constant = program!.Constant;
        double[] readings = program.IsMaximized ? [value + constant, -value, constant - value] : [value + constant];
        return readings.FirstOrDefault(reading => Agrees(reading, own), value);
    }

    private bool Agrees(double written, double truth)
    {
        double printing = claim.Digits is int digits ? 0.5 * Math.Pow(10, 1 - digits) : 0;
        return Math.Abs(written - truth) <= (Accuracy + printing) * Math.Max(1, Math.Abs(truth));
    }
}
