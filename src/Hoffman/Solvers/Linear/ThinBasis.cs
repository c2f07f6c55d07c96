namespace Hoffman.Solvers.Linear;

/// <summary>
/// Chooses coordinates among the variables of a program: the nonbasic ones of a basis in which none, over its own
/// width, moves a basic variable by much more than that one's width. Each exchange shrinks the volume of their box.
/// </summary>
internal sealed class ThinBasis
{
    /// <summary>An exchange must shrink the volume by this factor.</summary>
    private const double LeastGain = 1.5;

    /// <summary>Relative to the length of its column: a smaller entry may be a rounding error.</summary>
    private const double LeastPivot = 1e-9;

    /// <summary>Likewise: a smaller one is left out of an edge.</summary>
    private const double Noise = 1e-13;

    private const int MostPasses = 8;

    private readonly FloatProgram _program;
    private readonly BasisMatrix _basis;

    public ThinBasis(FloatProgram program)
    {
        (_program, _basis) = (program, new(program));
        Arrays.Indices(program.Count).AsSpan(program.Columns).CopyTo(_basis.Variables);
    }

    private double ColumnLength => Math.Sqrt(1 + _basis.Column.SquaredLength());

    /// <summary>Goes on from the last basis, and returns the coordinates, the thinnest first.</summary>
    /// <param name="widths">Positive and finite, in the units of the matrix as it was given.</param>
    /// <param name="cancellation">Stops the exchanges.</param>
    public int[] Choose(double[] widths, CancellationToken cancellation)
    {
        double[] scaled = [.. widths.Select((width, v) => Math.ScaleB(width, _program.Exponent(v)))];
        bool changed = true;
        for (int pass = 0; pass < MostPasses && changed; pass++)
        {
            Factor();
            changed = false;
            foreach (int v in Nonbasic().OrderByDescending(v => scaled[v]))
            {
                cancellation.ThrowIfCancellationRequested();
                changed |= Exchange(v, scaled);
            }
        }

        Factor();
        return [.. Nonbasic().OrderBy(v => widths[v])];
    }

    /// <summary>
    /// The change of the columns that raises a coordinate by 1 and keeps the others, by ascending column.
    /// </summary>
    public (int Column, double Value)[] Edge(int coordinate)
    {
        _basis.FindColumn(coordinate);
        List<(int Variable, double Value)> changes = [(coordinate, 1)];
        double least = Noise * ColumnLength;
        foreach (int place in _basis.Column.Indices)
        {
            if (Math.Abs(_basis.Column.Values[place]) > least)
                changes.Add((_basis.Variables[place], -_basis.Column.Values[place]));
        }

        int exponent = _program.Exponent(coordinate);
        return
        [
            .. changes
                .Where(change => change.Variable < _program.Columns)
                .Select(change =>
                    (change.Variable, Math.ScaleB(change.Value, exponent - _program.Exponent(change.Variable)))
                )
                .OrderBy(change => change.Variable),
        ];
    }

    /// <summary>The variables that none of these coordinates moves, ascending.</summary>
    public int[] Unmoved(IEnumerable<int> coordinates)
    {
        var isMoved = new bool[_program.Count];
        foreach (int coordinate in coordinates)
        {
            _basis.FindColumn(coordinate);
            isMoved[coordinate] = true;
            double least = Noise * ColumnLength;
            foreach (int place in _basis.Column.Indices)
                isMoved[_basis.Variables[place]] |= Math.Abs(_basis.Column.Values[place]) > least;
        }

        return isMoved.Places(moved => !moved);
    }

    private IEnumerable<int> Nonbasic() => Enumerable.Range(0, _program.Count).Except(_basis.Variables);

    private bool Exchange(int entering, double[] widths)
    {
        Hot.Loop(stackalloc byte[1]);
        _basis.FindColumn(entering);
        double[] column = _basis.Column.Values;
        double least = LeastPivot * ColumnLength;
        (int best, double most) = (-1, LeastGain);
        foreach (int place in _basis.Column.Indices)
        {
            double gain = Math.Abs(column[place]) * widths[entering] / widths[_basis.Variables[place]];
            if (gain > most && Math.Abs(column[place]) > least)
                (best, most) = (place, gain);
        }

        if (best < 0)
            return false;
        _basis.FindRho(best);
        _basis.Exchange(best, entering);
        if (_basis.IsStale)
            Factor();
        return true;
    }

    private void Factor()
    {
        foreach ((int place, int row) in _basis.Factor())
            _basis.Variables[place] = _program.Columns + row;
    }
}
