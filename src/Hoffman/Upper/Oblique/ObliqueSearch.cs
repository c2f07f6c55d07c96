using Hoffman.Partitioning;
using Hoffman.Search;

namespace Hoffman.Upper.Oblique;

/// <summary>
/// Narrows an oblique bound: it tunes the ellipsoid, takes demands from its columns, and probes rows.
/// Each stage goes on while it gains.
/// </summary>
internal sealed class ObliqueSearch<T>(Polyhedron<T> polyhedron, ObliqueIncumbent incumbent) : IActivity
    where T : struct, IReal<T>
{
    private const double TopPriority = 10;

    /// <summary>
    /// A step that leaves more than this share of a stage's best bound is idle, and so many in a row end it.
    /// </summary>
    private const double Progress = 0.95;

    /// <inheritdoc cref="Progress"/>
    private const int Patience = 3;

    /// <summary>A round of tuning that leaves more than this share gives way to the steps that gain more.</summary>
    private const double SlowProgress = 0.85;

    /// <summary>Once another proof is this many times better, the search has little claim on the time.</summary>
    private const double Hopeless = 30;

    /// <summary>The share of the time left that a pass over the columns may take.</summary>
    private const double ColumnsShare = 0.8;

    /// <summary>That for a pass that the radii would wait for, or that follows an idle one.</summary>
    private const double EarlyColumnsShare = 0.1;

    /// <summary>A part under this share of the bound is not worth more work.</summary>
    private const double Negligible = 0.2;

    /// <summary>The fields are found again once a radius has fallen to this share.</summary>
    private const double Shrunk = 0.8;

    private const int ProbesPerStep = 16;

    /// <summary>The most factors whose rough radii are improved before anything else.</summary>
    private const int Sharpened = 100;

    private readonly Goal _goal = polyhedron.Goal;
    private Stage _stage =
        incumbent.IsRough ? Stage.CatchUp
        : polyhedron.Blocks.Length > 0 ? Stage.Metric
        : Stage.Balls;
    private double _stageBest = double.PositiveInfinity;
    private int _idle;
    private bool _hasSteps;

    private enum Stage
    {
        CatchUp,
        Metric,
        FirstColumns,
        Balls,
        Columns,
        LaterMetric,
        Probes,
        Done,
    }

    public double Priority
    {
        get
        {
            if (_goal.IsClosed || (_stage == Stage.Done && !RadiiShrank))
                return 0;
            double behind = double.IsFinite(incumbent.Value) ? incumbent.Value / _goal.Bracket.Upper : 1;
            return TopPriority / Math.Min(Math.Sqrt(behind), Hopeless);
        }
    }

    private ObliqueSteps<T> Steps => field ??= new ObliqueSteps<T>(polyhedron, incumbent, incumbent.Contraction);

    private bool RadiiShrank =>
        _hasSteps
        && Steps.Contraction is { } now
        && now.Radii.Zip(Steps.Space.Radii).Any(r => r.First < Shrunk * r.Second);

    public void Step()
    {
        _ = Steps;
        _hasSteps = true;
        if (RadiiShrank)
        {
            Steps.Use(Steps.Contraction!);
            Steps.Refit();
            return;
        }

        // A stage that is beyond the precision ends. A later one may not be.
        bool goesOn = false;
        Optional.Run(() => goesOn = Advance());
        if (goesOn)
            return;
        incumbent.IsTuned |= _stage == Stage.Balls;
        if (_stage == Stage.Columns)
            incumbent.Settle();
        _stage++;
        _stageBest = _stage == Stage.Columns ? incumbent.Value : double.PositiveInfinity;
        _idle = 0;
    }

    /// <summary>Takes a step of the present stage, and returns whether that stage goes on.</summary>
    private bool Advance()
    {
        switch (_stage)
        {
            case Stage.CatchUp:
                CatchUp();
                return false;
            case Stage.Metric when polyhedron.Blocks.Length > 0:
                double before = incumbent.Value;
                Steps.ByMetric();
                return incumbent.Value < SlowProgress * before;
            case Stage.FirstColumns when AffordsColumns(EarlyColumnsShare):
                Steps.ByColumns();
                return false;
            case Stage.Balls when incumbent.Proof is null:
                Steps.ByBalls();
                return false;
            case Stage.LaterMetric when polyhedron.Blocks.Length > 0 && incumbent.Proof?.Columns != true:
                return Gains(Steps.ByMetric());
            case Stage.Columns
                when AffordsColumns(ColumnsShare) && (incumbent.Proof?.Columns == true || !Steps.HasColumns):
                return Gains(Steps.ByColumns()) && (_idle == 0 || AffordsColumns(EarlyColumnsShare));
            case Stage.Probes when _goal.Problem.ResidualNorm != Norm.Infinity && Ablation.Allows("Probes"):
                return Probe();
            default:
                return false;
        }
    }

    /// <summary>
    /// What a rough first bound left out. It is one step, since it gains more than any that could come between.
    /// </summary>
    private void CatchUp()
    {
        Contraction contraction = Steps.Contraction!;
        double[] moves = incumbent.Moves;
        int[] large = moves.Places(move => move > Negligible * _goal.Bracket.Lower);
        foreach (
            NestedCone cone in contraction.Cones.Gather([.. large.OrderByDescending(k => moves[k]).Take(Sharpened)])
        )
            Optional.Run(() => cone.Sharpen(cone.Session with { Budget = _goal.Budget, Threads = 1 }));
        Steps.Use(contraction);
        incumbent.Renew(_goal);
        Optional.Run(() => Steps.ByBalls());

        // The first round finds the weak directions by which the second tunes.
        for (int round = 0; round < 2 && polyhedron.Blocks.Length > 0; round++)
            Steps.ByMetric();
    }

    private bool AffordsColumns(double share) =>
        polyhedron.Blocks.Length > 0
        && Steps.Space.Rows.Length + (_goal.Problem.Norm == Norm.One ? 1 : 0) > 0
        && Steps.ColumnsSeconds < share * _goal.Budget.Remaining
        && incumbent.Value < Hopeless * Hopeless * _goal.Bracket.Upper
        && Ablation.Allows("Columns");

    private bool Gains(double bound)
    {
        _idle = bound < Progress * _stageBest ? 0 : _idle + 1;
        _stageBest = Math.Min(_stageBest, bound);
        return _idle < Patience;
    }

    private bool Probe()
    {
        if (incumbent.Proof is null || Steps.Own.Value(Steps.Space) < Negligible * incumbent.Value)
            return false;
        bool probed = Steps.Own.Probe(Steps.Space, ProbesPerStep);
        Steps.Refit();
        return probed;
    }
}
