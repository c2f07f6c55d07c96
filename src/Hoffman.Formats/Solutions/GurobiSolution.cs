using System.Globalization;
using System.Text;
using System.Text.Json;
using Hoffman.Formats.Input;
using Hoffman.Formats.Tables;

namespace Hoffman.Formats.Solutions;

/// <summary>
/// Reads Gurobi's two formats: .sol, with a name and a value on each line, and JSON, which has duals.
/// </summary>
internal static class GurobiSolution
{
    /// <summary>The meanings of Gurobi's status codes, from 1.</summary>
    private static readonly string[] Statuses =
    [
        "loaded",
        "optimal",
        "infeasible",
        "infeasible or unbounded",
        "unbounded",
        "cutoff",
        "iteration limit",
        "node limit",
        "time limit",
        "solution limit",
        "interrupted",
        "numeric",
        "suboptimal",
        "in progress",
        "user objective limit",
        "work limit",
        "memory limit",
    ];

    public static bool IsJson(ReadOnlySpan<byte> head) => head.IndexOf("\"SolutionInfo\""u8) >= 0;

    public static bool OpensPairs(string[] comment) =>
        comment is ["#", "Solution", "for", "model", ..] or ["#", "Objective", "value", "=", ..];

    /// <summary>MIPLIB's variant, which HiGHS also writes, begins with =obj= and leaves out zeros.</summary>
    public static SolverAnswer ReadPairs(SolutionLines lines)
    {
        var solution = new SolverAnswer();
        foreach (string[] words in lines.Rest())
        {
            solution.OmitsZeros |= words is ["=obj=", _];
            if (words is ["=obj=", _] or ["#", "Objective", "value", "=", _])
                solution.Objective = lines.Objective(words[^1]);
            else if (words is ["=infeas="])
                solution.Status = "infeasible";
            else if (words[0][0] != '#')
                solution.Values.Add(lines.Pair(words));
        }

        return solution;
    }

    public static SolverAnswer ReadJson(InputStream input, NumberParser numbers, Source source)
    {
        if (JsonReader.Parse(JsonReader.Text(input, source), source) is not [{ ValueKind: JsonValueKind.Object } root])
            throw source.Error("a solution of Gurobi is one JSON object");
        root.TryGetProperty("SolutionInfo", out JsonElement info);
        bool usesTags = Tagged("Vars", "VTag") || Tagged("Constrs", "CTag") || Tagged("QConstrs", "QCTag");
        var solution = new SolverAnswer
        {
            Status = Text(info, "Status") is { } code ? StatusOf(code) : null,
            Objective = SolutionLines.Objective(Text(info, "ObjVal") ?? "", source),
            OmitsZeros = !usesTags && root.TryGetProperty("Vars", out _) && Text(info, "SolCount") != "0",
            WhyPartial = usesTags ? "once tags are used Gurobi lists only what is tagged, so tag all or none" : null,
        };
        solution.Values.AddRange(Attributes("Vars", "VarName", "X"));
        solution.ReducedCosts.AddRange(Attributes("Vars", "VarName", "RC"));
        solution.RowDuals.AddRange(Attributes("Constrs", "ConstrName", "Pi"));
        source.Part = null;
        return solution;

        bool Tagged(string list, string tag) => Items(root, list).Any(item => Text(item, tag) is not null);

        IEnumerable<NamedValue> Attributes(string list, string nameKey, string key)
        {
            foreach ((int index, JsonElement item) in Items(root, list).Index())
            {
                source.Part = $"entry {index + 1} of '{list}'";
                if (Text(item, key) is not { } value)
                {
                    if (key == "X")
                        throw source.Error("there is no 'X'");
                    continue;
                }

                string name = Text(item, nameKey)
                    ?? Text(item, $"{list[0]}Tag")
                    ?? throw source.Error($"there is no '{nameKey}'");
                yield return new NamedValue(name, numbers.Parse(Encoding.UTF8.GetBytes(value)));
            }
        }
    }

    private static JsonElement[] Items(JsonElement root, string list) =>
        root.TryGetProperty(list, out JsonElement items) && items.ValueKind == JsonValueKind.Array
            ? [.. items.EnumerateArray()]
            : [];

    private static string StatusOf(string code) =>
        int.TryParse(code, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= Statuses.Length
            ? Statuses[number - 1]
            : code;

    /// <summary>Numbers may come as strings, and a tag comes as a list of one string.</summary>
    private static string? Text(JsonElement item, string key)
    {
        if (item.ValueKind != JsonValueKind.Object || !item.TryGetProperty(key, out JsonElement value))
            return null;
        return (value.ValueKind == JsonValueKind.Array ? value.EnumerateArray().FirstOrDefault() : value)
            .ToString()
            .Trim();
    }
}
