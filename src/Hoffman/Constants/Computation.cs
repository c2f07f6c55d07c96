using System.Diagnostics.CodeAnalysis;
using Hoffman.Partitioning.Nearby;
using Hoffman.Search;

namespace Hoffman.Constants;

/// <summary>
/// One computation of any constant: first bounds, then narrowing within the time limit. It starts again when rows turn
/// out to be nearly dependent, or when the hard rows need more weight.
/// </summary>
internal sealed class Computation : IDisposable
{
    /// <summary>The weight of the hard rows grows by this power of two at a time, up to the most.</summary>
    private const int HardScaleStep = 40;

    /// <inheritdoc cref="HardScaleStep"/>
    private const int MostHardScaleSteps = 3;

    /// <summary>The share of the time before a deadline, at most a second, that is kept for the last checks.</summary>
    private const double ClosingShare = 0.1;

    private readonly long _start = TimeProvider.System.GetTimestamp();
    private readonly Lock _gate = new();
    private readonly List<Notice> _notes = [];
    private readonly List<IDisposable> _owned = [];
    private readonly Problem _given;
    private readonly HoffmanOptions _options;
    private readonly Heartbeat? _progress;
    private readonly TimeBudget _whole;
    private readonly Preprocessing _scaling;
    private readonly Lock _publishing = new();
    private volatile Start? _lighter;
    private volatile bool _isOver;
    private double? _narrowUntil;
    private bool _timeIsUp;
    private int _hardScale;
    private string _stage = "scaling";

    public Computation(
        Problem given,
        HoffmanOptions options,
        IProgress<SearchProgress>? progress,
        CancellationToken cancellation,
        Matrix? point = null
    )
    {
        Memory.Require(Footprint.Of(given.A), $"A constant of this {given.A.Rows} x {given.A.Columns} matrix");
        _given = given;
        _options = options;
        Deadline = Own(new Deadline(options, cancellation));
        _whole = Own(new TimeBudget(options.Replayable ? Own(new WorkClock()) : TimeProvider.System, Deadline.Token));
        _scaling = Scaling.For(given, point);
        _hardScale = Scaling.ForHardRows(given);
        double tolerance = Math.Max(options.ToleranceFor(given.A), given.B is null ? 0 : options.ToleranceFor(given.B));
        Nearby = new NearbyProblem(given, _scaling, tolerance, new Workers(1, Deadline.Token));
        _progress = progress is null ? null : Own(new Heartbeat(progress));
    }

    /// <summary>Makes the search of each start.</summary>
    public Func<Session, ISearch> NewSearch { get; init; } = Searches.For;

    public NearbyProblem Nearby { get; }

    public Deadline Deadline { get; }

    /// <summary>That of the last start.</summary>
    public Session? Session { get; private set; }

    /// <inheritdoc cref="Session"/>
    public ISearch? Search { get; private set; }

    /// <summary>Sentences for the user that do not bear on the guarantee.</summary>
    public IEnumerable<Notice> Notes
    {
        get
        {
            lock (_notes)
                return [.. _notes.Concat(Nearby.Note is null ? [] : [Nearby.Note]).Distinct()];
        }
    }

    public TimeSpan Elapsed => TimeProvider.System.GetElapsedTime(_start);

    /// <exception cref="EmptyPolyhedronException">The given problem has no solution.</exception>
    [MemberNotNull(nameof(Session), nameof(Search))]
    public StopReason Run()
    {
        Report(_stage);
        Begin();
        StopReason stop = StopReason.Cancelled;
        bool hasEnded = Deadline.TryRun(() => stop = RunStarts());

        // A step that was left running can still narrow the bracket, but reports nothing and makes no fresh start.
        lock (_publishing)
            _isOver = !hasEnded;
        if (!hasEnded && _lighter is { } lighter && !(GapOf(Session) < GapOf(lighter.Session)))
            (Session, Search) = (lighter.Session, lighter.Search);
        if (hasEnded && stop != StopReason.Cancelled)
            return stop;
        if (!Deadline.HasPassed)
            return StopReason.Cancelled;
        Session.Failure = "the deadline passed";
        return StopReason.TimeLimit;
    }

    public void Dispose()
    {
        lock (_owned)
            _owned.ForEach(item => item.Dispose());
    }

    private static double GapOf(Session session) =>
        session.Bracket.Upper / Math.Max(session.Bracket.Lower, double.Epsilon);

    private T Own<T>(T item)
        where T : IDisposable
    {
        lock (_owned)
            _owned.Add(item);
        return item;
    }

