using System.Numerics;
using Hoffman.Enumeration.Sets;
using Hoffman.Search;
using Hoffman.Solvers.Small;
using Hoffman.Verifier.Exhaustive;
using Hoffman.Verifier.Sets;

namespace Hoffman.Enumeration.Polyhedra;

/// <summary>Bounds H0 at single vertices, as closely as H(A,b) needs it. One serves for one budget.</summary>
internal sealed class VertexBounder(Session session, ReducedPolyhedron polyhedron)
{
    private readonly IntegerMatrix _a = polyhedron.Hull.A;
    private readonly VertexWitnesses _witnesses = new(session.Problem, polyhedron);
    private readonly HoffmanOptions _options = session.Options with { Gap = session.ClosingRatio() };

    public BestRatio Best { get; } = new(session);

    /// <summary>A vertex whose bound is no larger does not keep the bracket open.</summary>
    public double Ceiling => Math.Max(Best.Target, Best.Value * _options.Gap);

    /// <summary>Bounds it by the least x with A x ≥ 1 on its rows, and returns that; null if there is none.</summary>
    public BigInteger[]? ByPoint(VertexCone vertex)
    {
        if (polyhedron.EverywhereActive.Length > 0 || vertex.Active.Length == 0)
            return null;
        Norm norm = session.Problem.Norm;
        IntegerMatrix rows = _a.Select(vertex.Active);
        BigInteger[] ones = Integers.Ones(vertex.Active.Length);
        var least = Separation.Find(rows.Rows, ones, norm, Best.Accuracy / 2, session.Budget.Searching);
        if (least.Point is not BigInteger[] x)
            return null;
        double upper = rows.Length(x, norm, rows.Rows.Times(x).Min());
        vertex.Cap(upper, new VertexBound([.. vertex.Active]) { Point = IntegerText.Write(x) });
        if (vertex.IsSimple)
            Raise(vertex, least.Weights);
        return x;
    }

    /// <summary>Finds the first bounds of its cone, which close a tiny one or one of independent rows.</summary>
    public void Start(VertexCone vertex)
    {
        Session own = SessionOf(vertex) with { Threads = 1 };
        if (vertex.IsSimple && GramSearch.Suits(own.Problem))
            own.Offer(own.Checker.ReachGramProof(Math.Max(Best.Target, Rounding.Tiny), RaiseByGram));
        else
            own.NewSearch(SearchNeeds.Lower).Start();
        Take(vertex, own);
        session.Budget.Searching.ThrowIfCancellationRequested();
        vertex.IsStarted = true;

        double RaiseByGram(ImmutableArray<int> places, ImmutableArray<BigInteger> weights)
        {
            Raise(vertex, weights.ToArray().Spread([.. places], vertex.Active.Length));
            return Best.Target;
        }
    }

    /// <summary>Searches afresh for some seconds, and reports each time that the vertex's bounds improve.</summary>
    public void Narrow(VertexCone vertex, double seconds, Action onNarrowed)
    {
        Session own = SessionOf(vertex);
        own.Bracket.Narrowed += () =>
        {
            Take(vertex, own);
            onNarrowed();
        };
        ISearch search = own.NewSearch(SearchNeeds.Lower);
        search.Start();
        using TimeBudget turn = own.Budget.Limit(seconds);
        (own with { Budget = turn }).Within(1, search.Narrow);
        vertex.IsSpent = own.IsClosed || !turn.IsSpent;
    }

    private Session SessionOf(VertexCone vertex) =>
        session.Nested(session.Checker.OfCone([.. vertex.Active])) with
        {
            Options = _options,
            Floor = () => Best.Value,
        };

    private void Take(VertexCone vertex, Session own)
    {
        if (own.Bracket.BestLower is { Witness: { } witness } lower)
            Raise(vertex, lower.Value, token => _witnesses.OfCone(vertex, witness, token));
        if (own.Bracket.BestUpper is { } upper)
            vertex.Cap(upper.Value, new VertexBound([.. vertex.Active]) { Proof = upper.Proof });
        else
            session.Failure = own.Failure ?? session.Failure;
    }

    private void Raise(VertexCone simple, BigInteger[] weights)
    {
        double ratio = _a.Select(simple.Active).Ratio(weights, session.Problem.Norm, session.Problem.ResidualNorm).Mid;
        Raise(simple, ratio, token => _witnesses.OfIndependentRows(simple, weights, token));
    }

    private void Raise(VertexCone vertex, double ratio, Func<CancellationToken, ExactWitness> witness)
    {
        vertex.Lower = Math.Max(vertex.Lower, ratio);
        if (session.Tolerance > 0 && ratio > Best.Value && IsHuge(ratio, vertex.Active))
            session.Suspect(vertex.Active);
        Best.Raise(ratio, witness);
    }

    /// <summary>Whether rows that are dependent to the tolerance could account for the ratio.</summary>
    private bool IsHuge(double ratio, int[] rows) =>
        ratio * rows.Max(i => Rounding.NormUp(session.A.ValuesOf(i))) * rows.Length * session.Tolerance >= 1;
}
