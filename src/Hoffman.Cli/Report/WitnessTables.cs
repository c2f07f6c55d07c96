using System.Globalization;
using Hoffman.Cli.Output;

namespace Hoffman.Cli.Report;

/// <summary>Why the constant is large: the rows with a bar for each share, and the variables that move most.</summary>
internal sealed class WitnessTables(Bracketed found)
{
    /// <summary>The rows are ranked, so those past a few screens carry next to nothing.</summary>
    private const int MostRows = 200;

    /// <summary>As many as fit on a line beside the name and the share.</summary>
    private const int MostTerms = 5;

    private readonly Input _input = found.Input;
    private readonly Explanation _explanation = found.Explanation;

    public bool ShowsParts => found.Constant == Constant.Homogeneous && found.Result.Partition is not null;

    public Html Rows()
    {
        IReadOnlyList<(int Row, double? Share)> ranked = _explanation.Ranked;
        HashSet<int> partB = [.. found.Result.Partition?.B ?? []];
        double largest = ranked[0].Share ?? 0;
        bool hasShares = largest > 0;
        Html Line((int Row, double? Share) each) =>
            Html.Join(
                $"""<tr><td class="number">{each.Row + 1}</td>""",
                Html.If(_input.RowNames is not null, $"""<th scope="row">{RowName(each.Row)}</th>"""),
                Html.If(hasShares, Tables.Bar((each.Share ?? 0) / largest, Explanation.Percent(each.Share ?? 0))),
                Html.If(ShowsParts, $"<td>{(partB.Contains(each.Row) ? "B" : "N")}</td>"),
                $"""<td class="terms">{RowText.Terms(_input, each.Row, MostTerms)}</td></tr>"""
            );
        Html heading = Html.Join(
            $"""<th class="number">Row</th>""",
            Html.If(_input.RowNames is not null, $"<th>Name</th>"),
            Html.If(hasShares, $"<th>Share</th>"),
            Html.If(ShowsParts, $"<th>Part</th>"),
            $"<th>Left-hand side</th>"
        );
        return Html.Join(
            Tables.Of("rows", heading, ranked.Take(MostRows).Select(Line)),
            Tables.Rest(MostRows, ranked.Count, "--json lists them all")
        );
    }

    public Html Variables()
    {
        Html Line(int column)
        {
            double move = found.Result.WitnessDirection![column];
            Html bar = Tables.Bar(Math.Abs(move), move.ToString("+0.###;−0.###", CultureInfo.InvariantCulture));
            return $"<tr>{Tables.Variable(_input, column)}{bar}</tr>";
        }

        Html heading = $"""<th class="number">Column</th><th>Name</th><th>Move</th>""";
        return Tables.Of("variables", heading, _explanation.Movement.Columns.Select(Line));
    }

    /// <summary>In quotes if it could be taken for the row's number.</summary>
    private string? RowName(int row) =>
        _input.RowNames?[row] is [var first, ..] name && char.IsDigit(first) ? $"'{name}'" : _input.RowNames?[row];
}
