using Hoffman.Search;
using Hoffman.Verifier.Tight;

namespace Hoffman.Upper.Tight;

/// <summary>
/// The best checked pieces of a <see cref="TightProof"/> so far. Any thread may improve one, and the proof that they
/// make goes to the goal.
/// </summary>
internal sealed class Incumbent : ICoverIncumbent
{
    /// <summary>
    /// Relative to a limit: how far it is raised, so that a checker that rounds differently confirms it.
    /// </summary>
    public const double LimitMargin = 1e-9;

    private readonly Lock _gate = new();
    private readonly Goal _goal;
    private readonly IConeAlgebra _cone;
    private readonly ImmutableArray<int> _corners;
    private readonly SortedDictionary<int, Ellipsoid> _ellipsoids = [];
    private readonly SortedDictionary<int, BlockRadius> _supports = [];
    private readonly SortedDictionary<int, Relation> _demands = [];
    private readonly List<CoordinateRange> _ranges = [];
    private volatile double[] _radii;
    private FaceCover? _cover;

    public Incumbent(Goal goal, IConeAlgebra cone)
    {
        _goal = goal;
        _cone = cone;
        _corners = goal.Problem.Norm == Norm.Two ? KnownCorners() : [];
        _radii = cone.Split.Radii(_corners);
        if (cone.Layout.N.Length == 0)
        {
            _cover = new FaceCover([], [], [], [new Lemma([new LemmaCase([], [])])]);
            CoverRadius = 0;
        }
    }

    /// <summary>The proved bound on ‖p‖ in each block.</summary>
    public IReadOnlyList<double> Radii => _radii;

    /// <summary>The proved bound on ‖p‖.</summary>
    public double Radius => _cone.Split.Radius(_radii);

    public double CoverRadius { get; private set; } = double.PositiveInfinity;

    public double Upper => double.Hypot(Radius, CoverRadius);

    /// <summary>The least limits that the pieces prove, with room for a checker that rounds differently.</summary>
    public double[] Limits()
    {
        ImmutableArray<Relation> demands;
        lock (_gate)
            demands = [.. _demands.Values];
        return Array.ConvertAll(_cone.Split.LeastLimits(_radii, demands), h => h * (1 + LimitMargin));
    }

    /// <summary>Keeps the better of two demands for one row.</summary>
    /// <exception cref="ProofException">The demand does not hold.</exception>
    public void Improve(Relation demand)
    {
        double radius = Radius;
        double bound = _cone.Split.Demand(demand).At(radius);
        lock (_gate)
        {
            if (!_demands.TryGetValue(demand.Row, out Relation? old) || bound < _cone.Split.Demand(old).At(radius))
                _demands[demand.Row] = demand;
        }
    }

    /// <exception cref="ProofException">The range does not hold.</exception>
    public void Add(CoordinateRange range)
    {
        _cone.Split.Range(range);
        lock (_gate)
            _ranges.Add(range);
    }

    /// <exception cref="ProofException">The ellipsoid does not hold.</exception>
    public void Improve(Ellipsoid ellipsoid)
    {
        double radius = _cone.Split.Radius(ellipsoid);
        lock (_gate)
        {
            if (!TryLowerRadius(ellipsoid.Block, radius))
                return;
            _ellipsoids[ellipsoid.Block] = ellipsoid;
            _supports.Remove(ellipsoid.Block);
        }

        Offer();
    }

    /// <exception cref="ProofException">The supports do not hold.</exception>
    public void Improve(BlockRadius supports)
    {
        double radius = _cone.Split.Radius(supports);
        lock (_gate)
        {
            if (!TryLowerRadius(supports.Block, radius))
                return;
            _supports[supports.Block] = supports;
            _ellipsoids.Remove(supports.Block);
        }

        Offer();
    }

    public void Improve(FaceCover cover)
    {
        double radius = _cone.Split.Reach(cover).Radius;
        lock (_gate)
        {
            if (!(radius < CoverRadius))
                return;
            _cover = cover;
            CoverRadius = radius;
        }

        Offer();
    }

    /// <summary>The checker remembers each piece, so this costs little.</summary>
    public void Offer()
    {
        TightProof proof;
        double[] radii;
        lock (_gate)
        {
            if (_cover is null)
                return;
            radii = _radii;
            ImmutableArray<int> corners = _corners.RemoveAll(g =>
                _ellipsoids.ContainsKey(g) || _supports.ContainsKey(g)
            );
            proof = new(_cone.Split.Proof, corners, [.. _ellipsoids.Values], [.. _ranges], [.. _demands.Values], _cover)
            {
                Supports = _supports.Count > 0 ? [.. _supports.Values] : null,
            };
        }

        CoverSize.OfferIfWorthwhile(_goal, new ProofTrimmer(_goal.Problem, _cone, radii).Trimmed(proof));
    }

    private bool TryLowerRadius(int block, double radius)
    {
        if (!(radius < _radii[block]))
            return false;
        double[] radii = [.. _radii];
        radii[block] = radius;
        _radii = radii;
        return true;
    }

    /// <summary>The blocks whose corners the checker has made already.</summary>
    private ImmutableArray<int> KnownCorners() =>
        _goal.Bracket.BestUpper?.Proof switch
        {
            JointProof joint when joint.Split == _cone.Split.Proof => [.. joint.Corners.ToArray().Places(uses => uses)],
            TightProof tight when tight.Split == _cone.Split.Proof => tight.Corners,
            _ => [],
        };
}
