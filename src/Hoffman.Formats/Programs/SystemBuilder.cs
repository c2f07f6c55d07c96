using Hoffman.Formats.Input;

namespace Hoffman.Formats.Programs;

/// <summary>Builds the <see cref="LinearSystem"/> that was asked of a file, and warns of what it leaves out.</summary>
internal static class SystemBuilder
{
    public const string Tau = ProgramRows.Tau;

    public static Content Build(ProgramBuilder builder, Source source)
    {
        source.Line = 0;
        LinearProgram program = builder.ToProgram();
        if (Crossing(program) is { } crossing)
            source.Warn("limits-cross", $"The {crossing}.");
        int[] whole = [.. Enumerable.Range(0, builder.Variables.Count).Where(j => builder.Variables[j].IsInteger)];
        if (whole.Length is > 0 and int integers)
            source.Warn(
                "relaxation",
                $"Dropped the integrality of {integers} variable{(integers == 1 ? "" : "s")}: "
                    + "this is the LP relaxation.",
                ("count", integers)
            );
        if (builder.Rows.Find(row => row is { Lower: null, Upper: null }) is { } free)
            source.Skip($"{Source.Quote(free.Name)} and any other row that has no finite limit");
        return Build(program, source, whole);
    }

    public static Content Build(LinearProgram program, Source source, int[] integerVariables)
    {
        LinearSystem system = source.Options.System;
        if (!program.HasObjective && system is LinearSystem.SelfDual or LinearSystem.OptimalSet)
            throw source.Error("a polyhedron has no objective, so it has no self-dual system and no optimal set");
        if (!program.HasObjective && system == LinearSystem.Homogenized && AllRanges(program).All(IsAboutZero))
            system = LinearSystem.Recession;
        if (system == LinearSystem.Homogenized)
        {
            source.Warn(
                "cone-not-polyhedron",
                "H0 of the homogenized system is not H(A,b) of the polyhedron and does not bound it. "
                    + "For H(A,b), use 'local'.",
                ("system", "homogenized")
            );
        }

        if (system == LinearSystem.SelfDual)
        {
            source.Warn(
                "cone-not-polyhedron",
                $"H0 of the self-dual system is not H(A,b) of the optimal set and does not bound it. "
                    + $"For H(A,b), use 'local {Setting.Optimal}'.",
                ("system", "self-dual")
            );
        }

        var rows = new ProgramRows(program, Derivation.ShapeOf(system));
        return new(rows.Matrix, rows.RowNames, rows.ColumnNames, rows.RightHandSide)
        {
            Derivation = new Derivation(system, rows, source.Name) { IntegerVariables = integerVariables },
        };
    }

    /// <summary>Says which lower limit is above its upper limit, if any is.</summary>
    public static string? Crossing(LinearProgram program) =>
        AllRanges(program).FirstOrDefault(range => range.Order > 0) is { } crossed
            ? $"lower limit of {Source.Quote(crossed.Name)} is above its upper limit, so no point is feasible"
            : null;

    private static IEnumerable<NamedRange> AllRanges(LinearProgram program) => program.Rows.Concat(program.Variables);

    private static bool IsAboutZero(NamedRange range) =>
        range is { ExactLower: null or { IsZero: true }, ExactUpper: null or { IsZero: true } };
}
