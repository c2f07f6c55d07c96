using System.Runtime.InteropServices;
using Hoffman.Cli.Output;

namespace Hoffman.Cli;

/// <summary>
/// The process's standard streams. Where one was closed at the start, the runtime has taken its descriptor for a pipe
/// or a file of its own, which must be neither read nor written.
/// </summary>
internal static class StandardStreams
{
    private const int GetDescriptorFlags = 1;
    private const int CloseOnExec = 1;
    private const int FileSizeSignal = 25;
    private const nint IgnoreSignal = 1;

    public static Stream OpenInput() =>
        IsClosed(0)
            ? throw new InputException("bad-path", "standard input", "it is closed")
            : Console.OpenStandardInput();

    public static Stream OpenOutput() =>
        new OutputStream(IsClosed(1) ? null : Console.OpenStandardOutput(), "standard output");

    /// <summary>A message that cannot be shown is dropped, since there is nowhere to say so.</summary>
    public static Stream OpenError() =>
        new OutputStream(IsClosed(2) ? null : Console.OpenStandardError(), "standard error") { IsOptional = true };

    /// <summary>Whether the path is a name of a standard stream that is closed.</summary>
    public static bool IsClosed(string path) =>
        path switch
        {
            "/dev/stdin" or "/dev/fd/0" or "/proc/self/fd/0" => IsClosed(0),
            "/dev/stdout" or "/dev/fd/1" or "/proc/self/fd/1" => IsClosed(1),
            "/dev/stderr" or "/dev/fd/2" or "/proc/self/fd/2" => IsClosed(2),
            _ => false,
        };

    /// <summary>Makes a write past the limit on file sizes fail, where it would end the process.</summary>
    public static void SurviveFileSizeLimit()
    {
        if (!OperatingSystem.IsWindows())
            _ = Signal(FileSizeSignal, IgnoreSignal);
    }

    /// <summary>No inherited descriptor is marked close-on-exec, and all the runtime's are. A failure is -1.</summary>
    private static bool IsClosed(int descriptor) =>
        !OperatingSystem.IsWindows() && (Control(descriptor, GetDescriptorFlags) & CloseOnExec) != 0;

    [DllImport("libc", EntryPoint = "fcntl")]
    private static extern int Control(int descriptor, int command);

    [DllImport("libc", EntryPoint = "signal")]
    private static extern nint Signal(int signal, nint handler);
}
