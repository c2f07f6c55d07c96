using System.Diagnostics;

namespace Hoffman.Search;

/// <summary>The end of one call: its options' deadline or its caller's token, whichever is first.</summary>
internal sealed class Deadline : IDisposable
{
    /// <summary>The time that a step has to notice the token, before the call goes on without it.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(0.25);

    /// <summary>Timers and waits take no more than about 24 days, so a longer deadline is none.</summary>
    private static readonly TimeSpan Longest = TimeSpan.FromDays(24);

    private readonly long _start = Stopwatch.GetTimestamp();
    private readonly TimeSpan _length;
    private readonly CancellationToken _caller;
    private readonly CancellationTokenSource? _source;

    /// <summary>Starts the clock.</summary>
    public Deadline(HoffmanOptions options, CancellationToken cancellation)
    {
        Token = _caller = cancellation;
        if (options.Deadline is not { } length || length > Longest)
            return;
        _length = length;
        _source = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Token = _source.Token;
        if (length == TimeSpan.Zero)
            _source.Cancel();
        else
            _source.CancelAfter(length);
    }

    /// <summary>Cancelled at the deadline, and with the caller's token.</summary>
    public CancellationToken Token { get; }

    /// <summary>Whether it was the deadline, and not the caller, that cancelled <see cref="Token"/>.</summary>
    public bool HasPassed => Token.IsCancellationRequested && !_caller.IsCancellationRequested;

    /// <summary>The seconds that are left; infinite without a deadline.</summary>
    public double Remaining =>
        _source is null
            ? double.PositiveInfinity
            : Math.Max(0, (_length - Stopwatch.GetElapsedTime(_start)).TotalSeconds);

    /// <summary>
    /// Runs a step that watches <see cref="Token"/>, and passes on what it throws. Under a deadline it runs on another
    /// thread, which is left to end by itself if it is slow to notice the token.
    /// </summary>
    /// <returns>False if the step was left running, so that it may still change what it shares.</returns>
    public bool TryRun(Action step)
    {
        if (_source is null)
        {
            step();
            return true;
        }

        Action<double>? meter = WorkMeter.Listener;
        Task task = Task.Factory.StartNew(
            () =>
            {
                WorkMeter.Listener = meter;
                step();
            },
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );

        // The timer needs a thread of the pool, and the step may keep them all busy.
        WaitHandle ended = ((IAsyncResult)task).AsyncWaitHandle;
        if (WaitHandle.WaitAny([ended, Token.WaitHandle], TimeSpan.FromSeconds(Remaining)) == WaitHandle.WaitTimeout)
            _source.Cancel();
        if (!ended.WaitOne(Patience))
            return false;
        task.GetAwaiter().GetResult();
        return true;
    }

    public void Dispose() => _source?.Dispose();
}
