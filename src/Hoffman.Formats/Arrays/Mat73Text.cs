using System.Buffers.Binary;
using System.Text;
using Hoffman.Formats.Hdf5;
using Hoffman.Formats.Input;
using Hoffman.Numerics;

namespace Hoffman.Formats.Arrays;

/// <summary>Reads an array of characters, or a cell array of strings, from a MAT-file of version 7.3.</summary>
internal static class Mat73Text
{
    private const int ReferenceClass = 7;

    /// <summary>Many cells may point at one array, so long ones could fill the memory.</summary>
    private const int LongestName = 1000;

    /// <summary>The texts are the row names of the result, or null where the array holds something else.</summary>
    public static Content Read(Hdf5Object variable) => new(Submatrices.Zero(0, 0), Texts(variable));

    private static List<string>? Texts(Hdf5Object variable)
    {
        if (variable.IsGroup)
            return null;
        var array = new Hdf5Dataset(variable);
        if (array.Type is not { Class: ReferenceClass, Size: sizeof(long) })
            return Characters(array) is { } characters ? Mat5Text.Rows(characters, array.Dimensions[^1]) : null;

        // A cell is the address of an array elsewhere in the file.
        List<string> texts = [];
        foreach (byte[] address in array.Read().Chunk(sizeof(long)))
        {
            variable.File.Source.Cancellation.ThrowIfCancellationRequested();
            var cell = new Hdf5Object(variable.File, BinaryPrimitives.ReadInt64LittleEndian(address));
            if (cell.IsGroup || Characters(new Hdf5Dataset(cell)) is not { Length: <= LongestName } text)
                return null;
            texts.Add(text);
        }

        return texts;
    }

    private static string? Characters(Hdf5Dataset array) =>
        array is { Dimensions: [_, _], Type.Number: { Kind: 'u', Size: sizeof(char), BigEndian: false } }
            ? Encoding.Unicode.GetString(array.Read())
            : null;
}
