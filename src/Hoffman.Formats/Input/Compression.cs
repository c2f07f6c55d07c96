using System.IO.Compression;
using ICSharpCode.SharpZipLib.BZip2;

namespace Hoffman.Formats.Input;

/// <summary>Recognises gzip and bzip2 by their first bytes.</summary>
internal static class Compression
{
    /// <summary>The decompressed content, or null if the input is not compressed.</summary>
    public static Stream? Open(InputStream input, Source source) =>
        input.Head switch
        {
            [0x1F, 0x8B, ..] => new GzipMembers(new PaddedStream(input), source),
            [(byte)'B', (byte)'Z', (byte)'h', >= (byte)'1' and <= (byte)'9', 0x31 or 0x17, 0x41 or 0x72, ..] =>
                new Bzip2Members(input, source),
            _ => null,
        };

    private sealed class GzipMembers(PaddedStream padded, Source source) : ForwardStream
    {
        private readonly GZipStream _inflated = new(padded, CompressionMode.Decompress);

        public override int Read(Span<byte> buffer)
        {
            int count;
            try
            {
                count = _inflated.Read(buffer);
            }
            catch (InvalidDataException e) when (e.InnerException is null && !padded.IsExhausted)
            {
                throw new InvalidDataException("the gzip data is corrupt or fails its checksum", e);
            }

            if (count == 0 && !buffer.IsEmpty && !padded.IsPadded)
                source.Warn("trailing-data", "Skipped the bytes after the end of the gzip data.");
            return count;
        }

        protected override void Dispose(bool disposing)
        {
            if (disposing)
                _inflated.Dispose();
            base.Dispose(disposing);
        }
    }

    /// <summary>
    /// GZipStream stops at the first byte that opens no further member, and takes a file that was cut short for a
    /// complete one. So one byte of padding is added: to stop before it leaves bytes over, and to read past it shows
    /// that data is missing.
    /// </summary>
    private sealed class PaddedStream(Stream inner) : ForwardStream
    {
        public bool IsPadded { get; private set; }

        public bool IsExhausted { get; private set; }

        public override int Read(Span<byte> buffer)
        {
            int count = inner.Read(buffer);
            if (count > 0 || buffer.IsEmpty)
                return count;
            IsExhausted = IsPadded;
            if (IsExhausted)
                throw new InvalidDataException("the gzip data is cut short");
            IsPadded = true;
            buffer[0] = 0;
            return 1;
        }
    }

    /// <summary>
    /// Parallel compressors write several bzip2 streams in a row, and BZip2InputStream stops after one.
    /// </summary>
    private sealed class Bzip2Members(Stream inner, Source source) : ForwardStream
    {
        private Stream? _member;
        private bool _ended;

        public override int Read(Span<byte> buffer) => Foreign.Call("the bzip2 data", buffer, ReadMembers);

        private int ReadMembers(Span<byte> buffer)
        {
            while (!buffer.IsEmpty && !_ended)
            {
                _member ??= NextMember();
                if (_member?.Read(buffer) is > 0 and int count)
                    return count;
                _ended = _member is null;
                _member = null;
            }

            return 0;
        }

        private BZip2InputStream? NextMember()
        {
            var start = new byte[3];
            int count = inner.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
            if (count == 0)
                return null;
            if ("BZh"u8.StartsWith(start.AsSpan(0, count)))
                return new(new Resumed(inner, start.AsMemory(0, count))) { IsStreamOwner = false };
            source.Warn("trailing-data", "Skipped the bytes after the end of the bzip2 data.");
            return null;
        }
    }

    /// <summary>A stream with its first bytes put back.</summary>
    private sealed class Resumed(Stream inner, ReadOnlyMemory<byte> start) : ForwardStream
    {
        private ReadOnlyMemory<byte> _start = start;

        public override int Read(Span<byte> buffer)
        {
            if (_start.IsEmpty)
                return inner.Read(buffer) is > 0 and int read
                    ? read
                    : throw new InvalidDataException("it is cut short");
            int count = Math.Min(buffer.Length, _start.Length);
            _start.Span[..count].CopyTo(buffer);
            _start = _start[count..];
            return count;
        }
    }
}
