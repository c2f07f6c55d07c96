using System.Globalization;
using System.Numerics;

namespace Hoffman.Verifier;

/// <summary>Integer vectors as certificates hold them: decimal integers with single spaces between.</summary>
public static class IntegerText
{
    /// <summary>Parsing is quadratic, so a longer number could stall a check.</summary>
    private const int LongestNumber = 100_000;

    public static string Write(BigInteger[] x) =>
        string.Join(' ', x.Select(entry => entry.ToString(CultureInfo.InvariantCulture)));

    public static BigInteger[] Read(string? text, int length)
    {
        if (text is null || text.AsSpan().Count(' ') != length - 1)
            throw Malformed();
        return Array.ConvertAll(text.Split(' '), Parse);

        BigInteger Parse(string word) =>
            word.Length <= LongestNumber
            && BigInteger.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var entry)
                ? entry
                : throw Malformed();

        ProofException Malformed() => new($"an exact vector is not {length} integers separated by spaces");
    }
}
