using Hoffman.Cli.Output;
using Hoffman.Formats;

namespace Hoffman.Cli;

/// <summary>What the user is told of an exception, in place of a stack trace.</summary>
internal static class Failure
{
    public static (ExitCode Code, Notice Notice) Of(Exception fault, string file) =>
        fault switch
        {
            AggregateException { InnerException: Exception inner } => Of(inner, file),
            OperationCanceledException => (
                ExitCode.Interrupted,
                In("interrupted", file, "interrupted before there was an answer")
            ),
            _ => OfInput(fault, file) is { } notice
                ? (ExitCode.BadInput, IsOfMisplacedSolution(notice, file) ? Misplaced(file) : notice)
                : (ExitCode.InternalFault, OfBug(fault, file)),
        };

    /// <summary>The error "file: cause."</summary>
    public static Notice In(string code, string file, Wording cause, params (string Name, object? Value)[] fields) =>
        new(code, $"{file}: {cause}.", [("file", file), ("cause", cause), .. fields]);

    private static Notice? OfInput(Exception fault, string file) =>
        fault switch
        {
            InputException input => input.Notice,
            OutputException output => output.Notice,
            MatrixFileException reading => reading.Notice,
            FileNotFoundException or DirectoryNotFoundException => In("no-such-file", file, "there is no such file"),
            UnauthorizedAccessException => In(
                "cannot-read",
                file,
                Directory.Exists(file) ? "this is a folder, not a file" : "permission denied"
            ),
            InsufficientMemoryException => Quoting("out-of-memory", file, fault.Message),
            InvalidDataException => Quoting("bad-file", file, fault.Message),
            IOException => Quoting("cannot-read", file, fault.Message),
            OutOfMemoryException => In("out-of-memory", file, "the job is past the limit of this machine's memory"),
            _ => null,
        };

    /// <summary>In "check model.lp model.sol" the second file is read as a model, and its faults say nothing.</summary>
    private static bool IsOfMisplacedSolution(Notice error, string file) =>
        error.Code is "bad-file" or "wrong-system"
        && file.EndsWith(".sol", StringComparison.OrdinalIgnoreCase)
        && file.Equals(error.Fields.GetValueOrDefault("file"));

    private static Notice Misplaced(string file) =>
        In("wrong-system", file, $"this is no model; give the model first, and its solution with {Setting.Point}");

    private static Notice OfBug(Exception fault, string file) =>
        Quoting(
            "internal-fault",
            file,
            "internal fault, which is a bug in hoffman "
                + $"({fault.GetType().Name} in {fault.TargetSite?.DeclaringType?.Name}): {fault.Message}"
        );

    /// <summary>An exception's message has its own full stop.</summary>
    private static Notice Quoting(string code, string file, string message) =>
        new(code, $"{file}: {message}", ("file", file), ("cause", message));
}
