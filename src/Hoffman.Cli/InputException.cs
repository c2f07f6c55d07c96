namespace Hoffman.Cli;

/// <summary>Bad usage or input. The message is complete: it names the option or the file, and the cause.</summary>
internal sealed class InputException(Notice notice) : Exception(notice.Text)
{
    /// <summary>A mistake in the command line itself.</summary>
    public InputException(Wording text)
        : this(new Notice("bad-option", text)) { }

    /// <summary>A fault of one file.</summary>
    public InputException(string code, string file, Wording cause, params (string Name, object? Value)[] fields)
        : this(Failure.In(code, file, cause, fields)) { }

    public Notice Notice => notice;
}
