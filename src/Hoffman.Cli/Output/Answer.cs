using System.Text.Json;

namespace Hoffman.Cli.Output;

/// <summary>What a command found for one file, in both forms of output.</summary>
/// <param name="Code">The exit code that this file earns.</param>
/// <param name="Text">Makes the text for people.</param>
/// <param name="Json">Writes the JSON fields between "file" and "warnings".</param>
/// <param name="Warnings">The warnings of reading and computing.</param>
internal sealed record Answer(
    ExitCode Code,
    Func<Summary> Text,
    Action<Utf8JsonWriter> Json,
    IReadOnlyList<Notice> Warnings
)
{
    /// <summary>The files to write once the answer is printed, so that a full disk cannot cost the answer.</summary>
    public IReadOnlyList<Action> Saves { get; init; } = [];

    /// <summary>The exit code that a bracket earns.</summary>
    public static ExitCode CodeOf(Guarantee guarantee, double upper) =>
        guarantee == Guarantee.Unproved || !double.IsFinite(upper) ? ExitCode.Unproved : ExitCode.Answered;
}
