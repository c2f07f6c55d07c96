using Hoffman.Lower;
using Hoffman.Partitioning;
using Hoffman.Search;
using Hoffman.Solvers.Pivoting;
using Hoffman.Upper.Euclidean;
using Hoffman.Upper.Tight;
using Hoffman.Verifier.Oblique;
using Hoffman.Verifier.Tight;

namespace Hoffman.Constants;

/// <summary>
/// Assembles the activities that build a tight proof, and the climbs that learn from them. Nothing is computed before
/// an activity's first step. docs/certificate-tight.md has the proof, and docs/mathematics.md the search.
/// </summary>
internal sealed class Tightening<T>
    where T : struct, IReal<T>
{
    /// <summary>More workers than this mostly wait for each other in the tree.</summary>
    private const int MostWorkers = 8;

    /// <summary>The activities of a cone with max-norm residuals, besides its workers: radii and ranges.</summary>
    private const int BlockActivities = 2;

    /// <summary>The interior-point climb joins in if the first simplex solve takes this share of the time.</summary>
    private const double SlowShare = 0.1;

    /// <summary>
    /// At this share the simplex climb yields to it. Below, its cheap restarts find the higher summits.
    /// </summary>
    private const double HopelessShare = 0.5;

    private readonly Session _limited;
    private readonly Session _session;
    private readonly Polyhedron<T> _polyhedron;
    private readonly int _workers;
    private readonly ClimbHints _hints = new();
    private readonly Lazy<IConeAlgebra> _cone;
    private readonly Lazy<Incumbent> _incumbent;
    private readonly Lazy<NullSpaceBasis?> _basis;
    private readonly Lazy<SimplexRows> _rows;
    private readonly Lazy<DemandSearch> _demands;
    private readonly CoverActivities _covers;

    public Tightening(Session limited, Polyhedron<T> polyhedron)
    {
        _limited = limited;
        _session = limited with { Threads = 1 };
        _polyhedron = polyhedron;
        _workers = Math.Clamp(limited.Threads, 1, MostWorkers);
        _cone = new(() => new ConeAlgebra<T>(polyhedron.In(_session)));
        _incumbent = new(() => new Incumbent(_session, Cone));
        _basis = new(() => NullSpaceBasis.Find(_session, Cone));
        _rows = new(() => SimplexRows.Of(_session.A));
        _demands = new(() => new DemandSearch(_session, Cone, _basis.Value!, Incumbent, _workers));
        _covers = new CoverActivities(_session, _cone, _basis, _hints);
    }

    private IConeAlgebra Cone => _cone.Value;

    private Incumbent Incumbent => _incumbent.Value;

    public IEnumerable<IActivity> ForUpperBound()
    {
        Problem problem = _session.Problem;
        if (_polyhedron.Blocks.Length > 0)
        {
            if (problem.ResidualNorm != Norm.Infinity)
                yield return Defer(EuclideanBound<T>.FullPriority, NewEuclideanBound);
            yield return Defer(RadiusSearch.FullPriority, () => new RadiusSearch(_session, Cone, Incumbent, _hints));
            if (problem.Norm != Norm.Two)
                yield return Defer(RangeSearch.FullPriority, () => new RangeSearch(_session, Cone, Incumbent));
        }

        foreach (int number in Enumerable.Range(0, _polyhedron.N.Length > 0 ? _workers : 0))
            yield return Defer(DemandWorker.FullPriority, () => NewDemandWorker(number));
        foreach (IActivity activity in _covers.List(_workers, HasDemands, () => _demands.Value.Result))
            yield return activity;
        if (problem.ResidualNorm == Norm.Infinity || _polyhedron.N.Length == 0)
            yield break;
        var clipping = new ClippingSearch(_limited, () =>
            _basis.Value is { } basis ? new(_session, Cone, basis) : null
        );
        yield return clipping;
        foreach (int number in Enumerable.Range(0, BlockActivities + _workers))
            yield return clipping.Relay(number);
    }

    /// <summary>The branching on the limits of an oblique correction.</summary>
    /// <param name="settled">Its enclosure, once that is tuned; until then null.</param>
    public IEnumerable<IActivity> ForBranchedBound(Func<Enclosure?> settled) =>
        _polyhedron.N.Length > 0 && _session.Problem.Norm == Norm.Two
            ? _covers.List(_workers, () => settled() is not null, () => BranchedStart(settled()!))
            : [];

    /// <summary>
    /// The interior-point climb serves where the simplex method is slow, fails, or measures only roughly.
    /// </summary>
    public IEnumerable<IActivity> ForLowerBound()
    {
        if (_session.A.Entries == 0)
            yield break;
        bool isRough = _session.Problem.ResidualNorm != Norm.Infinity;
        double coldShare = SupportSolver.ColdSeconds(_session.A) / _session.Budget.Remaining;
        Climb? climb = null;
        var interior = new InteriorClimb<T>(_polyhedron.In(_session), int.MaxValue)
        {
            IsNeeded = () => isRough || coldShare > SlowShare || climb?.IsFailing == true,
        };
        yield return Defer(Climb.FullPriority, NewSimplexClimb);
        yield return interior;

        Climb NewSimplexClimb()
        {
            Random random = _session.NewRandom(RandomStream.SimplexClimb);
            var normals = new ConeNormals(Cone, _basis.Value, _session.Budget.Searching);
            DemandSearch? urgent = _basis.Value is null ? null : _demands.Value;
            climb = new Climb(_session, NewSolver(random), new ClimbStarts(_session, _hints, random), normals)
            {
                Yields = () => coldShare > HopelessShare || urgent?.IsOver == false,
                Summits = interior.Hints,
            };
            return climb;
        }
    }

    private DeferredActivity Defer(double priority, Func<IActivity?> create) => new(_session, () => priority, create);

    private SupportSolver NewSolver(Random random) => new(_rows.Value, _session.In<DoubleDouble>(), random);

    private EuclideanBound<T> NewEuclideanBound()
    {
        Incumbent incumbent = Incumbent;
        return new(_polyhedron.In(_session), (block, supports) => incumbent.Improve(new BlockRadius(block, supports)))
        {
            RadiusShare = () => Math.Min(1, incumbent.Radius / _session.Bracket.Upper),
        };
    }

    private bool HasDemands() =>
        _demands is { IsValueCreated: true, Value.IsOver: true } && double.IsFinite(Incumbent.Upper);

    /// <summary>A cone too large for a basis of L is left to the oblique bound.</summary>
    private DemandWorker? NewDemandWorker(int number)
    {
        if (_basis.Value is null)
            return null;
        Incumbent incumbent = Incumbent;
        var relations = new RelationBuilder(_session, Cone, _basis.Value);
        SupportSolver solver = NewSolver(_session.NewRandom(RandomStream.Demands, number));
        var finder = new DemandFinder(_session, relations, solver, _hints);
        return new DemandWorker(_demands.Value, relations, finder, () => FaceCoverSearch.Lead(_session, incumbent));
    }

    private CoverStart? BranchedStart(Enclosure enclosure)
    {
        if (_basis.Value is null)
            return null;
        var incumbent = new BranchedIncumbent(_session, Cone.Split, enclosure);
        double[] limits = incumbent.Limits();
        var single = new SingleCover(_session, Cone, _basis.Value, incumbent);
        single.Offer(limits);
        return new CoverStart(incumbent, limits, single.Solution, []) { IsSecond = true };
    }
}
