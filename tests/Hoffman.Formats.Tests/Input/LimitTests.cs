using System.Text;
using Hoffman.Formats.Input;
using static Hoffman.Formats.Tests.Samples;

namespace Hoffman.Formats.Tests.Input;

/// <summary>These run alone, since some fill the memory that the project file allows.</summary>
[CollectionDefinition(DisableParallelization = true)]
[Collection(typeof(LimitTests))]
public class LimitTests
{
    private const long Mebibyte = 1 << 20;

    [Theory]
    [InlineData("%%MatrixMarket matrix array real general\n900000000 900000000\n1", "limit of 10 million")]
    [InlineData("%%MatrixMarket matrix array real general\n100000 100000\n1", "limit of 200 million")]
    [InlineData("%%MatrixMarket matrix coordinate real general\n9999999 9999999 199999999\n1 1 1", "cut short")]
    [InlineData("begin\n9999999 20 integer\n1 1\nend", "announces")]
    [InlineData("H-representation\nlinearity 9999999 1\nbegin", "announces")]
    public void AFalseSizeAllocatesNothing(string text, string cause) =>
        RefusedWithin(Mebibyte, cause, Encoding.UTF8.GetBytes(text));

    [Theory]
    [InlineData("(9000, 9000)", "cut short")]
    [InlineData("(90000, 9000)", "limit of 200 million")]
    [InlineData("(99999999999999999999999, 1)", "limit of 10 million")]
    public void AFalseNpyShapeAllocatesNothing(string shape, string cause)
    {
        RefusedWithin(Mebibyte, cause, Npy(shape));
        RefusedWithin(Mebibyte, cause, Gzip(Npy(shape)));
    }

    [Fact]
    public void AnArrayTooLargeForMemoryIsRefusedWithTheEstimate() =>
        RefusedWithin(Mebibyte, "needs about 926 MiB", new EndlessStream(Npy("(9000, 9000)"), new byte[1 << 16]));

    [Fact]
    public void AnNpyArrayIsHeldOnce()
    {
        const int rows = 1000,
            columns = 500;
        var file = new MemoryStream();
        MatrixFile.Write(
            Matrix.FromRows([.. Enumerable.Repeat(Enumerable.Repeat(0.5, columns).ToArray(), rows)]),
            file,
            FileFormat.Npy
        );
        byte[] bytes = file.ToArray();
        long before = GC.GetAllocatedBytesForCurrentThread();
        Read(bytes);
        Assert.InRange(
            GC.GetAllocatedBytesForCurrentThread() - before,
            0,
            (rows * columns * (sizeof(double) + sizeof(int))) + Mebibyte
        );
    }

    [Theory]
    [InlineData("1,2\n", "\n", "lines without data", 1)]
    [InlineData("NAME\nROWS\n N c\nCOLUMNS\n x c 1\nBOUNDS\n", " UP b x 1\n", "add no row", 100)]
    [InlineData("NAME\nROWS\n N c\nCOLUMNS\n", " m 'MARKER' 'INTORG'\n", "add no row", 100)]
    [InlineData("min\n x\nst\n x >= 1\nbounds\n", " x <= 1\n", "add no row", 100)]
    [InlineData("min\n x\nst\n x >= 1\ngeneral\n", " x\n", "add no row", 100)]
    [InlineData("min\n x\nst\n x >= 1\n", "bounds\n", "add no row", 100)]
    [InlineData("min\n x\nst\n c: x\n", " +\n", "add no row", 100)]
    [InlineData("min\n x\nst\n c: x\n", " + x\n", "add no row", 100)]
    [InlineData("min\n x\nst\n c: x\n", " - 1\n", "add no row", 100)]
    [InlineData("<sbml><model>", "<a>", "nested past the limit", 10)]
    [InlineData("<sbml><model><listOfSpecies>", "<species id='s'/>", "limit", 1500)]
    [InlineData("", "\0", "neither text nor", 1)]
    [InlineData("", "0\n", "limit of 10 million", 200)]
    [InlineData("", "1,2,3,4,5,6,7,8\n", "memory limit of 384 MiB", 800)]
    [InlineData("1,2\n", "3,", "limit", 800)]
    [InlineData("{\"A\": [", "1,", "memory limit of 384 MiB", 800)]
    public void AnEndlessCompressedFileIsRefused(string start, string unit, string cause, int mebibytes)
    {
        var endless = new EndlessStream(Gzip(start + unit), Gzip(string.Concat(Enumerable.Repeat(unit, 1 << 16))));
        RefusedWithin(mebibytes * Mebibyte, cause, endless);
    }

    [Fact]
    public void ContentStopsAtFourGibibytes()
    {
        var input = new InputStream(
            new EndlessStream([], new byte[1 << 16]),
            new Source("endless", null, CancellationToken.None)
        );
        Refused("limit of 4 GiB", () =>
        {
            input.CopyTo(Stream.Null);
            return input;
        });
    }

    [Theory]
    [InlineData("[", "nested")]
    [InlineData("{\"a\":", "nested")]
    [InlineData("[{\"a\":", "nested")]
    public void DeepNestingIsRefused(string unit, string cause) =>
        Refused(cause, () => MatrixFile.Parse(string.Concat(Enumerable.Repeat(unit, 100_000))));

    [Fact]
    public void CompressionNestsTwice()
    {
        Assert.Equal("1 2", Exact(Read(Gzip(Gzip("1,2"))).Matrix));
        Refused("nested", () => Read(Gzip(Gzip(Gzip("1,2")))));
    }

    private static byte[] Npy(string shape) =>
        [
            0x93,
            .. "NUMPY"u8,
            1,
            0,
            118,
            0,
            .. Encoding.ASCII.GetBytes($"{{'descr': '<f8', 'fortran_order': False, 'shape': {shape}}}".PadRight(200)),
        ];

    private static void RefusedWithin(long bytes, string cause, byte[] file) =>
        RefusedWithin(bytes, cause, new MemoryStream(file));

    private static void RefusedWithin(long bytes, string cause, Stream stream)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        Refused(cause, () => MatrixFile.Read(stream, "file"));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, bytes);
    }

    private sealed class EndlessStream(byte[] start, byte[] unit) : ForwardStream
    {
        private ReadOnlyMemory<byte> _rest = start;

        public override int Read(Span<byte> buffer)
        {
            _rest = _rest.IsEmpty ? unit : _rest;
            int count = Math.Min(buffer.Length, _rest.Length);
            _rest.Span[..count].CopyTo(buffer);
            _rest = _rest[count..];
            return count;
        }
    }
}
