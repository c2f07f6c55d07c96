namespace Hoffman;

/// <summary>Which matrix an answer is proved for.</summary>
public enum Guarantee
{
    /// <summary>A floating-point estimate. A warning says which check failed.</summary>
    Unproved,

    /// <summary>
    /// Proved for a matrix whose rows are within the reported relative perturbation of the given ones.
    /// </summary>
    Nearby,

    /// <summary>Proved for the matrix exactly as given, rounding errors included.</summary>
    Proved,
}

internal static class Guarantees
{
    /// <summary>For bounds that the verifier has accepted, and the perturbation that it measured.</summary>
    public static Guarantee OfAccepted(double perturbation) => perturbation > 0 ? Guarantee.Nearby : Guarantee.Proved;
}
