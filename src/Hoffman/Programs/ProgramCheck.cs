using Hoffman.Solvers.Linear;

namespace Hoffman.Programs;

/// <summary>
/// The steps of <see cref="ProgramAnalysis.Check"/>. Each adds what the verifier proved to the result.
/// </summary>
internal sealed class ProgramCheck(Statement statement, Matrix? point, Stages stages)
{
    /// <summary>
    /// Newton's steps usually end the search for the least violation exactly, before this ratio does.
    /// </summary>
    private const double ViolationGap = 1 + 1e-6;

    private NearestSolution? _nearest;
    private volatile CheckResult _result = new();

    private HoffmanOptions Options => stages.Options;

    public CheckResult Run()
    {
        StopReason stop = stages.Run(Steps);
        CheckResult result = _result.Copy();
        (result.Stop, result.Elapsed) = (stop, stages.Elapsed);
        if (_nearest?.Best is { } distance)
        {
            result.Proof = result.Proof! with { Distance = distance.Proof };
            result.Point = result.Point!.With(PointDistance.Of(distance, result.Point.Residual, result.Proof, 0, []));
        }

        return result;
    }

    private void Steps()
    {
        stages.Report("preparing the LP");
        CancellationToken cancellation = stages.Workers.Cancellation;
        var lp = new ProgramChecker(statement, QuestionNames.Check, Options.Violation ?? 0, cancellation);
        var solver = new ExactSimplex(lp.Program.Forms, cancellation);
        ExactPoint? given = point is null ? null : new DistanceChecker(lp.Program, point, cancellation).Point;
        if (given is not null)
        {
            Update(result => result.Point = Measured(lp, given, null));
            solver.Start(lp.Program, given);
        }

        stages.Report("solving the LP");
        var verdict = Verdict.Of(lp.Program, lp, solver);
        if (verdict.Conflict is { } conflict)
            Infeasible(lp, conflict, solver);
        else if (verdict.Ray is { } ray)
            Unbounded(lp, verdict.Vertex!, ray);
        else
            Optimal(lp, verdict.Vertex!, given, solver);
    }

    private void Optimal(ProgramChecker lp, Vertex vertex, ExactPoint? given, ExactSimplex solver)
    {
        Update(result =>
        {
            result.Proof = lp.Optimal(vertex);
            result.Solution = Rounded(vertex);
            result.Point = given is null ? null : Measured(lp, given, vertex.Point);
        });
        if (given is null)
            return;
        stages.Report("finding the nearest optimal solution");
        var checker = new DistanceChecker(lp.OptimalFace(vertex), point!, lp.Cancellation);
        _nearest = new(checker, solver, Options.Norm, Options.Gap, stages.Workers);
        _nearest.Run();
    }

    private void Unbounded(ProgramChecker lp, Vertex vertex, ExactPoint direction)
    {
        Offer(ProgramChecker.RayOf(direction, lp.A.Columns));
        stages.Report("seeking a ray of few variables");
        Offer(SmallRay.Of(lp, direction));

        void Offer(Ray ray) =>
            Update(result =>
                (result.Proof, result.Ray, result.Solution) = (
                    lp.Unbounded(vertex, ray),
                    VariableMove.Along(ray),
                    Rounded(vertex)
                )
            );
    }

    private void Infeasible(ProgramChecker lp, Farkas conflict, ExactSimplex solver)
    {
        Offer(conflict.Rows);
        stages.Report("seeking a conflict of few rows");
        if (SmallConflict.Of(lp.A, conflict, solver, lp.Cancellation) is var rows && rows.Length < conflict.Terms.Count)
            Offer(rows);
        stages.Report("finding the least violation");
        var least = new LeastWidening(lp.Stated, solver);
        least.Add(conflict with { Program = lp.Stated }, 0);
        least.Narrow(ViolationGap);
        ViolationProof proof = lp.LeastViolation(
            new(least.Conflict!.Rows, Upper: least.Vertex is null ? null : least.Upper, Basis: least.Vertex?.Basis)
        );
        Update(result => result.Proof = result.Proof! with { LeastViolation = proof });

        void Offer(ImmutableArray<int> rows)
        {
            (ProgramCertificate certificate, Ratio[] multipliers) = lp.Infeasible(rows);
            Update(result =>
                (result.Proof, result.Conflict) = (certificate, ConflictSet.Of(statement, rows, multipliers))
            );
        }
    }

    private PointCheck Measured(ProgramChecker lp, ExactPoint given, ExactPoint? optimum)
    {
        Ratio objective = lp.ObjectiveOf(given.Dot(lp.Costs).Lower);
        var residual = PointResidual.Of(lp.Program, given, Options.ResidualNorm);
        return new()
        {
            Objective = objective.Nearest,
            ObjectiveError = optimum is null ? null : (objective - lp.ObjectiveOf(optimum.Dot(lp.Costs).Lower)).Nearest,
            Residual = residual.Size,
            WorstRow = residual.WorstRow is { } row ? statement.Origins(ConstantNames.Local)[row] : null,
        };
    }

    private static System.Collections.ObjectModel.ReadOnlyCollection<double> Rounded(Vertex vertex) =>
        Array.AsReadOnly(Array.ConvertAll(Arrays.Indices(vertex.Program.Columns), j => vertex.Point[j].Nearest));

    /// <summary>Changes a copy, so that a caller whose deadline has passed never sees half a step.</summary>
    private void Update(Action<CheckResult> change)
    {
        CheckResult next = _result.Copy();
        change(next);
        _result = next;
    }
}
