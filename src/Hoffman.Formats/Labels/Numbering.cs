using System.Globalization;

namespace Hoffman.Formats.Labels;

/// <summary>Labels that are one stem and a number, such as the x0, c0 and C0000000 that solvers make up.</summary>
internal sealed record Numbering(string Stem, int[] Numbers, bool IsPadded)
{
    public bool IsOfSolver => Stem is "x" or "c" or "C" or "r" or "R";

    /// <summary>Null unless all the labels have that form, and the same stem.</summary>
    public static Numbering? Of(IReadOnlyList<string> labels)
    {
        string? stem = null;
        bool isPadded = false;
        int[] numbers = new int[labels.Count];
        for (int k = 0; k < labels.Count; k++)
        {
            ReadOnlySpan<char> letters = labels[k].AsSpan().TrimEnd("0123456789");
            ReadOnlySpan<char> digits = labels[k].AsSpan(letters.Length);
            stem ??= letters.ToString();
            isPadded |= digits is ['0', _, ..];
            if (!letters.SequenceEqual(stem) || !int.TryParse(digits, CultureInfo.InvariantCulture, out numbers[k]))
                return null;
        }

        return stem is null ? null : new Numbering(stem, numbers, isPadded);
    }

    /// <summary>Whether each number is its index, counted from the given first one.</summary>
    public bool Follows(IEnumerable<int> indices, int first) =>
        Numbers.SequenceEqual(indices.Select(index => index + first));

    /// <summary>The places that the numbers give among so many, if they show where the count starts.</summary>
    public int[]? Places(int count)
    {
        // Only Gurobi writes C1 and R1, and it counts from 0.
        int? first =
            Numbers.Contains(0) ? 0
            : Numbers.Contains(count) ? 1
            : Stem is "C" or "R" && !IsPadded ? 0
            : null;
        return first is int start ? Array.ConvertAll(Numbers, number => number - start) : null;
    }
}
