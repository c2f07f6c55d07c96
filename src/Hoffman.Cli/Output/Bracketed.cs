using System.Text.Json;

namespace Hoffman.Cli.Output;

/// <summary>The bracket of a constant for one input, as text and as JSON.</summary>
internal sealed record Bracketed(Constant Constant, Input Input, HoffmanOptions Options, HoffmanResult Result)
{
    /// <summary>The library's reason, unless the command knows that its token was cancelled by the deadline.</summary>
    public StopReason Stop { get; init; } = Result.Stop;

    public ExitCode Code => Answer.CodeOf(Result.Guarantee, Result.Upper);

    public (string Lower, string Upper) Ends => Claim.Ends;

    public string Inequality => Claim.Inequality;

    public string Meaning => Claim.Meaning(Result.Guarantee);

    public Explanation Explanation => new(Input, Result);

    private Claim Claim =>
        new(Constant, Input, Options, Result.Lower, Result.Upper) { UpperPowerOfTen = Result.UpperPowerOfTen };

    public Summary Text() =>
        new($"{Inequality}  ({Words.Verdict(Result.Guarantee, Result.Perturbation)})", Meaning, [.. Facts()]);

    public IEnumerable<Fact> Facts()
    {
        foreach (Fact fact in SystemText.Facts(Input))
            yield return fact;
        if (Constant == Constant.Homogeneous && Result.Partition is Partition parts)
        {
            string sizes = $"{Words.Count(parts.B.Count, "row")} of rank {parts.RankB} in B, {parts.N.Count} in N";
            yield return new("partition", $"{sizes}; the cone has dimension {parts.Dimension}");
        }

        if (Result.Paper is PaperBound paper)
        {
            string steps = $"hN = {Outward.Up(paper.HN)}, hB = {Outward.Up(paper.HB)}, hLK = {Outward.Up(paper.HLK)}";
            yield return new("Algorithm 1", $"{Outward.Up(paper.Upper)}, from {steps}");
        }

        foreach (Fact fact in Explanation.Facts())
            yield return fact;

        // Near a point, the bound is attained at that point.
        if (Input.PointFile is null && Result.Witness is { Count: > 0 } point)
            yield return new(Constant.PointLabel, Words.Point(point));
        if (Outward.Ratio(Result.Lower, Result.Upper, Options.Gap) is string ratio)
            yield return new("upper/lower", ratio);
        yield return new(
            "stopped",
            $"after {Words.Seconds(Result.Elapsed)}: "
                + Stop switch
                {
                    StopReason.Gap => "the gap was reached",
                    StopReason.TimeLimit when Options.Deadline is not null =>
                        "the time was up; a longer --deadline and --time-limit may narrow the bracket",
                    StopReason.TimeLimit => "the time limit was reached; a longer --time-limit may narrow the bracket",
                    StopReason.Cancelled => "interrupted",
                    _ => "the method has nothing more to try",
                }
        );
    }

    public void Json(Utf8JsonWriter json)
    {
        Claim.Json(json);
        json.WriteGuarantee(Result.Guarantee, Result.Perturbation);
        json.WriteString("stop", Words.Of(Stop));
        if (Constant == Constant.Homogeneous)
            json.WritePartition(Result.Partition);
        if (Result.Paper is PaperBound paper)
        {
            json.WriteStartObject("paper");
            json.WriteUpper("upper", paper.Upper);
            json.WriteUpper("hN", paper.HN);
            json.WriteUpper("hB", paper.HB);
            json.WriteUpper("hLK", paper.HLK);
            json.WriteEndObject();
        }

        Explanation.Json(json);
        json.WriteSystem(Input);
        json.WriteSeconds(Result.Elapsed);
    }
}
