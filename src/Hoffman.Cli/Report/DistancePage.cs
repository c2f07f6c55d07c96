using Hoffman.Cli.Output;

namespace Hoffman.Cli.Report;

/// <summary>The report of `distance`: the bracket, then the variables that must move most.</summary>
internal static class DistancePage
{
    public static Html Of(MeasuredPoint measured, IReadOnlyList<string> warnings)
    {
        Html header = Page.Header(
            ("Distance of a point in", measured.Input.Name),
            measured.Inequality,
            (Words.Of(measured.Guarantee), measured.Verdict),
            measured.Meaning
        );
        Html body = $"""
            {header}
            <main>
            {Page.Warnings(warnings)}
            {MoveTables.ToNearest(measured.Input, measured.Point, measured.Found, "the solution")}
            {Page.FactList("Details", measured.Facts())}
            </main>
            """;
        return Page.Of($"Distance in {measured.Input.Name}", body);
    }
}
