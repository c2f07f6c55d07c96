using Hoffman.Programs;
using Hoffman.Solvers.Linear;

namespace Hoffman.Constants;

/// <summary>
/// The distance from one point to the solutions of a system. It rests on an exact solution near the point, except where
/// the matrix makes exact bases slow and a constant serves as well.
/// </summary>
internal sealed class Distances(Statement statement, Matrix point, Stages stages)
{
    /// <summary>A dense matrix with more rows and columns than this, or more entries, tries a constant first.</summary>
    private const int SmallOrder = 40;
    private const int SmallEntries = 100_000;

    /// <summary>
    /// So does a sparse one without equations past this many entries. It is seldom an LP's, and its bases fill in.
    /// </summary>
    private const int SmallSparseEntries = 5_000;

    /// <summary>The ratio of the bounds that a small system's search aims at, and a larger one's.</summary>
    private const double FineGap = 1 + 1e-12;
    private const double CoarseGap = 1 + 1e-6;

    private readonly HoffmanOptions _options = stages.Options with { Method = Method.Quick, Deadline = null };
    private volatile PointDistance? _byConstant;
    private volatile Func<PointDistance?>? _exact;

    /// <exception cref="EmptyPolyhedronException">The system has no solution.</exception>
    public PointDistance Find()
    {
        stages.Run(Steps);
        PointDistance? exact = _exact?.Invoke();
        bool exactIsWider = _byConstant?.Upper - _byConstant?.Lower < exact?.Upper - exact?.Lower;
        if ((exactIsWider ? _byConstant : exact ?? _byConstant) is { } found)
            return found;
        const string Cause = "the deadline passed";
        return new() { Notices = [new("no-upper-bound", $"No distance is proved: {Cause}.", ("cause", Cause))] };
    }

    private void Steps()
    {
        Problem problem = statement.ToProblem(ConstantNames.Local, _options.Norm, _options.ResidualNorm);
        Matrix a = problem.A;
        bool isDense = a.IsDense() && (Math.Min(a.Rows, a.Columns) > SmallOrder || a.Entries > SmallEntries);
        bool triesConstant = isDense || (statement.Equations.IsEmpty && a.Entries > SmallSparseEntries);
        if (!triesConstant && _options.ToleranceFor(a) == 0 && _options.ToleranceFor(statement.RightHandSide) == 0)
        {
            Exactly(null, []);
            return;
        }

        // Only the partition can tell whether the tolerance calls for a nearby system.
        using var computation = new Computation(problem, _options, stages.Progress, stages.Workers.Cancellation, point)
        {
            NewSearch = DistanceByConstant.NewSearch,
        };
        HoffmanConstant.Run(computation, statement, ConstantNames.Local);
        stages.Workers.Cancellation.ThrowIfCancellationRequested();
        var results = new ResultBuilder(computation, statement, ConstantNames.Local);
        _byConstant = triesConstant ? DistanceByConstant.Of(computation, results, point) : null;
        Preprocessing steps = computation.Session!.Checker.Steps;
        if (!(_byConstant?.Upper <= (isDense ? _options.Gap : CoarseGap) * _byConstant?.Lower))
            Exactly(
                steps.Replacements.IsEmpty ? null : new(steps.Scale, steps.PointScale, steps.Replacements),
                results.Warnings()
            );
    }

    private void Exactly(NearbySteps? nearby, List<Notice> warnings)
    {
        stages.Report("finding the nearest solution");
        var lp = new ProgramChecker(statement, QuestionNames.Distance, 0, stages.Workers.Cancellation, nearby);
        var checker = new DistanceChecker(lp.Program, point, lp.Cancellation);
        var solver = new ExactSimplex(lp.Program.Forms, lp.Cancellation);
        double residual = PointResidual.Of(lp.Program, checker.Point, _options.ResidualNorm).Size;
        double gap = lp.A.Entries <= SmallEntries ? FineGap : CoarseGap;
        var nearest = new NearestSolution(checker, solver, _options.Norm, gap, stages.Workers);
        _exact = () =>
            nearest.Best is { Proof: var proof } best
                ? PointDistance.Of(
                    best,
                    Math.ScaleB(residual, -(nearby?.Scale ?? 0)),
                    lp.Blank with
                    {
                        Lower = proof.Lower,
                        Upper = proof.Upper,
                        Distance = proof,
                    },
                    lp.Perturbation,
                    warnings
                )
                : null;
        if (!nearest.Run() && Emptiness.Find(statement, lp.Cancellation) is { } empty)
            throw empty;
    }
}
