using System.Text.Json;

namespace Hoffman.Cli.Output;

/// <summary>The distance from one point to the solutions of a system, as text and as JSON.</summary>
internal sealed record MeasuredPoint(Input Input, HoffmanOptions Options, Matrix Point, PointDistance Found)
{
    /// <summary>Weaker than that of <see cref="Found"/> if that is about a widened LP.</summary>
    public Guarantee Guarantee { get; init; } = Found.Guarantee;

    /// <summary>Of the input's system; NaN if that is not known.</summary>
    public double Residual { get; init; } = Found.Nearest.Count > 0 ? Found.Residual : double.NaN;

    public TimeSpan Elapsed { get; init; }

    public ExitCode Code => Answer.CodeOf(Guarantee, Found.Upper);

    public Certificate? Certificate => Guarantee == Guarantee.Unproved ? null : Found.Certificate;

    public string Inequality
    {
        get
        {
            (string lower, string upper) = Outward.Bracket(Found.Lower, Found.Upper, Options.Gap);
            return $"{lower} ≤ distance ≤ {upper}";
        }
    }

    public string Verdict => Words.Verdict(Guarantee, Found.Perturbation);

    public string? Meaning =>
        Residual switch
        {
            0 => "The point violates no row.",
            > 0 when HasNearest => $"The point is {Words.Number(Found.Distance / Residual)} times as far from "
                + $"{SystemText.Solutions(Input, Input.HasRightHandSide)} as its residual.",
            _ => null,
        };

    private bool HasNearest => double.IsFinite(Found.Upper);

    private double[] Coordinates => [.. Enumerable.Range(0, Point.Rows).Select(j => Point[j, 0])];

    /// <summary>From the point to the nearest one, unless their doubles differ by little more than rounding.</summary>
    private Movement Movement
    {
        get
        {
            var direction = new double[Point.Rows];
            bool isNoise = Found.Distance <= Words.RoundingNoise * Coordinates.Max(Math.Abs);
            foreach ((int column, double move) in isNoise ? [] : Found.Moves)
                direction[column] = move;
            return new(Input, direction);
        }
    }

    /// <summary>The fields of a distance of which nothing is proved.</summary>
    public static void WriteNone(Utf8JsonWriter json, HoffmanOptions options)
    {
        json.WriteNorms(options.Norm, options.ResidualNorm);
        json.WriteLower("lower", 0);
        foreach (string name in (string[])["upper", "residual", "distance"])
            json.WriteNull(name);
        foreach (string name in (string[])["nearest", "variables"])
            json.WriteStrings(name, []);
    }

    public Summary Text() => new($"{Inequality}  ({Verdict})", Meaning, [.. Facts()]);

    public IEnumerable<Fact> Facts()
    {
        List<Fact> facts = [.. SystemText.Facts(Input)];
        if (HasNearest)
            facts.Add(new("distance", $"{Words.Number(Found.Distance)} ({Words.NormName(Options.Norm)})"));
        if (!double.IsNaN(Residual))
            facts.Add(new("residual", $"{Words.Number(Residual)} ({Words.NormName(Options.ResidualNorm)})"));
        if (HasNearest)
            facts.AddRange([new("nearest point", Words.Point(Found.Nearest, Coordinates)), .. Movement.Facts()]);
        return facts;
    }

    public void Json(Utf8JsonWriter json)
    {
        json.WriteNorms(Options.Norm, Options.ResidualNorm);
        json.WriteShape(Input.A);
        json.WriteValue("residual", Residual);
        json.WriteValue("distance", HasNearest ? Found.Distance : double.NaN);
        json.WriteLower("lower", Found.Lower);
        json.WriteUpper("upper", Found.Upper);
        json.WriteGuarantee(Guarantee, Found.Perturbation);
        json.WritePoint("nearest", Found.Nearest);
        if (Input.ColumnNames is { } names)
            json.WriteStrings("columnNames", names);
        Movement.Json(json);
        json.WriteSystem(Input);
        json.WriteSeconds(Elapsed);
    }
}
