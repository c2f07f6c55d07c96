using System.Text.Json;

namespace Hoffman.Cli.Output;

/// <summary>Prints each file's answer or failure, saves its files, and keeps the exit code that they earn.</summary>
/// <param name="terminal">Receives them.</param>
/// <param name="json">Whether to print JSON in place of text.</param>
/// <param name="quiet">Whether to keep warnings off standard error.</param>
/// <param name="namesFiles">Whether each text begins with its file's name.</param>
internal sealed class Results(Terminal terminal, bool json, bool quiet, bool namesFiles)
{
    private static readonly ExitCode[] BySeverity =
    [
        ExitCode.Answered,
        ExitCode.Unproved,
        ExitCode.Rejected,
        ExitCode.BadInput,
        ExitCode.InternalFault,
        ExitCode.Interrupted,
    ];

    private int _severity;
    private bool _hasPrinted;

    public ExitCode Code => BySeverity[_severity];

    /// <summary>Whether standard output has failed, so that no later file could be answered.</summary>
    public bool IsOutputLost { get; private set; }

    public void Add(string file, Func<Answer> find)
    {
        Answer? answer = null;
        Notice? failure = Attempt(file, () => Show(file, answer = find()));
        if (failure is not null && json)
            Print(output => output.WriteLine(JsonLine.Of(file, fields => WriteError(fields, failure), [])));
        foreach (Action save in answer?.Saves ?? [])
            Attempt(file, save);
    }

    private void WriteError(Utf8JsonWriter fields, Notice failure)
    {
        fields.WriteString("error", failure.TextFor(terminal.Spelling));
        fields.WriteFailure(failure, terminal.Spelling);
    }

    private void Show(string file, Answer answer)
    {
        Earn(answer.Code);
        if (json)
        {
            Print(output => output.WriteLine(JsonLine.Of(file, answer.Json, answer.Warnings, terminal.Spelling)));
        }
        else
        {
            Summary summary = answer.Text();
            if (namesFiles)
                summary = summary with { Headline = $"{file}: {summary.Headline}" };
            Print(output =>
            {
                output.Write(_hasPrinted ? output.NewLine : "");
                summary.Print(output);
            });
            _hasPrinted = true;
        }

        foreach (Notice warning in quiet ? [] : answer.Warnings)
            terminal.Complain($"{Input.NameOf(file)}: warning: {warning.TextFor(terminal.Spelling)}");
    }

    private void Print(Action<TextWriter> print)
    {
        try
        {
            print(terminal.Output);
            terminal.Output.Flush();
        }
        catch (OutputException fault)
        {
            IsOutputLost = true;
            Earn(ExitCode.BadInput);
            terminal.Fail(fault.Notice);
        }
    }

    /// <summary>Returns a failure, which it has reported.</summary>
    private Notice? Attempt(string file, Action step)
    {
        try
        {
            step();
            return null;
        }
        catch (Exception fault)
        {
            (ExitCode code, Notice error) = Failure.Of(fault, Input.NameOf(file));
            Earn(code);
            terminal.Fail(error);
            return error;
        }
    }

    private void Earn(ExitCode code) => _severity = Math.Max(_severity, BySeverity.AsSpan().IndexOf(code));
}
