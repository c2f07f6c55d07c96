using System.Text;
using Hoffman.Cli;
using Hoffman.Cli.Worker;

StandardStreams.SurviveFileSizeLimit();
if (args is [WorkerLoop.Flag])
    WorkerLoop.Serve();

Warmup.Start(args);

// Windows consoles need telling that the output is UTF-8; elsewhere the bytes pass as they are.
if (OperatingSystem.IsWindows())
    Console.OutputEncoding = new UTF8Encoding(false);

using var interrupt = new Interrupt();

// Commands flush what they print, where a failure can still be reported.
var output = new StreamWriter(StandardStreams.OpenOutput());
var error = new StreamWriter(StandardStreams.OpenError()) { AutoFlush = true };
bool showsProgress = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
return (int)App.Run(args, new Terminal(StandardStreams.OpenInput, output, error, showsProgress, interrupt.Token));
