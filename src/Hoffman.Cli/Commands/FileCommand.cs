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

    /// <summary>The parser takes a mistyped option for a file name.</summary>
    public string? UnknownOption(ParseResult line)
    {
        string? word = line
            .Tokens.TakeWhile(token => token.Value != "--")
            .Select(token => token.Value)
            .Intersect(
                Arguments
                    .SelectMany(argument => line.GetResult(argument)?.Tokens ?? [])
                    .Select(token => token.Value)
                    .Concat(line.UnmatchedTokens)
            )
            .FirstOrDefault(value => value is ['-', _, ..] && !File.Exists(value));
        return word is null ? null : $"{Name} has no option '{word}'.";
    }

    /// <exception cref="InputException">The command line is wrong, and no file has been read.</exception>
    public ExitCode Run(ParseResult line, Terminal terminal)
    {
        if (UnknownOption(line) is string mistake)
            throw new InputException(mistake);
        bool quiet = IsQuiet(line);
        string[] files = [.. line.GetResult(_files)!.Tokens.Select(token => token.Value)];
        using CommandDeadline deadline = DeadlineOf(line, terminal);
        Job job = JobOf(line, files, terminal, deadline);
        job.CheckStandardInput();
        Func<string, Answer> answerFor = Prepare(job, new SystemChoice(job, Systems));
        var results = new Results(terminal, line.Has(_json), quiet, namesFiles: files.Length > 1);
        foreach (string file in files)
        {
            long start = Stopwatch.GetTimestamp();
            results.Add(file, () => job.InTime(() => answerFor(file)) ?? Late(job, Stopwatch.GetElapsedTime(start)));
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
            [$"The deadline passed {when}, so nothing is proved and no file was written."]
        );
    }
}
