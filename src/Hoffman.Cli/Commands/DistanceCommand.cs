using System.CommandLine;
using System.Diagnostics;
using System.Text.Json;
using Hoffman.Cli.Options;
using Hoffman.Cli.Output;
using Hoffman.Cli.Output.Check;
using Hoffman.Cli.Report;
using Hoffman.Formats;

namespace Hoffman.Cli.Commands;

internal sealed class DistanceCommand : FileCommand
{
    /// <summary>
    /// This command's answer is the distance alone, so its bracket is narrowed further than by `check`.
    /// </summary>
    private const double FaceGap = 1 + 1e-9;

    private const string WithDuals =
        "The point's duals enter this distance, which is in (x, y, w). For the distance in x alone, use 'check'.";

    private readonly SolverOptions _solver = new();
    private readonly ProofOptions _proof = new();
    private readonly VectorOption _point = new(
        "--point",
        "The point: a vector, a table of names and values, "
            + "or a solution file of HiGHS, Gurobi, CBC, SCIP, GLPK or CPLEX."
    );

    public DistanceCommand()
        : base(
            "distance",
            "For one point: its residual, its distance to the solutions or the optimal set, and the nearest point.",
            several: false
        )
    {
        _point.File.Required = true;
        Offer([
            _point.File,
            _point.Variable,
            Systems.System,
            .. Systems.Sides,
            .. Systems.Roles,
            _solver.Norm,
            _solver.ResidualNorm,
            _solver.Tolerance,
            _solver.Threads,
            _solver.Seed,
            _solver.Replayable,
            .. _proof.All,
        ]);
    }

    public override string[] Examples =>
        [
            "hoffman distance examples/wedge.csv --point examples/wedge.point.csv",
            "hoffman distance examples/plant.lp --optimal --point examples/plant.sol",
            "echo '0 100' | hoffman distance examples/wedge.csv --point - --norm 1",
        ];

    protected override Func<string, Answer> Prepare(Job job, SystemChoice choice)
    {
        HoffmanOptions options = _solver.Read(job.Line);
        job.Uses(_point);
        ProofFiles outputs = _proof.Reserve(job);
        return file =>
        {
            var asked = PointQuestion.Read(job, choice, _point, file);
            var clock = Stopwatch.StartNew();
            MeasuredPoint measured = asked.IsAboutOptimalX
                ? ToOptimalX(job, asked, options)
                : ToSystem(job, asked, options);
            measured = measured with { Elapsed = clock.Elapsed };
            List<Notice> warnings = [.. measured.Input.Warnings, .. asked.Point.Warnings, .. measured.Found.Notices];
            if (asked.Input.File.BuiltAs == LinearSystem.OptimalSet && asked.Point.File.Claim is not null)
                warnings.Add(new("distance-with-duals", WithDuals));
            return new Answer(measured.Code, measured.Text, measured.Json, warnings)
            {
                Saves = outputs.Saves(measured.Certificate, texts => DistancePage.Of(measured, texts), warnings),
            };
        };
    }

    protected override void WriteUnanswered(Utf8JsonWriter json, ParseResult line) =>
        MeasuredPoint.WriteNone(json, _solver.Read(line));

    private static MeasuredPoint ToSystem(Job job, PointQuestion asked, HoffmanOptions options)
    {
        (Input input, Column point) = asked;

        // The library gives up all that it has on a cancellation, and not at its own deadline.
        PointDistance found = job.Watch("starting", progress =>
            input.Solving(() =>
                HoffmanConstant.Distance(input.System, point.Values, job.Timed(options), progress, job.Interrupt)
            )
        );
        return new(input, options, point.Values, found);
    }

    private static MeasuredPoint ToOptimalX(Job job, PointQuestion asked, HoffmanOptions options)
    {
        (Input input, Column point) = asked;
        CheckResult result = Check(0);
        bool isWidened = Rounded.Explains(input, options, result);
        if (isWidened)
        {
            double widening = result.LeastViolation!.Value.Upper;
            input = input.Warning(
                "distance-estimated",
                "The LP is infeasible, but only as rounding of its data can explain. So the distance is an estimate, "
                    + $"for rows widened by {Outward.Up(widening, 2)}; 'check' says more.",
                ("violation", widening)
            );
            result = Check(Math.BitIncrement(widening));
        }

        if (result.Status is ProgramStatus.Infeasible or ProgramStatus.Unbounded)
            throw input.NoOptimum(result.Conflict?.Rows ?? [], result.Ray);
        PointDistance found = result.Point?.Distance ?? throw new OperationCanceledException();
        OptimalFace? face = job.Watch("finding the optimal face", _ =>
            OptimalFace.Of(input.System, result, point.Values, job.Timed(options), job.Cancellation)
        );
        if (face is null)
            input = input.Warning("unfinished", "It was stopped before the optimal face and the residual were found.");
        return new(
            input with
            {
                System = face?.System ?? input.System,
                IsOptimalFace = true,
            },
            options,
            point.Values,
            found
        )
        {
            Residual = face?.Residual ?? double.NaN,
            Guarantee = isWidened ? Guarantee.Unproved : found.Guarantee,
        };

        CheckResult Check(double violation)
        {
            HoffmanOptions timed = job.Timed(options) with { Gap = FaceGap, Violation = violation };
            return job.Watch("starting", progress =>
                ProgramAnalysis.Check(input.System, point.Values, timed, progress, job.Cancellation)
            );
        }
    }
}
