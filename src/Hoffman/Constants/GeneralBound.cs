using Hoffman.Search;
using Hoffman.Verifier.Minors;
using static System.FormattableString;

namespace Hoffman.Constants;

/// <summary>What a result says where H(A) has only the bound that every matrix has.</summary>
/// <param name="PowerOfTen">The bound's exponent, if it is past the range of a double.</param>
internal sealed record GeneralBound(long? PowerOfTen)
{
    private const string Source = "only a general one, from Hadamard's inequality, and may be far above the constant";

    /// <summary>10 to this power is the largest that a double holds.</summary>
    private const int LargestPower = 308;

    public Notice Warning => new("general-bound", Sentence, ("powerOfTen", PowerOfTen));

    private string Sentence =>
        PowerOfTen is null
            ? $"The upper bound is {Source}."
            : Invariant($"The proved upper bound 1e{PowerOfTen} is beyond the range of a double. It is {Source}.");

    /// <summary>Null where the bound is a better one, or the computation was stopped before it had any.</summary>
    public static GeneralBound? Of(Goal goal, ProvedUpper? best)
    {
        if (!goal.Problem.IsGlobal || goal.IsClosed)
            return null;
        if (double.IsFinite(goal.Checker.Unscaled(best)))
            return best!.Proof.IsGeneral() ? new GeneralBound(PowerOfTen: null) : null;
        try
        {
            return goal.Checker.GeneralPowerOfTen() is > LargestPower and long power ? new(power) : null;
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }
}
