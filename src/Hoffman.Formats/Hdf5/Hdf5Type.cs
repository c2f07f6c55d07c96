using Hoffman.Formats.Input;

namespace Hoffman.Formats.Hdf5;

/// <summary>
/// The type of an array's or an attribute's elements. Number is null unless they are ordinary numbers.
/// </summary>
internal sealed record Hdf5Type(int Class, long Size, ElementType? Number)
{
    public const int Compound = 6;
    public const int VariableLength = 9;
    private const int FixedPoint = 0;
    private const int FloatingPoint = 1;

    public static Hdf5Type Of(Hdf5Cursor message)
    {
        int kind = message.Byte() & 0x0F;
        long flags = message.Integer(3);
        long size = message.Integer(4);
        if (kind is not (FixedPoint or FloatingPoint) || size is not (1 or 2 or 4 or 8))
            return new(kind, size, null);
        bool usesEveryBit = message.Short() == 0 && message.Short() == 8 * size;
        if (!usesEveryBit || (kind == FloatingPoint && !IsIeee(message, flags, size)))
            return new(kind, size, null);
        char letter =
            kind == FloatingPoint ? 'f'
            : (flags & 0x08) != 0 ? 'i'
            : 'u';
        return new(kind, size, new(letter, (int)size, BigEndian: (flags & 1) != 0));
    }

    private static bool IsIeee(Hdf5Cursor message, long flags, long size)
    {
        const int vaxOrder = 0x40;
        int exponentBits = message.Skip(1).Byte();
        int mantissaBits = message.Skip(1).Byte();
        long bias = message.Integer(4);
        return (flags & vaxOrder) == 0
            && (size, exponentBits, mantissaBits, bias) is (2, 5, 10, 15) or (4, 8, 23, 127) or (8, 11, 52, 1023);
    }
}
