using System.CommandLine;
using Hoffman.Cli.Output;
using Hoffman.Formats;

namespace Hoffman.Cli.Commands;

/// <summary>
/// Picks the command for each file of a line that begins with one: `check` for an LP, `bound` for a bare matrix.
/// </summary>
internal static class DefaultCommand
{
    public static bool Applies(string[] args, Command root) =>
        args is [var first, ..]
        && root.Subcommands.All(command => command.Name != first)
        && (first == "-" || (!first.StartsWith('-') && File.Exists(first)));

    /// <summary>
    /// Answers each of several files by its own command. Null for one file, and for a line that neither command takes.
    /// </summary>
    /// <param name="asCheck">The arguments, parsed as those of `check`.</param>
    /// <param name="asBound">The same, as those of `bound`.</param>
    /// <param name="terminal">Receives the answers.</param>
    public static ExitCode? RunSeveral(ParseResult asCheck, ParseResult asBound, Terminal terminal)
    {
        var check = (FileCommand)asCheck.CommandResult.Command;
        var bound = (FileCommand)asBound.CommandResult.Command;

        // Each command takes the other's options, and their values, for files.
        (FileCommand taker, ParseResult line) = check.Mistake(asCheck) is null ? (check, asCheck) : (bound, asBound);
        string[] files = taker.FilesOf(line);
        if (files.Length < 2 || taker.Mistake(line) is not null)
            return null;
        using CommandDeadline deadline = taker.DeadlineOf(line, terminal);

        // A bad value is refused once, before any file is read.
        taker.Start(line, files, terminal, deadline);
        return taker.AnswerEach(line, files, terminal, AnswerFor);

        Answer AnswerFor(string file)
        {
            (string name, Terminal primed) = Choose(asCheck, file, terminal);
            (FileCommand command, ParseResult own) = name == check.Name ? (check, asCheck) : (bound, asBound);
            if (command.Mistake(own) is { } mistake)
                throw new InputException(mistake.In(Input.NameOf(file), ("file", Input.NameOf(file))));
            return command.Start(own, files, primed, deadline)(file);
        }
    }

    /// <summary>
    /// Reads the file, and returns a terminal from which the command gets it without a second reading.
    /// </summary>
    /// <param name="line">The arguments, parsed as those of `check`.</param>
    /// <param name="file">One of their files.</param>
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
