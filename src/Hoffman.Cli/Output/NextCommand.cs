using System.CommandLine;
using System.CommandLine.Parsing;

namespace Hoffman.Cli.Output;

/// <summary>Command lines to suggest, for the same file read in the same way.</summary>
internal sealed class NextCommand(ParseResult line, string file)
{
    /// <summary>The options that say how to read the file and which system it holds.</summary>
    private static readonly string[] OfTheSystem =
    [
        "--rhs",
        "--rhs-variable",
        "--equations",
        "--hard",
        "--variable",
        "--format",
        "--separator",
        "--decimal-mark",
        "--header",
        "--labels",
        "--encoding",
    ];

    /// <param name="command">The command to run.</param>
    /// <param name="options">New options, as they are to be typed.</param>
    /// <param name="kept">The options to repeat if they were given, beside those of the system.</param>
    /// <param name="dropped">An option of the system to leave out.</param>
    public string Of(string command, string options, string[] kept, string? dropped = null)
    {
        IEnumerable<string> repeated = line
            .CommandResult.Children.OfType<OptionResult>()
            .Where(given => given.Tokens.Count == 1 && given.Option.Name != dropped)
            .Where(given => OfTheSystem.Contains(given.Option.Name) || kept.Contains(given.Option.Name))
            .Select(given => $"{given.Option.Name} {Quoted(given.Tokens[0].Value)}");
        string path = file is ['-', _, ..] ? "./" + file : file;
        return string.Join(' ', ["hoffman", command, Quoted(path), .. repeated, options]).TrimEnd();
    }

    private static string Quoted(string word) =>
        word.Length > 0 && word.All(IsPlain) ? word
        : OperatingSystem.IsWindows() ? $"\"{word}\""
        : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    private static bool IsPlain(char c) =>
        char.IsLetterOrDigit(c) || "_-+.,/:".Contains(c) || (c == '\\' && OperatingSystem.IsWindows());
}
