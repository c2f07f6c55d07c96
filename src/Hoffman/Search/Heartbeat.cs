using System.Diagnostics;

namespace Hoffman.Search;

/// <summary>
/// Passes reports on one at a time, and repeats the last with the present time whenever a step is silent for long.
/// </summary>
internal sealed class Heartbeat : IProgress<SearchProgress>, IDisposable
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(1);

    private readonly long _start = Stopwatch.GetTimestamp();
    private readonly Lock _gate = new();
    private readonly IProgress<SearchProgress> _listener;
    private readonly Timer _timer;
    private SearchProgress? _last;
    private volatile bool _isOver;

    public Heartbeat(IProgress<SearchProgress> listener)
    {
        _listener = listener;
        _timer = new Timer(_ => Repeat(), null, Period / 4, Period / 4);
    }

    public void Report(SearchProgress value)
    {
        lock (_gate)
        {
            if (!_isOver)
                _listener.Report(_last = value with { Elapsed = Stopwatch.GetElapsedTime(_start) });
        }
    }

    /// <summary>Waits for a repeat that is under way, so that none arrives after the call has returned.</summary>
    public void Dispose()
    {
        _isOver = true;
        _timer.DisposeAsync().AsTask().Wait();
    }

    private void Repeat()
    {
        if (!_gate.TryEnter())
            return;
        try
        {
            if (_last is not null && Stopwatch.GetElapsedTime(_start) - _last.Elapsed >= Period)
                Report(_last);
        }
        catch (Exception)
        {
            // Thrown on a timer it would end the process. The listener can throw again at the next step's report.
            _last = null;
        }
        finally
        {
            _gate.Exit();
        }
    }
}
