using Hoffman.Cli.Output;
using Hoffman.Cli.Output.Check;

namespace Hoffman.Cli.Report;

/// <summary>Variables with a bar each: along a ray, in a solution, or from a point to the nearest solution.</summary>
internal static class MoveTables
{
    /// <summary>The variables are ranked, so those past a few screens matter least.</summary>
    private const int MostLines = 200;

    /// <param name="input">The system.</param>
    /// <param name="id">The table's id.</param>
    /// <param name="title">What the numbers are.</param>
    /// <param name="moves">The largest first.</param>
    public static Html Of(Input input, string id, string title, IReadOnlyList<VariableMove> moves) =>
        Table(input, id, $"<th>{title}</th>", moves, each => Tables.Figure(Words.Number(each.Move)));

    /// <summary>Nothing if the point need not move.</summary>
    public static Html ToNearest(Input input, Matrix point, PointDistance distance, string target)
    {
        if (distance.Moves.Count == 0)
            return Html.Empty;
        Html Cells(VariableMove each) =>
            Html.Join(
                Tables.Figure(ProgramText.Value(point[each.Column, 0])),
                Tables.Figure(ProgramText.Value(distance.Nearest[each.Column])),
                Tables.Figure(ProgramText.Signed(each.Move))
            );
        return Page.Section(
            "The variables that must move most",
            $"From the point to {target} whose distance gives the upper bound. Others may be as near.",
            Table(input, "moves", $"<th>Point</th><th>Nearest</th><th>Move</th>", distance.Moves, Cells)
        );
    }

    private static Html Table(
        Input input,
        string id,
        Html headings,
        IReadOnlyList<VariableMove> moves,
        Func<VariableMove, Html> cells
    )
    {
        double largest = Math.Abs(moves[0].Move);
        Html Line(VariableMove each) =>
            $"<tr>{Tables.Variable(input, each.Column)}{cells(each)}{Tables.SignedBar(each.Move / largest)}</tr>";
        Html heading = $"""<th class="number">Column</th><th>Name</th>{headings}<th></th>""";
        return Html.Join(
            Tables.Of(id, heading, moves.Take(MostLines).Select(Line)),
            Tables.Rest(MostLines, moves.Count, "--json has every variable")
        );
    }
}
