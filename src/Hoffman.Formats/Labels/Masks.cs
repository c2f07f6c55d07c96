using Hoffman.Formats.Input;

namespace Hoffman.Formats.Labels;

/// <summary>Chooses rows by a vector with a 1 or a 0 for each row, or for each constraint of a program.</summary>
internal static class Masks
{
    /// <exception cref="MatrixFileException">The mask does not fit.</exception>
    public static int[] Rows(MatrixFile mask, MatrixFile system, Source source)
    {
        int count = mask.Matrix.Rows;
        bool[] marks = [.. Enumerable.Range(0, count).Select(k => mask.Matrix[k, 0] != 0)];
        Part part = Part.Of(mask.RowNames, count) with { Name = "the mask" };

        // A program's constraints are not its rows: an equation has two, and a bound has one.
        Axis rows = system.RowAxis;
        Derivation? derivation = system.Derivation;
        string[] constraints = [.. derivation?.Form.Program.Rows.Select(row => row.Name) ?? []];
        bool isOfRows = count == rows.Count && (mask.RowNames is null || count != constraints.Length);
        if (derivation is null || isOfRows)
            return [.. Matching.Places(part, rows, source).Where((_, k) => marks[k])];

        Axis axis = Axis.OfRows(constraints, constraints.Length) with { Noun = "constraint", IsStrict = rows.IsStrict };
        ILookup<bool, string> names = Matching
            .Arrange(marks, part, axis, source)
            .Zip(constraints)
            .ToLookup(pair => pair.First, pair => pair.Second);
        HashSet<string> chosen = [.. names[true]];
        return names[false].FirstOrDefault(chosen.Contains) is { } shared
            ? throw source.Error($"the mask tells apart constraints that share the name {Source.Quote(shared)}")
            : derivation.Where(row => !row.IsBound && chosen.Contains(row.Owner));
    }
}
