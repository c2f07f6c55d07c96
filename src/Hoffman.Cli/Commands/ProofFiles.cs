using System.Text;
using Hoffman.Cli.Output;
using Hoffman.Cli.Report;

namespace Hoffman.Cli.Commands;

/// <summary>The files of --certificate and --report, each null unless it was asked for.</summary>
internal sealed class ProofFiles(Job job, OutputFile? certificate, OutputFile? report)
{
    public bool HasReport => report is not null;

    /// <summary>The steps that write them. If there is no proof to save, the warnings gain one that says so.</summary>
    public List<Action> Saves(Certificate? proof, Func<Html> page, List<string> warnings)
    {
        List<Action> saves = [];
        if (certificate is not null && proof is not null)
            saves.Add(() => certificate.Write(proof.Save));
        else if (certificate is not null)
            warnings.Add($"{certificate.Name} was not written, since this answer has no certificate.");
        if (report is not null)
            saves.Add(() => Write(report, job.Watch("making the report", _ => page())));
        return saves;
    }

    private static void Write(OutputFile file, Html page) =>
        file.Write(stream => stream.Write(Encoding.UTF8.GetBytes(page.ToString())));
}
