namespace Hoffman.Formats;

/// <summary>A file could not be read or written. The message names the file, the place in it and the cause.</summary>
public sealed class MatrixFileException : IOException
{
    internal MatrixFileException(
        string code,
        string file,
        Wording fault,
        Exception? inner = null,
        params (string Name, object? Value)[] fields
    )
        : base($"{file}: {fault}", inner)
    {
        Fault = fault;
        Notice = new(code, $"{file}: {fault}", [("file", file), ("cause", fault), .. fields]);
    }

    /// <summary>The message as a value: its kind, and fields such as the file, the line and the cause.</summary>
    public Notice Notice { get; }

    /// <summary>The message without the file's name.</summary>
    internal Wording Fault { get; }
}
