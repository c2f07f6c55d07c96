using Hoffman.Lower;
using Hoffman.Partitioning;
using Hoffman.Search;
using Hoffman.Upper.Oblique;

namespace Hoffman.Constants;

/// <summary>
/// The first bounds on H(A,b). Once there is a centre, the radii of the factors, the ellipsoid of the blocks and the
/// lower bound are found side by side. None sees another's result, so the order of the threads changes nothing.
/// </summary>
/// <param name="session">That of the polyhedron.</param>
/// <param name="polyhedron">The proved blocks.</param>
/// <param name="summits">Takes the summits of the climbs.</param>
/// <param name="wantsLower">False where only the upper bound is of use. It then rests on the blocks' balls.</param>
internal sealed class PolyhedronFirstBounds<T>(
    Session session,
    Polyhedron<T> polyhedron,
    SummitList summits,
    bool wantsLower
)
    where T : struct, IReal<T>
{
    /// <summary>The most first climbs, and the rounds of each.</summary>
    private const int Climbs = 4;

    /// <inheritdoc cref="Climbs"/>
    private const int Rounds = 2;

    /// <summary>The nominal nanoseconds that they may take. A rough bracket gets half the climbs and cost.</summary>
    private const double ClimbCost = 3e8;

    /// <summary>Whether narrowing follows, to which every step that only improves a bound is then left.</summary>
    private bool IsRough => wantsLower && session.Options.Method == Method.Tight;

    /// <exception cref="ProofException">No upper bound passed its check.</exception>
    /// <exception cref="Solvers.SolverException">A radius was not bounded.</exception>
    public ObliqueIncumbent Find()
    {
        session.Report("choosing a centre");
        var finder = new ContractionFinder<T>(polyhedron, cone =>
            NestedConeSearch.Start(session.Nested(cone), IsRough)
        );
        ProofException? rejection = null;
        foreach (ContractionPlan plan in finder.Plans())
        {
            var incumbent = new ObliqueIncumbent { IsRough = IsRough };
            var steps = ObliqueSteps<T>.Planned(polyhedron, incumbent, plan);
            MetricRound<T>? round;
            try
            {
                round = SideBySide(finder, plan, steps);
            }
            catch (ProofException failure)
            {
                rejection = failure;
                continue;
            }

            session.Report("bounding");
            if (round is not null)
                Optional.Run(() => steps.Offer(round));
            if (!IsRough || !double.IsFinite(incumbent.Value))
                steps.ByBalls();
            if (!double.IsFinite(incumbent.Value))
                throw new ProofException(session.Failure!);
            if (round is not null && !IsRough)
                Optional.Run(() => steps.ByMetric());
            return incumbent;
        }

        throw rejection!;
    }

    /// <exception cref="ProofException">The factors are not as planned.</exception>
    private MetricRound<T>? SideBySide(ContractionFinder<T> finder, ContractionPlan plan, ObliqueSteps<T> steps)
    {
        session.Report("bounding the radius");
        var lower = new Bracket(session.Problem);
        Contraction? contraction = null;
        MetricRound<T>? round = null;
        Action[] lanes = [Contract, Enclose, () => Climb(polyhedron.In(session with { Bracket = lower }), plan)];
        Workers workers = Memory.IsLarge(session.A) ? session.Workers with { Threads = 1 } : session.Workers;
        try
        {
            workers.For(wantsLower ? lanes.Length : 1, k => lanes[k]());
        }
        finally
        {
            if (lower.BestLower is { } best)
                session.Bracket.Add(best);
        }

        steps.Use(contraction!);
        return round;

        void Contract() => contraction = finder.Around(plan.Centring, plan.Demands);

        void Enclose()
        {
            if (polyhedron.Blocks.Length > 0 && Ablation.Allows("FirstEllipsoid"))
                Optional.Run(() => round = steps.Propose(isLast: IsRough));
        }
    }

    private void Climb(Polyhedron<T> own, ContractionPlan plan)
    {
        CentredBlock<T>? block = BlockClimb<T>.Weakest(own);
        if (block is not null && Ablation.Allows("FirstBlockClimb"))
            Optional.Run(() => new BlockClimb<T>(own, block) { IsRough = IsRough }.Offer());

        // The block of an optimal set, which has more inequalities than equations, is most of its constant.
        Bracket bracket = own.Goal.Bracket;
        if (IsRough && bracket.Lower > 0 && block!.Sides.Inequalities.Length > block.Sides.Above.Length)
            return;

        // The first climber begins at the best witness, which is most often a summit already. The second does not.
        var climbs = new PolyhedronClimbs<T>(own, () => plan, [], summits, IsRough ? 1 : 0);
        (int most, double allowance) = IsRough ? (Climbs / 2, ClimbCost / 2) : (Climbs, ClimbCost);
        for (int k = 0; k < most && climbs.Priority > 0 && Ablation.Allows("FirstClimb"); k++)
        {
            if (bracket.Lower == 0 || climbs.RoundCostsLess(allowance / (k + 1) / Rounds))
                climbs.Step(Rounds);
        }
    }
}
