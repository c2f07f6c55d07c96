using System.Runtime.ExceptionServices;

namespace Hoffman.Numerics;

/// <summary>The threads that a computation may use, and the token that stops it.</summary>
internal readonly record struct Workers(int Threads, CancellationToken Cancellation = default)
{
    public static Workers One => new(1);

    /// <summary>
    /// Runs the body for 0 to count − 1 in any order, and rethrows the first exception as it was thrown.
    /// </summary>
    public void For(int count, Action<int> body)
    {
        Cancellation.ThrowIfCancellationRequested();
        if (Threads > 1 && count > 1)
        {
            new Loop(count, body, Cancellation).Run(Math.Min(Threads, count));
            return;
        }

        for (int i = 0; i < count; i++)
        {
            Cancellation.ThrowIfCancellationRequested();
            body(i);
        }
    }

    /// <summary>Runs two steps side by side, or on one thread the first and then the second.</summary>
    public void Both(Action first, Action second) => For(2, k => (k == 0 ? first : second)());

    /// <summary>
    /// The caller takes items too, and waits only for items that have begun, so a busy pool delays nothing.
    /// Parallel.For takes longer to start than a small job takes in all.
    /// </summary>
    private sealed class Loop(int count, Action<int> body, CancellationToken cancellation) : IThreadPoolWorkItem
    {
        private readonly object _gate = new();
        private ExceptionDispatchInfo? _failure;
        private int _taken;
        private int _finished;

        public void Run(int threads)
        {
            for (int helper = 1; helper < threads; helper++)
                ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
            Execute();
            for (var spin = default(SpinWait); Volatile.Read(ref _finished) < count && spin.Count < 40;)
                spin.SpinOnce(sleep1Threshold: -1);
            lock (_gate)
            {
                while (Volatile.Read(ref _finished) < count)
                    Monitor.Wait(_gate);
            }

            _failure?.Throw();
        }

        public void Execute()
        {
            for (int i; (i = Interlocked.Increment(ref _taken) - 1) < count;)
            {
                try
                {
                    if (_failure is null)
                    {
                        cancellation.ThrowIfCancellationRequested();
                        body(i);
                    }
                }
                catch (Exception failure)
                {
                    Interlocked.CompareExchange(ref _failure, ExceptionDispatchInfo.Capture(failure), null);
                }

                if (Interlocked.Increment(ref _finished) == count)
                {
                    lock (_gate)
                        Monitor.PulseAll(_gate);
                }
            }
        }
    }
}
