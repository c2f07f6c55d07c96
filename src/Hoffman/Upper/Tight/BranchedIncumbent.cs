using Hoffman.Search;
using Hoffman.Verifier.Oblique;
using Hoffman.Verifier.Tight;

namespace Hoffman.Upper.Tight;

/// <summary>The best <see cref="BranchedProof"/> so far for one enclosure.</summary>
internal sealed class BranchedIncumbent(Goal goal, SplitChecker split, Enclosure enclosure) : ICoverIncumbent
{
    private readonly Lock _gate = new();
    private readonly ObliqueDemands _correction = goal.Checker.Demands(split.Proof, enclosure);

    public double Radius => _correction.Radius;

    public double CoverRadius { get; private set; } = double.PositiveInfinity;

    public double Upper => Radius + CoverRadius;

    /// <summary>The least limits that the enclosure proves, with room for a checker that rounds differently.</summary>
    public double[] Limits() =>
        Array.ConvertAll(_correction.Limits(goal.Problem.ResidualNorm), h => h * (1 + Incumbent.LimitMargin));

    public void Improve(FaceCover cover)
    {
        double radius = split.Reach(cover).Radius;
        lock (_gate)
        {
            if (!(radius < CoverRadius))
                return;
            CoverRadius = radius;
        }

        CoverSize.OfferIfWorthwhile(goal, new BranchedProof(split.Proof, enclosure, cover));
    }
}
