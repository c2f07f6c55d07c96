using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Hoffman.Cli.Commands;

/// <summary>The standard help, followed by examples and the exit codes.</summary>
internal sealed class HelpWithExamples(HelpAction standard) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        standard.Invoke(parseResult);
        TextWriter output = parseResult.InvocationConfiguration.Output;
        Command command = parseResult.CommandResult.Command;
        output.WriteLine("Examples:");
        foreach (
            string example in command is FileCommand one
                ? one.Examples
                : command.Subcommands.OfType<FileCommand>().Select(each => each.Examples[0])
        )
            output.WriteLine($"  {example}");
        output.WriteLine();
        output.WriteLine("Exit codes:");
        output.WriteLine("  0 answered; 1 certificate rejected; 2 bad usage or input;");
        output.WriteLine("  3 unproved or no upper bound; 70 internal fault; 130 interrupted");
        return 0;
    }
}