    private StopReason RunStarts()
    {
        for (int hardScaleSteps = 0; ; Begin())
        {
            (Session session, ISearch search) = (Session!, Search!);
            bool wasStopped = _isOver || SearchOnce(session, search);
            if (wasStopped && !_whole.IsSpent)
            {
                // A start with lighter hard rows was for other rows, and cannot be gone back to.
                _lighter = null;
                continue;
            }

            if (_lighter is { } lighter && !(GapOf(session) < GapOf(lighter.Session)))
            {
                Publish(lighter.Session, lighter.Search);
                return Verdict(lighter.Session);
            }

            StopReason stop = Verdict(session);
            if (stop != StopReason.Done || !WantsHeavierHardRows(hardScaleSteps))
                return stop;
            _lighter = new Start(session, search);
            hardScaleSteps++;
            _hardScale += HardScaleStep;
        }
    }

    private bool WantsHeavierHardRows(int steps) =>
        !_given.Hard.IsEmpty && _options.Method == Method.Tight && steps < MostHardScaleSteps;

    private StopReason Verdict(Session session)
    {
        if (_whole.IsSpent)
            return StopReason.Cancelled;
        double upper = session.Checker.Unscaled(session.Bracket.BestUpper);
        if (double.IsFinite(upper) && upper <= session.Checker.Unscaled(session.Bracket.BestLower) * _options.Gap)
            return StopReason.Gap;
        bool usesTime = _options.Method == Method.Tight || session.Bracket.BestUpper is null;
        return usesTime && _timeIsUp && !session.IsClosed ? StopReason.TimeLimit : StopReason.Done;
    }

    /// <summary>The searches share out their time in advance, so they must know of an earlier deadline.</summary>
    private double NarrowingSeconds()
    {
        double left = _options.Replayable ? double.PositiveInfinity : Deadline.Remaining;
        return Math.Min(_options.TimeLimit.TotalSeconds, left - Math.Min(ClosingShare * left, 1));
    }

    /// <summary>Returns whether the search was stopped, by the user or for a fresh start.</summary>
    private bool SearchOnce(Session session, ISearch search)
    {
        try
        {
            Searches.Start(search, session);

            // The first bounds of a fresh start count against the limit.
            _narrowUntil ??= _whole.Now + NarrowingSeconds();
            TimeBudget limit = Own(session.Budget.Limit(_narrowUntil.Value - _whole.Now));
            if (_options.Method == Method.Tight || session.Bracket.BestUpper is null)
                (session with { Budget = limit }).Within(1, search.Narrow);
            _timeIsUp = limit.IsSpent;
        }
        catch (OperationCanceledException) when (session.Budget.IsSpent)
        {
            // The bracket holds whatever was proved by now.
        }
        catch (EmptyPolyhedronException) when (Nearby.TryReturn())
        {
            // Only the given polyhedron is ever called empty.
            return true;
        }

        return session.Budget.IsSpent;
    }

    [MemberNotNull(nameof(Session), nameof(Search))]
    private void Begin()
    {
        TimeBudget budget = Own(_whole.Restartable());
        Checker checker = NewChecker(_scaling with { Replacements = Nearby.Replacements });
        var session = new Session(checker, _options, budget, Searches.Inner)
        {
            Tolerance = Nearby.Tolerance,
            Report = Report,
            Warn = Note,
            Suspect = rows => Suspect(rows, budget),
        };
        session.Bracket.Narrowed += () => Report(_stage);
        Publish(session, NewSearch(session));
    }

    [MemberNotNull(nameof(Session), nameof(Search))]
    private void Publish(Session session, ISearch search)
    {
        lock (_publishing)
        {
            if (!_isOver || Session is null || Search is null)
                (Session, Search) = (session, search);
        }
    }

    /// <summary>Hard rows near an end of the range of a double take the weight that they have room for.</summary>
    private Checker NewChecker(Preprocessing steps)
    {
        for (int hardScale = _hardScale; ; hardScale /= 2)
        {
            try
            {
                return new Checker(_given, steps with { HardScale = hardScale }, 1, CancellationToken.None);
            }
            catch (ProofException) when (hardScale != 0)
            {
                // Half as much may fit.
            }
        }
    }

    private void Suspect(int[] rows, TimeBudget start)
    {
        lock (_gate)
        {
            if (!start.IsSpent && Nearby.TryMove(rows))
                start.Stop();
        }
    }

    private void Note(Notice note)
    {
        lock (_notes)
            _notes.Add(note);
    }

    private void Report(string stage)
    {
        _stage = stage;
        if (_progress is null || _isOver)
            return;
        (double lower, double upper) = Session is { Checker: var checker, Bracket: var bracket }
            ? (checker.Unscaled(bracket.BestLower), checker.Unscaled(bracket.BestUpper))
            : (0, double.PositiveInfinity);
        _progress.Report(new SearchProgress(stage, lower, upper, Elapsed));
    }

    private sealed record Start(Session Session, ISearch Search);
}
