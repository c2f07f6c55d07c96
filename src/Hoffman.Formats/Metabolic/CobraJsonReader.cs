using System.Text.Json;
using Hoffman.Formats.Input;
using Hoffman.Formats.Programs;
using Hoffman.Formats.Tables;
using Hoffman.Numerics.Exact;

namespace Hoffman.Formats.Metabolic;

/// <summary>Reads a model in the JSON of COBRApy and BiGG, whose objective is always maximized.</summary>
internal sealed class CobraJsonReader(JsonElement root, Source source)
{
    private const string Cost = "objective_coefficient";

    /// <summary>Keys that hold the model, or that only describe it.</summary>
    private static readonly string[] KnownKeys =
    [
        .. "reactions metabolites genes groups id name description compartments version notes annotation".Split(' '),
    ];

    /// <summary>Whether the start of a file gives reason to parse it and look for a model.</summary>
    public static bool MayStart(ReadOnlySpan<byte> head) =>
        head.IndexOf("\"metabolites\""u8) >= 0
        || head.IndexOf("\"reactions\""u8) >= 0
        || head.IndexOf("\"genes\""u8) >= 0;

    /// <summary>Null if the JSON is something else.</summary>
    public static Content? TryRead(InputStream input, Source source) =>
        JsonReader.ParseLimits(input, source) is [{ ValueKind: JsonValueKind.Object } root]
        && root.TryGetProperty("reactions", out JsonElement reactions)
        && reactions.ValueKind == JsonValueKind.Array
        && reactions.EnumerateArray().Any(each => Has(each, "metabolites"))
            ? new CobraJsonReader(root, source).Read()
            : null;

    private Content Read()
    {
        CheckKeys();
        bool hasObjective = root.GetProperty("reactions").EnumerateArray().Any(reaction => Has(reaction, Cost));
        var model = new MetabolicModel(source, hasObjective);
        foreach (JsonElement metabolite in Entries("metabolites"))
            AddMetabolite(model, metabolite);
        foreach (JsonElement reaction in Entries("reactions"))
            AddReaction(model, reaction);
        return model.Build();
    }

    private void CheckKeys()
    {
        List<string> keys = [.. root.EnumerateObject().Select(property => property.Name)];
        if (keys.CountBy(key => key).FirstOrDefault(pair => pair.Value > 1).Key is { } repeated)
            throw source.Error($"{Source.Quote(repeated)} occurs twice");
        keys.RemoveAll(key => KnownKeys.Contains(key) || JsonReader.IsEmpty(root.GetProperty(key)));
        if (keys.Find(key => key.Contains("constraint", StringComparison.OrdinalIgnoreCase)) is { } constraints)
            throw source.Error($"{Source.Quote(constraints)} is not read; save the model's LP as MPS");
        if (keys.Count > 0)
            source.Warn(
                "parts-skipped",
                $"Read a model and skipped {Variables.List(keys.ConvertAll(key => new Variable(key, null)))}.",
                ("skipped", keys.ToArray())
            );
    }

    /// <summary>Early versions of COBRApy could give a metabolite a right-hand side and a sense.</summary>
    private void AddMetabolite(MetabolicModel model, JsonElement metabolite)
    {
        Quantity row = model.AddSpecies(Text(metabolite, "id"), isBoundary: false)!;
        Number side = Has(metabolite, "_bound") ? model.Coefficient(Text(metabolite, "_bound")) : default;
        string sense = Has(metabolite, "_constraint_sense") ? Text(metabolite, "_constraint_sense") : "E";
        if (sense is not ("E" or "L" or "G"))
            throw source.Error($"the sense is {Source.Quote(sense)}, and must be L, E or G");
        (row.Lower, row.Upper) = (sense == "L" ? null : side, sense == "G" ? null : side);
    }

    private void AddReaction(MetabolicModel model, JsonElement reaction)
    {
        string id = Text(reaction, "id");
        Quantity flux = model.AddReaction(id);
        model.Program.SetLower(flux, model.Limit(Text(reaction, "lower_bound")));
        model.Program.SetUpper(flux, model.Limit(Text(reaction, "upper_bound")));
        flux.Cost = Has(reaction, Cost) ? model.Coefficient(Text(reaction, Cost)) : default;
        flux.IsInteger = Has(reaction, "variable_kind") && Text(reaction, "variable_kind") != "continuous";
        if (!reaction.TryGetProperty("metabolites", out JsonElement terms) || terms.ValueKind != JsonValueKind.Object)
            throw source.Error("'metabolites' must be an object of coefficients by metabolite");
        HashSet<string> seen = [];
        foreach (JsonProperty term in terms.EnumerateObject())
        {
            if (!seen.Add(term.Name))
                throw source.Error($"{Source.Quote(term.Name)} occurs twice");
            model.AddTerm(term.Name, id, model.Coefficient(term.Value.ToString()));
        }
    }

    private IEnumerable<JsonElement> Entries(string key)
    {
        if (!root.TryGetProperty(key, out JsonElement list) || list.ValueKind != JsonValueKind.Array)
            throw source.Error($"the model has no list '{key}'");
        foreach ((int index, JsonElement entry) in list.EnumerateArray().Index())
        {
            source.Cancellation.ThrowIfCancellationRequested();
            source.Part = $"entry {index + 1} of '{key}'";
            yield return entry;
        }
    }

    private string Text(JsonElement entry, string key) =>
        Has(entry, key) ? entry.GetProperty(key).ToString() : throw source.Error($"there is no '{key}'");

    private static bool Has(JsonElement entry, string key) =>
        entry.ValueKind == JsonValueKind.Object
        && entry.TryGetProperty(key, out JsonElement value)
        && value.ValueKind != JsonValueKind.Null;
}
