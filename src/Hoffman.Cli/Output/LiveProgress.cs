using System.Diagnostics;
using System.Runtime.CompilerServices;
using Spectre.Console;

namespace Hoffman.Cli.Output;

/// <summary>One line on the terminal with the stage, the bracket and the time. It is wiped when disposed.</summary>
internal sealed class LiveProgress : IDisposable
{
    /// <summary>A run shorter than this shows nothing, and so never pays for loading Spectre.Console.</summary>
    private const int DelayMilliseconds = 400;

    private const int RefreshMilliseconds = 100;

    private readonly ManualResetEventSlim _finished = new();
    private readonly long _start = Stopwatch.GetTimestamp();
    private readonly Lock _wiping = new();
    private readonly TimeLeft _left = new();
    private readonly Thread _painter;
    private readonly Terminal _terminal;
    private volatile SearchProgress _latest;

    public LiveProgress(Terminal terminal, string stage)
    {
        _terminal = terminal;
        _latest = new SearchProgress(stage, 0, double.PositiveInfinity, TimeSpan.Zero);
        _painter = new Thread(() =>
        {
            if (!_finished.Wait(DelayMilliseconds))
                Paint();
        })
        {
            IsBackground = true,
        };
        _painter.Start();
    }

    public void Show(SearchProgress progress)
    {
        _left.Note(progress);
        _latest = progress;
    }

    public void Dispose()
    {
        // At a deadline the line is wiped first, and again by the step if that ever ends.
        lock (_wiping)
        {
            if (_finished.IsSet)
                return;
            _finished.Set();
            _painter.Join();
            _finished.Dispose();
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Paint()
    {
        IAnsiConsole screen = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new Screen(_terminal.Error),
                Ansi = AnsiSupport.Yes,
                Interactive = InteractionSupport.Yes,
            }
        );
        screen
            .Status()
            .Start(Line(), status =>
            {
                // A second Ctrl-C ends the process where it stands, which must not leave the cursor hidden.
                screen.Cursor.Show();
                while (!_finished.Wait(RefreshMilliseconds))
                    status.Status(Line());
            });
    }

    private string Line()
    {
        SearchProgress now = _latest;
        string stage = _terminal.Cancellation.IsCancellationRequested
            ? "stopping; Ctrl-C again abandons the answer"
            : now.Stage + _left.After(now);
        string bracket =
            now.Lower > 0 || double.IsFinite(now.Upper)
                ? $"[{Outward.Down(now.Lower)}, {Outward.Up(now.Upper)}]  "
                : "";
        return Markup.Escape(
            $"{Stopwatch.GetElapsedTime(_start).TotalSeconds:0.0} s  {bracket}{Words.Printable(stage)}"
        );
    }

    /// <summary>Spectre.Console takes only the console's own writers for terminals.</summary>
    private sealed class Screen(TextWriter writer) : IAnsiConsoleOutput
    {
        public TextWriter Writer => writer;

        public bool IsTerminal => true;

        public int Width => Console.WindowWidth > 0 ? Console.WindowWidth : 80;

        public int Height => Console.WindowHeight > 0 ? Console.WindowHeight : 24;

        public void SetEncoding(System.Text.Encoding encoding) { }
    }
}
