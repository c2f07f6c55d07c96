using Hoffman.Partitioning;
using Hoffman.Search;

namespace Hoffman.Constants;

/// <summary>Turns a finished computation into what users see. Every bound in it is the verifier's, or wider.</summary>
/// <param name="done">The computation.</param>
/// <param name="statement">The system that its problem was made from.</param>
/// <param name="constant">The name under which it was.</param>
internal sealed class ResultBuilder(Computation done, Statement statement, string constant)
{
    private const int RowsNamed = 10;

    private readonly Goal _goal = done.Session!;
    private readonly Checker _checker = done.Session!.Checker;
    private readonly ImmutableArray<int> _origins = statement.Origins(constant);

    // Each is read once, since a step that outlasted the deadline may still narrow the bracket.
    private readonly ProvedLower? _lower = done.Session!.Bracket.BestLower;
    private readonly ProvedUpper? _upper = done.Session!.Bracket.BestUpper;

    public Guarantee Guarantee => Guarantees.OfAccepted(_checker.Perturbation);

    public HoffmanResult Build(StopReason stop)
    {
        double lower = _checker.Unscaled(_lower);
        PaperBound? paper = Paper();

        // Algorithm 1's value is proved wherever it is no less than the checked bound.
        double upper = Math.Max(_checker.Unscaled(_upper), paper?.Upper ?? 0);
        bool hasUpper = double.IsFinite(upper);
        List<Notice> warnings = Warnings();
        GeneralBound? general = GeneralBound.Of(_goal, _upper);
        if (general is not null)
            warnings.Add(general.Warning);
        else if (stop != StopReason.Cancelled && Shortfall(hasUpper, paper) is { } shortfall)
            warnings.Add(shortfall);

        // H(A) needs no upper bound for its lower one to stand, as long as the hard rows have a solution.
        bool stands = hasUpper || (_goal.Problem.IsGlobal && (_goal.Problem.Hard.IsEmpty || lower > 0));
        var witness = new WitnessSummary(_checker, _lower, _origins);
        bool isLocal = constant == ConstantNames.Local;
        return new HoffmanResult
        {
            Lower = lower,
            Upper = upper,
            UpperPowerOfTen = general?.PowerOfTen,
            Guarantee = stands ? Guarantee : Guarantee.Unproved,
            Perturbation = _checker.Perturbation,
            Stop = stop == StopReason.Gap && !(upper <= lower * _goal.Options.Gap) ? StopReason.Done : stop,
            Partition = (done.Search as IPartitionSearch)?.Polyhedron is { } proved ? PartitionOf(proved) : null,
            Paper = paper,
            Witness =
                constant == ConstantNames.Homogeneous ? witness.Point
                : isLocal && statement.Active is null ? witness.Origin
                : null,
            WitnessRows = witness.Rows,
            WitnessShares = witness.Shares,
            WitnessDirection = witness.Direction,
            Certificate = hasUpper ? CertificateFor(upper) : null,
            Notices = warnings.AsReadOnly(),
            Elapsed = done.Elapsed,
        };
    }

    public List<Notice> Warnings()
    {
        List<Notice> warnings = [.. done.Notes];
        if (_checker.Perturbation > 0)
            warnings.Insert(0, done.Nearby.Describe(_checker.Perturbation, Named, _origins));
        return warnings;
    }

    private Notice? Shortfall(bool hasUpper, PaperBound? paper)
    {
        if (!hasUpper && _upper is not null)
            return new("upper-overflow", "The upper bound is beyond the range of a double.");
        if (!hasUpper)
            return _goal.Failure is null
                ? null
                : new("no-upper-bound", $"No upper bound is proved: {_goal.Failure}.", ("cause", _goal.Failure));
        return paper is null && _goal.Options.Method == Method.Paper
            ? new(
                "paper-unfinished",
                $"Algorithm 1 did not finish: {_goal.Failure}. The bounds come from another method.",
                ("cause", _goal.Failure)
            )
            : null;
    }

    private Certificate CertificateFor(double upper)
    {
        return new Certificate(CertificateData.Of(constant, _checker, _lower, _upper!) with { Upper = upper });
    }

    private PaperBound? Paper()
    {
        int scale = _checker.Steps.Scale;
        return done.Search is ConeSearch { Paper: { } parts }
            ? new PaperBound(Math.ScaleB(parts.HN, scale), Math.ScaleB(parts.HB, scale), parts.HLK)
            : null;
    }

    private string Named(IEnumerable<int> problemRows)
    {
        int[] rows = [.. problemRows.Select(row => _origins[row] + 1).Distinct().Order()];
        string more = rows.Length > RowsNamed ? $" and {rows.Length - RowsNamed} more" : "";
        return (rows.Length == 1 ? "row " : "rows ") + string.Join(", ", rows.Take(RowsNamed)) + more;
    }

    private Partition PartitionOf(IPolyhedron polyhedron)
    {
        // A zero row with a positive right-hand side is never active.
        Problem problem = _goal.Problem;
        IEnumerable<int> slack = Enumerable
            .Range(0, problem.B is null ? 0 : problem.A.Rows)
            .Where(i => problem.A.ColumnsOf(i).IsEmpty && !problem.B!.ColumnsOf(i).IsEmpty);
        int[] n = [.. polyhedron.Layout.N.Concat(slack).Select(row => _origins[row]).Order()];
        int rank = polyhedron.Split.Proof.Blocks.Sum(block => block.Rank);
        return new Partition
        {
            B = Array.AsReadOnly<int>([.. _origins.Except(n)]),
            N = Array.AsReadOnly(n),
            RankB = rank,
            Dimension = problem.A.Columns - rank,
        };
    }
}
