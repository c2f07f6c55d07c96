using System.Globalization;

namespace Hoffman.Cli.Output.Check;

/// <summary>The words for an LP and its status, whether that was just found or read from a certificate.</summary>
internal static class ProgramText
{
    /// <summary>
    /// `check` encloses the optimal value to this, relative to max(1, its size). A certificate may not.
    /// </summary>
    private const double Accuracy = 1e-9;

    private const int ValueDigits = 12;

    public static string Name(ProgramStatus status) => status.ToString().ToLowerInvariant();

    /// <summary>Null without an objective.</summary>
    public static string? Sense(Input input) =>
        input.File.Program is { HasObjective: true } program ? (program.IsMaximized ? "maximize" : "minimize") : null;

    public static bool IsRelaxation(Input input) => input.File.Derivation?.IntegerVariables.Length > 0;

    /// <summary>What the answer is about, to open a sentence.</summary>
    public static string Subject(Input input, double violation)
    {
        string noun =
            IsRelaxation(input) ? "LP relaxation"
            : Sense(input) is null ? "system"
            : "LP";
        return violation > 0 ? $"The widened {noun}" : $"The {noun}";
    }

    /// <summary>The status as a sentence without its full stop.</summary>
    public static string Verdict(Input input, double violation, ProgramStatus status, double lower, double upper)
    {
        string subject = Subject(input, violation);
        string optimum = Sense(input) == "maximize" ? "maximum" : "minimum";
        return status switch
        {
            ProgramStatus.Optimal when Sense(input) is null => $"{subject} is feasible",
            ProgramStatus.Optimal when Outward.Down(lower, ValueDigits) == Outward.Up(upper, ValueDigits) =>
                $"{subject} has the {optimum} {Outward.Up(upper, ValueDigits)}",
            ProgramStatus.Optimal
                when upper - lower <= Accuracy * Math.Max(1, Math.Abs(lower)) && double.IsFinite(lower) =>
                $"{subject} has a {optimum} of about {Value(lower)}",
            ProgramStatus.Optimal => $"{subject} has a {optimum} in {Enclosure(lower, upper)}",
            ProgramStatus.Infeasible => $"{subject} is infeasible",
            ProgramStatus.Unbounded => $"{subject} is unbounded",
            _ => $"{subject} has no proved status",
        };
    }

    /// <summary>A value of the objective, to as many digits as solvers print.</summary>
    public static string Value(double value) => (value + 0.0).ToString("g10", CultureInfo.InvariantCulture);

    public static string Enclosure(double lower, double upper, int digits = ValueDigits) =>
        $"[{Outward.Down(lower, digits)}, {Outward.Up(upper, digits)}]";

    public static string Signed(double value) => (value > 0 ? "+" : "") + Words.Number(value);

    /// <summary>Which LP it is, in a modeller's counts.</summary>
    public static IEnumerable<Fact> Facts(Input input, double violation)
    {
        int constraints = input.File.Program?.Rows.Count ?? input.A.Rows;
        string size = $"{Words.Count(input.A.Columns, "variable")}, {Words.Count(constraints, "constraint")}";
        string sides = input.RightHandSideFile is string file ? $" with {file}" : "";
        yield return new("model", $"{input.Name}{sides}: {Sense(input) ?? "no objective"}, {size}");
        if (input.File.Derivation?.IntegerVariables.Length is > 0 and int integers)
            yield return new("relaxation", $"{Words.Count(integers, "integer variable")} may take fractions here");
        if (violation > 0)
            yield return new("widened", $"each soft row may be violated by {Words.Shortest(violation)}");
        if (input.System.HardRows is { Count: > 0 } hard)
            yield return new("hard rows", input.ListRows(hard, Words.FewItems));
    }
}
