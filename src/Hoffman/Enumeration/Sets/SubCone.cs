using Hoffman.Enumeration.Cones;
using Hoffman.Partitioning;
using Hoffman.Search;
using Hoffman.Verifier.Sets;

namespace Hoffman.Enumeration.Sets;

/// <summary>The search for H0 of some rows that can be active together. Its witnesses serve H(A) too.</summary>
internal sealed class SubCone
{
    /// <summary>The forecast in seconds up to which a cone is enumerated with no first bounds.</summary>
    private const double Moment = 0.02;

    private readonly Session _whole;
    private readonly SetWitnesses _witnesses;
    private readonly int[] _rows;
    private readonly int[] _columns;
    private IPartitionSearch? _search;
    private ProvedLower? _lifted;

    private SubCone(Session whole, SetWitnesses witnesses, int[] rows, int[] columns, Session own)
    {
        _whole = whole;
        _witnesses = witnesses;
        _rows = rows;
        _columns = columns;
        Session = own with { Options = own.Options with { Method = Method.Tight, Gap = whole.ClosingRatio() } };
        Session.Bracket.Narrowed += Lift;
    }

    public Session Session { get; }

    public IPolyhedron? Polyhedron => _search?.Polyhedron;

    /// <summary>A cone whose proofs a <see cref="SetProof"/> can hold. It need not be known below the floor.</summary>
    public static SubCone ForProof(Session whole, SetWitnesses witnesses, int[] rows, Func<double> floor)
    {
        Session own = whole.Nested(whole.Checker.OfCone([.. rows])) with { Floor = floor };
        return new SubCone(whole, witnesses, rows, whole.A.UsedColumns(rows), own);
    }

    /// <summary>A cone in all the columns, so that with all the rows its proofs are about the same matrix.</summary>
    public static SubCone AsGuide(Session whole, SetWitnesses witnesses, int[] rows)
    {
        var cone = new Problem(whole.A.SelectRows(rows), whole.Problem.Norm, whole.Problem.ResidualNorm);
        Session own = whole.Nested(cone) with { Floor = () => whole.Aim, Report = whole.Report };
        return new SubCone(whole, witnesses, rows, Arrays.Indices(whole.A.Columns), own);
    }

    public void Start()
    {
        if (Exhaustive.EstimateSeconds(Session.Problem) < Moment && Exhaustive.TryClose(Session))
            return;
        _search = (IPartitionSearch)Session.NewSearch(SearchNeeds.Lower | SearchNeeds.Partition);
        _search.Start();
    }

    /// <summary>Narrows for a share of the time that is left. Returns whether more time might help.</summary>
    public bool Narrow(double share)
    {
        bool hasFinished = _search is null;
        if (_search is not null)
        {
            Session.Within(share, part =>
            {
                _search.Narrow(part);
                hasFinished = !part.Budget.IsSpent;
            });
        }

        return !hasFinished && !Session.IsClosed;
    }

    /// <summary>
    /// Offers a step and weights of the cone for H(A), with the residuals that suit the weights best.
    /// </summary>
    public void OfferCapped<T>(T[] step, T[] weights)
        where T : struct, IReal<T>
    {
        double[] products = Session.In<T>().Multiply(step).Rounded().Spread(_rows, _whole.A.Rows);
        ImmutableArray<double> caps = _witnesses.Caps(weights.Rounded().Spread(_rows, _whole.A.Rows), products);
        _witnesses.Offer(InWhole(FloatExpansion.From(step), FloatExpansion.From(weights)) with { Caps = caps }, _rows);
    }

    private static Layers Spread(Layers layers, int[] places, int length) =>
        [.. layers.Select(layer => layer.ToArray().Spread(places, length).ToImmutableArray())];

    private void Lift()
    {
        ProvedLower? best = Session.Bracket.BestLower;
        if (best?.Witness is not { } witness || best == _lifted || best.Value <= _whole.Aim)
            return;
        _lifted = best;
        _witnesses.Offer(InWhole(witness.Point, witness.Weights), _rows);
    }

    private Witness InWhole(Layers step, Layers weights) =>
        new(Spread(step, _columns, _whole.A.Columns), Spread(weights, _rows, _whole.A.Rows));
}
