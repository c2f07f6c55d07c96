using Hoffman.Cli.Output.Check;

namespace Hoffman.Cli.Output.Ranges;

/// <summary>Where the ranges answer another question than the user may think, or not the whole of it.</summary>
internal static class RangesWarnings
{
    public static IEnumerable<Notice> Of(FoundRanges found)
    {
        RangesResult result = found.Result;
        if (ProgramText.IsRelaxation(found.Input))
        {
            yield return new(
                "ranges-of-relaxation",
                "These are the relaxation's ranges, near its own optimal value. "
                    + "The best integer solutions may lie outside them, "
                    + "and may need the bounds that are unreached here."
            );
        }

        if (result.IsWidened)
        {
            string value = found.IsNearOptimal ? ", so the optimal value is that of the widened LP" : "";
            yield return new(
                "widened",
                $"The rows as stated have no solution, but have one within {Setting.Violation}{value}. "
                    + $"hoffman check names the rows that conflict."
            );
        }

        if (result.Status == ProgramStatus.Unbounded)
        {
            yield return new(
                "unbounded",
                "The LP is unbounded, so the ranges are over all its solutions, whatever their objective. "
                    + "hoffman check gives a ray."
            );
        }

        if (Outside(found) is { } outside)
            yield return outside;
        if (found.Code != ExitCode.Answered)
            yield return new("unfinished", Unfinished(found));
    }

    private static Notice? Outside(FoundRanges found)
    {
        RangedVariable[] outside = [.. found.Variables.Where(variable => variable.IsPointOutside)];
        if (outside.Length == 0)
            return null;
        string names = Words.List(outside.Length, k => $"'{outside[k].Name}'", Words.FewItems);
        return new(
            "point-outside",
            $"The point lies outside the range of {names}, so it does not meet "
                + $"{Setting.Violation} and {Setting.ObjectiveGap}. "
                + $"hoffman check with {Setting.Point} measures its error.",
            ("names", Array.ConvertAll(outside, variable => variable.Name))
        );
    }

    private static Wording Unfinished(FoundRanges found)
    {
        string cause = found.Stop == StopReason.TimeLimit ? "The deadline passed" : "The work was interrupted";
        if (found.Result.Status == ProgramStatus.Unknown)
            return $"{cause} before the LP was solved, so no range is known.";
        int open = found.Variables.Count(variable => !variable.Range.IsFinished);
        string all = Words.Count(found.Variables.Count, "variable");
        if (open > 0)
            return $"{cause} with no range yet for {open} of {all}. {Setting.Columns} picks fewer.";
        return $"{cause} after every range was proved, but before the kind of each was.";
    }
}
