using System.CommandLine;
using System.Text.Json;
using Hoffman.Cli.Options;
using Hoffman.Cli.Output;
using Hoffman.Cli.Report;

namespace Hoffman.Cli.Commands;

/// <summary>A command that brackets one of the four constants.</summary>
internal abstract class ConstantCommand : FileCommand
{
    private readonly Constant _constant;
    private readonly ProofOptions _proof = new();

    protected ConstantCommand(string name, string description, Constant constant, bool several = true)
        : base(name, description, several) => _constant = constant;

    protected delegate HoffmanResult Computation(
        ConstraintSystem system,
        HoffmanOptions options,
        IProgress<SearchProgress>? progress,
        CancellationToken cancellation
    );

    protected SolverOptions Solver { get; } = new();

    protected abstract Computation Compute { get; }

    /// <summary>Adds the options that choose the system, then those that every constant has.</summary>
    protected void OfferAfter(Option[] own) => Offer([.. own, .. Solver.All, .. _proof.All]);

    protected sealed override Func<string, Answer> Prepare(Job job, SystemChoice choice)
    {
        HoffmanOptions options = Solver.Read(job.Line);
        if (_constant != Constant.Homogeneous && options.Method == Method.Paper)
            throw new InputException($"{Setting.Method.To("paper")} bounds only H0; {Name} takes quick or tight.");
        options = Check(job, options);
        ProofFiles outputs = _proof.Reserve(job);
        return file =>
        {
            Input input = Check(choice.Read(file, _constant.Kind));
            History? history = outputs.HasReport ? new() : null;
            HoffmanOptions timed = job.Timed(options);
            HoffmanResult result = job.Watch(
                "starting",
                progress => input.Solving(() => Compute(input.System, timed, progress, job.Cancellation)),
                history is null ? null : history.Add
            );
            var found = new Bracketed(_constant, input, timed, result) { Stop = job.Explain(result.Stop) };
            List<Notice> warnings = [.. input.Warnings, .. result.Notices];
            if (found.Stop != result.Stop && !double.IsFinite(result.Upper) && result.UpperPowerOfTen is null)
                warnings.Add(
                    new(
                        "no-upper-bound",
                        "No upper bound is proved: the deadline passed.",
                        ("cause", "the deadline passed")
                    )
                );
            return new Answer(found.Code, found.Text, found.Json, warnings)
            {
                Saves = outputs.Saves(result.Certificate, Report, warnings),
            };

            Html Report(IReadOnlyList<string> texts) => new ReportPage(found, history!, texts, job.Cancellation).Markup;
        };
    }

    protected sealed override void WriteUnanswered(Utf8JsonWriter json, ParseResult line)
    {
        HoffmanOptions options = Solver.Read(line);
        json.WriteString("constant", _constant.Key);
        json.WriteNorms(options.Norm, _constant == Constant.Chi ? Norm.Two : options.ResidualNorm);
        json.WriteLower("lower", 0);
        json.WriteNull("upper");
        if (_constant == Constant.Homogeneous)
            json.WritePartition(null);
        json.WriteStartObject("witness");
        foreach (string list in (string[])["rows", "shares", "variables"])
            json.WriteStrings(list, []);
        json.WriteEndObject();
    }

    /// <summary>Refuses options that do not suit the constant, and returns those to use.</summary>
    protected virtual HoffmanOptions Check(Job job, HoffmanOptions options) => options;

    /// <summary>Refuses a system that does not suit the constant, or adds a warning on it.</summary>
    protected virtual Input Check(Input input) => input;
}
