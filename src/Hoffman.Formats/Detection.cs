using Hoffman.Formats.Arrays;
using Hoffman.Formats.Input;

namespace Hoffman.Formats;

/// <summary>Tells the format from the first bytes, and from the name where they do not decide.</summary>
internal static class Detection
{
    public static FileFormat? OfBinary(ReadOnlySpan<byte> head, Source source) => head.StartsWith(NpyHeader.Magic) || source.Name.EndsWith(".npy", StringComparison.Ordinal) ? FileFormat.Npy : null;

    public static FileFormat OfText(ReadOnlySpan<byte> head, Source source) =>
        head.StartsWith("%%MatrixMarket"u8) ? FileFormat.Mtx : head.StartsWith("NAME"u8) || source.Name.Contains(".mps", StringComparison.Ordinal) ? FileFormat.Mps : FileFormat.Csv;
}
