namespace Hoffman.Numerics;

/// <summary>The tolerances of the factorisations, each with its scale and its reason. No proof rests on one.</summary>
internal static class FactorTolerances
{
    /// <summary>Relative to a row's length: the default for rounded input, some thousands of roundings.</summary>
    public const double RoundedInput = 1e-12;

    /// <summary>
    /// Relative to the largest entry in its row and column: the least pivot of an exact basis, which trades fill for
    /// conditioning.
    /// </summary>
    public const double BasisPivot = 0.1;

    /// <summary>
    /// In rounding units of a diagonal entry: added to it, so that a singular normal matrix still factors.
    /// </summary>
    public const double Damping = 4;

    /// <summary>
    /// The same where long rows are nodes of their own. A solve then errs by about one part in this many.
    /// </summary>
    public const double AugmentedDamping = 1e4;

    /// <summary>
    /// Relative to a column's squared length: the damping under QR, whose errors are those of Cholesky squared.
    /// </summary>
    public const double QrDamping = 1e-26;

    /// <summary>
    /// Relative to its diagonal entry: a smaller Cholesky pivot has too few digits left, and QR takes over.
    /// </summary>
    public const double CholeskyPivot = 1e-11;

    /// <summary>
    /// For a vector of signs: the length of the error up to which a factor from single precision serves a Newton step.
    /// It is about the relative error in the worst direction.
    /// </summary>
    public const double SingleError = 1e-3;

    /// <summary>
    /// The least pivot of the factor that makes weighted rows orthonormal, whose error enters the bounds.
    /// </summary>
    public const double PreconditionerPivot = 1e-7;

    /// <summary>Absolute, on ‖G′G − I‖: above it the orthonormalisation is done again by QR.</summary>
    public const double Orthogonality = 1e-8;

    /// <summary>
    /// Relative to the damping: the shift that hides null directions while the least singular value is unknown.
    /// </summary>
    public const double LeastShift = 30;

    /// <summary>
    /// Relative to 1/σ: the error at which a corner is left. Thin cones magnify it by up to the inverse of this.
    /// </summary>
    public const double CornerError = 1e-11;
}
