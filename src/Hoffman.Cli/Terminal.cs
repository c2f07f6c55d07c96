using System.Diagnostics;
using Hoffman.Cli.Output;
using Hoffman.Cli.Worker;
using Hoffman.Formats;

namespace Hoffman.Cli;

/// <summary>What one run reads from and writes to.</summary>
/// <param name="OpenInput">Opens standard input.</param>
/// <param name="Output">Receives the results.</param>
/// <param name="Error">Receives errors, warnings and progress.</param>
/// <param name="ShowsProgress">Whether <paramref name="Error"/> is a screen that a person watches.</param>
/// <param name="Cancellation">Cancelled by Ctrl-C and SIGTERM.</param>
internal sealed record Terminal(
    Func<Stream> OpenInput,
    TextWriter Output,
    TextWriter Error,
    bool ShowsProgress,
    CancellationToken Cancellation
)
{
    /// <summary>The timestamp from which --deadline counts.</summary>
    public long Start { get; init; } = Stopwatch.GetTimestamp();

    /// <summary>Inputs that stand in for files.</summary>
    public MemoryFiles? Memory { get; init; }

    /// <summary>The file that was read to choose the command. A pipe could not be read again.</summary>
    public (string Name, Lazy<MatrixFile> Content)? AlreadyRead { get; init; }

    /// <summary>Hears every step of every computation.</summary>
    public Action<SearchProgress>? OnProgress { get; init; }

    /// <summary>How messages name an option.</summary>
    public Func<Setting, string> Spelling { get; init; } = Setting.AsFlag;

    /// <summary>Hears every error.</summary>
    public Action<Notice>? OnFailure { get; init; }

    public void Fail(Notice error)
    {
        OnFailure?.Invoke(error);
        Complain(error.TextFor(Spelling));
    }

    public void Complain(string message) => Error.WriteLine($"hoffman: {Words.Printable(message)}");
}
