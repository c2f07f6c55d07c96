using Hoffman.Formats.Input;

namespace Hoffman.Formats.Labels;

/// <summary>
/// The one rule that lays a part along a system's rows or variables: by label when both have labels, and by position
/// when neither has. Anything between is warned of or refused.
/// </summary>
internal sealed class Matching
{
    private const int Unknown = -1;
    private const int Repeated = -2;
    private const int MostShown = 3;

    private readonly Part _part;
    private readonly Axis _axis;
    private readonly Source _source;

    /// <summary>The places by the file's indices or by its order, if these fit the axis.</summary>
    private readonly int[]? _positions;

    private Matching(Part part, Axis axis, Source source)
    {
        (_part, _axis, _source) = (part, axis, source);
        int[] positions = [.. part.Indices ?? Enumerable.Range(0, part.Count)];
        bool canFit = part.Count == axis.Count || (part.IsSparse && part.Indices is not null);
        _positions = canFit && Fit(positions) ? positions : null;
    }

    private string Its => _part.Name is null ? "its labels" : $"the labels of {_part.Name}";

    /// <summary>For each entry of the part, its own place on the axis. Only a sparse part leaves places out.</summary>
    /// <exception cref="MatrixFileException">The part does not fit.</exception>
    public static int[] Places(Part part, Axis axis, Source source) => new Matching(part, axis, source).Places();

    /// <summary>The values in the order of the axis, with the default where a sparse part has none.</summary>
    /// <exception cref="MatrixFileException">The part does not fit.</exception>
    public static T[] Arrange<T>(IReadOnlyList<T> values, Part part, Axis axis, Source source)
    {
        var arranged = new T[axis.Count];
        foreach ((int k, int place) in Places(part, axis, source).Index())
            arranged[place] = values[k];
        return arranged;
    }

    private int[] Places()
    {
        if (_part.Count == 0)
            return Whole([]);
        if (_part.Labels.All(label => label == ""))
            return WithoutLabels();
        if (Agree((label, name) => label == name))
            return _positions!;

        // Two names may be respelled alike, and then only an index tells them apart.
        if (_part.Indices is not null && Agree(Spelling.AreAlike))
            return Respelled(_positions!);
        if (AreMadeUpBySolver())
            return ByPosition(_positions!);
        int[] exact = Find(name => name);
        if (!exact.Contains(Unknown))
            return ByName(exact);
        foreach (int[] places in Spelling.Changes.Select(Find))
        {
            if (Fit(places))
                return Respelled(Whole(places));
        }

        return WithStrangers(exact);
    }

    private int[] WithoutLabels()
    {
        string it = _part.Name ?? "it";
        if (_positions is null)
        {
            throw _source.Error(
                $"{it} has {Counted(_part.Count, "value")} without labels, "
                    + $"which do not fit the {Counted(_axis.Count, _axis.Noun)}"
            );
        }

        if (_axis is { IsLabelled: true, Count: > 1 })
            Warn("labels-absent", $"{it} came without labels, so the order was taken to be {Shown(_axis.Names)}");
        return _positions;
    }

    /// <summary>
    /// A solver's x1 at index 1 is its second column, whichever column the model calls x1. The exception is a model
    /// that has just the solver's names, which a file may list in another order.
    /// </summary>
    private bool AreMadeUpBySolver()
    {
        if (_part.Indices is null || _positions is null || Numbering.Of(_part.Labels) is not { IsOfSolver: true } own)
            return false;
        int first = own.Numbers[0] - _positions[0];
        if (!(first == 0 || (first == 1 && own.IsPadded)) || !own.Follows(_positions, first))
            return false;
        return Numbering.Of(_axis.Names) is not { } model
            || model.Stem != own.Stem
            || !model.Numbers.Order().SequenceEqual(Enumerable.Range(first, _axis.Count));
    }

    /// <summary>Gurobi makes up C0, C1 and so on, and a list without zeros may not show where they start.</summary>
    private int[] ByName(int[] places)
    {
        if (
            _part is { IsSparse: true, Indices: null }
            && Numbering.Of(_part.Labels) is { Stem: "C", IsPadded: false } own
            && own.Numbers.Max() < _axis.Count
            && !_axis.Names.Contains("C0")
        )
        {
            Warn(
                "labels-ambiguous",
                $"{Its} were taken as names, but a solver that counts from C0 would mean other {_axis.Noun}s by them"
            );
        }

        return Whole(places);
    }

