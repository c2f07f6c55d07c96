using System.CommandLine;
using System.Diagnostics;
using System.Text.Json;
using Hoffman.Cli.Options;
using Hoffman.Cli.Output;
using Hoffman.Cli.Output.Check;
using Hoffman.Formats;

namespace Hoffman.Cli.Commands;

internal sealed class VerifyCommand : FileCommand
{
    private readonly Demands _demands = new();
    private readonly VectorOption _point = new("--point", "The point whose distance the certificate bounds.");
    private readonly Argument<string> _certificate = new("CERTIFICATE")
    {
        Description = "A file saved with --certificate.",
    };

    public VerifyCommand()
        : base("verify", "Check that a saved certificate proves its claims for this system.", several: false)
    {
        Add(_certificate);
        Offer([
            Systems.System,
            .. Systems.Sides,
            .. Systems.Roles,
            .. Systems.Point,
            _point.File,
            _point.Variable,
            .. _demands.All,
        ]);
    }

    protected override bool TakesNoRows => true;

    public override string[] Examples =>
        [
            "hoffman bound examples/wedge.csv --certificate proof.json && hoffman verify examples/wedge.csv proof.json",
            "hoffman bound examples/plant.lp --hard bounds --certificate hard.json"
                + " && hoffman verify examples/plant.lp hard.json --hard bounds --tolerance 0",
            "hoffman check examples/plant.lp --point examples/plant.sol --certificate lp.json"
                + " && hoffman verify examples/plant.lp lp.json --point examples/plant.sol",
        ];

    protected override Func<string, Answer> Prepare(Job job, SystemChoice choice)
    {
        HoffmanOptions demands = _demands.Read(job.Line);
        job.Uses(_point);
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
                if (IsCertificate(file))
                    throw new InputException("wrong-system", file, "this is a certificate; give the system first");

                // With no constant to go by, the file is only read, so that a bad one is still reported as such.
                job.Read(file, LinearSystem.Polyhedron, whole: false);
                return Rejected(path, damage.Message, [], []);
            }
            catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
            {
                throw new InputException(Failure.Of(fault, Input.NameOf(path)).Notice);
            }

