using Hoffman.Partitioning;
using Hoffman.Search;
using Hoffman.Verifier.Oblique;

namespace Hoffman.Constants;

/// <summary>
/// Bounds a cone through a slice. A needle-shaped cone, as an LP's self-dual one is, is reached far more cheaply across
/// its axis than along it.
/// </summary>
/// <param name="session">That of the cone.</param>
/// <param name="row">The row −cτ ≤ 0.</param>
/// <param name="isNeedle">Whether the cone has few dimensions for its columns.</param>
internal sealed class SliceSearch(Session session, int row, bool isNeedle) : IActivity
{
    private const double NeedlePriority = 25;
    private const double OtherPriority = 5;

    /// <summary>The nominal nanoseconds that a first bound takes for each nonzero.</summary>
    private const double StartCost = 1e4;

    /// <summary>The share of the time that this may take, unless the cone is a needle.</summary>
    private const double StartShare = 0.25;

    /// <summary>The seconds after which the bound is renewed.</summary>
    private const double Turn = 0.1;

    /// <summary>A slice whose bound is this many times the cone's is given up.</summary>
    private const double Hopeless = 1e4;

    private Session? _slice;
    private PolyhedronSearch? _search;
    private Scheduler? _scheduler;
    private double _offered = double.PositiveInfinity;
    private bool _isOver;

    public double Priority
    {
        get
        {
            if (_isOver || session.IsClosed)
                return 0;
            if (isNeedle)
                return NeedlePriority;

            // The first bound of a slice rests on balls, and says little about what it will reach.
            double behind = _scheduler is null ? 1 : Math.Max(1, _slice!.Bracket.Upper / session.Bracket.Upper);
            return behind > Hopeless ? 0 : OtherPriority / Math.Cbrt(behind);
        }
    }

    /// <summary>
    /// The search for the sign row of N whose variable is in the most rows; null if there is none, or no time.
    /// </summary>
    public static SliceSearch? For(Session session, IPolyhedron cone)
    {
        Matrix a = session.A;
        var uses = new int[a.Columns];
        foreach (int j in a.ColumnIndex)
            uses[j]++;
        int[] signs = Array.FindAll(cone.Layout.N, i => a.ValuesOf(i) is [< 0] && uses[a.ColumnsOf(i)[0]] > 1);
        bool isNeedle = cone.IsNeedle;
        if (signs.Length == 0 || (!isNeedle && StartCost * a.Entries > 1e9 * StartShare * session.Budget.Remaining))
            return null;
        return new SliceSearch(session, signs.MaxBy(i => (uses[a.ColumnsOf(i)[0]], i)), isNeedle);
    }

    public void Step()
    {
        // A needle's first bound gets its first turn at once, since another activity's long step may come next.
        bool takesTurn = _slice is not null || isNeedle;
        if (_slice is null)
        {
            _slice = session.Nested(session.Checker.OfSlice(row)) with { Budget = session.Budget.Share(1) };
            _search = new PolyhedronSearch(_slice) { WantsLower = false };
            _search.Start();
        }

        if (takesTurn)
        {
            _scheduler ??= new Scheduler(_slice, _search!.Activities(_slice));
            _scheduler.RunFor(Turn);
            _isOver = _scheduler.IsIdle;
        }

        if (_slice.Bracket.BestUpper is not { } bound)
            _isOver = true;
        else if (bound.Value < Math.Min(_offered, session.Bracket.Upper))
            _offered = session.Offer(new SliceProof(row, _search!.Centre!.Value, bound.Proof));
    }
}
