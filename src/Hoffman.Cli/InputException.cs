namespace Hoffman.Cli;

/// <summary>Bad usage or input. The message is complete: it names the option or the file, and the cause.</summary>
internal sealed class InputException(string message) : Exception(message);
