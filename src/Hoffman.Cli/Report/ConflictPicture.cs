using Hoffman.Cli.Output;

namespace Hoffman.Cli.Report;

/// <summary>
/// A conflict's rows against its variables, with a square for each term in the colour of its sign once multiplied.
/// Every column has both colours, since its terms cancel.
/// </summary>
internal sealed class ConflictPicture
{
    /// <summary>With more rows or variables than this there is no room for names.</summary>
    private const int MostNamed = 40;

    /// <summary>Past this many along a side, neighbours share a square.</summary>
    private const int MostSquares = 120;

    private const int LongestName = 26;
    private const int LetterWidth = 8;
    private const int NamedStep = 22;
    private const int PlainWidth = 720;

    private readonly Input _input;
    private readonly List<int> _rows;
    private readonly List<int> _columns = [];
    private readonly List<(int Line, int Place, bool IsPositive)> _terms = [];

    /// <param name="input">The system.</param>
    /// <param name="lines">The rows in their order, each with the multiplier of the row as its file states it.</param>
    public ConflictPicture(Input input, IReadOnlyList<(int Row, double Multiplier)> lines)
    {
        _input = input;
        _rows = [.. lines.Select(line => line.Row)];
        Dictionary<int, int> places = [];
        foreach ((int line, (int row, double multiplier)) in lines.Index())
        {
            foreach ((int column, double value) in input.File.TermsOf(row))
            {
                if (places.TryAdd(column, _columns.Count))
                    _columns.Add(column);
                _terms.Add((line, places[column], value > 0 == multiplier * RowText.Sign(input, row) > 0));
            }
        }
    }

    public int Variables => _columns.Count;

    public Html Draw() => Math.Max(_rows.Count, _columns.Count) <= MostNamed ? Named() : Plain();

    private static string Short(string name) =>
        name.EnumerateRunes().Count() > LongestName
            ? string.Concat(name.EnumerateRunes().Take(LongestName - 1)) + "…"
            : name;

    private static Html Square(int x, int y, int size, bool isPositive) =>
        $"""<rect class="{(isPositive ? "up" : "down")}" x="{x}" y="{y}" width="{size}" height="{size}"/>""";

    private static Html Frame(int width, int height, IEnumerable<Html> content) =>
        $"""
            <figure><svg id="conflict" viewBox="0 0 {width} {height}" style="width:{width}px" role="img"
            aria-label="Which variables each row of the conflict holds">{content}</svg></figure>
            """;

    private Html Named()
    {
        string[] rows = [.. _rows.Select(row => Short(_input.RowName(row)))];
        string[] columns = [.. _columns.Select(column => Short(_input.ColumnName(column)))];
        int left = LetterWidth * (2 + rows.Max(name => name.Length));
        int top = LetterWidth * (2 + columns.Max(name => name.Length));
        (int right, int bottom) = (left + (NamedStep * columns.Length), top + (NamedStep * rows.Length));
        int Middle(int start, int k) => start + (NamedStep * k) + (NamedStep / 2);
        Html Row(string name, int k) =>
            $"""
                <path d="M{left} {Middle(top, k)}H{right}"/>
                <text x="{left - LetterWidth}" y="{Middle(top, k)}" text-anchor="end">{name}</text>
                """;
        Html Column(string name, int k) =>
            $"""
                <path d="M{Middle(left, k)} {top}V{bottom}"/>
                <text transform="translate({Middle(left, k)} {top - LetterWidth}) rotate(-90)">{name}</text>
                """;
        const int size = NamedStep - 6;
        IEnumerable<Html> squares = _terms.Select(term =>
            Square(Middle(left, term.Place) - (size / 2), Middle(top, term.Line) - (size / 2), size, term.IsPositive)
        );
        return Frame(right, bottom, [.. rows.Select(Row), .. columns.Select(Column), .. squares]);
    }

    private Html Plain()
    {
        int longest = Math.Max(_rows.Count, _columns.Count);
        int share = (longest + MostSquares - 1) / MostSquares;
        int Squares(int count) => (count + share - 1) / share;
        int step = PlainWidth / Squares(longest);
        IEnumerable<Html> squares = _terms
            .DistinctBy(term => (term.Line / share, term.Place / share))
            .Select(term => Square(term.Place / share * step, term.Line / share * step, step - 1, term.IsPositive));
        return Frame(step * Squares(_columns.Count), step * Squares(_rows.Count), squares);
    }
}
