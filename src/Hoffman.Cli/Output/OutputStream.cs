namespace Hoffman.Cli.Output;

/// <summary>Writes to a file or a standard stream, and fails with its name and the true cause.</summary>
/// <param name="target">Unbuffered; null if it is closed. It stays open.</param>
/// <param name="name">Its name in messages.</param>
internal sealed class OutputStream(Stream? target, string name) : Stream
{
    /// <summary>Whether what cannot be written is dropped in silence.</summary>
    public bool IsOptional { get; init; }

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    /// <exception cref="OutputException">The bytes were not all written.</exception>
    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (TryWrite(buffer) is string cause && !IsOptional)
            throw new OutputException(name, cause);
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush() { }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    /// <summary>Returns the cause of a failure.</summary>
    private string? TryWrite(ReadOnlySpan<byte> buffer)
    {
        try
        {
            target?.Write(buffer);
            return target is null ? "it is closed" : null;
        }
        catch (ArgumentOutOfRangeException)
        {
            // This is how .NET reports EFBIG.
            return "it would pass the limit on the size of a file (ulimit -f, or that of the file system)";
        }
        catch (UnauthorizedAccessException)
        {
            return "it is not open for writing";
        }
        catch (IOException fault)
        {
            return OutputException.CauseOf(fault);
        }
    }
}
