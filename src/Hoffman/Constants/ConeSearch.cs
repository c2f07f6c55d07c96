using Hoffman.Enumeration.Cones;
using Hoffman.Lower;
using Hoffman.Partitioning;
using Hoffman.Search;
using Hoffman.Upper;

namespace Hoffman.Constants;

/// <summary>The search for H0. It shares the time between the activities and an enumeration of every case.</summary>
internal sealed class ConeSearch(Session session) : IPartitionSearch, IScheduledSearch
{
    /// <summary>An enumeration forecast at fewer seconds than this is about as quick as the first bounds.</summary>
    private const double TinySeconds = 0.02;

    /// <summary>An enumeration goes first if it is forecast below this share of the time and these seconds.</summary>
    private const double QuickShare = 0.03;

    /// <inheritdoc cref="QuickShare"/>
    private const double QuickSeconds = 1;

    /// <summary>The share of the time that it then gets.</summary>
    private const double EarlyTrial = 0.5;

    /// <summary>Structure often beats the forecast, so one of up to this many times the time is worth a try.</summary>
    private const double HopefulShare = 3;

    /// <summary>The share of the time that the activities get before such a try, and that of the rest for it.</summary>
    private const double Prelude = 0.1;

    /// <inheritdoc cref="Prelude"/>
    private const double MainTrial = 0.85;

    private ConeFirstBounds _first = new(session);
    private PrecisionLadder? _ladder;

    /// <summary>The processor seconds that an enumeration should take; infinite once it has nothing to give.</summary>
    private double _forecast = Exhaustive.EstimateSeconds(session.Problem);

    /// <summary>Whether an enumeration has ended with a proof, which no other method can better.</summary>
    private bool _isEnumerated;

    /// <summary>Where the attempts start, if not where the matrix suggests.</summary>
    public Precision? FirstPrecision { get; init; }

    /// <summary>False where only the upper bound is of use.</summary>
    public bool WantsLower { get; init; } = true;

    /// <summary>Whether the caller wants <see cref="Polyhedron"/>, which an enumeration alone does not give.</summary>
    public bool NeedsPartition { get; init; } = true;

    public IPolyhedron? Polyhedron => _ladder?.Proved;

    public PaperBound? Paper => _first.Paper;

    /// <summary>For an upper bound alone: whether its ellipsoid waits for <see cref="Sharpen"/>.</summary>
    public bool IsRough { get; init; }

    private FirstEffort Effort =>
        WantsLower ? FirstEffort.Final
        : IsRough ? FirstEffort.Rough
        : FirstEffort.Nested;

    public void Start()
    {
        // It is the partition that finds nearly dependent rows.
        if (!NeedsPartition && session.Tolerance == 0 && _forecast < TinySeconds)
            Enumerate(session, 1);
        if (_isEnumerated)
            return;
        _ladder = FirstPrecision is { } first ? new(session) { First = first } : new(session);
        _ladder.Climb(new ConeFirstBounds.Step(_first, Effort));
        if (Polyhedron is null && WantsLower)
            FirstWitnesses.OfferShortestRow(session);
    }

    public void Narrow(Session limited)
    {
        if (Polyhedron is not null && !_isEnumerated && limited.Options.Method == Method.Tight)
            limited.Within(1, Tighten);

        // With nothing else left to try, an enumeration has the rest of the time.
        if (limited.Options.Method == Method.Tight || limited.Bracket.BestUpper is null)
            Enumerate(limited, 1);
    }

    /// <summary>The activities that narrow the bracket, on the budget of the given session.</summary>
    public List<IActivity> Activities(Session limited) =>
        Polyhedron?.LendTo<ConeActivities, List<IActivity>>(new(limited, WantsLower, _first.Oblique)) ?? [];

    /// <summary>Adds what a rough first bound left out, on the budget of the given session.</summary>
    public void Sharpen(Session limited)
    {
        if (!IsRough || Polyhedron is null)
            return;
        _first = new ConeFirstBounds(limited);
        Polyhedron.LendTo<ConeFirstBounds.Step, bool>(new(_first, FirstEffort.Nested));
    }

    /// <summary>Returns when the session should stop or the activities are idle.</summary>
    private void Tighten(Session own)
    {
        if (ShareOfTime(own) < QuickShare && _forecast < QuickSeconds)
            Enumerate(own, EarlyTrial);
        if (own.ShouldStop || _isEnumerated)
            return;
        var scheduler = new Scheduler(own, Activities(own));
        if (ShareOfTime(own) < HopefulShare)
        {
            own.Report("tightening");
            scheduler.Run(Math.Min(Prelude, ShareOfTime(own)));
            if (scheduler.IsIdle)
                return;
            Enumerate(own, MainTrial);
        }

        if (own.ShouldStop || _isEnumerated)
            return;
        own.Report("tightening");
        scheduler.Run();
    }

    private double ShareOfTime(Session limited) => _forecast / limited.Threads / limited.Budget.Remaining;

    private void Enumerate(Session limited, double share)
    {
        if (double.IsFinite(_forecast))
            limited.Within(share, Try);

        void Try(Session part)
        {
            double start = part.Budget.Now;
            _isEnumerated = Exhaustive.TryClose(part);

            // One that was cut short starts afresh, and should then have much more time.
            double spent = (part.Budget.Now - start) * part.Threads;
            bool wasCut = !_isEnumerated && part.Budget.IsSpent;
            _forecast = wasCut ? Math.Max(_forecast, 2 * HopefulShare * spent) : double.PositiveInfinity;
        }
    }
}
