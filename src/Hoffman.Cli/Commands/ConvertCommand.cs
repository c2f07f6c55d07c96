using System.CommandLine;
using System.IO.Compression;
using Hoffman.Cli.Output;
using Hoffman.Formats;

namespace Hoffman.Cli.Commands;

internal sealed class ConvertCommand : FileCommand
{
    private readonly Argument<string> _target = new("OUT")
    {
        Description = "The file to write: .mtx, .csv or .npy, to which .gz may be added.",
    };

    public ConvertCommand()
        : base("convert", "Write the matrix as read, or as built from an LP.", several: false)
    {
        Add(_target);
        Offer([Systems.System]);
    }

    public override string[] Examples => ["hoffman convert examples/plant.lp cone.mtx --system self-dual"];

    protected override Func<string, Answer> Prepare(Job job, SystemChoice choice)
    {
        string target = job.Line.GetRequiredValue(_target);
        (FileFormat format, OutputKind kind) = FormatOf(target);
        OutputFile output = job.Reserve(target, kind);
        return file =>
        {
            Input input = choice.Read(file, ConstantKind.Homogeneous);
            bool exact = job.Watch($"writing {target}", _ => Write(input.A, output, format, job.Cancellation));
            var rounded = new Notice(
                "entries-rounded",
                $"{target} cannot hold every entry exactly, so some were rounded to the nearest double, "
                    + "which can change the constants; .csv is exact.",
                ("file", target)
            );
            return new Answer(
                ExitCode.Answered,
                () => new($"Wrote a {input.A.Rows} x {input.A.Columns} matrix to {target}.", null, []),
                json =>
                {
                    json.WriteString("output", target);
                    json.WriteShape(input.A);
                    json.WriteBoolean("exact", exact);
                },
                exact ? input.Warnings : [.. input.Warnings, rounded]
            );
        };
    }

    private static (FileFormat, OutputKind) FormatOf(string target)
    {
        bool isZipped = target.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);
        (FileFormat format, OutputKind kind) = Path.GetExtension(isZipped ? target[..^3] : target)
            .ToLowerInvariant() switch
        {
            ".mtx" => (FileFormat.Mtx, OutputKind.MatrixMarket),
            ".csv" => (FileFormat.Csv, OutputKind.Csv),
            ".npy" => (FileFormat.Npy, OutputKind.Npy),
            _ => throw new InputException("cannot-write", target, "a matrix is written as .mtx, .csv or .npy"),
        };
        return (format, isZipped ? kind with { Noun = $"{kind.Noun} in gzip", IsZipped = true } : kind);
    }

    /// <summary>Returns whether every entry stayed exact.</summary>
    private static bool Write(Matrix a, OutputFile output, FileFormat format, CancellationToken cancellation)
    {
        bool exact = false;
        output.Write(Content, cancellation);
        return exact;

        void Content(Stream stream)
        {
            using Stream? zipped = output.Kind.IsZipped ? new GZipStream(stream, CompressionLevel.Optimal) : null;
            try
            {
                exact = MatrixFile.Write(a, zipped ?? stream, format);
            }
            catch (MatrixFileException tooLarge)
            {
                // A stream has no name, so the message begins with a stand-in for one.
                throw new InputException("cannot-write", output.Name, tooLarge.Fault);
            }
        }
    }
}
