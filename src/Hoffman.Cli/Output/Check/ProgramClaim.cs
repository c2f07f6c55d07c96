using System.Text.Json;

namespace Hoffman.Cli.Output.Check;

/// <summary>All that an accepted certificate of `check`, `ranges` or `distance` says.</summary>
internal sealed class ProgramClaim(Input input, Certificate certificate, Column? point)
{
    private const int EndDigits = 10;

    public string Headline =>
        certificate.Kind switch
        {
            CertificateKind.Check => Status,
            CertificateKind.Ranges => $"the ranges of {Words.Count(certificate.RangeColumns.Count, "variable")}",
            _ => $"{Outward.Down(Math.Max(certificate.Lower, 0))} ≤ distance ≤ {Outward.Up(certificate.Upper)}",
        };

    private bool IsOfRanges => certificate.Kind == CertificateKind.Ranges;

    private bool HasStatus => certificate.Kind != CertificateKind.Distance;

    /// <summary>The verifier looks at a conflict only where it is the evidence for something.</summary>
    private bool HasConflict => certificate.Status == ProgramStatus.Infeasible || (IsOfRanges && certificate.IsWidened);

    private string Status
    {
        get
        {
            double violation = certificate.IsWidened ? certificate.Violation : 0;
            string verdict = ProgramText.Verdict(
                input,
                violation,
                certificate.Status,
                certificate.Lower,
                certificate.Upper
            );
            return char.ToLowerInvariant(verdict[0]) + verdict[1..];
        }
    }

    public IEnumerable<Fact> Facts() => [.. Claims(), .. Settings(), .. Ranges()];

    public void Json(Utf8JsonWriter json)
    {
        json.WriteString("question", certificate.Kind.ToString().ToLowerInvariant());
        json.WriteLower("lower", HasStatus ? certificate.Lower : Math.Max(certificate.Lower, 0));
        json.WriteUpper("upper", certificate.Upper);
        json.WriteValue("violation", certificate.Violation);
        if (HasStatus)
        {
            json.WriteString("status", ProgramText.Name(certificate.Status));
            json.WriteBoolean("widened", certificate.IsWidened);
        }

        if (HasConflict)
        {
            json.WriteStartObject("conflict");
            json.WriteRows("rows", certificate.ConflictRows(input.System));
            json.WriteEndObject();
        }

        if (certificate.LeastViolation is { } least)
            json.WriteEnclosure("leastViolation", least);
        if (certificate.Distance is not null)
        {
            json.WriteString("norm", Words.Of(certificate.Norm));
            json.WriteEnclosure("distance", certificate.Distance);
        }

        if (IsOfRanges)
            RangesJson(json);
        json.WriteShape(input.A);
    }

    private static string End(Interval end) =>
        end.IsInfinite ? Outward.Down(end.Lower) : $"in {ProgramText.Enclosure(end.Lower, end.Upper, EndDigits)}";

    private IEnumerable<Fact> Claims()
    {
        if (IsOfRanges)
            yield return new("status", (HasConflict ? "the LP is infeasible; " : "") + Status);
        if (certificate.Status == ProgramStatus.Optimal && ProgramText.Sense(input) is not null)
            yield return new("optimal value", $"in {ProgramText.Enclosure(certificate.Lower, certificate.Upper)}");
        if (HasConflict)
            yield return new("conflict", input.ListRows(certificate.ConflictRows(input.System), int.MaxValue));
        if (certificate.LeastViolation is { } least)
            yield return ConflictText.LeastViolation(least);
        if (certificate.Distance is not var (lower, upper))
            yield break;
        string set = HasStatus ? "the optimal solutions" : SystemText.Solutions(input, input.HasRightHandSide);
        string bracket = ProgramText.Enclosure(Math.Max(lower, 0), upper, 6);
        yield return new("distance", $"in {bracket} ({Words.NormName(certificate.Norm)}), from {point!.Name} to {set}");
    }

    private IEnumerable<Fact> Settings()
    {
        if (HasStatus || certificate.Violation > 0)
            yield return new("violation", $"each soft row may be violated by {Words.Shortest(certificate.Violation)}");
        if (certificate.ObjectiveGap is double gap)
            yield return new("objective gap", $"{Words.Shortest(gap)} of max(1, |the optimal value|)");
        if (HasStatus)
            yield return new("objective", ProgramText.Sense(input) ?? "none");
        if (HasStatus && ProgramText.IsRelaxation(input))
            yield return new("relaxation", "integrality is dropped");
    }

    private IEnumerable<Fact> Ranges() =>
        certificate.RangeColumns.Zip(certificate.RangeEnds, (column, ends) =>
            new Fact("range", $"{input.Column(column)}: least {End(ends.Min)}, greatest {End(ends.Max)}")
        );

    private void RangesJson(Utf8JsonWriter json)
    {
        json.WriteValue("objectiveGap", certificate.ObjectiveGap ?? double.NaN);
        json.WriteStartArray("ranges");
        foreach ((int column, (Interval min, Interval max)) in certificate.RangeColumns.Zip(certificate.RangeEnds))
        {
            json.WriteStartObject();
            json.WriteNumber("column", column + 1);
            json.WriteString("name", input.ColumnName(column));
            json.WriteRangeEnd("min", min);
            json.WriteRangeEnd("max", max);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
