using Hoffman.Search;
using Hoffman.Verifier.Exhaustive;

namespace Hoffman.Enumeration.Polyhedra;

/// <summary>
/// H(A,b) as the largest H0 of the rows that are active at a vertex. Its steps may be cut short by their budget, and
/// go on with the next one.
/// </summary>
internal sealed class VertexSearch
{
    /// <summary>The proof is offered again only after this many times what that took.</summary>
    private const double OfferSpacing = 4;

    /// <summary>
    /// A vertex's search starts afresh, so one that comes up again gets this many times its last turn.
    /// </summary>
    private const double TurnGrowth = 3;

    /// <summary>The vertices that get their first bounds together.</summary>
    private const int Batch = 32;

    /// <summary>The nominal nanoseconds for each vertex in a pass over them all.</summary>
    private const double VertexCost = 100;

    private string _weights = "";
    private ReducedPolyhedron? _polyhedron;
    private VertexSurvey? _survey;
    private VertexProof? _walked;
    private double _nextOffer;
    private bool _isAbandoned;

    /// <summary>Whether every vertex has been visited.</summary>
    public bool HasWalked => _survey is { Walk.IsComplete: true } && !_isAbandoned;

    /// <summary>
    /// The share of the bases seen so far that have been visited. It stays low until the end is near.
    /// </summary>
    public double Progress => _survey is null || _isAbandoned ? 0 : (double)_survey.Walk.Visited / _survey.Walk.Seen;

    /// <summary>The bases of a polyhedron of its shape with no structure; infinite until the hull is known.</summary>
    public double ExpectedBases =>
        _polyhedron is { Inequalities.Frame: var frame }
            ? Forecast.Vertices(frame.Rows.Length, frame.Rank)
            : double.PositiveInfinity;

    /// <summary>Decides exactly whether there is a solution.</summary>
    /// <param name="session">Its budget may run out.</param>
    /// <param name="split">The proved blocks of B, if they are known.</param>
    /// <exception cref="EmptyPolyhedronException">There is none.</exception>
    public void FindHull(Session session, SplitProof? split)
    {
        if (_polyhedron is not null)
            return;
        session.Report("finding a vertex");
        var found = HullFinder.Find(session, split);
        _weights = IntegerText.Write(found.Weights);
        _polyhedron = new ReducedPolyhedron(found.Hull, session.Budget.Searching);
    }

    /// <summary>Visits vertices until the session should stop, and offers a proof once it has seen them all.</summary>
    /// <inheritdoc cref="FindHull"/>
    public void Walk(Session session, SplitProof? split)
    {
        if (_isAbandoned)
            return;
        try
        {
            FindHull(session, split);
            _survey ??= new VertexSurvey(session, _polyhedron!);
            session.Report("visiting vertices");
            WithBounder(session, bounder => WalkOn(session, bounder));
        }
        catch (TooManyCasesException)
        {
            _isAbandoned = true;
            _survey = null;
            session.Warn(
                new(
                    "search-ended-early",
                    "The vertices are too many for a certificate, so the search through them ended early.",
                    ("cause", "too many vertices")
                )
            );
        }
    }

    /// <summary>After the walk, narrows the vertices that keep the bracket open, the worst first.</summary>
    public void Narrow(Session session)
    {
        if (!HasWalked)
            return;
        session.Report("narrowing H0 at the vertices");
        WithBounder(session, bounder => NarrowOpen(session, bounder));
    }

    private void WalkOn(Session session, VertexBounder bounder)
    {
        while (!_survey!.Walk.IsComplete && !session.ShouldStop)
        {
            _survey.Step(session, bounder);
            bounder.Best.OfferWitnessIfDue();
        }
    }

    private void NarrowOpen(Session session, VertexBounder bounder)
    {
        foreach (VertexCone[] batch in Open(bounder).Where(vertex => !vertex.IsStarted).Chunk(Batch))
        {
            if (session.ShouldStop || batch[0].Upper <= bounder.Ceiling)
                break;
            session.Workers.For(batch.Length, k => StartIfOpen(batch[k]));
            bounder.Best.OfferWitnessIfDue();
            OfferIfDue(session);
        }

        while (!session.ShouldStop && Open(bounder).ToList() is [VertexCone worst, ..] open)
        {
            worst.Seconds = Math.Max(session.Budget.Remaining / open.Count, TurnGrowth * worst.Seconds);
            bounder.Narrow(worst, worst.Seconds, () => OfferIfDue(session));
            bounder.Best.OfferWitness();
            OfferIfDue(session);
        }

        void StartIfOpen(VertexCone vertex)
        {
            if (vertex.Upper > bounder.Ceiling)
                bounder.Start(vertex);
        }
    }

    private IEnumerable<VertexCone> Open(VertexBounder bounder)
    {
        double ceiling = bounder.Ceiling;
        WorkMeter.Charge(_survey!.Vertices.Count * VertexCost);
        return _survey.Vertices.Where(v => !v.IsSpent && v.Upper > ceiling).OrderByDescending(v => v.Upper);
    }

    /// <summary>Whatever ends the step, what it found goes to the bracket.</summary>
    private void WithBounder(Session session, Action<VertexBounder> step)
    {
        var bounder = new VertexBounder(session, _polyhedron!);
        try
        {
            step(bounder);
        }
        finally
        {
            bounder.Best.OfferWitness();
            if (HasWalked && !session.IsClosed)
                Offer(session);
        }
    }

    private void OfferIfDue(Session session)
    {
        if (session.Budget.Now >= _nextOffer)
            Offer(session);
    }

    /// <summary>The checker remembers the cover and each bound, so it checks only what has changed.</summary>
    private void Offer(Session session)
    {
        IReadOnlyList<VertexCone> vertices = _survey!.Vertices;
        if (vertices.Any(vertex => vertex.Bound is null))
            return;
        double start = session.Budget.Now;
        bool isFirst = _walked is null;
        _walked ??= ProofOfServed();
        session.Offer(_walked with { Bounds = [.. _walked.Bounds, .. vertices.Select(vertex => vertex.Bound!)] });
        WorkMeter.Charge(vertices.Count * VertexCost);
        _nextOffer = session.Budget.Now + (isFirst ? 0 : OfferSpacing * (session.Budget.Now - start));
    }

    /// <summary>The whole cover, with the bounds of the groups that share a point, which come first.</summary>
    private VertexProof ProofOfServed()
    {
        (ImmutableArray<int> Bases, VertexBound Bound)[] served = [.. _survey!.Served];
        IEnumerable<ImmutableArray<int>> own = _survey.Vertices.Select(vertex => vertex.Bases.ToImmutableArray());
        var cover = new VertexCover(_weights, [.. served.Select(group => group.Bases), .. own]);
        return new VertexProof(cover, [.. served.Select(group => group.Bound)]);
    }
}
