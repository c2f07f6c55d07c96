using System.CommandLine;
using System.Diagnostics;
using System.Text.Json;
using Hoffman.Cli.Options;
using Hoffman.Cli.Output;

namespace Hoffman.Cli.Commands;

/// <summary>A command that answers for each of its files in turn. A bad file does not stop the rest.</summary>
internal abstract class FileCommand : Command
{
    private readonly Argument _files;
    private readonly ReadingOptions _reading = new();
    private readonly Option<string> _deadline = Choice.Value(
        "--deadline",
        "SECONDS",
        "Time for the whole command, reading included; it ends with what is proved by then. Default: none."
    );
    private readonly Option<bool> _json = Choice.Switch("--json", "Print one JSON object a line for each file.");
    private readonly Option<bool> _quiet = Choice.Switch(
        "--quiet",
        "Show no progress and no warnings on standard error."
    );

    protected FileCommand(string name, string description, bool several)
        : base(name, description)
    {
        _files = several
            ? new Argument<string[]>("FILE") { Arity = ArgumentArity.OneOrMore }
            : new Argument<string>("FILE");
        _files.Description = "A matrix, LP or polyhedron; - is standard input.";
        Add(_files);
    }

    /// <summary>Command lines for --help.</summary>
    public abstract string[] Examples { get; }

    protected SystemOptions Systems { get; } = new();

    /// <inheritdoc cref="SystemChoice.TakesNoRows"/>
    protected virtual bool TakesNoRows => false;

    /// <summary>What is wrong with the words of the command line, if anything is.</summary>
    public Notice? Mistake(ParseResult line)
    {
        if (UnknownOption(line) is string word)
        {
            string advice = NearestOption(word) is string near ? $" Did you mean {near}?" : "";
            return new("unknown-option", $"{Name} has no option '{word}'.{advice}", ("option", word.TrimStart('-')));
        }

        if (line.Errors.Count == 0)
            return null;
        if (line.UnmatchedTokens is [string extra, ..])
            return new("bad-option", $"'{extra}' is one argument too many for {Name}.{VectorAdvice()}");
        Argument? missing = Arguments.FirstOrDefault(argument => line.GetResult(argument) is not { Tokens.Count: > 0 });
        return new("bad-option", missing is null ? line.Errors[0].Message : $"{Name} needs {missing.Name}.");
    }

    public string[] FilesOf(ParseResult line) => [.. line.GetResult(_files)?.Tokens.Select(token => token.Value) ?? []];

    /// <exception cref="InputException">The command line is wrong, and no file has been read.</exception>
    public ExitCode Run(ParseResult line, Terminal terminal)
    {
        string[] files = FilesOf(line);
        using CommandDeadline deadline = DeadlineOf(line, terminal);
        return AnswerEach(line, files, terminal, Start(line, files, terminal, deadline));
    }

    /// <summary>Checks the command line, and returns what answers for one of its files by the deadline.</summary>
    /// <exception cref="InputException">The command line is wrong.</exception>
    public Func<string, Answer> Start(ParseResult line, string[] files, Terminal terminal, CommandDeadline deadline)
    {
        if (Mistake(line) is { } mistake)
            throw new InputException(mistake);
        Job job = JobOf(line, files, terminal, deadline);
        job.CheckStandardInput();
        Func<string, Answer> answerFor = Prepare(job, new SystemChoice(job, Systems) { TakesNoRows = TakesNoRows });
        return file =>
        {
            long start = Stopwatch.GetTimestamp();
            return job.InTime(() => answerFor(file)) ?? Late(job, Stopwatch.GetElapsedTime(start));
        };
    }

