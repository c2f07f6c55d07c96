using System.CommandLine;
using System.CommandLine.Help;
using Hoffman.Cli.Commands;
using Hoffman.Cli.Output;

namespace Hoffman.Cli;

/// <summary>Parses a command line and runs its command.</summary>
internal static class App
{
    public static ExitCode Run(string[] args, Terminal terminal)
    {
        if (args is ["help", ..])
            args = [.. args[1..], "--help"];

        // A file name may begin with @, so there are no response files.
        ParseResult line = Root()
            .Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
        var command = line.CommandResult.Command as FileCommand;
        try
        {
            if (line.Errors.Count > 0)
                return Misused(terminal, command, Mistake(line, args));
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
            return Misused(terminal, command, fault.Message);
        }
        catch (Exception fault)
        {
            (ExitCode code, string message) = Failure.Of(fault, "standard output");
            terminal.Complain(message);
            return code;
        }
    }

    public static Command Root()
    {
        var help = new HelpOption("--help", "-h") { Recursive = true };
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
        return new Command("hoffman", "Proved brackets for the Hoffman constants of matrices, LPs and polyhedra.")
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

    private static string Mistake(ParseResult line, string[] args)
    {
        if (line.CommandResult.Command is FileCommand command)
        {
            Argument? missing = command.Arguments.FirstOrDefault(argument =>
                line.GetResult(argument) is not { Tokens.Count: > 0 }
            );
            return command.UnknownOption(line)
                ?? (missing is null ? line.Errors[0].Message : $"{command.Name} needs {missing.Name}.");
        }

        string commands = string.Join(", ", line.CommandResult.Command.Subcommands.Select(each => each.Name));
        return args.Length == 0
            ? $"name a command: {commands}."
            : $"'{args[0]}' is not a command. Begin with one of {commands}.";
    }

    private static ExitCode Misused(Terminal terminal, Command? command, string message)
    {
        terminal.Complain(message);
        terminal.Error.WriteLine($"Try 'hoffman {(command is null ? "" : command.Name + " ")}--help'.");
        return ExitCode.BadInput;
    }
}
