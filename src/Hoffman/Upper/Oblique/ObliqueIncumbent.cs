using Hoffman.Search;
using Hoffman.Verifier.Oblique;

namespace Hoffman.Upper.Oblique;

/// <summary>
/// The best <see cref="ObliqueProof"/> so far for one problem, and what its search has learnt. Threads share it.
/// </summary>
internal sealed class ObliqueIncumbent
{
    private readonly Lock _gate = new();
    private (ObliqueProof Proof, Contraction? Contraction)? _best;
    private volatile Enclosure? _settled;

    public double Value { get; private set; } = double.PositiveInfinity;

    public ObliqueProof? Proof => _best?.Proof;

    /// <summary>That of the best proof; null for a cone.</summary>
    public Contraction? Contraction => _best?.Contraction;

    /// <summary>About the demands of the best proof, by place in N.</summary>
    public double[] Demands { get; set; } = [];

    /// <summary>The part of the bound that each factor's radius makes.</summary>
    public double[] Moves { get; set; } = [];

    public MetricTuning Tuning { get; set; } = MetricTuning.None;

    /// <summary>Whether the first bound left steps out, with which the narrowing then begins.</summary>
    public bool IsRough { get; init; }

    /// <summary>Whether the steps that gain most are over, so that the radii may have their turn.</summary>
    public bool IsTuned { get; set; }

    /// <summary>Directions in which a climb may find a good witness.</summary>
    public System.Collections.Concurrent.ConcurrentQueue<double[]> Hints { get; } = [];

    /// <summary>The scales of the best proof, for a polyhedron that has one.</summary>
    public ContractionPlan Scales()
    {
        Contraction best = Contraction!;
        return new(best.Centring, Demands, best.Radii);
    }

    /// <summary>The enclosure that a branching may start from; null until <see cref="Settle"/> finds one.</summary>
    public Enclosure? Settled() => _settled;

    /// <summary>Ends the tuning. Only demands from the columns are sharp enough to branch on.</summary>
    public void Settle() => _settled = Proof is { Columns: true } best ? best.Enclosure : null;

    /// <summary>Has the proof checked with the best radii so far, and returns its bound.</summary>
    public double Offer(Goal on, ObliqueProof proof, Contraction? contraction)
    {
        double value = on.Offer(contraction?.Complete(proof) ?? proof);
        lock (_gate)
        {
            if (value < Value)
            {
                Value = value;
                _best = (proof, contraction);
            }
        }

        return value;
    }

    /// <summary>Has the best proof checked again, after a radius has fallen.</summary>
    public void Renew(Goal on)
    {
        (ObliqueProof Proof, Contraction? Contraction)? best;
        lock (_gate)
            best = _best;
        if (best is var (proof, contraction))
            Offer(on, proof, contraction);
    }
}