            (Input input, Column? point) = Read(job, choice, file, certificate);
            var clock = Stopwatch.StartNew();
            Verification verdict = job.Watch("checking the certificate", _ =>
                certificate.VerifyAt(input.System, point?.Values, job.Cancellation)
            );
            if ((verdict.Reason ?? _demands.Unmet(job.Line, input, certificate, verdict)) is string reason)
                return Rejected(path, reason, [.. SystemText.Facts(input)], input.Warnings);
            if (demands.Tolerance is null && verdict.Perturbation > input.DefaultTolerance)
                input = input.Warning(
                    "large-perturbation",
                    LargeMove(verdict.Perturbation, input.DefaultTolerance),
                    ("perturbation", verdict.Perturbation)
                );
            return certificate.Kind == CertificateKind.Constant
                ? Accepted(input, path, certificate, verdict, clock.Elapsed)
                : Accepted(input, path, new ProgramClaim(input, certificate, point), verdict, clock.Elapsed);
        };
    }

    protected override void WriteUnanswered(Utf8JsonWriter json, ParseResult line)
    {
        Heading(json, line.GetRequiredValue(_certificate), accepted: false);
        json.WriteString("reason", "The deadline passed before the check ended.");
    }

    private static Wording LargeMove(double perturbation, double tolerance) =>
        $"The certificate proves nothing about the system as given: it moves rows by up to "
        + $"{Outward.Up(perturbation, 2)} of their length, and the default tolerance is {Words.Number(tolerance)}. "
        + $"{Setting.Tolerance.To(Words.Number(tolerance))} rejects it.";

    private static Certificate Load(string path)
    {
        using FileStream stream = path.Length > 0 ? File.OpenRead(path) : throw new FileNotFoundException();
        return Certificate.Load(stream);
    }

    /// <summary>Only a file named as one is tried, since a pipe could not be read again.</summary>
    private static bool IsCertificate(string file)
    {
        try
        {
            return file.EndsWith(".json", StringComparison.OrdinalIgnoreCase)
                && new FileInfo(file) is { Exists: true, Length: > 0 }
                && Load(file) is not null;
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    private static Answer Rejected(string path, string reason, Fact[] facts, IReadOnlyList<Notice> warnings) =>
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
        return new Answer(ExitCode.Answered, Text, Json, input.Warnings);

        Summary Text() =>
            new(
                $"accepted: {claim.Inequality}  ({Guaranteed(verdict)})",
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
            WriteVerdict(json, verdict);
            json.WriteSystem(input);
            json.WriteSeconds(time);
        }
    }

    private static Answer Accepted(Input input, string path, ProgramClaim claim, Verification verdict, TimeSpan time)
    {
        return new Answer(ExitCode.Answered, Text, Json, input.Warnings);

        Summary Text() =>
            new(
                $"accepted: {claim.Headline}  ({Guaranteed(verdict)})",
                null,
                [.. claim.Facts(), .. SystemText.Facts(input, whole: true), new("certificate", Input.NameOf(path))]
            );

        void Json(Utf8JsonWriter json)
        {
            Heading(json, path, accepted: true);
            claim.Json(json);
            WriteVerdict(json, verdict);
            json.WriteSystem(input);
            json.WriteSeconds(time);
        }
    }

    private static string Guaranteed(Verification verdict) =>
        Words.Verdict(verdict.Guarantee, verdict.Perturbation)
        + (verdict.Conditions.Count == 0 ? "" : ", if " + string.Join(", and if ", verdict.Conditions));

    private static void WriteVerdict(Utf8JsonWriter json, Verification verdict)
    {
        json.WriteGuarantee(verdict.Guarantee, verdict.Perturbation);
        if (verdict.Conditions.Count > 0)
            json.WriteStrings("conditions", verdict.Conditions);
    }

    /// <summary>A claim below 0 is true, and says no more than 0 does.</summary>
    private static double LowerOf(Certificate certificate) => Math.Max(certificate.Lower, 0);

    private static void Heading(Utf8JsonWriter json, string path, bool accepted)
    {
        json.WriteString("certificate", path);
        json.WriteBoolean("accepted", accepted);
    }

    /// <summary>Reads the system and the point as the command that wrote the certificate does.</summary>
    private (Input Input, Column? Point) Read(Job job, SystemChoice choice, string file, Certificate certificate)
    {
        bool isOfDistance =
            certificate.Kind == CertificateKind.Distance
            || (certificate.Kind == CertificateKind.Check && job.Line.Has(Systems.Optimal));
        if (certificate.Kind != CertificateKind.Constant && job.Line.Has(Systems.At.File))
            throw new InputException(
                $"{Setting.At} is for the certificate of a constant; this one takes a point as {Setting.Point}."
            );
        if (!job.Line.Has(_point.File))
            return (choice.Read(file, isOfDistance ? ConstantKind.Global : certificate.Constant), null);
        if (isOfDistance)
        {
            var asked = PointQuestion.Read(job, choice, _point, file);
            Input system = asked.Input with
            {
                IsOptimalFace = asked.IsAboutOptimalX && certificate.Kind == CertificateKind.Distance,
            };
            return (system.Warning(asked.Point.Warnings), asked.Point);
        }

        Input input = choice.Read(file, certificate.Constant);
        Column point = CheckCommand.ReadAnswer(job, _point, input);

        // Those commands take a point here too, and prove nothing of it.
        bool hasNoPart =
            point.Length == 0
            || certificate
                is { Kind: CertificateKind.Ranges }
                    or { Status: ProgramStatus.Infeasible or ProgramStatus.Unbounded };
        return hasNoPart
            ? (
                input.Warning(
                    "point-unchecked",
                    $"Nothing in {point.Name} was checked: no distance is proved in such a case.",
                    ("file", point.Name)
                ),
                null
            )
            : (input.Warning(point.Warnings), point);
    }
}
