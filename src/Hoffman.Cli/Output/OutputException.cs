namespace Hoffman.Cli.Output;

/// <summary>An output file or standard output cannot be written. The message is complete.</summary>
internal sealed class OutputException(string name, string cause) : Exception($"{name}: cannot be written: {cause}.")
{
    public Notice Notice => new("cannot-write", Message, ("file", name), ("cause", cause));

    /// <summary>The system's words, without the path that .NET adds, which may be that of a draft.</summary>
    public static string CauseOf(IOException fault) => fault.Message.Split(" : '")[0].TrimEnd('.');
}
