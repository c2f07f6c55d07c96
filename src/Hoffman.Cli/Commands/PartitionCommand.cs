using System.CommandLine;
using System.Text.Json;
using Hoffman.Cli.Options;
using Hoffman.Cli.Output;

namespace Hoffman.Cli.Commands;

internal sealed class PartitionCommand : FileCommand
{
    private const int MostListed = 40;

    private readonly SolverOptions _solver = new();

    public PartitionCommand()
        : base(
            "partition",
            "Find the rows B that are zero on the whole cone Ax ≤ 0, the rest N, and the cone's dimension.",
            several: true
        ) =>
        Offer([Systems.System, .. Systems.Sides, Systems.Equations, _solver.Tolerance, _solver.Threads, _solver.Seed]);

    public override string[] Examples =>
        [
            "hoffman partition examples/plant.lp --system self-dual",
            "hoffman partition examples/wedge.csv examples/wedge-homogenized.csv --json",
        ];

    protected override Func<string, Answer> Prepare(Job job, SystemChoice choice)
    {
        HoffmanOptions options = _solver.Read(job.Line);
        return file =>
        {
            Input input = choice.Read(file, ConstantKind.Homogeneous);
            HoffmanResult result = job.Watch("starting", progress =>
                input.Solving(() =>
                    HoffmanConstant.Partition(input.System, job.Timed(options), progress, job.Cancellation)
                )
            );
            if (result.Partition is null && job.Explain(result.Stop) != result.Stop)
                throw new OperationCanceledException(job.Cancellation);
            ExitCode code =
                result.Guarantee == Guarantee.Unproved || result.Partition is null
                    ? ExitCode.Unproved
                    : ExitCode.Answered;
            return new Answer(
                code,
                () => Text(input, result),
                json => Json(json, input, result),
                [.. input.Warnings, .. result.Notices]
            );
        };
    }

    protected override void WriteUnanswered(Utf8JsonWriter json, ParseResult line) => json.WritePartition(null);

    private static Summary Text(Input input, HoffmanResult result)
    {
        if (result.Partition is not Partition parts)
            return new("No partition was found.", null, [.. SystemText.Facts(input)]);
        string sizes = $"{Words.Count(parts.B.Count, "row")} in B, {parts.N.Count} in N";
        string set = input.HasRightHandSide ? "polyhedron" : "cone";
        string verdict = Words.Verdict(result.Guarantee, result.Perturbation);
        return new(
            $"{sizes}; the {set} has dimension {parts.Dimension}  ({verdict})",
            input.HasRightHandSide
                ? "The rows in B are active at every solution; some solution leaves slack in all the rows in N."
                : "The rows in B are zero on every solution of Ax ≤ 0; some solution makes all the rows in N negative.",
            [
                .. SystemText.Facts(input),
                new("B", List(input, parts.B)),
                new("N", List(input, parts.N)),
                new("rank of B", $"{parts.RankB}"),
            ]
        );
    }

    private static string List(Input input, IReadOnlyList<int> rows) =>
        rows.Count == 0 ? "none" : input.ListRows(rows, MostListed);

    private static void Json(Utf8JsonWriter json, Input input, HoffmanResult result)
    {
        json.WriteShape(input.A);
        json.WriteGuarantee(result.Guarantee, result.Perturbation);
        json.WritePartition(result.Partition);
        if (input.RowNames is { } names)
            json.WriteStrings("rowNames", names);
        json.WriteSystem(input);
        json.WriteSeconds(result.Elapsed);
    }
}
