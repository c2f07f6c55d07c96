using System.Text.Json;
using Hoffman.Formats;

namespace Hoffman.Cli.Output.Check;

/// <summary>The JSON of `check`.</summary>
internal static class CheckJson
{
    public static void WriteCheck(this Utf8JsonWriter json, CheckedProgram found)
    {
        (Input input, CheckResult result) = (found.Input, found.Result);
        json.WriteStatus(result.Status, result.Lower, result.Upper);
        json.WriteString("sense", ProgramText.Sense(input));
        json.WriteBoolean("relaxation", ProgramText.IsRelaxation(input));
        json.WriteValue("violation", found.Violation);
        json.WriteShape(input.A);
        json.WriteGuarantee(result.Guarantee, 0);
        json.WriteString("stop", Words.Of(found.Stop));
        if (result.Conflict is { } conflict)
        {
            json.WriteStartObject("conflict");
            json.WriteRows("rows", conflict.Rows);
            json.WriteStrings("rowNames", conflict.Rows.Select(input.RowName));
            json.WritePoint("multipliers", conflict.Multipliers);
            json.WriteEndObject();
            json.WriteEnclosure("leastViolation", result.LeastViolation);
        }

        if (result.Ray is { } ray)
            json.WriteMoves("ray", input, ray);
        if (result.Point is { } point)
            json.WritePointCheck(found, point);
        if (found.Review is { } review)
            json.WriteReview(review);
        if (result.Solution is { } solution)
            json.WritePoint("solution", solution);
        if (result.Solution is not null && input.ColumnNames is { } names)
            json.WriteStrings("columnNames", names);
        json.WriteSystem(input);
        json.WriteSeconds(result.Elapsed);
    }

    /// <summary>The bounds are on the optimal value, and null where there is none.</summary>
    public static void WriteStatus(this Utf8JsonWriter json, ProgramStatus status, double lower, double upper)
    {
        json.WriteString("status", ProgramText.Name(status));
        json.WriteLower("lower", lower);
        json.WriteUpper("upper", upper);
    }

    public static void WriteEnclosure(this Utf8JsonWriter json, string name, Interval? bounds)
    {
        if (bounds is not var (lower, upper))
        {
            json.WriteNull(name);
            return;
        }

        json.WriteStartObject(name);
        json.WriteLower("lower", lower);
        json.WriteUpper("upper", upper);
        json.WriteEndObject();
    }

    /// <summary>Only an end that is proved infinite is null. An unfinished one is an object with two nulls.</summary>
    public static void WriteRangeEnd(this Utf8JsonWriter json, string name, Interval end) =>
        json.WriteEnclosure(name, end.IsInfinite ? null : end);

    private static void WritePointCheck(this Utf8JsonWriter json, CheckedProgram found, PointCheck point)
    {
        json.WriteStartObject("point");
        json.WriteNorms(found.Options.Norm, found.Options.ResidualNorm);
        json.WriteValue("objective", point.Objective);
        json.WriteValue("objectiveError", point.ObjectiveError ?? double.NaN);
        json.WriteValue("residual", point.Residual);
        json.WriteValue("worstRow", point.WorstRow + 1 ?? double.NaN);
        json.WriteString("worstRowName", point.WorstRow is int row ? found.Input.RowName(row) : null);
        json.WriteEnclosure("distance", point.Distance is { } d ? new Interval(d.Lower, d.Upper) : null);
        json.WriteMoves("variables", found.Input, (point.Distance?.Moves ?? []).Take(PointText.MostMoves));
        if (point.Distance is { Guarantee: Guarantee.Proved } distance)
            json.WritePoint("nearest", distance.Nearest);
        if (found.Review is { DualResidual: double residual } review)
        {
            json.WriteStartObject("duals");
            json.WriteValue("residual", residual);
            json.WriteString("worst", review.WorstDual);
            json.WriteValue("objective", review.DualObjective ?? double.NaN);
            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    private static void WriteReview(this Utf8JsonWriter json, SolverReview review)
    {
        json.WriteStartObject("solver");
        json.WriteString("status", review.Status);
        json.WriteJudgement("statusIsRight", review.IsStatusRight);
        json.WriteValue("objective", review.Objective ?? double.NaN);
        json.WriteJudgement("objectiveIsRight", review.IsObjectiveRight);
        json.WriteEndObject();
    }

    private static void WriteJudgement(this Utf8JsonWriter json, string name, bool? isRight)
    {
        if (isRight is bool known)
            json.WriteBoolean(name, known);
        else
            json.WriteNull(name);
    }

    private static void WriteMoves(this Utf8JsonWriter json, string name, Input input, IEnumerable<VariableMove> moves)
    {
        json.WriteStartArray(name);
        foreach ((int column, double move) in moves)
        {
            json.WriteStartObject();
            json.WriteNumber("column", column + 1);
            json.WriteString("name", input.ColumnName(column));
            json.WriteValue("move", move);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
