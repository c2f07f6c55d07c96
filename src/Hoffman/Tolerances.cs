namespace Hoffman;

/// <summary>
/// Every tolerance of the search, with its scale and its reason. They steer the search; no proof rests on one.
/// </summary>
internal static class Tolerances
{
    /// <summary>
    /// Relative to rows of length near 1: an entry of a small tableau in doubles that is no larger counts as rounding
    /// noise.
    /// </summary>
    public const double SmallPivot = 1e-13;

    /// <summary>
    /// Relative to a bound: the loss in each step of an exhaustive search. Several fit in the gap, and doubles can
    /// still break ties.
    /// </summary>
    public static double ExhaustiveAccuracy(double gap) => Math.Clamp((gap - 1) / 8, 1e-10, 1e-7);

    /// <summary>
    /// As upper / lower: up to this gap the searches over sets of rows aim for the constant itself, which costs little
    /// more.
    /// </summary>
    public const double NarrowGap = 1.01;

    /// <summary>
    /// Relative to an entry: how far rounding may have taken it from the simple fraction that its author meant.
    /// </summary>
    public const double FewRoundings = 1e-15;

    /// <summary>
    /// Relative to the inverse of the damping: the weight of an equation, which then damps a thousandth of a unit
    /// shift.
    /// </summary>
    public const double EquationWeight = 1e-3;

    /// <summary>Absolute: how near to 0 or 1 every row's indicator must be for the rows to count as split.</summary>
    public const double Indicator = 0.05;

    /// <summary>
    /// Relative to its start: the μ at which a clear split is first tried. Margins down to about that size are seen.
    /// </summary>
    public const double FirstDepth = 1e-11;

    /// <summary>
    /// The same in doubles, where Cholesky loses the rows of N below the square root of the rounding unit.
    /// </summary>
    public const double DoubleDepth = 1e-6;

    /// <summary>
    /// Relative to y and s: a Newton step this small leaves an error of its square in the analytic centre.
    /// </summary>
    public const double CentreStep = 1e-4;

    /// <summary>
    /// The same where steps are costly. Any balanced y gives a bound, and this one loses a few percent.
    /// </summary>
    public const double RoughCentreStep = 0.5;

    /// <summary>Relative to σ: the accuracy of Lanczos, well within the thousandth that a claim gives away.</summary>
    public const double SigmaAccuracy = 1e-4;

    /// <summary>The same where Algorithm 1 reports σ itself.</summary>
    public const double PaperSigmaAccuracy = 1e-7;

    /// <summary>Relative to the squared norm: the duality gap at which a least-norm problem stops.</summary>
    public const double LeastNormGap = 1e-7;

    /// <summary>
    /// Relative to the norm: a least-norm point farther than this from its dual bound has not converged.
    /// </summary>
    public const double LeastNormAccepted = 5e-5;

    /// <summary>
    /// Relative to the upper bound: a target so far out that its projection on {Au ≤ 1} solves the LP in its direction.
    /// </summary>
    public const double FarTarget = 1e3;

    /// <summary>Relative to a support value: the duality gap at which the LP for the first lower bound stops.</summary>
    public const double SupportGap = 2e-3;

    /// <summary>Relative to the objective: the duality gap at which the search for a nearest point stops.</summary>
    public const double DistanceGap = 1e-13;

    /// <summary>Relative to ‖y‖²: the duality gap at which a support value for Euclidean residuals stops.</summary>
    public const double SoftSupportGap = 1e-3;

    /// <summary>
    /// Relative to a row's length: what QR in doubles leaves of a row that lies in the span of others.
    /// </summary>
    public const double SpanNoise = 1e-13;

    /// <summary>
    /// Per row of length 1: a Gram matrix with no eigenvalue under this is of full rank beyond doubt in doubles.
    /// </summary>
    public const double PlainRank = 1e-13;

    /// <summary>
    /// Relative to a row's length: double-double elimination leaves less than this of an exactly dependent row.
    /// </summary>
    public const double ExactDependence = 1e-26;

    /// <summary>
    /// Relative to a replaced row's length: a smaller term of its combination is rounding noise, and is dropped.
    /// </summary>
    public const double NoiseFactor = 1e-15;

