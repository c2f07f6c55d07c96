using Hoffman.Cli.Output;
using Hoffman.Formats;

namespace Hoffman.Cli;

/// <summary>What the user is told of an exception, in place of a stack trace.</summary>
internal static class Failure
{
    public static (ExitCode Code, string Message) Of(Exception fault, string file) =>
        fault switch
        {
            AggregateException { InnerException: Exception inner } => Of(inner, file),
            InputException or OutputException or MatrixFileException => (ExitCode.BadInput, fault.Message),
            OperationCanceledException => (ExitCode.Interrupted, $"{file}: interrupted before there was an answer."),
            FileNotFoundException or DirectoryNotFoundException => (
                ExitCode.BadInput,
                $"{file}: there is no such file."
            ),
            UnauthorizedAccessException => (
                ExitCode.BadInput,
                $"{file}: {(Directory.Exists(file) ? "this is a folder, not a file" : "permission denied")}."
            ),
            InsufficientMemoryException or IOException or InvalidDataException => (
                ExitCode.BadInput,
                $"{file}: {fault.Message}"
            ),
            OutOfMemoryException => (ExitCode.BadInput, $"{file}: the job is past the limit of this machine's memory."),
            _ => (
                ExitCode.InternalFault,
                $"{file}: internal fault, which is a bug in hoffman "
                    + $"({fault.GetType().Name} in {fault.TargetSite?.DeclaringType?.Name}): {fault.Message}"
            ),
        };
}
