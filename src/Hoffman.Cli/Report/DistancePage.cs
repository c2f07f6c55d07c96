using Hoffman.Cli.Output;

namespace Hoffman.Cli.Report;

/// <summary>The report of `distance`: the bracket, then the variables that must move most.</summary>
internal static class DistancePage
{
    public static Html Of(MeasuredPoint measured, IReadOnlyList<string> warnings)
    {
        Html body = $"""
            <header>
            <p class="file">Distance of a point in <b>{measured.Input.Name}</b></p>
            <h1>{measured.Inequality}</h1>
            <p><span class="badge {Words.Of(measured.Guarantee)}">{measured.Verdict}</span></p>
            <p class="meaning">{measured.Meaning}</p>
            </header>
            <main>
            {Page.Warnings(warnings)}
            {MoveTables.ToNearest(measured.Input, measured.Point, measured.Found, "the solution")}
            {Page.FactList("Details", measured.Facts())}
            </main>
            """;
        return Page.Of($"Distance in {measured.Input.Name}", body);
    }
}
