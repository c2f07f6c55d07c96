using System.CommandLine;
using System.Text.Json;
using Hoffman.Cli.Options;
using Hoffman.Cli.Output;
using Hoffman.Cli.Output.Check;
using Hoffman.Cli.Report;

namespace Hoffman.Cli.Commands;

internal sealed class CheckCommand : FileCommand
{
    private readonly SolverOptions _solver = new();
    private readonly ProgramOptions _program = new();
    private readonly ProofOptions _proof = new();
    private readonly VectorOption _point = new(
        "--point",
        "A solver's answer to judge: a solution file of HiGHS, Gurobi, CBC, SCIP, GLPK or CPLEX, "
            + "a table of names and values, or a vector."
    );

    public CheckCommand()
        : base(
            "check",
            "Prove an LP's status and optimal value, and say how far a solver's answer is from right.",
            several: true
        )
    {
        _solver.Gap.Description = "Narrow the point's distance until upper / lower is at most this. Default: 1.01.";
        _solver.Tolerance.Description =
            "Warn of a conflict that data of this relative accuracy can explain. "
            + "Default: 1e-12 for rounded doubles, else 0.";
        Offer([
            _point.File,
            _point.Variable,
            _program.Violation,
            Systems.RightHandSide.File,
            Systems.RightHandSide.Variable,
            .. Systems.Roles,
            _solver.Norm,
            _solver.ResidualNorm,
            _solver.Gap,
            _solver.Tolerance,
            _solver.Threads,
            _solver.Seed,
            _solver.Replayable,
            .. _proof.All,
        ]);
    }

    protected override bool TakesNoRows => true;

    public override string[] Examples =>
        [
            "hoffman check examples/plant.lp --point examples/plant.sol",
            "hoffman check examples/plant.lp examples/overbooked.lp examples/resale.lp",
            "hoffman check examples/overbooked.lp --hard bounds --report conflict.html",
        ];

    /// <summary>Reads a solver's answer, which may hold a status and no point.</summary>
    public static Column ReadAnswer(Job job, VectorOption option, Input input)
    {
        Column answer = job.Read(option, pointOf: input.File, wantsClaim: true);
        if (answer.Length > 0 || answer.File.Claim is null)
            answer.Require(input.A.Columns, "column");
        return answer;
    }

    protected override Func<string, Answer> Prepare(Job job, SystemChoice choice)
    {
        HoffmanOptions options = _program.Read(job.Line, _solver.Read(job.Line));
        job.Uses(_point);
        ProofFiles outputs = _proof.Reserve(job);
        return file =>
        {
            Input input = choice.Read(file, ConstantKind.Local).WithSides();
            Column? answer = job.Line.Has(_point.File) ? ReadAnswer(job, _point, input) : null;
            Matrix? point = answer?.Length > 0 ? answer.Values : null;
            CheckResult result = job.Watch("starting", progress =>
                ProgramAnalysis.Check(input.System, point, job.Timed(options), progress, job.Cancellation)
            );
            var found = new CheckedProgram(input, options, result, new NextCommand(job.Line, file))
            {
                Point = answer,
                Review = answer is null ? null : input.File.Review(answer.File, result),
                Stop = job.Explain(result.Stop),
            };
            List<Notice> warnings = [.. input.Warnings, .. answer?.Warnings ?? [], .. found.Warnings()];
            return new Answer(found.Code, new CheckText(found).Summary, json => json.WriteCheck(found), warnings)
            {
                Saves = outputs.Saves(result.Certificate, texts => new CheckPage(found).Of(texts), warnings),
            };
        };
    }

    protected override void WriteUnanswered(Utf8JsonWriter json, ParseResult line) =>
        json.WriteStatus(ProgramStatus.Unknown, double.NegativeInfinity, double.PositiveInfinity);
}
