using Hoffman.Search;

namespace Hoffman.Upper.Oblique;

/// <summary>Narrows the radius of whichever factor adds most to the bound, with the activities that serve H0.</summary>
internal sealed class RadiusNarrowing(Goal goal, ObliqueIncumbent incumbent) : IActivity
{
    private const double TopPriority = 10;

    /// <summary>The seconds after which the bound is renewed and the factor chosen again.</summary>
    private const double Turn = 0.2;

    /// <summary>A factor that adds under this share of the bound is left as it is.</summary>
    private const double Negligible = 0.02;

    private readonly Dictionary<NestedCone, Scheduler> _schedulers = [];
    private readonly HashSet<NestedCone> _finished = [];

    public double Priority =>
        incumbent.IsTuned && !goal.IsClosed && Largest() is var (_, share)
            ? TopPriority * Math.Min(share, 1) * Lead
            : 0;

    /// <summary>Less than 1 while another proof is better.</summary>
    private double Lead => Math.Sqrt(goal.Bracket.Upper / incumbent.Value);

    public void Step()
    {
        if (Largest() is not var (cone, _))
            return;
        if (!_schedulers.TryGetValue(cone, out Scheduler? scheduler))
        {
            Session own = cone.Session with { Budget = goal.Budget.Share(1), Threads = 1 };
            _schedulers[cone] = scheduler = new Scheduler(own, cone.Activities(own));
        }

        double before = cone.Session.Bracket.Upper;
        scheduler.RunFor(Turn);
        if (scheduler.IsIdle || cone.Session.IsClosed)
            _finished.Add(cone);
        if (cone.Session.Bracket.Upper < before)
            incumbent.Renew(goal);
    }

    private (NestedCone Cone, double Share)? Largest()
    {
        NestedCone[] cones = incumbent.Contraction?.Cones ?? [];
        (NestedCone Cone, double Share)[] open =
        [
            .. cones
                .Zip(incumbent.Moves, (cone, move) => (Cone: cone, Share: move / goal.Bracket.Upper))
                .Where(factor => factor.Share > Negligible && !_finished.Contains(factor.Cone)),
        ];
        return open.Length == 0 ? null : open.MaxBy(factor => factor.Share);
    }
}
