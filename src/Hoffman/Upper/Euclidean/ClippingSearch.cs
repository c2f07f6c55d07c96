using Hoffman.Search;

namespace Hoffman.Upper.Euclidean;

/// <summary>
/// Proposes a <see cref="ClippedProof"/>. It finds a correction for each row, chooses the scales that make all cost the
/// same, and starts a search on the scaled cone, which <see cref="Relay"/> lets the scheduler run.
/// </summary>
/// <param name="session">Receives the proofs.</param>
/// <param name="newFinder">Null on a cone that is too large for a dense vector to each row.</param>
internal sealed class ClippingSearch(Session session, Func<CorrectionFinder?> newFinder) : IActivity
{
    /// <summary>Below that of the climbs, since the scales are chosen from the lower bound.</summary>
    private const double OwnPriority = 3;

    /// <summary>The most numbers in the corrections, which go into the certificate.</summary>
    private const double MostEntries = 1.5e6;

    /// <summary>
    /// Relative to the lower bound: the cost of the corrections. The bound for the scaled cone falls as its reciprocal,
    /// and is itself about the constant, so the sum is least near here.
    /// </summary>
    private const double CostShare = 1.2;

    /// <summary>With no lower bound to go by, the cost is this multiple of the median correction.</summary>
    private const double MedianMultiple = 4;

    /// <summary>The search starts again once the lower bound has grown by this factor.</summary>
    private const double Outgrown = 2;

    /// <summary>Relative to the cost: a bound for the scaled cone that is not worth lowering.</summary>
    private const double NegligibleShare = 0.05;

    /// <summary>A smaller scale gains too little for a vector in the certificate.</summary>
    private const double LeastScale = 1.25;

    /// <summary>A larger scale gains nothing, and makes the scaled cone harder.</summary>
    private const double MostScale = 256;

    /// <summary>Scales are multiples of this, which keeps the exact entries of the scaled cone short.</summary>
    private const double ScaleStep = 0.25;

    /// <summary>
    /// The share of their own priorities that the scaled cone's activities keep while they are far behind.
    /// </summary>
    private const double LeastWeight = 0.15;

    private readonly List<RowCorrection> _found = [];
    private CorrectionFinder? _finder;
    private int _row;
    private bool _isOver = (double)session.A.Rows * session.A.Columns > MostEntries;
    private volatile Attempt? _attempt;

    public double Priority =>
        _isOver || session.ShouldStop || session.Aim * CostShare < Outgrown * _attempt?.Cost ? 0 : OwnPriority;

    public void Step()
    {
        _finder ??= newFinder();
        if (_finder is null)
        {
            _isOver = true;
        }
        else if (_row < session.A.Rows)
        {
            if (_finder.Find(_row++) is { } correction)
                _found.Add(correction);
        }
        else
        {
            _isOver = !TryStart();
        }
    }

    /// <summary>An activity that stands for the scaled cone's activity of that number, once there is one.</summary>
    public IActivity Relay(int number) => new RelayedActivity(this, number);

    /// <summary>The largest d whose clipping costs no more than this share of the correction's length.</summary>
    private double ScaleFor(double share)
    {
        double scale = share < 1 ? 1 / (1 - share) : MostScale;
        if (session.Problem.ResidualNorm == Norm.Two && share > 0.5)
            scale = 4 * share;
        return ScaleStep * Math.Floor(Math.Min(scale, MostScale) / ScaleStep);
    }

    private bool TryStart()
    {
        if (_found.Count == 0)
            return false;
        double[] lengths = [.. _found.Select(found => Rounding.NormUp(found.Vector.AsSpan(), session.Problem.Norm))];
        double cost =
            session.Aim > 0 ? CostShare * session.Aim : MedianMultiple * lengths.Order().ElementAt(lengths.Length / 2);
        IEnumerable<RowCorrection> scaled = _found.Select(
            (found, k) => found with { Scale = ScaleFor(cost / lengths[k]) }
        );
        ImmutableArray<RowCorrection> corrections = [.. scaled.Where(correction => correction.Scale >= LeastScale)];
        if (corrections.IsEmpty || cost >= session.Bracket.Upper)
            return false;
        Session nested = session.Nested(session.Checker.OfClipped(corrections)) with
        {
            Floor = () => Math.Max(session.Aim - (cost / session.Options.Gap), NegligibleShare * cost),
        };
        nested.Bracket.Narrowed += () => session.Offer(new ClippedProof(corrections, nested.Bracket.BestUpper!.Proof));
        var search = (IScheduledSearch)(nested with { Threads = 1 }).NewSearch(SearchNeeds.Partition);
        search.Start();
        _attempt = new Attempt(cost, nested.Bracket, search.Activities(nested));
        return true;
    }

    private double PriorityOf(int number)
    {
        if (_attempt is not { } attempt || number >= attempt.Activities.Count || session.ShouldStop)
            return 0;
        double lead = session.Bracket.Upper / (attempt.Cost + attempt.Bracket.Upper);
        return attempt.Activities[number].Priority * Math.Clamp(lead, LeastWeight, 1);
    }

    private void StepOf(int number) => _attempt!.Activities.ElementAtOrDefault(number)?.Step();

    private sealed record Attempt(double Cost, Bracket Bracket, List<IActivity> Activities);

    private sealed class RelayedActivity(ClippingSearch search, int number) : IActivity
    {
        public double Priority => search.PriorityOf(number);

        public string Name => nameof(ClippingSearch);

        public void Step() => search.StepOf(number);
    }
}
