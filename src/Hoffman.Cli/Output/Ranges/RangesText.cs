using Hoffman.Cli.Output.Check;

namespace Hoffman.Cli.Output.Ranges;

/// <summary>The answer of ranges, for people.</summary>
internal sealed class RangesText(FoundRanges found)
{
    /// <summary>A longer name pushes its own range to the right, and not those of the other lines.</summary>
    private const int WidestColumn = 40;

    private RangesResult Result => found.Result;

    /// <summary>How many variables there are of each kind.</summary>
    public string Counts
    {
        get
        {
            IEnumerable<string> counts = FoundRanges
                .Kinds.Where(kind => found.Count(kind) > 0)
                .Select(kind => $"{found.Count(kind)} {FoundRanges.NameOf(kind)}");
            return $"{Words.Count(found.Variables.Count, "variable")}: {string.Join(", ", counts)}";
        }
    }

    public string Verdict =>
        Result.Guarantee != Guarantee.Proved ? "unproved"
        : found.Code == ExitCode.Answered ? "proved"
        : "proved where finished";

    /// <summary>Which points the ranges are over.</summary>
    public string Meaning
    {
        get
        {
            if (found.IsNearOptimal && Result is { Violation: 0, ObjectiveGap: 0 })
                return "The ranges are over the exactly optimal solutions.";
            string rows =
                found.Input.System.HardRows.Count > 0 ? "meet the hard rows and violate no other" : "violate no row";
            string feasible =
                Result.Violation == 0 ? "meet every row" : $"{rows} by more than {Words.Shortest(Result.Violation)}";
            string best = found.Input.File.Program is { IsMaximized: true } ? "maximum" : "minimum";
            string objective =
                !found.IsNearOptimal ? ""
                : Result.ObjectiveGap == 0 ? $" and are at least as good as the {best}"
                : $" and are within {Allowance()} of the {best}";
            return $"The ranges are over the points that {feasible}{objective}.";
        }
    }

    public Summary Summary()
    {
        var listings = new Listings(found);
        List<Fact> facts = [.. listings.All().SelectMany(Aligned), .. Facts()];
        if (!listings.ShowsAll)
            facts.Add(new("every range", "--output OUT.csv writes them as a table, and --report OUT.html draws them"));
        return new($"{Counts}  ({Verdict})", Meaning, facts);
    }

    /// <summary>What the ranges are about, and how the work went.</summary>
    public IEnumerable<Fact> Facts()
    {
        if (found.HasObjective && Result.Status == ProgramStatus.Optimal)
        {
            string value = ProgramText.Enclosure(Result.Lower, Result.Upper);
            yield return new("optimum", Result.IsWidened ? $"{value}, of the widened LP" : value);
        }

        foreach (Fact fact in ProgramText.Facts(found.Input, violation: 0))
            yield return fact;
        if (found.PointFile is string file)
            yield return new("point", file);
        string stop = found.Stop switch
        {
            StopReason.TimeLimit => ", until the deadline",
            StopReason.Cancelled => ", until interrupted",
            _ => "",
        };
        yield return new("time", Words.Seconds(Result.Elapsed) + stop);
    }

    private static IEnumerable<Fact> Aligned(RangeListing listing)
    {
        int subjects = Width(line => line.Subject);
        int ranges = Width(line => line.Range);
        yield return new(listing.Label, listing.Heading);
        foreach (ListedLine line in listing.Lines)
            yield return new(
                "",
                $"  {line.Subject.PadRight(subjects)}  {line.Range.PadRight(ranges)}  {line.Remark}".TrimEnd()
            );
        if (listing.Omitted > 0)
            yield return new("", $"  and {listing.Omitted} more");

        int Width(Func<ListedLine, string> cell) =>
            listing
                .Lines.Select(line => cell(line).Length)
                .Where(length => length <= WidestColumn)
                .DefaultIfEmpty()
                .Max();
    }

    /// <summary>The gap, and what it comes to in the objective's own units where that differs.</summary>
    private string Allowance()
    {
        string gap = Words.Shortest(Result.ObjectiveGap);
        double size = Math.Abs(Result.Upper);
        return !double.IsFinite(size) ? $"a relative {gap}"
            : size <= 1 ? gap
            : $"a relative {gap} (about {Words.Shortest(Result.ObjectiveGap * size, 3)})";
    }
}
