using System.Text;
using Hoffman.Formats.Input;
using Hoffman.Numerics;

namespace Hoffman.Formats.Arrays;

/// <summary>Reads an array of characters, or a cell array of strings, from a Level 5 MAT-file.</summary>
internal static class Mat5Text
{
    private const int CellClass = 1;
    private const int CharacterClass = 4;
    private const int UInt16Type = 4;
    private const int Utf16Type = 17;

    /// <summary>The texts are the row names of the result, or null where the array holds something else.</summary>
    public static Content Read(Mat5Element array, int kind, long[] shape, bool bigEndian)
    {
        List<string>? texts = (kind, shape) switch
        {
            (CharacterClass, [long rows, _]) => Rows(Characters(array, bigEndian), rows),
            (CellClass, _) => Cells(array, bigEndian),
            _ => null,
        };
        return new Content(Submatrices.Zero(0, 0), texts);
    }

    /// <summary>The rows of an array of characters, which is stored down its columns and padded with spaces.</summary>
    public static List<string> Rows(string characters, long rows)
    {
        int count = (int)Math.Clamp(rows, 0, characters.Length);
        return [.. Enumerable.Range(0, count).Select(Row)];

        string Row(int i) =>
            string.Concat(Enumerable.Range(0, characters.Length / count).Select(j => characters[(j * count) + i]))
                .TrimEnd();
    }

    private static List<string>? Cells(Mat5Element array, bool bigEndian)
    {
        List<string> texts = [];
        while (array.Remaining > 0 && texts.Count <= Limits.Dimension)
        {
            var cell = new Mat5Element(array, bigEndian);
            if (cell.Remaining == 0)
                return null;
            byte[] flags = new Mat5Element(cell, bigEndian).ReadBytes();
            if (flags.ElementAtOrDefault(bigEndian ? 3 : 0) != CharacterClass)
                return null;

            // The cell's dimensions and its empty name come before its characters.
            new Mat5Element(cell, bigEndian).Skip();
            new Mat5Element(cell, bigEndian).Skip();
            texts.Add(Characters(cell, bigEndian));
            cell.Skip();
        }

        return texts;
    }

    private static string Characters(Mat5Element array, bool bigEndian)
    {
        var data = new Mat5Element(array, bigEndian);
        Encoding wide = bigEndian ? Encoding.BigEndianUnicode : Encoding.Unicode;
        return (data.Type is UInt16Type or Utf16Type ? wide : Encoding.UTF8).GetString(data.ReadBytes());
    }
}
