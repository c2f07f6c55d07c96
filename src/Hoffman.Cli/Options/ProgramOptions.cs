using System.CommandLine;

namespace Hoffman.Cli.Options;

/// <summary>The options of a question about an LP. Each command offers those that it uses.</summary>
internal sealed class ProgramOptions
{
    public Option<string> Violation { get; } =
        Choice.Value(
            "--violation",
            "EPS",
            "How far each soft row may be violated, in its own units. Default: 0 for check, 1e-6 for ranges."
        );

    public Option<string> ObjectiveGap { get; } =
        Choice.Value(
            "--objective-gap",
            "GAP",
            "How far the objective may be from the optimal value z, relative to max(1, |z|). Default: 1e-6."
        );

    public Option<string> Columns { get; } =
        Choice.Value("--columns", "LIST", "The variables: names, numbers, ranges, and patterns such as 'cap_*'.");

    public Option[] All => [Violation, ObjectiveGap, Columns];

    /// <summary>The options with the violation and the gap, each null unless it is given.</summary>
    public HoffmanOptions Read(ParseResult line, HoffmanOptions options) =>
        options with
        {
            Violation = Size(line, Violation),
            ObjectiveGap = Size(line, ObjectiveGap),
        };

    /// <summary>The chosen columns, or null for all, and the input with the list's warnings.</summary>
    /// <exception cref="InputException">An item selects no column.</exception>
    public (IReadOnlyList<int>? Columns, Input Input) ReadColumns(ParseResult line, Input input)
    {
        if (line.Text(Columns) is not string text)
            return (null, input);
        var list = new ColumnList(Columns.Name, text, input);
        List<int> columns = list.Columns();
        return (columns, input.Warning(list.Warnings));
    }

    private static double? Size(ParseResult line, Option<string> option) =>
        line.Real(option, value => value >= 0 && double.IsFinite(value), "a number of at least 0, such as 1e-6") + 0.0;
}
