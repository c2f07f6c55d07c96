namespace Hoffman.Verifier.Minors;

/// <summary>What a result says about the bound that holds for every matrix.</summary>
public static class MinorChecks
{
    /// <summary>Hadamard's bound. It is one object, so that a checker computes it once.</summary>
    public static MinorProof General { get; } = new();

    /// <summary>Whether the bound, or that of a component, uses nothing but the sizes of the entries.</summary>
    public static bool IsGeneral(this UpperProof proof) =>
        proof is MinorProof { Network: null } || (proof is SumProof && proof.Parts.Any(part => part!.IsGeneral()));

    /// <summary>A k with H ≤ 10ᵏ for the given problem, which must be global. It exists however large H is.</summary>
    public static long GeneralPowerOfTen(this Checker checker)
    {
        const double LogOfTwoAbove = 0.30103;
        const double LogOfTwoBelow = 0.30102;
        ArgumentNullException.ThrowIfNull(checker);
        Require(General.Suits(checker.Context), "the general bound is for H(A) alone");

        // A mantissa is below 2.
        long power = General.Bound(checker.Context).Exponent + 1 + checker.Steps.Scale;
        return (long)Math.Ceiling(power * (power > 0 ? LogOfTwoAbove : LogOfTwoBelow));
    }
}
