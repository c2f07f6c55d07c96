namespace Hoffman.Algebra;

/// <summary>Every tolerance, with its scale and its reason. They steer the search; no proof rests on one.</summary>
internal static class Tolerances
{
    /// <summary>Relative to a row's length: the default for rounded input, some thousands of roundings.</summary>
    public const double RoundedInput = 1e-12;

    /// <summary>Relative to the largest entry in its row and column: the least pivot of an exact basis, which trades fill for conditioning.</summary>
    public const double BasisPivot = 0.1;

    /// <summary>Relative to a bound: how far it is widened, so that a checker that rounds differently confirms it.</summary>
    public const double ClaimMargin = 1e-9;

    /// <summary>Relative to rows of length near 1: an entry of a small tableau in doubles that is no larger counts as rounding noise.</summary>
    public const double SmallPivot = 1e-13;

    /// <summary>Relative to a bound: the loss in each step of an exhaustive search. Several fit in the gap, and doubles can still break ties.</summary>
    public static double ExhaustiveAccuracy(double gap) => Math.Clamp((gap - 1) / 8, 1e-10, 1e-7);
}
