using System.CommandLine;
using System.Diagnostics;
using System.Text.Json;
using Hoffman.Cli.Options;
using Hoffman.Cli.Output;
using Hoffman.Formats;

namespace Hoffman.Cli.Commands;

internal sealed class VerifyCommand : FileCommand
{
    private readonly SolverOptions _solver = new();
    private readonly Argument<string> _certificate = new("CERTIFICATE")
    {
        Description = "A file saved with --certificate.",
    };

    public VerifyCommand()
        : base("verify", "Check that a saved certificate proves its bounds for this system.", several: false)
    {
        Add(_certificate);
        _solver.Norm.Description = "Reject a certificate for another norm on points.";
        _solver.ResidualNorm.Description = "Reject a certificate for another norm on residuals.";
        _solver.Tolerance.Description =
            "Reject a certificate that moves a row by more than this; 0 accepts only proved ones.";
        Offer([
            Systems.System,
            .. Systems.Sides,
            .. Systems.Roles,
            .. Systems.Point,
            _solver.Norm,
            _solver.ResidualNorm,
            _solver.Tolerance,
        ]);
    }

    public override string[] Examples =>
        [
            "hoffman bound examples/wedge.csv --certificate proof.json && hoffman verify examples/wedge.csv proof.json",
            "hoffman bound examples/plant.lp --hard bounds --certificate hard.json"
                + " && hoffman verify examples/plant.lp hard.json --hard bounds --tolerance 0",
        ];

    protected override Func<string, Answer> Prepare(Job job, SystemChoice choice)
    {
        HoffmanOptions demands = _solver.Read(job.Line);
        string path = job.Uses(job.Line.GetRequiredValue(_certificate));
        return file =>
        {
            Certificate certificate;
            try
            {
                certificate = job.Reading(path, Certificate.Load, () => Load(path));
            }
            catch (InvalidDataException damage)
            {
                // With no constant to go by, the file is only read, so that a bad one is still reported as such.
                job.Read(file, LinearSystem.Polyhedron, whole: false);
                return Rejected(path, damage.Message, [], []);
            }
            catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
            {
                throw new InputException(Failure.Of(fault, Input.NameOf(path)).Message);
            }

            Input input = choice.Read(file, certificate.Constant);
            var clock = Stopwatch.StartNew();
            Verification verdict = job.Watch("checking the certificate", _ =>
                certificate.Verify(input.System, job.Cancellation)
            );
            if ((verdict.Reason ?? Unmet(job.Line, demands, certificate, verdict)) is string reason)
                return Rejected(path, reason, [.. SystemText.Facts(input)], input.Warnings);
            if (demands.Tolerance is null && verdict.Perturbation > input.DefaultTolerance)
                input = input.Warning([LargeMove(verdict.Perturbation, input.DefaultTolerance)]);
            return Accepted(input, path, certificate, verdict, clock.Elapsed);
        };
    }

    protected override void WriteUnanswered(Utf8JsonWriter json, ParseResult line)
    {
        Heading(json, line.GetRequiredValue(_certificate), accepted: false);
        json.WriteString("reason", "The deadline passed before the check ended.");
    }

    private static string LargeMove(double perturbation, double tolerance) =>
        "The certificate proves nothing about the system as given: it moves rows by up to "
        + $"{Outward.Up(perturbation, 2)} of their length, and the default tolerance is {Words.Number(tolerance)}. "
        + $"--tolerance {Words.Number(tolerance)} rejects it.";

    private static Certificate Load(string path)
    {
        using FileStream stream = path.Length > 0 ? File.OpenRead(path) : throw new FileNotFoundException();
        return Certificate.Load(stream);
    }

    private static Answer Rejected(string path, string reason, Fact[] facts, IReadOnlyList<string> warnings) =>
        new(
            ExitCode.Rejected,
            () => new($"rejected: {reason}", null, [.. facts, new("certificate", Input.NameOf(path))]),
            json =>
            {
                Heading(json, path, accepted: false);
                json.WriteString("reason", reason);
            },
            warnings
        );

    private static Answer Accepted(
        Input input,
        string path,
        Certificate certificate,
        Verification verdict,
        TimeSpan time
    )
    {
        var constant = Constant.Of(certificate.Constant);
        var options = new HoffmanOptions { Norm = certificate.Norm, ResidualNorm = certificate.ResidualNorm };
        var claim = new Claim(constant, input, options, LowerOf(certificate), certificate.Upper);
        string conditions = verdict.Conditions.Count == 0 ? "" : ", if " + string.Join(", and if ", verdict.Conditions);
        return new Answer(ExitCode.Answered, Text, Json, input.Warnings);

        Summary Text() =>
            new(
                $"accepted: {claim.Inequality}  ({Words.Verdict(verdict.Guarantee, verdict.Perturbation)}{conditions})",
                claim.Meaning(verdict.Guarantee),
                [
                    .. SystemText.Facts(input, whole: true),
                    new("certificate", Input.NameOf(path)),
                    new("norms", Words.Norms(certificate.Norm, certificate.ResidualNorm)),
                ]
            );

        void Json(Utf8JsonWriter json)
        {
            Heading(json, path, accepted: true);
            claim.Json(json);
            json.WriteGuarantee(verdict.Guarantee, verdict.Perturbation);
            if (verdict.Conditions.Count > 0)
                json.WriteStrings("conditions", verdict.Conditions);
            json.WriteSystem(input);
            json.WriteSeconds(time);
        }
    }

    /// <summary>A claim below 0 is true, and says no more than 0 does.</summary>
    private static double LowerOf(Certificate certificate) => Math.Max(certificate.Lower, 0);

    private static void Heading(Utf8JsonWriter json, string path, bool accepted)
    {
        json.WriteString("certificate", path);
        json.WriteBoolean("accepted", accepted);
    }

    /// <summary>Why a sound certificate is not about what the command line asked for.</summary>
    private string? Unmet(ParseResult line, HoffmanOptions demands, Certificate certificate, Verification verdict)
    {
        if (
            (line.Has(_solver.Norm) && demands.Norm != certificate.Norm)
            || (line.Has(_solver.ResidualNorm) && demands.ResidualNorm != certificate.ResidualNorm)
        )
            return $"The certificate is for the {Words.Norms(certificate.Norm, certificate.ResidualNorm)}.";
        string move = Outward.Up(verdict.Perturbation, 2);
        return verdict.Perturbation > demands.Tolerance
            ? $"The certificate moves rows by up to {move}, which is more than --tolerance allows."
            : null;
    }
}
