using System.Diagnostics;
using System.Text.Json;
using Hoffman.Formats;
using Hoffman.Formats.Systems;

namespace Hoffman.Cli.Worker;

/// <summary>A command line, and the data that it names.</summary>
/// <remarks>
/// It arrives as one line of JSON, {"arguments", "wantsProgress", "files", "system"}, and then the bytes of each file
/// and of each of the system's matrices. A file is {"name", "length"}. The system is null, or {"name", "matrices",
/// "columnNames", "vectors"} as in <see cref="SuppliedSystem"/>, where a matrix is a file with "rowNames".
/// </remarks>
internal sealed record WorkerRequest(string[] Arguments, bool WantsProgress, MemoryFiles Memory)
{
    /// <summary>When it began to arrive, since reading its matrices counts against a deadline.</summary>
    public long Start { get; private init; } = Stopwatch.GetTimestamp();

    /// <exception cref="EndOfStreamException">The input has closed.</exception>
    public static WorkerRequest Read(Stream input)
    {
        JsonElement head = JsonElement.Parse(ReadLine(input));
        long start = Stopwatch.GetTimestamp();
        Dictionary<string, byte[]> files = [];
        foreach (JsonElement file in head.GetProperty("files").EnumerateArray())
        {
            byte[] content = new byte[file.GetProperty("length").GetInt32()];
            input.ReadExactly(content);
            files[file.GetProperty("name").GetString()!] = content;
        }

        JsonElement system = head.GetProperty("system");
        return new WorkerRequest(
            [.. Texts(head.GetProperty("arguments"))!],
            head.GetProperty("wantsProgress").GetBoolean(),
            new MemoryFiles(files, system.ValueKind == JsonValueKind.Null ? null : ReadSystem(system, input, files))
        )
        {
            Start = start,
        };
    }

    private static byte[] ReadLine(Stream input)
    {
        List<byte> line = [];
        while (true)
        {
            int next = input.ReadByte();
            if (next < 0)
                throw new EndOfStreamException();
            if (next == '\n')
                return [.. line];
            line.Add((byte)next);
        }
    }

    private static SuppliedSystem ReadSystem(JsonElement system, Stream input, Dictionary<string, byte[]> files) =>
        new(
            system.GetProperty("name").GetString()!,
            [.. system.GetProperty("matrices").EnumerateArray().Select(matrix => ReadMatrix(matrix, input))],
            Texts(system.GetProperty("columnNames")),
            system.GetProperty("vectors").GetString() is { } vectors ? files[vectors] : null
        );

    /// <summary>
    /// A matrix is parsed as it arrives, so that its bytes are never stored. A fault waits for the command.
    /// </summary>
    private static SuppliedMatrix ReadMatrix(JsonElement matrix, Stream input)
    {
        string name = matrix.GetProperty("name").GetString()!;
        List<string>? rowNames = Texts(matrix.GetProperty("rowNames"));
        using var content = new Portion(input, matrix.GetProperty("length").GetInt64());
        try
        {
            MatrixFile read = MatrixFile.Read(content, name);
            return new SuppliedMatrix(name, rowNames, () => read);
        }
        catch (Exception fault) when (fault is MatrixFileException or InsufficientMemoryException)
        {
            return new SuppliedMatrix(name, rowNames, () => throw fault);
        }
        finally
        {
            content.CopyTo(Stream.Null);
        }
    }

    private static List<string>? Texts(JsonElement list) =>
        list.ValueKind == JsonValueKind.Null ? null : [.. list.EnumerateArray().Select(item => item.GetString()!)];
}