    /// <summary>Some of the labels are no names on the axis.</summary>
    private int[] WithStrangers(int[] exact)
    {
        Numbering? numbering = Numbering.Of(_part.Labels);
        bool noneIsKnown = Array.TrueForAll(exact, place => place == Unknown);
        bool insists = _axis is { IsStrict: true, IsLabelled: true };
        if (numbering is { Stem: "" } && _positions is not null && numbering.Follows(_positions, 0) && noneIsKnown)
            return WithoutLabels();

        // A known label among strangers is a coincidence only if all of them just count the places.
        int[]? numbered = numbering is { IsOfSolver: true } && !insists ? numbering.Places(_axis.Count) : null;
        if (numbered is not null && Fit(numbered))
        {
            bool isWhole = numbered.Length == _axis.Count;
            bool isClear = noneIsKnown || numbering!.Numbers.Contains(0);
            if (isWhole || (isClear && _part is { IsSparse: true, Indices: null }))
                return ByPosition(numbered);
        }

        if (_positions is not null && !insists)
        {
            bool areInPlace = exact.Zip(_positions).All(pair => pair.First == Unknown || pair.First == pair.Second);
            if (noneIsKnown || (areInPlace && (_part.MayBeRenamed || !_axis.IsLabelled)))
                return ByPosition(_positions);
        }

        string stranger = Source.Quote(_part.Labels[Array.IndexOf(exact, Unknown)]);
        if (noneIsKnown && !insists)
        {
            throw _source.Error(
                $"{Its}, such as {stranger}, are not those of the {Counted(_axis.Count, _axis.Noun)}, "
                    + $"whose names are {Shown(_axis.Names)}, "
                    + $"and its {Counted(_part.Count, "value")} cannot go in order"
            );
        }

        string missing = !_part.IsSparse && Missing(exact) is { } name ? $", and {name} has no value" : "";
        throw Mismatch($"the system has no {_axis.Noun} {stranger}{missing}");
    }

    /// <summary>The places of known labels, which must not repeat and, unless the part is sparse, not lack.</summary>
    private int[] Whole(int[] places)
    {
        if (Array.IndexOf(places, Repeated) is >= 0 and int shared)
            throw Mismatch($"the system has more than one {_axis.Noun} {Source.Quote(_part.Labels[shared])}");
        bool[] isTaken = new bool[_axis.Count];
        foreach (int place in places)
        {
            if (isTaken[place])
                throw Mismatch($"{Source.Quote(_axis.Names[place])} has two values");
            isTaken[place] = true;
        }

        return !_part.IsSparse && Missing(places) is { } name
            ? throw Mismatch($"there is no value for {name}")
            : places;
    }

    private int[] Find(Func<string, string> spell)
    {
        Dictionary<string, int> places = [];
        foreach ((int place, string name) in _axis.Names.Select(spell).Index())
            places[name] = places.ContainsKey(name) ? Repeated : place;
        return [.. _part.Labels.Select(label => places.GetValueOrDefault(spell(label), Unknown))];
    }

    private bool Agree(Func<string, string, bool> same) =>
        _positions?.Index().All(each => same(_part.Labels[each.Index], _axis.Names[each.Item])) == true;

    private bool Fit(int[] places) =>
        Array.TrueForAll(places, place => place >= 0 && place < _axis.Count)
        && places.Distinct().Count() == places.Length;

    private int[] Respelled(int[] places)
    {
        Warn("labels-respelled", $"{Its} spell the names of the {_axis.Noun}s differently: {FirstChange(places)}");
        return places;
    }

    private int[] ByPosition(int[] places)
    {
        Warn(
            "labels-ignored",
            $"{Its} are not the names of the {_axis.Noun}s, so the values were taken in order: {FirstChange(places)}"
        );
        return places;
    }

    private string FirstChange(int[] places)
    {
        int k = Enumerable.Range(0, places.Length).FirstOrDefault(k => _part.Labels[k] != _axis.Names[places[k]]);
        return $"{Source.Quote(_part.Labels[k])} stands for {Source.Quote(_axis.Names[places[k]])}";
    }

    private string? Missing(int[] places) =>
        Enumerable.Range(0, _axis.Count).Except(places).Select(k => Source.Quote(_axis.Names[k])).FirstOrDefault();

    private MatrixFileException Mismatch(string cause) =>
        _source.Error($"{Its} do not match the names of the {_axis.Noun}s: {cause}");

    private void Warn(string code, string clause) =>
        _source.Warn(code, $"{char.ToUpperInvariant(clause[0])}{clause[1..]}.", ("axis", _axis.Noun));

    private static string Counted(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    private static string Shown(IReadOnlyList<string> names) =>
        string.Join(", ", names.Take(MostShown).Select(name => Source.Quote(name)))
        + (names.Count > MostShown ? " and so on" : "");
}
