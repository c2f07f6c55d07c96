using Hoffman.Enumeration;
using Hoffman.Enumeration.Polyhedra;
using Hoffman.Partitioning;
using Hoffman.Search;

namespace Hoffman.Constants;

/// <summary>
/// The search for H(A,b). It shares the time between the bounds for any size and a walk of the vertices.
/// </summary>
internal sealed class LocalSearch(Session session) : IPartitionSearch
{
    /// <summary>
    /// Up to these seconds for an elimination and these bases, the walk alone gives the first bounds.
    /// </summary>
    private const double TinySeconds = 4e-4;

    /// <inheritdoc cref="TinySeconds"/>
    private const double TinyBases = 200;

    /// <summary>The walk has a trial only if an elimination is forecast at less than this share of the time.</summary>
    private const double AffordableShare = 0.05;

    /// <summary>
    /// The share of the time that the activities have first, since their witness tells where to start.
    /// </summary>
    private const double Prelude = 0.05;

    /// <summary>
    /// The share of the time for the trial, which small degenerate polyhedra need, whatever the forecast.
    /// </summary>
    private const double Trial = 0.12;

    /// <summary>The walk goes on if it has visited this share of the bases that it has seen.</summary>
    private const double HopefulProgress = 0.4;

    /// <summary>It also does if it is forecast at less than this many times the time.</summary>
    private const double HopefulShare = 3;

    /// <summary>The share of the time for a walk that goes on, which leaves some for the check.</summary>
    private const double MainWalk = 0.6;

    /// <summary>The share of the time for the vertices once all are known.</summary>
    private const double AtVertices = 0.8;

    private readonly VertexSearch _vertices = new();
    private readonly double _eliminationSeconds = Forecast.EliminationSeconds(session.A.Rows, session.A.Columns);
    private PolyhedronSearch? _anySize;

    /// <inheritdoc cref="PolyhedronSearch.FirstPrecision"/>
    public Precision? FirstPrecision { get; init; }

    /// <inheritdoc cref="PolyhedronSearch.WantsLower"/>
    public bool WantsLower { get; init; } = true;

    /// <inheritdoc cref="PolyhedronSearch.Known"/>
    public Func<ExactSplit?>? Known { get; init; }

    /// <summary>Whether the caller wants <see cref="Polyhedron"/>, which an enumeration alone does not give.</summary>
    public bool NeedsPartition { get; init; }

    public IPolyhedron? Polyhedron => _anySize?.Polyhedron;

    private SplitProof? Split => Polyhedron?.Split.Proof;

    public void Start()
    {
        if (_eliminationSeconds < TinySeconds)
            _vertices.FindHull(session, null);
        if (!NeedsPartition && _vertices.ExpectedBases <= TinyBases)
            _vertices.Walk(session, null);
        if (session.Bracket.BestUpper is not null)
            return;
        try
        {
            _anySize = new PolyhedronSearch(session)
            {
                FirstPrecision = FirstPrecision,
                WantsLower = WantsLower,
                Known = Known,
            };
            _anySize.Start();
        }
        catch (EmptyPolyhedronException empty)
        {
            throw Contradiction.Among(session, [.. empty.Rows.Order()]);
        }
    }

    public void Narrow(Session limited)
    {
        bool isTight = limited.Options.Method == Method.Tight;
        if (isTight && Polyhedron is not null)
            limited.Within(1, Tighten);

        // With nothing else left to try, the walk has the rest of the time.
        if (!IntegerMatrix.Fits(limited.A))
            return;
        if (!_vertices.HasWalked && (isTight || limited.Bracket.BestUpper is null))
            limited.Within(1, Walk);
        if (isTight || limited.Bracket.BestUpper is null)
            limited.Within(1, _vertices.Narrow);
    }

    /// <summary>Returns when the session should stop or the activities are idle.</summary>
    private void Tighten(Session own)
    {
        var scheduler = new Scheduler(own, _anySize!.Activities(own));
        if (_eliminationSeconds < AffordableShare * own.Budget.Remaining && IntegerMatrix.Fits(own.A))
        {
            own.Report("tightening");
            scheduler.Run(Math.Min(Prelude, WalkShare(own)));
            if (scheduler.IsIdle)
                return;
            own.Within(Trial, Walk);
            if (!_vertices.HasWalked && (_vertices.Progress > HopefulProgress || WalkShare(own) < HopefulShare))
                own.Within(MainWalk, Walk);
            own.Within(AtVertices, _vertices.Narrow);
        }

        if (own.ShouldStop)
            return;
        own.Report("tightening");
        scheduler.Run();
    }

    private void Walk(Session limited) => _vertices.Walk(limited, Split);

    /// <summary>The forecast for the walk, as a share of the time that is left.</summary>
    private double WalkShare(Session limited)
    {
        int rows = Polyhedron!.Layout.N.Length;
        int dimension = Math.Min(rows, limited.A.Columns - Split!.Blocks.Sum(block => block.Rank));
        double bases = Math.Min(_vertices.ExpectedBases, Forecast.Vertices(rows, dimension));
        double seconds = _eliminationSeconds + (1e-9 * bases * Forecast.BasisCost(rows, dimension));
        return seconds / limited.Threads / limited.Budget.Remaining;
    }
}