    /// <summary>
    /// Relative to the largest term of w·Au: rows with a smaller term are not named as carrying the lower bound.
    /// </summary>
    public const double VisibleShare = 1e-6;

    /// <summary>Relative to the largest entry of a row or column: smaller entries do not steer its scaling.</summary>
    public const double ScalingSpread = 1e-6;

    /// <summary>
    /// Relative to a right-hand side: its random rise against degeneracy, and the violation that a simplex step may
    /// cause.
    /// </summary>
    public const double SimplexSlack = 1e-7;

    /// <summary>
    /// Relative to a right-hand side: once rounding has carried the point this far outside, the simplex method starts
    /// afresh.
    /// </summary>
    public const double SimplexDrift = 1e-2;

    /// <summary>
    /// Relative to the objective and its multipliers: an edge that climbs more slowly is level but for rounding.
    /// </summary>
    public const double SimplexRate = 1e-14;

    /// <summary>Relative to the objective: an unblocked edge that climbs faster is truly unbounded.</summary>
    public const double UnboundedRate = 1e-10;

    /// <summary>
    /// Relative to the lengths of a row and a direction: a smaller product is rounding noise, and no pivot.
    /// </summary>
    public const double SimplexPivot = 1e-13;

    /// <summary>Relative to a pivot: how far its values from a solve and a transposed solve may differ.</summary>
    public const double PivotAgreement = 1e-4;

    /// <summary>
    /// Relative to a right-hand side: the violation that the active-set method leaves, and a final scaling removes.
    /// </summary>
    public const double ActiveSlack = 1e-7;

    /// <summary>Relative to ‖x‖, for rows of length 1: a violation that is only the rounding of the product.</summary>
    public const double ActiveNoise = 4e-15;

    /// <summary>
    /// Relative to the largest part of the least-norm objective: rows with a smaller part need no LP yet.
    /// </summary>
    public const double ActiveShare = 1e-6;

    /// <summary>
    /// Relative to the largest weighted row: after refinement in double-double, a smaller weight is a zero.
    /// </summary>
    public const double RefinedNoise = 1e-19;

    /// <summary>
    /// The same for the rows of N in a demand, where a wrong guess fails the exact solve. They are tried in turn.
    /// </summary>
    public static double[] DemandNoise => [1e-14, RefinedNoise, 1e-10];

    /// <summary>Relative to the largest weighted row of a conflict: a smaller weight, in doubles, is a zero.</summary>
    public const double ConflictNoise = 1e-13;

    /// <summary>
    /// Relative to a row's limit: rows that miss being tight together by less are not worth a branch.
    /// </summary>
    public const double ConflictMargin = 1e-4;

    /// <summary>For rows of length 1 projected on L: a smaller pivot marks a row as dependent on the others.</summary>
    public const double RelationRank = 1e-12;

    /// <summary>
    /// Relative to a limit: how far it is raised, so that a checker that rounds differently confirms it.
    /// </summary>
    public const double LimitMargin = 1e-9;

    /// <summary>
    /// Absolute, beside limits near 1: the error from a basis of L in plain doubles at which it gets more layers.
    /// </summary>
    public const double BasisBlur = 1e-2;

    /// <summary>Relative to a node's value: the least reduced gain for which a lemma is tried.</summary>
    public const double LemmaGain = 0.015;

    /// <summary>
    /// Relative to a node's value: lemmas count as at least this large, which keeps their columns of ordinary size.
    /// </summary>
    public const double LemmaRadius = 1e-3;

    /// <summary>
    /// Relative to the squared radius: what the axes without LPs, or the barrier, may add to an ellipsoid.
    /// </summary>
    public const double EllipsoidGap = 5e-3;

    /// <summary>
    /// Relative to the radius: the least distance of a side from the origin, which bounds the conditioning of the
    /// check.
    /// </summary>
    public const double EllipsoidPad = 3e-4;

    /// <summary>Relative to ρ: an x this short adds a thousandth to the bound, and the branching stops.</summary>
    public const double NegligiblePart = 0.04;

    /// <summary>Relative to the lower bound: a smaller gain ends a climb, and is not worth a check.</summary>
    public const double ClimbGain = 1e-5;
}