    /// <summary>Prints the answer or the failure of each file in turn.</summary>
    public ExitCode AnswerEach(ParseResult line, string[] files, Terminal terminal, Func<string, Answer> answerFor)
    {
        var results = new Results(terminal, line.Has(_json), IsQuiet(line), namesFiles: files.Length > 1);
        foreach (string file in files)
        {
            results.Add(file, () => answerFor(file));
            if (terminal.Cancellation.IsCancellationRequested)
                return ExitCode.Interrupted;
            if (results.IsOutputLost)
                break;
        }

        return results.Code;
    }

    public bool IsQuiet(ParseResult line) => line.Has(_quiet);

    public CommandDeadline DeadlineOf(ParseResult line, Terminal terminal) =>
        new(line.Real(_deadline, value => value >= 0, "a number of seconds, 0 or more"), terminal);

    public Job JobOf(ParseResult line, string[] files, Terminal terminal, CommandDeadline deadline)
    {
        terminal = terminal with { ShowsProgress = terminal.ShowsProgress && !IsQuiet(line) };
        return new(line, files, _reading.Read(line), terminal, deadline);
    }

    /// <summary>Checks the command line before any work, and returns what answers for one file.</summary>
    protected abstract Func<string, Answer> Prepare(Job job, SystemChoice choice);

    /// <summary>Writes the command's own JSON fields for a file of which nothing was proved by the deadline.</summary>
    protected virtual void WriteUnanswered(Utf8JsonWriter json, ParseResult line) { }

    /// <summary>Adds the command's own options, then those that every command has.</summary>
    protected void Offer(IEnumerable<Option> own)
    {
        foreach (Option option in own.Append(_deadline).Append(_json).Append(_quiet).Concat(_reading.All))
            Add(option);
    }

    /// <summary>The parser takes a mistyped option for a file name.</summary>
    private string? UnknownOption(ParseResult line) =>
        line
            .Tokens.TakeWhile(token => token.Value != "--")
            .Select(token => token.Value)
            .Intersect(
                Arguments
                    .SelectMany(argument => line.GetResult(argument)?.Tokens ?? [])
                    .Select(token => token.Value)
                    .Concat(line.UnmatchedTokens)
            )
            .FirstOrDefault(value => value is ['-', _, ..] && !File.Exists(value));

    /// <summary>The one option that has the word's job, or its name with other dashes or as its end.</summary>
    private string? NearestOption(string word)
    {
        string name = word.Split('=')[0].TrimStart('-').Replace('_', '-');
        string[] names = [.. Options.Select(option => option.Name)];
        string? counterpart = name switch
        {
            "time-limit" or "timeout" => "--deadline",
            "solution" or "sol" => "--point",
            "point" => "--at",
            _ => null,
        };
        return names.FirstOrDefault(each => each == $"--{name}")
            ?? names.FirstOrDefault(each => each == counterpart)
            ?? (
                names.Where(each => each.EndsWith($"-{name}", StringComparison.Ordinal)).ToArray() is [string only]
                    ? only
                    : null
            );
    }

    private string VectorAdvice()
    {
        string[] options =
        [
            .. Options.Select(option => option.Name).Where(name => name is "--rhs" or "--point" or "--at"),
        ];
        return options.Length == 0 ? "" : $" A vector's file goes after {string.Join(" or ", options)}.";
    }

    private Answer Late(Job job, TimeSpan time)
    {
        Matrix? a = job.Matrix;
        string when = a is null ? "before the file was read" : "before there was an answer";
        return new Answer(
            ExitCode.Unproved,
            () => new("No answer by the deadline  (unproved)", "A longer --deadline may give one.", []),
            json =>
            {
                WriteUnanswered(json, job.Line);
                json.WriteValue("rows", a?.Rows ?? double.NaN);
                json.WriteValue("columns", a?.Columns ?? double.NaN);
                json.WriteGuarantee(Guarantee.Unproved, 0);
                json.WriteString("stop", Words.Of(StopReason.TimeLimit));
                json.WriteSeconds(time);
            },
            [new("no-answer", $"The deadline passed {when}, so nothing is proved and no file was written.")]
        );
    }
}
