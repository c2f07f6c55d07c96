namespace Hoffman.Systems;

/// <summary>Bounds on variables as rows: −xⱼ ≤ −lower, xⱼ ≤ upper, or xⱼ = upper where the two are equal.</summary>
internal sealed record BoundRows(Matrix Matrix, Matrix Sides, int[] Equations)
{
    /// <exception cref="ArgumentException">A lower bound is above its upper bound.</exception>
    public static BoundRows Of(Number?[] lower, Number?[] upper, bool holdsRoundedDoubles)
    {
        var rows = new MatrixBuilder();
        var sides = new MatrixBuilder { HoldsRoundedDoubles = holdsRoundedDoubles };
        List<int> equations = [];
        for (int j = 0; j < lower.Length; j++)
        {
            int order = lower[j] is { } x && upper[j] is { } y ? x.ToFraction().CompareTo(y.ToFraction()) : -1;
            if (order > 0)
                throw new ArgumentException($"The lower bound of variable {j + 1} is above its upper bound.");
            if (order == 0)
                equations.Add(rows.Rows);
            else if (lower[j] is { } low)
                Add(j, -1, -low);
            if (upper[j] is { } high)
                Add(j, 1, high);
        }

        return new BoundRows(rows.Build(lower.Length), sides.Build(1), [.. equations]);

        void Add(int column, double sign, Number side)
        {
            rows.Add(column, sign);
            rows.EndRow();
            sides.Add(0, side);
            sides.EndRow();
        }
    }

    /// <summary>The bounds as exact numbers, with null for the infinity that means none.</summary>
    /// <exception cref="ArgumentException">The length is wrong, or a bound is NaN or the other infinity.</exception>
    public static Number?[] Finite(
        IReadOnlyList<double>? bounds,
        int columns,
        double none,
        string name,
        string noun = "variable"
    )
    {
        var finite = new Number?[columns];
        if (bounds is null)
            return finite;
        if (bounds.Count != columns)
            throw new ArgumentException($"There are {bounds.Count} {name} bounds for {columns} {noun}s.", name);
        for (int j = 0; j < columns; j++)
        {
            if (double.IsFinite(bounds[j]))
                finite[j] = Number.FromDouble(bounds[j]);
            else if (bounds[j] != none)
                throw new ArgumentException($"The {name} bound of {noun} {j + 1} leaves it no value.", name);
        }

        return finite;
    }
}
