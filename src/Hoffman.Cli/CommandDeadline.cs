using System.Diagnostics;

namespace Hoffman.Cli;

/// <summary>The end of a whole command: its --deadline or Ctrl-C, whichever is first.</summary>
internal sealed class CommandDeadline : IDisposable
{
    /// <summary>The time past the deadline for the library to stop and an answer to be made.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(0.6);

    /// <summary>Waits take no more than about 24 days, so a longer deadline is none.</summary>
    private static readonly TimeSpan Longest = TimeSpan.FromDays(24);

    private readonly Terminal _terminal;
    private readonly TimeSpan? _length;
    private readonly CancellationTokenSource _source;

    public CommandDeadline(double? seconds, Terminal terminal)
    {
        _terminal = terminal;
        _source = CancellationTokenSource.CreateLinkedTokenSource(terminal.Cancellation);
        Token = _source.Token;
        _length = seconds < Longest.TotalSeconds ? TimeSpan.FromSeconds(seconds.Value) : null;
        if (Remaining is { } time)
            _source.CancelAfter(time);
    }

    /// <summary>Cancelled at the deadline, and by Ctrl-C.</summary>
    public CancellationToken Token { get; }

    /// <summary>Whether the deadline, and not Ctrl-C, ends the command.</summary>
    public bool HasPassed =>
        (Token.IsCancellationRequested || Remaining == TimeSpan.Zero)
        && !_terminal.Cancellation.IsCancellationRequested;

    /// <summary>Null without a deadline.</summary>
    public TimeSpan? Remaining =>
        _length is { } length
            ? TimeSpan.FromTicks(Math.Max(0, (length - Stopwatch.GetElapsedTime(_terminal.Start)).Ticks))
            : null;

    /// <summary>
    /// The step's result, or null if the deadline comes first. Under a deadline the step runs on another thread, which
    /// is left to end by itself if it is slow to notice the token.
    /// </summary>
    public T? Run<T>(Func<T> step)
        where T : class
    {
        if (Remaining is not { } time)
            return step();
        if (HasPassed)
            return null;
        Task<T> task = Task.Factory.StartNew(
            step,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );

        // The timer needs a thread of the pool, and the step may keep them all busy.
        if (Task.WaitAny([task], time) < 0)
            _source.Cancel();
        if (Task.WaitAny([task], Patience) < 0)
            return null;
        try
        {
            return task.GetAwaiter().GetResult();
        }
        catch (Exception fault) when (fault.GetBaseException() is OperationCanceledException && HasPassed)
        {
            return null;
        }
    }

    public void Dispose() => _source.Dispose();
}
