using System.Text.Json;

namespace Hoffman.Cli.Output;

/// <summary>What a bracket says about a system, whether it was just found or read from a certificate.</summary>
internal sealed record Claim(Constant Constant, Input Input, HoffmanOptions Options, double Lower, double Upper)
{
    public (string Lower, string Upper) Ends => Outward.Bracket(Lower, Upper, Options.Gap);

    /// <inheritdoc cref="HoffmanResult.UpperPowerOfTen"/>
    public long? UpperPowerOfTen { get; init; }

    public string Inequality =>
        (double.IsFinite(Upper), UpperPowerOfTen) switch
        {
            (true, _) => $"{Ends.Lower} ≤ {Constant.Symbol} ≤ {Ends.Upper}",
            (_, long power) => $"{Ends.Lower} ≤ {Constant.Symbol} ≤ 1e{power}",
            _ => $"{Constant.Symbol} ≥ {Ends.Lower}",
        };

    public string Meaning(Guarantee guarantee)
    {
        if (UpperPowerOfTen is not null)
            return "The upper bound is too large to say how far a point can be from a solution.";
        if (!double.IsFinite(Upper))
            return "No upper bound is known, so nothing follows yet on how far a point can be from a solution.";
        bool hasHardRows = Input.System.HardRows.Count > 0;
        string point = (hasHardRows, Input.PointFile) switch
        {
            (false, null) => "a point",
            (false, _) => "a point close to the given one",
            (true, null) => "a point that meets the hard rows",
            (true, _) => "a point that meets the hard rows and is close to the given one",
        };
        string set =
            Constant == Constant.Chi
                ? "the solutions of c ≤ Ax ≤ d"
                : SystemText.Solutions(Input, hasSides: Constant != Constant.Homogeneous);
        string verb = guarantee == Guarantee.Unproved ? "is estimated to be" : "is";
        string violation = Options.ResidualNorm switch
        {
            Norm.Infinity => "its largest violation",
            Norm.One => "the sum of its violations",
            _ => "the Euclidean norm of its violations",
        };
        string scope = Constant.Kind switch
        {
            ConstantKind.Global when hasHardRows => ", for all feasible right-hand sides of the other rows",
            ConstantKind.Global => ", for every feasible right-hand side",
            ConstantKind.StewartTodd => ", for all feasible c and d",
            _ => "",
        };
        string distance = $"The distance ({Words.NormName(Options.Norm)}) from {point} to {set}";
        return $"{distance} {verb} at most {Ends.Upper} times {violation}{scope}.";
    }

    public void Json(Utf8JsonWriter json)
    {
        json.WriteString("constant", Constant.Key);
        json.WriteNorms(Options.Norm, Options.ResidualNorm);
        json.WriteShape(Input.A);
        json.WriteLower("lower", Lower);
        json.WriteUpper("upper", Upper);
        if (UpperPowerOfTen is long power)
            json.WriteNumber("upperPowerOfTen", power);
    }
}
