using System.CommandLine;
using Hoffman.Formats;

namespace Hoffman.Cli.Commands;

/// <summary>
/// Picks the command for a line that begins with a file: `check` for an LP, `bound` for a bare matrix.
/// </summary>
internal static class DefaultCommand
{
    public static bool Applies(string[] args, Command root) =>
        args is [var first, ..]
        && root.Subcommands.All(command => command.Name != first)
        && (first == "-" || (!first.StartsWith('-') && File.Exists(first)));

    /// <summary>
    /// Reads the file, and returns a terminal from which the command gets it without a second reading.
    /// </summary>
    /// <param name="line">The arguments, parsed as those of `check`.</param>
    /// <param name="file">The first of them.</param>
    /// <param name="terminal">Is told of the choice.</param>
    public static (string Command, Terminal Terminal) Choose(ParseResult line, string file, Terminal terminal)
    {
        var check = (CheckCommand)line.CommandResult.Command;
        using CommandDeadline deadline = check.DeadlineOf(line, terminal);
        Job job = check.JobOf(line, [file], terminal, deadline);
        var content = new Lazy<MatrixFile>(() => job.Read(file, LinearSystem.Polyhedron, whole: true));
        Terminal primed = terminal with { AlreadyRead = (file, content) };
        if (TryRead(job, content) is not { } read)
            return ("check", primed);
        bool isProgram = read.RightHandSide is not null || line.GetResult("--rhs") is { } and not { Tokens.Count: 0 };
        (string command, string held) = isProgram ? ("check", "an LP") : ("bound", "a bare matrix");
        if (!check.IsQuiet(line))
            terminal.Complain($"{Input.NameOf(file)} is taken as {held}, so this runs 'hoffman {command}'.");

        // `bound` takes other parts of a container.
        return (command, isProgram || read.BuiltAs is null ? primed : terminal);
    }

    /// <summary>A failure stays in the lazy value, for the command to report as it does any other.</summary>
    private static MatrixFile? TryRead(Job job, Lazy<MatrixFile> content)
    {
        try
        {
            return job.InTime(() => content.Value);
        }
        catch (Exception)
        {
            return null;
        }
    }
}
