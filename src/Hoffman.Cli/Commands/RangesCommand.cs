using System.CommandLine;
using System.Text.Json;
using Hoffman.Cli.Options;
using Hoffman.Cli.Output;
using Hoffman.Cli.Output.Ranges;
using Hoffman.Cli.Report;

namespace Hoffman.Cli.Commands;

internal sealed class RangesCommand : FileCommand
{
    private readonly SolverOptions _solver = new();
    private readonly ProgramOptions _program = new();
    private readonly ProofOptions _proof = new();
    private readonly VectorOption _point = new(
        "--point",
        "A solver's solution file, a vector, or a table of names and values, to show beside the ranges."
    );
    private readonly Option<string> _output = Choice.Value(
        "--output",
        "OUT.csv",
        "Write the whole table; the terminal shows the widest ranges."
    );

    public RangesCommand()
        : base("ranges", "How far each variable of an LP can move at a solver's tolerances.", several: false)
    {
        _solver.Tolerance.Description = "Has no effect: ranges are for the numbers exactly as given. See --violation.";
        Offer([
            .. _program.All,
            _point.File,
            _point.Variable,
            Systems.RightHandSide.File,
            Systems.RightHandSide.Variable,
            .. Systems.Roles,
            _solver.Tolerance,
            _solver.Threads,
            _solver.Replayable,
            _output,
            .. _proof.All,
        ]);
    }

    protected override bool TakesNoRows => true;

    public override string[] Examples =>
        [
            "hoffman ranges examples/plant.lp --point examples/plant.sol",
            "hoffman ranges examples/cell.lp --violation 0 --objective-gap 0 --output fluxes.csv",
            "hoffman ranges examples/grid.lp --objective-gap 0.01 --columns 'cap_*' --report capacities.html",
        ];

    protected override Func<string, Answer> Prepare(Job job, SystemChoice choice)
    {
        HoffmanOptions options = _program.Read(job.Line, _solver.Read(job.Line));
        job.Uses(_point);
        OutputFile? table = job.Reserve(_output, RangesCsv.Kind);
        ProofFiles outputs = _proof.Reserve(job);
        return file =>
        {
            (IReadOnlyList<int>? columns, Input input) = _program.ReadColumns(
                job.Line,
                choice.Read(file, ConstantKind.Local).WithSides()
            );
            Column? point = job.Line.Has(_point.File) ? job.Read(_point, pointOf: input.File) : null;
            point?.Require(input.A.Columns, "column");
            RangesResult result = Find(job, input, columns, options);
            var found = new FoundRanges(input, result, job.Explain(result.Stop), point);
            List<Notice> warnings = [.. input.Warnings, .. point?.Warnings ?? [], .. RangesWarnings.Of(found)];
            List<Action> saves = [];
            if (table is not null)
                saves.Add(() => table.Write(stream => RangesCsv.Write(stream, found)));
            saves.AddRange(outputs.Saves(result.Certificate, texts => new RangesPage(found).Of(texts), warnings));
            return new Answer(found.Code, new RangesText(found).Summary, json => json.WriteRanges(found), warnings)
            {
                Saves = saves,
            };
        };
    }

    protected override void WriteUnanswered(Utf8JsonWriter json, ParseResult line) => json.WriteNoRanges();

    private static RangesResult Find(Job job, Input input, IReadOnlyList<int>? columns, HoffmanOptions options)
    {
        try
        {
            return job.Watch("starting", progress =>
                input.Solving(() =>
                    ProgramAnalysis.Ranges(input.System, columns, job.Timed(options), progress, job.Cancellation)
                )
            );
        }
        catch (InputException empty)
        {
            Notice error =
                options.Violation == 0
                    ? empty.Notice
                    : empty.Notice.Then($" They do so even within {Setting.Violation}.");
            throw new InputException(
                error.Then($" hoffman check finds the least {Setting.Violation} that leaves a solution.")
            );
        }
    }
}
