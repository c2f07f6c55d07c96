using System.Collections.Concurrent;
using System.Globalization;
using System.Text.Json;
using Hoffman.Cli.Output;

namespace Hoffman.Cli.Worker;

/// <summary>
/// Runs one command after another for the Python package, which so pays for the start of the program only once.
/// </summary>
/// <remarks>
/// Each <see cref="WorkerRequest"/> on the input gets lines of JSON on the output: if it asks for them, any number of
/// {"stage", "lower", "upper", "seconds", "finished", "total"}, and then {"exit", "output", "error"}, which are what
/// the command would have returned and printed, with the first error as "failure". The package and the program ship
/// together, so this is no public interface.
/// </remarks>
internal sealed class WorkerLoop(Stream output)
{
    public const string Flag = "--worker";

    /// <summary>An idle worker gives back a heap larger than this. A small one is not worth the pause.</summary>
    private const long MostIdleBytes = 128 << 20;

    private readonly Lock _writing = new();

    /// <summary>
    /// Serves the standard streams. The process ends at once on Ctrl-C and when its input closes, which the death of
    /// its parent causes too. So another thread keeps reading while a command runs.
    /// </summary>
    public static void Serve()
    {
        Console.CancelKeyPress += (_, _) => Environment.Exit((int)ExitCode.Interrupted);
        using var requests = new BlockingCollection<WorkerRequest>();
        new Thread(() => Receive(requests)) { IsBackground = true }.Start();
        var loop = new WorkerLoop(Console.OpenStandardOutput());
        while (true)
        {
            loop.Answer(requests.Take());
            if (GC.GetTotalMemory(forceFullCollection: false) > MostIdleBytes)
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }

    public void Answer(WorkerRequest request)
    {
        using var printed = new StringWriter();
        using var messages = new StringWriter();
        Notice? failure = null;
        var terminal = new Terminal(() => Stream.Null, printed, messages, ShowsProgress: false, CancellationToken.None)
        {
            Start = request.Start,
            Memory = request.Memory,
            OnProgress = request.WantsProgress ? Report : null,
            Spelling = AsKeyword,
            OnFailure = error => failure ??= error,
        };
        ExitCode code = App.Run(request.Arguments, terminal);
        Send(json =>
        {
            json.WriteNumber("exit", (int)code);
            json.WriteString("output", printed.ToString());
            json.WriteString("error", messages.ToString());
            if (failure is not null)
                json.WriteFailure(failure, AsKeyword);
        });
    }

    /// <summary>A setting as Python's keyword argument.</summary>
    private static string AsKeyword(Setting setting)
    {
        string keyword = setting.Name.Replace('-', '_');
        return setting.Value switch
        {
            null => keyword,
            "yes" => $"{keyword}=True",
            "no" => $"{keyword}=False",
            [>= '0' and <= '9', ..] when double.TryParse(setting.Value, CultureInfo.InvariantCulture, out _) =>
                $"{keyword}={setting.Value}",
            _ => $"{keyword}=\"{setting.Value}\"",
        };
    }

    private static void Receive(BlockingCollection<WorkerRequest> requests)
    {
        using var input = new BufferedStream(Console.OpenStandardInput());
        try
        {
            while (true)
                requests.Add(WorkerRequest.Read(input));
        }
        catch (IOException)
        {
            Environment.Exit((int)ExitCode.Answered);
        }
        catch (Exception fault) when (fault is JsonException or OutOfMemoryException)
        {
            Console.Error.WriteLine($"hoffman: the request could not be read: {fault.Message}");
            Environment.Exit((int)ExitCode.BadInput);
        }
    }

    private void Report(SearchProgress step) =>
        Send(json =>
        {
            json.WriteString("stage", step.Stage);
            json.WriteLower("lower", step.Lower);
            json.WriteUpper("upper", step.Upper);
            json.WriteSeconds(step.Elapsed);
            json.WriteNumber("finished", step.Finished);
            json.WriteNumber("total", step.Total);
        });

    private void Send(Action<Utf8JsonWriter> fields)
    {
        using var line = new MemoryStream();
        using (var json = new Utf8JsonWriter(line))
        {
            json.WriteStartObject();
            fields(json);
            json.WriteEndObject();
        }

        line.WriteByte((byte)'\n');
        lock (_writing)
            line.WriteTo(output);
    }
}
