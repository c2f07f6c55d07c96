using System.Buffers.Binary;
using Fractions;
using Hoffman.Numerics.Exact;

namespace Hoffman.Formats.Input;

/// <summary>A binary number type: Kind is 'f', 'i' or 'u' as in NumPy, and Size is in bytes.</summary>
internal readonly record struct ElementType(char Kind, int Size, bool BigEndian = false)
{
    public bool IsNativeDouble => Kind == 'f' && Size == 8 && BigEndian != BitConverter.IsLittleEndian;

    /// <summary>The exact value of the element that starts the bytes. It may be infinite or NaN.</summary>
    public Number Read(ReadOnlySpan<byte> bytes)
    {
        ulong bits = Size switch
        {
            1 => bytes[0],
            2 => BinaryPrimitives.ReadUInt16LittleEndian(bytes),
            4 => BinaryPrimitives.ReadUInt32LittleEndian(bytes),
            _ => BinaryPrimitives.ReadUInt64LittleEndian(bytes),
        };
        int unused = 64 - (8 * Size);
        if (BigEndian)
            bits = BinaryPrimitives.ReverseEndianness(bits) >> unused;
        long signed = (long)(bits << unused) >> unused;
        return (Kind, Size) switch
        {
            ('f', 2) => Number.FromDouble((double)BitConverter.UInt16BitsToHalf((ushort)bits)),
            ('f', 4) => Number.FromDouble(BitConverter.UInt32BitsToSingle((uint)bits)),
            ('f', _) => Number.FromDouble(BitConverter.UInt64BitsToDouble(bits)),
            ('u', _) => bits <= 1UL << 53 ? Number.FromDouble(bits) : Wide(bits),
            _ => signed is >= -(1L << 53) and <= 1L << 53 ? Number.FromDouble(signed) : Wide(signed),
        };
    }

    private static Number Wide(Int128 value) => Number.FromFraction(new Fraction((System.Numerics.BigInteger)value));
}
