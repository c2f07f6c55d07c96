using Hoffman.Lower;
using Hoffman.Partitioning;
using Hoffman.Search;
using Hoffman.Upper.Layered;
using Hoffman.Upper.Oblique;

namespace Hoffman.Constants;

/// <summary>The search for H(A,b) that visits no vertex, and so serves every size.</summary>
internal sealed class PolyhedronSearch(Session session)
{
    /// <summary>Relative to a summit's height: the climbs' solvers cannot tell a smaller difference.</summary>
    private const double SameHeight = 1e-2;

    private readonly SummitList _summits = new(SameHeight);
    private ObliqueIncumbent _incumbent = new();
    private PrecisionLadder? _ladder;

    /// <summary>Where the attempts start, if not where the matrix suggests.</summary>
    public Precision? FirstPrecision { get; init; }

    /// <summary>False where only the upper bound is of use.</summary>
    public bool WantsLower { get; init; } = true;

    /// <summary>For a component, gives its part of the split of an optimal set.</summary>
    public Func<ExactSplit?>? Known { get; init; }

    /// <summary>Null where no precision proved the partition.</summary>
    public IPolyhedron? Polyhedron => _ladder?.Proved;

    /// <summary>The point that the best proof contracts towards.</summary>
    public Layers? Centre => _incumbent.Contraction?.Centring.Point;

    /// <exception cref="EmptyPolyhedronException">There is no solution. Its rows may be more than it takes.</exception>
    public void Start()
    {
        Func<ExactSplit?> known = Known ?? (() => ExactSplit.OfOptimalSet(session));
        _ladder = FirstPrecision is { } first
            ? new(session) { First = first, Known = known }
            : new(session) { Known = known };
        _ladder.Climb(new FirstBounds(this));
    }

    /// <summary>The activities that narrow the bracket, on the budget of the given session.</summary>
    public List<IActivity> Activities(Session limited) =>
        Polyhedron?.LendTo<Listing, List<IActivity>>(new Listing(this, limited)) ?? [];

    private bool Bound<T>(Polyhedron<T> polyhedron)
        where T : struct, IReal<T>
    {
        _incumbent = new PolyhedronFirstBounds<T>(session, polyhedron, _summits, WantsLower).Find();
        return true;
    }

    private readonly struct FirstBounds(PolyhedronSearch search) : IPolyhedronStep<bool>
    {
        public bool Run<T>(Polyhedron<T> polyhedron)
            where T : struct, IReal<T> => search.Bound(polyhedron);
    }

    private readonly struct Listing(PolyhedronSearch search, Session limited) : IPolyhedronStep<List<IActivity>>
    {
        public List<IActivity> Run<T>(Polyhedron<T> polyhedron)
            where T : struct, IReal<T>
        {
            Session alone = limited with { Threads = 1 };
            Polyhedron<T> upper = polyhedron.In(alone);
            ObliqueIncumbent best = search._incumbent;
            List<IActivity> activities = [new ObliqueSearch<T>(upper, best), new RadiusNarrowing(alone, best)];
            activities.Add(new LayeredSearch<T>(polyhedron.In(alone), best));
            if (!search.WantsLower)
                return activities;
            SummitList summits = search._summits;
            for (int number = 0; number < limited.Threads; number++)
                activities.Add(new PolyhedronClimbs<T>(polyhedron.In(alone), best.Scales, best.Hints, summits, number));
            return activities;
        }
    }
}
