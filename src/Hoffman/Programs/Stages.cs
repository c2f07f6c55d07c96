using System.Diagnostics;
using Hoffman.Search;

namespace Hoffman.Programs;

/// <summary>The clock of one call about an LP: its deadline, and the progress that it reports.</summary>
internal sealed class Stages(
    HoffmanOptions options,
    IProgress<SearchProgress>? progress,
    CancellationToken cancellation
) : IDisposable
{
    private readonly long _start = Stopwatch.GetTimestamp();
    private readonly Deadline _deadline = new(options, cancellation);
    private readonly Heartbeat? _heartbeat = progress is null ? null : new(progress);

    public HoffmanOptions Options => options;

    public IProgress<SearchProgress>? Progress => _heartbeat;

    public Workers Workers => new(options.Replayable ? 1 : options.Threads, _deadline.Token);

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(_start);

    public void Report(string stage, int finished = 0, int total = 0) =>
        _heartbeat?.Report(new(stage, 0, double.PositiveInfinity, Elapsed) { Finished = finished, Total = total });

    /// <summary>Runs the work until it ends or is stopped. What it has proved by then must be in its fields.</summary>
    public StopReason Run(Action work)
    {
        try
        {
            if (_deadline.TryRun(work))
                return StopReason.Done;
        }
        catch (OperationCanceledException) when (_deadline.Token.IsCancellationRequested)
        {
            // The caller gets what is proved so far.
        }

        return _deadline.HasPassed ? StopReason.TimeLimit : StopReason.Cancelled;
    }

    public void Dispose()
    {
        _heartbeat?.Dispose();
        _deadline.Dispose();
    }
}
