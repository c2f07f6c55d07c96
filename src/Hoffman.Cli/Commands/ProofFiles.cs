using System.Text;
using Hoffman.Cli.Output;
using Hoffman.Cli.Report;

namespace Hoffman.Cli.Commands;

/// <summary>The files of --certificate and --report, each null unless it was asked for.</summary>
internal sealed class ProofFiles(Job job, OutputFile? certificate, OutputFile? report)
{
    public bool HasReport => report is not null;

    /// <summary>The steps that write them. If there is no proof to save, the warnings gain one that says so.</summary>
    public List<Action> Saves(Certificate? proof, Func<IReadOnlyList<string>, Html> page, List<Notice> warnings)
    {
        List<Action> saves = [];
        if (certificate is not null && proof is not null)
            saves.Add(() => certificate.Write(proof.Save));
        else if (certificate is not null)
            warnings.Add(
                new(
                    "no-certificate",
                    $"{certificate.Name} was not written, since this answer has no certificate.",
                    ("file", certificate.Name)
                )
            );
        if (report is not null)
            saves.Add(() => Write(report, job.Watch("making the report", _ => page(Texts()))));
        return saves;

        string[] Texts() => [.. warnings.Select(warning => warning.TextFor(Setting.AsFlag))];
    }

    private static void Write(OutputFile file, Html page) =>
        file.Write(stream => stream.Write(Encoding.UTF8.GetBytes(page.ToString())));
}
