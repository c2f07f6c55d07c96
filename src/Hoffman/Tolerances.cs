namespace Hoffman;

/// <summary>
/// The tolerances that decide what an answer speaks of: which nearby problem is taken, which rows are named, and what
/// counts as small. No proof rests on one.
/// </summary>
internal static class Tolerances
{
    /// <summary>
    /// Relative to an entry: how far rounding may have taken it from the simple fraction that its author meant.
    /// </summary>
    public const double FewRoundings = 1e-15;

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

    /// <summary>What solvers accept by default, as an absolute violation and as a relative gap.</summary>
    public const double SolverDefault = 1e-6;

    /// <summary>Relative to max(1, a variable's size): a range or a move this small leaves it four digits.</summary>
    public const double DeterminedWidth = 1e-4;
}
