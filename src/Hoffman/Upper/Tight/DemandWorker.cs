using Hoffman.Search;

namespace Hoffman.Upper.Tight;

/// <summary>One of the activities that share the demands, with solvers of its own.</summary>
/// <param name="demands">The demands.</param>
/// <param name="relations">Turns weights into relations.</param>
/// <param name="finder">Solves the LPs.</param>
/// <param name="lead">Below 1 while another kind of proof is ahead.</param>
internal sealed class DemandWorker(
    DemandSearch demands,
    RelationBuilder relations,
    DemandFinder finder,
    Func<double> lead
) : IActivity
{
    /// <summary>The demands gain nothing until nearly all are in, so they go before most other work.</summary>
    public const double FullPriority = 30;

    public double Priority => demands.HasWork ? FullPriority * lead() : 0;

    public void Step() => demands.Step(relations, finder);
}
