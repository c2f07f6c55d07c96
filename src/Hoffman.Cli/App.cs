using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using Hoffman.Cli.Commands;

namespace Hoffman.Cli;

/// <summary>Parses a command line and runs its command.</summary>
internal static class App
{
    private const string Description =
        "Proved answers about LPs, and brackets for the Hoffman constants of matrices and polyhedra. "
        + "With a file in place of a command, it runs check on an LP and bound on a bare matrix.";

    public static ExitCode Run(string[] args, Terminal terminal)
    {
        if (args is ["help", ..])
            args = [.. args[1..], "--help"];

        Command root = Root();
        bool lacksCommand = DefaultCommand.Applies(args, root);
        ParseResult line = Parse(root, lacksCommand ? ["check", .. args] : args);
        var command = line.CommandResult.Command as FileCommand;
        try
        {
            if (lacksCommand && line.Action is null or ParseErrorAction)
            {
                if (DefaultCommand.RunSeveral(line, Parse(root, ["bound", .. args]), terminal) is { } code)
                    return code;
                (string name, terminal) = DefaultCommand.Choose(line, args[0], terminal);
                return Run([name, .. args], terminal);
            }

            if (line.Errors.Count > 0)
                return Misused(terminal, command, command?.Mistake(line) ?? new("bad-option", NoCommand(line, args)));
            if (command is not null && line.Action is null)
                return command.Run(line, terminal);
            line.Invoke(
                new InvocationConfiguration
                {
                    Output = terminal.Output,
                    Error = terminal.Error,
                    EnableDefaultExceptionHandler = false,
                }
            );
            terminal.Output.Flush();
            return ExitCode.Answered;
        }
        catch (InputException fault)
        {
            return Misused(terminal, command, fault.Notice);
        }
        catch (Exception fault)
        {
            (ExitCode code, Notice error) = Failure.Of(fault, "standard output");
            terminal.Fail(error);
            return code;
        }
    }

    public static Command Root()
    {
        var help = new HelpOption("--help", "-h") { Recursive = true };
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
        return new Command("hoffman", Description)
        {
            help,
            new VersionOption(),
            new BoundCommand(),
            new CheckCommand(),
            new PartitionCommand(),
            new DistanceCommand(),
            new GlobalCommand(),
            new LocalCommand(),
            new ChiCommand(),
            new RangesCommand(),
            new VerifyCommand(),
            new ConvertCommand(),
        };
    }

    /// <summary>A file name may begin with @, so there are no response files.</summary>
    private static ParseResult Parse(Command root, string[] args) =>
        root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false });

    private static string NoCommand(ParseResult line, string[] args)
    {
        string commands = string.Join(", ", line.CommandResult.Command.Subcommands.Select(each => each.Name));
        return args.Length == 0
            ? $"name a command: {commands}."
            : $"'{args[0]}' is not a command or a file. Begin with one of {commands}.";
    }

    private static ExitCode Misused(Terminal terminal, Command? command, Notice error)
    {
        terminal.Fail(error);
        terminal.Error.WriteLine($"Try 'hoffman {(command is null ? "" : command.Name + " ")}--help'.");
        return ExitCode.BadInput;
    }
}
