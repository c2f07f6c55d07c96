using System.Text.Json;

namespace Hoffman.Cli.Output.Check;

/// <summary>All that an accepted certificate of `check`, `ranges` or `distance` says.</summary>
internal sealed class ProgramClaim(Input input, Certificate certificate, Column? point)
{
    private bool IsOfRanges => certificate.Kind == CertificateKind.Ranges;

    private bool HasStatus => certificate.Kind != CertificateKind.Distance;

    public string Headline =>
        certificate.Kind switch
        {
            CertificateKind.Check => Status(certificate.Violation),
            CertificateKind.Ranges => $"the ranges of {Words.Count(certificate.RangeColumns.Count, "variable")}",
            _ => $"{Outward.Down(Math.Max(certificate.Lower, 0))} ≤ distance ≤ {Outward.Up(certificate.Upper)}",
        };

    public IEnumerable<Fact> Facts()
    {
        if (certificate.Status == ProgramStatus.Optimal && ProgramText.Sense(input) is not null)
            yield return new("optimal value", $"in {ProgramText.Enclosure(certificate.Lower, certificate.Upper)}");
        if (certificate.Distance is var (lower, upper))
        {
            string set = HasStatus ? "the optimal solutions" : SystemText.Solutions(input, input.HasRightHandSide);
            string bracket = ProgramText.Enclosure(Math.Max(lower, 0), upper, 6);
            yield return new("distance", $"in {bracket} ({Words.NormName(certificate.Norm)}), from {point!.Name} to {set}");
        }

        if (HasStatus || certificate.Violation > 0)
            yield return new("violation", $"each soft row may be violated by {Words.Shortest(certificate.Violation)}");
        if (certificate.ObjectiveGap is double gap)
            yield return new("objective gap", $"{Words.Shortest(gap)} of max(1, |the optimal value|)");
        if (HasStatus)
            yield return new("objective", ProgramText.Sense(input) ?? "none");
        if (HasStatus && ProgramText.IsRelaxation(input))
            yield return new("relaxation", "integrality is dropped");
    }

    public void Json(Utf8JsonWriter json)
    {
        json.WriteString("question", certificate.Kind.ToString().ToLowerInvariant());
        if (HasStatus)
            json.WriteString("status", ProgramText.Name(certificate.Status));
        json.WriteLower("lower", HasStatus ? certificate.Lower : Math.Max(certificate.Lower, 0));
        json.WriteUpper("upper", certificate.Upper);
        json.WriteValue("violation", certificate.Violation);
        if (certificate.Distance is not null)
        {
            json.WriteString("norm", Words.Of(certificate.Norm));
            json.WriteEnclosure("distance", certificate.Distance);
        }

        if (IsOfRanges)
            json.WriteValue("objectiveGap", certificate.ObjectiveGap ?? double.NaN);
        json.WriteShape(input.A);
    }

    private string Status(double violation) =>
        "t" + ProgramText.Verdict(input, violation, certificate.Status, certificate.Lower, certificate.Upper)[1..];
}
