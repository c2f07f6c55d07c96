using System.Text.Json;
using Hoffman.Formats;

namespace Hoffman.Cli.Output;

/// <summary>Says which system an answer is about, as text and as JSON.</summary>
internal static class SystemText
{
    /// <summary>The user has to judge whether the tolerance took the right rows, so more of these are shown.</summary>
    private const int MostActive = 40;

    /// <summary>Long lists of rows are cut short, unless the whole statement is wanted.</summary>
    public static IEnumerable<Fact> Facts(Input input, bool whole = false)
    {
        ConstraintSystem system = input.System;
        string shape = $"{input.A.Rows} x {input.A.Columns}";
        bool isModel = input.File.Program is not null;
        yield return isModel ? new("model", $"{input.Name}: {input.Size}") : new("matrix", $"{input.Name}, {shape}");
        if (Description(input) is string description)
            yield return new("system", description);
        if (isModel)
            yield return new("matrix", $"{shape}, with a row for each bound and two for each equation");
        if (system.Equations.Count > 0)
            yield return new("equations", Rows(input, system.Equations, Words.FewItems, whole));
        if (system.HardRows.Count > 0)
            yield return new("hard rows", Rows(input, system.HardRows, Words.FewItems, whole));
        if (system.ActiveRows is not { } active)
            yield break;
        yield return new("near", $"the point in {input.PointFile}");
        yield return new("active rows", Rows(input, active, MostActive, whole));
    }

    /// <summary>The set that distances are measured to.</summary>
    public static string Solutions(Input input, bool hasSides)
    {
        if (input.IsOptimalFace)
            return "the optimal solutions";
        if (
            input.System.Equations.Count > 0
            || input.File.BuiltAs is LinearSystem.Polyhedron or LinearSystem.OptimalSet
        )
            return hasSides ? "the system's solutions" : "the solutions with every right-hand side zero";
        return hasSides ? "the solutions of Ax ≤ b" : "the solutions of Ax ≤ 0";
    }

    public static void WriteSystem(this Utf8JsonWriter json, Input input)
    {
        json.WriteStartObject("system");
        json.WriteString("kind", Kind(input));
        json.WriteRows("equations", input.System.Equations);
        json.WriteRows("hard", input.System.HardRows);
        if (input.System.ActiveRows is { } active)
        {
            json.WriteRows("active", active);
            if (input.RowNames is { } names)
                json.WriteStrings("activeNames", active.Select(row => names[row]));
        }

        json.WriteEndObject();
    }

    /// <summary>A few rows go by name, and many by number.</summary>
    private static string Rows(Input input, IReadOnlyList<int> rows, int few, bool whole) =>
        rows.Count == 0 ? "none"
        : rows.Count <= few ? input.ListRows(rows, few)
        : $"{rows.Count} rows: {Words.RowNumbers(rows, whole ? int.MaxValue : few)}";

    private static string Kind(Input input) =>
        input.File.BuiltAs switch
        {
            _ when input.IsOptimalFace => "optimal-face",
            LinearSystem.Homogenized => "homogenized",
            LinearSystem.SelfDual => "self-dual",
            LinearSystem.Recession => "recession",
            LinearSystem.OptimalSet => "optimal-set",
            LinearSystem.Polyhedron => "polyhedron",
            _ => input.HasRightHandSide ? "polyhedron" : "matrix",
        };

    private static string? Description(Input input) =>
        input.File.BuiltAs switch
        {
            _ when input.IsOptimalFace => "the LP's optimal face, since the point has no duals: "
                + "its feasible set, with the rows that are active at every optimum as equations",
            LinearSystem.Homogenized => "the homogenized cone, in (x, τ)",
            LinearSystem.SelfDual => "the self-dual cone, in (x, y, w, τ)",
            LinearSystem.Recession => "the file's rows and bounds, with every right-hand side zero",
            LinearSystem.OptimalSet => "the LP's primal-dual optimal set, in (x, y, w)",
            LinearSystem.Polyhedron => "the file's own rows and bounds",
            _ => input.RightHandSideFile is string file ? $"the matrix, with the right-hand side in {file}" : null,
        };
}
