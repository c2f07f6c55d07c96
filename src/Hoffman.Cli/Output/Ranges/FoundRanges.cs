namespace Hoffman.Cli.Output.Ranges;

/// <summary>The answer of ranges, with the names and the solver's values of its variables.</summary>
internal sealed class FoundRanges(Input input, RangesResult result, StopReason stop, Column? point)
{
    /// <summary>The kinds in the order in which they are shown: what a user must know comes first.</summary>
    public static RangeKind[] Kinds { get; } =
    [RangeKind.Unbounded, RangeKind.Ambiguous, RangeKind.Sensitive, RangeKind.Determined, RangeKind.Unfinished];

    public Input Input => input;

    public RangesResult Result => result;

    public StopReason Stop => stop;

    /// <summary>The file of --point, if there is one.</summary>
    public string? PointFile => point?.Name;

    public IReadOnlyList<RangedVariable> Variables { get; } =
    [
        .. result.Ranges.Select(range => new RangedVariable(
            input.ColumnName(range.Column),
            range,
            point?.Values[range.Column, 0]
        )),
    ];

    public bool HasObjective => input.File.Program is { HasObjective: true };

    /// <summary>Whether the ranges are over points near an optimal value, and not over all the solutions.</summary>
    public bool IsNearOptimal => HasObjective && result.Status != ProgramStatus.Unbounded;

    public ExitCode Code =>
        result.Guarantee == Guarantee.Proved && Count(RangeKind.Unfinished) == 0
            ? ExitCode.Answered
            : ExitCode.Unproved;

    /// <summary>A kind's name in the text, the JSON, the table and the report.</summary>
    public static string NameOf(RangeKind kind) => kind.ToString().ToLowerInvariant();

    public int Count(RangeKind kind) => result.Ranges.Count(range => range.Kind == kind);
}
