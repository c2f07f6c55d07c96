namespace Hoffman.Cli.Output.Ranges;

/// <summary>Chooses what a summary shows of any number of ranges.</summary>
internal sealed class Listings(FoundRanges found)
{
    /// <summary>So many ranges fit on a screen, and are all shown.</summary>
    private const int FewVariables = 30;

    private const int MostLines = 6;

    /// <summary>Where one family holds a whole kind, so many of its widest members follow it.</summary>
    private const int MostMembers = 3;

    public bool ShowsAll => found.Variables.Count <= FewVariables;

    public IEnumerable<RangeListing> All()
    {
        foreach (RangeKind kind in FoundRanges.Kinds)
        {
            // A range may be proved before its kind is. Such ranges are shown apart from the unknown ones.
            IEnumerable<RangedVariable> variables = found.Variables.Where(variable => variable.Range.Kind == kind);
            foreach (bool isFinished in (bool[])[true, false])
            {
                if (variables.Where(variable => variable.Range.IsFinished == isFinished).ToArray() is [_, ..] part)
                    yield return OfKind(kind, part);
            }
        }

        if (OfBounds() is { } bounds)
            yield return bounds;
    }

    private static ListedLine Line(Family family)
    {
        RangedVariable widest = family.Widest;
        if (family.Members.Count > 1)
        {
            string example = widest.Range.IsFinished ? $"; widest {widest.Name} {widest.Extent}" : "";
            string hull = widest.Range.IsFinished ? family.Extent.ToString() : "unknown";
            return new(family.Name, hull, $"{family.Members.Count} variables{example}{PointOf(widest, ", ")}");
        }

        return new(widest.Name, widest.Range.IsFinished ? widest.Extent.ToString() : "unknown", PointOf(widest, ""));
    }

    private static string PointOf(RangedVariable variable, string separator) =>
        variable.Point is double value
            ? $"{separator}point {Words.Shortest(value, 10)}{(variable.IsPointOutside ? " (outside)" : "")}"
            : "";

    private static ListedLine Line(Family family, UnreachedBound bound)
    {
        RangedVariable farthest = family.Members.MaxBy(bound.Remoteness)!;
        string remark = $"{family.Members.Count} variables; farthest {farthest.Name} {farthest.Extent}";
        return new($"{family.Name} {bound}", family.Extent.ToString(), family.Members.Count > 1 ? remark : "");
    }

    /// <summary>The most frequent values. A model's stand-in for infinity is among them, whatever the names.</summary>
    private static string Tally(ILookup<UnreachedBound, RangedVariable> avoiding)
    {
        IEnumerable<string> frequent = avoiding
            .Where(group => group.Count() > 1)
            .OrderByDescending(group => group.Count())
            .Take(MostMembers)
            .Select(group => $"{group.Count()} are {group.Key}");
        return string.Join(", ", frequent) is [_, ..] list ? $" ({list})" : "";
    }

    private RangeListing OfKind(RangeKind kind, RangedVariable[] variables)
    {
        bool isFinished = variables[0].Range.IsFinished;
        int room =
            ShowsAll ? FewVariables
            : kind == RangeKind.Determined || !isFinished ? MostMembers
            : MostLines;
        List<Family> families = variables.Length <= room ? Singles() : NamePatterns.Families(variables, room);
        Family[] shown = Widest(families, room);
        int omitted = variables.Length - shown.Sum(family => family.Members.Count);
        List<ListedLine> lines = [.. shown.Select(Line)];
        if (families is [{ Members.Count: > 1 }] && room == MostLines)
        {
            lines[0] = lines[0] with { Remark = $"{variables.Length} variables; the widest are" };
            lines.AddRange(Widest(Singles(), MostMembers).Select(Line));
        }

        return new(
            FoundRanges.NameOf(kind),
            $"{Words.Count(variables.Length, "variable")} {Trait(kind, isFinished)}",
            lines,
            omitted
        );

        List<Family> Singles() => [.. variables.Select(Family.Of)];

        static Family[] Widest(List<Family> families, int most) =>
            [.. families.OrderByDescending(each => (each.Widest.Extent.Width, each.Members.Count)).Take(most)];
    }

    private string Trait(RangeKind kind, bool isFinished) =>
        kind switch
        {
            RangeKind.Unbounded => "with no least or no greatest value",
            RangeKind.Ambiguous when found.HasObjective => "on which exactly optimal solutions differ",
            RangeKind.Ambiguous => "on which exact solutions differ",
            RangeKind.Sensitive when found.Result.Status == ProgramStatus.Unbounded => "with a finite range",
            RangeKind.Sensitive => $"that only {Freedom()} lets move",
            RangeKind.Determined => "known to within 1e-4 of max(1, |value|)",
            _ when isFinished => "with a proved range, but not yet known to be ambiguous or sensitive",
            _ => "with no range yet",
        };

    private string Freedom() =>
        found.Result.Violation == 0 ? "the gap"
        : found.Result.ObjectiveGap == 0 || !found.HasObjective ? "the violation"
        : "the violation or the gap";

    private RangeListing? OfBounds()
    {
        ILookup<UnreachedBound, RangedVariable> avoiding = found
            .Variables.SelectMany(variable => variable.Unreached, (variable, bound) => (variable, bound))
            .ToLookup(pair => pair.bound, pair => pair.variable);
        int count = avoiding.Sum(group => group.Count());
        if (count == 0)
            return null;
        (Family Family, UnreachedBound Bound)[] shown =
        [
            .. avoiding
                .SelectMany(FamiliesOf, (group, family) => (Family: family, Bound: group.Key))
                .OrderByDescending(each => (each.Family.Members.Max(each.Bound.Remoteness), each.Family.Members.Count))
                .Take(MostLines),
        ];
        string tally = count > MostLines ? Tally(avoiding) : "";
        return new(
            "unreached",
            $"{Words.Count(count, "bound")} that none of these points reaches{tally}",
            [.. shown.Select(each => Line(each.Family, each.Bound))],
            count - shown.Sum(each => each.Family.Members.Count)
        );

        IEnumerable<Family> FamiliesOf(IEnumerable<RangedVariable> variables) =>
            count <= MostLines ? variables.Select(Family.Of) : NamePatterns.Families([.. variables], MostLines);
    }
}
