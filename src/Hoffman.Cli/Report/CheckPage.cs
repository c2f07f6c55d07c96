using Hoffman.Cli.Output;
using Hoffman.Cli.Output.Check;

namespace Hoffman.Cli.Report;

/// <summary>The report of `check`: the verdict, then the conflict, the ray, the moves or the solution.</summary>
internal sealed class CheckPage(CheckedProgram found)
{
    private const int MostRows = 1000;
    private const int MostTerms = 12;

    private readonly CheckText _text = new(found);
    private readonly Input _input = found.Input;

    public Html Of(IReadOnlyList<string> warnings)
    {
        string guarantee = Words.Of(found.Result.Guarantee);
        Html body = $"""
            <header>
            <p class="file">Check of <b>{_input.Name}</b></p>
            <h1 class="verdict">{_text.Verdict}</h1>
            <p><span class="badge {guarantee}">{guarantee}</span></p>
            <p class="meaning">{_text.Meaning}</p>
            </header>
            <main>
            {Page.Warnings(warnings)}
            {Pictures()}
            {Page.FactList("Details", [.. _text.Facts(), .. _text.Next()])}
            </main>
            """;
        return Page.Of($"Check of {_input.Name}", body);
    }

    private Html Pictures()
    {
        if (_text.Conflict is { } conflict)
            return Conflict([.. conflict.Lines()]);
        if (found.Result.Ray is not null)
        {
            Html note = $"One step of each variable that moves. The others stay where they are.";
            return Page.Section("The ray", note, MoveTables.Of(_input, "ray", "Step", [.. _text.Ray]));
        }

        if (found.Distance is { } distance)
            return MoveTables.ToNearest(_input, found.Point!.Values, distance, "the optimal solution");
        VariableMove[] values = [.. _text.Solution];
        return values.Length == 0
            ? Html.Empty
            : Page.Section(
                "A solution",
                $"The variables that are not 0, the largest first. There may be other solutions as good.",
                MoveTables.Of(_input, "solution", "Value", values)
            );
    }

    private Html Conflict((int Row, double Multiplier)[] lines)
    {
        var picture = new ConflictPicture(_input, lines);
        Html note = $"""
            {Words.Count(lines.Length, "row")} down and {Words.Count(picture.Variables, "variable")} across. Once its
            row is multiplied, a term is <span class="key upper">positive</span> or
            <span class="key lower">negative</span>, and those of each variable cancel.
            """;
        string steps =
            found.Violation > 0
                ? $"Widen each soft row by {Words.Shortest(found.Violation)}, multiply each row, and add them up"
                : "Multiply each row, and add them up";
        return Html.Join(
            picture.Variables == 0 ? Html.Empty : Page.Section("The conflict", note, picture.Draw()),
            Page.Section("The argument", $"{steps}: that gives 0 ≤ -1.", Argument(lines))
        );
    }

    private Html Argument((int Row, double Multiplier)[] lines)
    {
        Html Line((int Row, double Multiplier) each) =>
            Html.Join(
                $"""<tr><td class="number">{each.Row + 1}</td><th scope="row">{_input.RowName(each.Row)}</th>""",
                Tables.Figure(ProgramText.Signed(each.Multiplier)),
                $"""<td class="terms">{RowText.Statement(_input, each.Row, MostTerms)}</td></tr>"""
            );
        Html heading = $"""<th class="number">Row</th><th>Name</th><th>Times</th><th>As stated</th>""";
        return Html.Join(
            Tables.Of("rows", heading, lines.Take(MostRows).Select(Line)),
            Tables.Rest(MostRows, lines.Length, "--json lists them all")
        );
    }
}
