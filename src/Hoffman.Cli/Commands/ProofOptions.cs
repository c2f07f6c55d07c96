using System.CommandLine;
using Hoffman.Cli.Options;
using Hoffman.Cli.Output;

namespace Hoffman.Cli.Commands;

/// <summary>The options that save an answer's certificate and its report.</summary>
internal sealed class ProofOptions
{
    private readonly Option<string> _certificate = Choice.Value(
        "--certificate",
        "OUT",
        "Save the proof, for hoffman verify."
    );
    private readonly Option<string> _report = Choice.Value(
        "--report",
        "OUT.html",
        "Write one self-contained page on the answer."
    );

    public Option[] All => [_certificate, _report];

    public ProofFiles Reserve(Job job) =>
        new(job, job.Reserve(_certificate, OutputKind.Certificate), job.Reserve(_report, OutputKind.Report));
}
