namespace Hoffman.Numerics.Exact;

/// <summary>Finds rows that are exact multiples of an earlier row, such as the two sides of an equation.</summary>
internal static class ParallelRows
{
    /// <summary>
    /// Rows that look parallel in single precision without being so are rare; past this many they are not compared.
    /// </summary>
    private const int LookAlikes = 8;

    /// <summary>Between these, the squared ratio of two first entries keeps all its digits in any precision.</summary>
    private const double LeastLead = 1e-40;
    private const double MostLead = 1e40;

    /// <summary>2³² and 2¹⁶ over the golden ratio, which spread consecutive numbers evenly.</summary>
    private const int HashMixer = -1640531535;
    private const int ColumnMixer = 40503;

    /// <summary>
    /// For each row, an earlier row that is exactly parallel to it, or the row itself; −1 for a zero row. It may miss
    /// some, so it serves only to save work or tighten a bound. Release 1.3 paired equations by it, and its
    /// certificates need it to miss the same ones.
    /// </summary>
    public static int[] Leaders(Matrix a)
    {
        int[] leader = new int[a.Rows];
        int[] next = new int[a.Rows];
        var latest = new Dictionary<int, int>();
        for (int i = 0; i < a.Rows; i++)
        {
            leader[i] = a.ColumnsOf(i).IsEmpty ? -1 : i;

            // Callers divide by a row's first entry, so a row where that is extreme stays alone.
            if (leader[i] < 0 || Math.Abs(a.ValuesOf(i)[0]) is < LeastLead or > MostLead)
                continue;
            int hash = Hash(a.ColumnsOf(i), a.ValuesOf(i));
            next[i] = latest.TryGetValue(hash, out int last) ? last : -1;
            int other = next[i];
            for (int tries = 0; other >= 0 && tries < LookAlikes && leader[i] == i; tries++)
            {
                leader[i] = AreParallel(a, i, other) ? other : i;
                other = next[other];
            }

            if (leader[i] == i)
                latest[hash] = i;
        }

        return leader;
    }

    /// <summary>The nonzero rows that lead their class. They span all the rows.</summary>
    public static int[] Distinct(int[] leaders)
    {
        var rows = new List<int>();
        for (int i = 0; i < leaders.Length; i++)
        {
            if (leaders[i] == i)
                rows.Add(i);
        }

        return [.. rows];
    }

    private static int Hash(ReadOnlySpan<int> columns, ReadOnlySpan<double> values)
    {
        int hash = 0;
        double scale = 1 / values[0];
        for (int k = 0; k < columns.Length; k++)
            hash =
                int.RotateLeft(hash * HashMixer, 7)
                + (columns[k] * ColumnMixer)
                + BitConverter.SingleToInt32Bits((float)(values[k] * scale));
        return hash;
    }

    /// <summary>Whether two nonzero rows are exact multiples of each other.</summary>
    public static bool AreParallel(Matrix a, int i, int j)
    {
        if (!a.ColumnsOf(i).SequenceEqual(a.ColumnsOf(j)))
            return false;
        int p = a.RowStart[i];
        int q = a.RowStart[j];
        int length = a.ColumnsOf(i).Length;
        double sign = Math.Sign(a.Numbers[p].Value) * Math.Sign(a.Numbers[q].Value);
        bool sameLead = SameDigits(a.Numbers[p], a.Numbers[q], sign);
        for (int k = 1; k < length; k++)
        {
            Number x = a.Numbers[p + k];
            Number y = a.Numbers[q + k];
            if (
                !(sameLead && SameDigits(x, y, sign))
                && x.ToFraction() * a.Numbers[q].ToFraction() != y.ToFraction() * a.Numbers[p].ToFraction()
            )
                return false;
        }

        return true;
    }

    private static bool SameDigits(in Number x, in Number y, double sign) =>
        x.Value == sign * y.Value && x.Exponent == y.Exponent && x.Exponent != Number.General && x.Digits == y.Digits;
}
