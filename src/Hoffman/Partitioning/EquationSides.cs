namespace Hoffman.Partitioning;

/// <summary>The rows of a block that bound one direction from both sides, as the two rows of an equation do.</summary>
internal sealed class EquationSides
{
    private readonly Matrix _rows;

    /// <summary>For each row, the place of its pair; −1 for a row with no opposite.</summary>
    private readonly int[] _pairOf;

    public EquationSides(Matrix rows)
    {
        _rows = rows;
        _pairOf = Arrays.Filled(rows.Rows, -1);
        int[] leaders = ParallelRows.Leaders(rows);
        int[] above = Arrays.Indices(rows.Rows);
        int[] below = Arrays.Indices(rows.Rows);
        for (int i = 0; i < leaders.Length; i++)
        {
            int leader = leaders[i];
            above[leader] = Lead(i) > Lead(above[leader]) ? i : above[leader];
            below[leader] = Lead(i) < Lead(below[leader]) ? i : below[leader];
        }

        int[] paired = Array.FindAll(ParallelRows.Distinct(leaders), i => Lead(above[i]) > 0 && Lead(below[i]) < 0);
        Above = above.Gather(paired);
        Below = below.Gather(paired);
        _pairOf.Scatter(paired, Arrays.Indices(paired.Length));
        _pairOf = _pairOf.Gather(leaders);
        Inequalities = _pairOf.Places(pair => pair < 0);
    }

    /// <summary>For each pair, the longest row whose first entry is positive.</summary>
    public int[] Above { get; }

    /// <summary>The same with a negative first entry.</summary>
    public int[] Below { get; }

    /// <summary>The rows with no opposite.</summary>
    public int[] Inequalities { get; }

    /// <summary>
    /// Weights with the same combination, in which each pair has its net weight on one side, and so positive.
    /// </summary>
    public T[] Netted<T>(T[] weights)
        where T : struct, IReal<T>
    {
        T[] netted = [.. weights];
        var nets = new T[Above.Length];
        for (int i = 0; i < weights.Length; i++)
        {
            if (_pairOf[i] < 0)
                continue;
            nets[_pairOf[i]] += weights[i] * ExactLead<T>(i);
            netted[i] = default;
        }

        for (int k = 0; k < nets.Length; k++)
        {
            int side = nets[k].Value > 0 ? Above[k] : Below[k];
            netted[side] = nets[k] / ExactLead<T>(side);
        }

        return netted;
    }

    /// <summary>
    /// A start for the analytic centre with the same combination, up to a factor. At the centre both sides of a pair
    /// have at least half the mean weight, and a solver takes a step for each doubling on its way there.
    /// </summary>
    public T[] NearCentre<T>(T[] weights)
        where T : struct, IReal<T>
    {
        if (Above.Length == 0)
            return weights;

        // Rows on one side of a pair share its weight, so the sum of their leads stands for the lead.
        var leads = new T[2 * Above.Length];
        for (int i = 0; i < weights.Length; i++)
        {
            if (_pairOf[i] >= 0)
                leads[Side(i)] += Lead(i) > 0 ? ExactLead<T>(i) : -ExactLead<T>(i);
        }

        T[] start = Inequalities.Length == 0 ? new T[weights.Length] : Netted(weights);
        if (Inequalities.Length > 0)
            start = start.Times(Inequalities.Length / start.Sum().Value);
        for (int i = 0; i < start.Length; i++)
        {
            if (_pairOf[i] >= 0)
                start[i] += Math.Min(leads[Side(i)].Value, leads[Side(i) ^ 1].Value) / leads[Side(i)];
        }

        return start;

        int Side(int row) => (2 * _pairOf[row]) + (Lead(row) > 0 ? 0 : 1);
    }

    private double Lead(int row) => _rows.ValuesOf(row)[0];

    private T ExactLead<T>(int row)
        where T : struct, IReal<T> => T.From(_rows.Numbers[_rows.RowStart[row]]);
}
