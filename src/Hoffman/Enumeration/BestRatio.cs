using Hoffman.Search;

namespace Hoffman.Enumeration;

/// <summary>The largest ratio that an exhaustive search has met, and the bound that it must therefore prove.</summary>
internal sealed class BestRatio(Goal goal)
{
    /// <summary>The seconds between witnesses. A short search then pays for its last one alone.</summary>
    private const double WitnessSpacing = 0.05;

    private readonly Lock _gate = new();
    private double _value;
    private double _nextWitness = goal.Budget.Now + WitnessSpacing;
    private Func<CancellationToken, ExactWitness>? _unoffered;

    /// <summary>The relative loss allowed to each of the few steps between the witness and the proof.</summary>
    public double Accuracy { get; } = ExhaustiveAccuracy(goal.Options.Gap);

    /// <summary>That ratio, or the goal's aim if it is higher.</summary>
    public double Value => Math.Max(_value, goal.Aim);

    /// <summary>A case whose bound is no larger needs no closer look.</summary>
    public double Target => Value * (1 + Accuracy);

    /// <summary>Records a ratio, with a way to find the point and the weights behind it.</summary>
    public void Raise(double ratio, Func<CancellationToken, ExactWitness> witness)
    {
        lock (_gate)
        {
            if (ratio > Value)
            {
                _value = ratio;
                _unoffered = witness;
            }
        }

        OfferWitnessIfDue();
    }

    /// <summary>A search calls this often, so that an interrupt does not lose the witness.</summary>
    public void OfferWitnessIfDue()
    {
        if (_unoffered is not null && goal.Budget.Now >= _nextWitness)
            OfferWitness();
    }

    /// <summary>Brings the lower bound up to the largest ratio.</summary>
    public void OfferWitness()
    {
        lock (_gate)
        {
            _unoffered?.Invoke(goal.Budget.Checking).OfferTo(goal, _value * (1 - (2 * Accuracy)));
            _unoffered = null;
            _nextWitness = goal.Budget.Now + WitnessSpacing;
        }
    }

    /// <summary>
    /// Relative to a bound: the loss in each step of an exhaustive search. Several fit in the gap, and doubles can
    /// still break ties.
    /// </summary>
    public static double ExhaustiveAccuracy(double gap) => Math.Clamp((gap - 1) / 8, 1e-10, 1e-7);
}
