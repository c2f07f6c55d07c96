using System.Runtime.InteropServices;

namespace Hoffman.Cli;

/// <summary>Turns Ctrl-C and SIGTERM into a cancellation. A later one ends the process at once.</summary>
internal sealed class Interrupt : IDisposable
{
    /// <summary>Wrappers such as timeout deliver one interrupt twice, so a quick repeat is not a second one.</summary>
    private const long EchoMilliseconds = 500;

    private readonly CancellationTokenSource _source = new();
    private readonly PosixSignalRegistration[] _registrations;
    private long _first;

    public Interrupt() =>
        _registrations =
        [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Receive),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, Receive),
        ];

    public CancellationToken Token => _source.Token;

    public void Dispose() => Array.ForEach(_registrations, registration => registration.Dispose());

    private void Receive(PosixSignalContext signal)
    {
        long now = Environment.TickCount64;
        Interlocked.CompareExchange(ref _first, now, 0);
        signal.Cancel = now - _first < EchoMilliseconds;
        _source.Cancel();
    }
}
