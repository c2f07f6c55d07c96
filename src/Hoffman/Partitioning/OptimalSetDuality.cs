namespace Hoffman.Partitioning;

/// <summary>
/// An optimal set is its own dual. Weights y ≥ 0 with A′y = 0 and 1 on the duality gap are a point of it: the weight of
/// a row is the slack of its complement, and an equation's net weight is its multiplier.
/// </summary>
internal sealed class OptimalSetDuality
{
    private readonly OptimalSetHint _hint;
    private readonly int _rows;

    /// <summary>For each column, the row whose weight it is, and the row whose weight is taken off, or −1.</summary>
    private readonly int[] _plus;

    /// <inheritdoc cref="_plus"/>
    private readonly int[] _minus;

    /// <param name="hint">The LP.</param>
    /// <param name="a">The rows of its optimal set.</param>
    public OptimalSetDuality(OptimalSetHint hint, Matrix a)
    {
        (_hint, _rows) = (hint, a.Rows);
        _plus = new int[a.Columns];
        _minus = Arrays.Filled(a.Columns, -1);
        var isComplement = new bool[a.Rows];

        // The upper sides of the equations come first, and then their lower sides in the same order.
        for (int i = 0, upper = 0; i < hint.PrimalRows; i++)
        {
            if (hint.Complements[i] >= 0)
                isComplement[hint.Complements[i]] = true;
            if (hint.DualColumns[i] is >= 0 and int column)
                (_plus[column], _minus[column]) = (i, hint.Complements[i] < 0 ? upper++ : -1);
        }

        // The reduced cost of a variable with no sign is an equation, whose other sides follow all the first ones.
        for (int j = 0, other = hint.PrimalRows + hint.PrimalColumns; j < hint.PrimalColumns; j++)
            (_plus[j], _minus[j]) = (hint.PrimalRows + j, isComplement[hint.PrimalRows + j] ? -1 : other++);
    }

    /// <summary>The weights for a strictly complementary solution of the LP.</summary>
    /// <param name="x">By variable.</param>
    /// <param name="multipliers">By row of the LP.</param>
    public DoubleDouble[] Weights(DoubleDouble[] x, DoubleDouble[] multipliers)
    {
        var y = new DoubleDouble[_rows];
        multipliers.CopyTo(y, 0);
        DoubleDouble[] products = new SparseMatrix<DoubleDouble>(_hint.Program.Matrix).Multiply(x);
        for (int i = 0; i < multipliers.Length; i++)
        {
            if (_hint.Complements[i] < 0 || multipliers[i].Value > 0)
                continue;

            // A slack that rounding has hidden is still positive.
            var side = DoubleDouble.From(_hint.Program.RightHandSide.At(i));
            double least = Math.Max(DoubleDouble.Unit * Math.Abs(side.Value), double.Epsilon);
            DoubleDouble slack = side - products[i];
            y[_hint.Complements[i]] = slack.Value > least ? slack : least;
        }

        for (int j = 0; j < x.Length; j++)
        {
            if (_minus[j] < 0)
                continue;
            y[_minus[j]] = (2 * Math.Abs(x[j].Value)) + (x[j].Value == 0 ? 1 : 0);
            y[_plus[j]] = y[_minus[j]] + x[j];
        }

        y[^1] = 1.0;
        return y;
    }

    /// <summary>The point for any balanced weights that are positive on B.</summary>
    public DoubleDouble[] Point(DoubleDouble[] y)
    {
        var x = new DoubleDouble[_plus.Length];
        for (int j = 0; j < x.Length; j++)
            x[j] = _minus[j] < 0 ? y[_plus[j]] : y[_plus[j]] - y[_minus[j]];
        return x.Times(1.0 / y[^1]);
    }
}
