using Hoffman.Search;
using Hoffman.Verifier.Oblique;
using Hoffman.Verifier.Tight;

namespace Hoffman.Upper.Tight;

/// <summary>Weighs what a cover gains against the room that it takes in a certificate.</summary>
internal static class CoverSize
{
    /// <summary>A case takes about as much text as this many numbers, besides its shift.</summary>
    private const long CaseOverhead = 6;

    /// <summary>A cover of so many numbers, some hundred kilobytes, is kept for any gain.</summary>
    private const double FreeNumbers = 5e4;

    /// <summary>A larger cover must lower the bound by this power of its growth: 1% for twice the size.</summary>
    private const double LeastReturn = 0.015;

    /// <summary>The size of a cover's lemmas in a certificate.</summary>
    public static long Numbers(FaceCover cover) =>
        cover.Lemmas.Sum(lemma => lemma.Cases.Sum(option => CaseOverhead + option.ShiftSpan().Length));

    /// <summary>
    /// The last per cent of a gap can take most of the lemmas, which is of use only if it closes the bracket.
    /// </summary>
    public static void OfferIfWorthwhile(Goal goal, UpperProof proof)
    {
        double growth = Numbers(proof) / Math.Max(Numbers(goal.Bracket.BestUpper?.Proof), FreeNumbers);
        double worthwhile = Math.Max(goal.Bracket.Upper / Math.Pow(growth, LeastReturn), goal.Aim * goal.Options.Gap);
        if (growth <= 1 || goal.Checker.Check(proof).Value <= worthwhile)
            goal.Offer(proof);
    }

    private static long Numbers(UpperProof? proof) =>
        proof switch
        {
            TightProof tight => Numbers(tight.Cover),
            BranchedProof branched => Numbers(branched.Cover),
            _ => 0,
        };
}
