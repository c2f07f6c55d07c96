using System.Text.Json;
using Hoffman.Cli.Output.Check;

namespace Hoffman.Cli.Output.Ranges;

/// <summary>The answer of ranges, as JSON.</summary>
internal static class RangesJson
{
    public static void WriteRanges(this Utf8JsonWriter json, FoundRanges found)
    {
        RangesResult result = found.Result;
        json.WriteStatus(result.Status, result.Lower, result.Upper);
        json.WriteBoolean("widened", result.IsWidened);
        json.WriteValue("violation", result.Violation);
        json.WriteValue("objectiveGap", result.ObjectiveGap);
        json.WriteShape(found.Input.A);
        json.WriteGuarantee(result.Guarantee, 0);
        json.WriteString("stop", Words.Of(found.Stop));
        json.WriteSystem(found.Input);
        json.WriteStartObject("counts");
        foreach (RangeKind kind in FoundRanges.Kinds)
            json.WriteNumber(FoundRanges.NameOf(kind), found.Count(kind));
        json.WriteEndObject();
        json.WriteStartArray("ranges");
        foreach (RangedVariable variable in found.Variables)
            Write(json, variable);
        json.WriteEndArray();
        json.WriteSeconds(result.Elapsed);
    }

    /// <summary>For a file that was not even read by the deadline.</summary>
    public static void WriteNoRanges(this Utf8JsonWriter json)
    {
        json.WriteStatus(ProgramStatus.Unknown, double.NegativeInfinity, double.PositiveInfinity);
        json.WriteStrings("ranges", []);
    }

    private static void Write(Utf8JsonWriter json, RangedVariable variable)
    {
        VariableRange range = variable.Range;
        json.WriteStartObject();
        json.WriteNumber("column", range.Column + 1);
        json.WriteString("name", variable.Name);
        json.WriteRangeEnd("min", range.Min);
        json.WriteRangeEnd("max", range.Max);
        json.WriteBoolean("finished", range.IsFinished);
        json.WriteString("kind", FoundRanges.NameOf(range.Kind));
        json.WriteStartObject("unreached");
        foreach (UnreachedBound bound in variable.Unreached)
            json.WriteValue(bound.Side, bound.Value);
        json.WriteEndObject();
        if (variable.Point is double value)
            json.WriteValue("point", value);
        json.WriteEndObject();
    }
}
