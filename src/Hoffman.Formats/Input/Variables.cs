namespace Hoffman.Formats.Input;

/// <summary>Something named in a container. Shape is null where it holds no numbers.</summary>
internal sealed record Variable(string Name, IReadOnlyList<long>? Shape)
{
    /// <summary>0 for a scalar or an empty array, 1 for a vector, 2 or more for a matrix.</summary>
    public int Rank => Shape is null || Shape.Contains(0) ? 0 : Shape.Count(size => size > 1);

    /// <summary>The name without the structures that hold it.</summary>
    public string Field => Name[(Name.LastIndexOf('.') + 1)..];

    public override string ToString() =>
        Shape is null
            ? Source.Quote(Name)
            : $"{Source.Quote(Name)} ({(Shape.Count == 0 ? "1" : string.Join(" x ", Shape))})";
}

/// <summary>Chooses the variable to read from a container.</summary>
internal static class Variables
{
    public const int Most = 100_000;
    public const string Sheet = "sheet";
    private const int MostListed = 12;

    public static void Add(List<Variable> variables, Variable variable, Source source) =>
        variables.Add(
            variables.Count < Most ? variable : throw source.Error("the file is past the limit of 100,000 variables")
        );

    /// <summary>
    /// The one asked for; else the only array; else, beside vectors, the only matrix if it is called A. Returns its
    /// index.
    /// </summary>
    public static int Choose(List<Variable> all, string noun, Source source)
    {
        source.Listed = all;
        source.Line = 0;
        Variable chosen = source.Options.Variable is { } name
            ? all.FindLast(variable => variable.Name == name)
                ?? throw source.Error(
                    $"there is no {noun} {Source.Quote(name)}; {Setting.Variable} takes one of {List(all)}"
                )
            : Only(all, noun, source);
        if (source.Options.Variable is null && all.Count > 1)
        {
            List<Variable> others = all.FindAll(other => !ReferenceEquals(other, chosen));
            source.Warn(
                "parts-skipped",
                $"Read the {noun} {Source.Quote(chosen.Name)} and skipped {List(others)}.",
                ("read", chosen.Name),
                ("skipped", Names(others))
            );
        }

        source.Part = chosen.Name == "" ? null : $"{noun} {Source.Quote(chosen.Name)}";
        return all.FindIndex(variable => ReferenceEquals(variable, chosen));
    }

    public static string[] Names(IEnumerable<Variable> variables) => [.. variables.Select(each => each.Name)];

    public static string List(List<Variable> variables) =>
        string.Join(", ", variables.Take(MostListed))
        + (variables.Count > MostListed ? $" and {variables.Count - MostListed} more" : "");

    private static Variable Only(List<Variable> all, string noun, Source source)
    {
        if (all.Count < 2)
            return all.FirstOrDefault() ?? throw source.Error($"the file is empty: it holds no {noun}");

        // What has the wanted name but cannot be read is not passed over: its reader will say what is wrong with it.
        string wanted = source.WantsVector ? "b" : "A";
        if (noun != Sheet && all.FindAll(variable => variable.Field == wanted) is [{ Shape: null } unreadable])
            return unreadable;

        List<Variable> numeric = all.FindAll(variable => variable.Shape is not null);
        List<Variable> arrays = numeric.FindAll(variable => variable.Rank > 0);
        List<Variable> fitting = arrays.FindAll(variable => source.WantsVector == (variable.Rank == 1));
        Variable chosen = (numeric, arrays, fitting) switch
        {
            ([], _, _) => throw source.Error($"no {noun} holds a matrix of numbers: {List(all)}"),
            ([var only], _, _) => only,
            (_, [var only], _) => only,
            (_, _, [var only]) when source.WantsVector || only.Field == "A" => only,
            _ => throw source.Error(
                $"more than one {noun} holds numbers; choose with {Setting.Variable}: {List(numeric)}"
            ),
        };
        if (source.WantsVector || noun == Sheet || IsMatrix(chosen, numeric.Count))
            return chosen;
        string others = List(all.FindAll(other => other != chosen));
        throw source.Error(
            $"the {noun} {chosen} is a flat list, and the file also holds {others}; "
                + $"save the matrix row by row, or give {Setting.Variable} to read the list as it stands"
        );
    }

    /// <summary>
    /// A vector among other things is more often a right-hand side or a flattened matrix than one row.
    /// </summary>
    private static bool IsMatrix(Variable variable, int numericCount) =>
        variable.Rank > 1 || (variable.Field == "A" && (variable.Shape!.Count == 2 || numericCount == 1));
}
