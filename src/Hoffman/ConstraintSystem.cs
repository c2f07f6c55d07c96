using Hoffman.Systems;

namespace Hoffman;

/// <summary>
/// An immutable system of inequalities, equations and bounds, each a row. Its constants bound the distance to its
/// solutions by the violations of its rows, for points that meet the hard rows.
/// </summary>
public sealed partial class ConstraintSystem
{
    private ImmutableArray<int> _equations = [];
    private ImmutableArray<int> _bounds = [];
    private ImmutableArray<int> _hard = [];

    // What the caller stated, before any row was paired with its opposite.
    private ImmutableArray<int> _appendedEquations = [];
    private ImmutableArray<int> _namedHard = [];
    private ImmutableList<Marking> _markings = [];

    private Matrix? _point;
    private Lazy<OptimalSetHint>? _hint;

    /// <summary>The inequalities Ax ≤ b. A null b is zero.</summary>
    /// <exception cref="ArgumentException">b is not one column with a row for each row of A.</exception>
    public ConstraintSystem(Matrix a, Matrix? b = null)
    {
        ArgumentNullException.ThrowIfNull(a);
        Matrix = a;
        RightHandSide = SidesOf(a, b);
    }

    /// <summary>The coefficients of every row.</summary>
    public Matrix Matrix { get; private set; }

    /// <summary>One column, with the right-hand side of every row.</summary>
    public Matrix RightHandSide { get; private set; }

    /// <summary>The rows that are equations, ascending.</summary>
    public IReadOnlyList<int> Equations => _equations;

    /// <summary>The rows that are bounds on one variable, ascending.</summary>
    public IReadOnlyList<int> Bounds => _bounds;

    /// <summary>The rows that a point is known to meet, ascending.</summary>
    public IReadOnlyList<int> HardRows => _hard;

    /// <summary>After <see cref="At"/>, the rows that are active at its point; otherwise null.</summary>
    public IReadOnlyList<int>? ActiveRows { get; private set; }

    /// <summary>A name for each row, where the system comes from a program or a file that has names.</summary>
    public IReadOnlyList<string>? RowNames { get; private set; }

    /// <summary>The same for each column.</summary>
    public IReadOnlyList<string>? ColumnNames { get; private set; }

    /// <summary>For the feasible set of a linear program, its objective. No constant depends on it.</summary>
    internal Objective? Objective { get; private set; }

    /// <summary>For an optimal set whose rows are unchanged, the program that it came from.</summary>
    internal OptimalSetHint? Hint => _hint?.Value;

    /// <summary>For an equation whose two sides are both rows, the other row.</summary>
    internal ImmutableDictionary<int, int> OtherSide { get; private set; } = ImmutableDictionary<int, int>.Empty;

    /// <summary>The system with the rows Ex = e appended. A null e is zero.</summary>
    /// <exception cref="ArgumentException">The sizes do not match.</exception>
    public ConstraintSystem AddEquations(Matrix e, Matrix? sides = null)
    {
        ArgumentNullException.ThrowIfNull(e);
        ConstraintSystem system = Appended(e, SidesOf(e, sides));
        system.AppendEquations([.. Enumerable.Range(Matrix.Rows, e.Rows)]);
        return system;
    }

    /// <summary>
    /// The system with a row for each finite bound appended, variable by variable, the lower bound first. Two equal
    /// bounds make one equation.
    /// </summary>
    /// <exception cref="ArgumentException">A list has the wrong length, or the bounds leave a variable no
    /// value.</exception>
    public ConstraintSystem AddBounds(IReadOnlyList<double>? lower, IReadOnlyList<double>? upper)
    {
        Number?[] lows = BoundRows.Finite(lower, Matrix.Columns, double.NegativeInfinity, nameof(lower));
        Number?[] highs = BoundRows.Finite(upper, Matrix.Columns, double.PositiveInfinity, nameof(upper));
        bool rounded = (lower ?? []).Concat(upper ?? []).Any(x => double.IsFinite(x) && !double.IsInteger(x));
        return AddBounds(lows, highs, rounded);
    }

    /// <summary>
    /// The system in which the given rows are equations. Two exactly opposite rows count as the two sides of one
    /// equation, whether one of them is given or both.
    /// </summary>
    /// <exception cref="ArgumentException">A row lies outside the system.</exception>
    public ConstraintSystem WithEquations(IEnumerable<int> rows)
    {
        int[] named = Checked(rows);
        int[] marked = [.. named.Except(_equations)];
        if (ActiveRows is not null && marked.Length > 0)
            throw new InvalidOperationException("Equations must be named before a point is chosen.");
        ConstraintSystem system = Copy();
        system.Mark(marked, OppositeRows.Pair(Matrix.Beside(RightHandSide), marked, _equations));
        system._markings = _markings.Add(new Marking(named, Matrix.Rows));
        system._hint = marked.Length == 0 ? _hint : null;
        return system;
    }

    /// <summary>The system in which the given rows, and no others, are hard.</summary>
    /// <exception cref="ArgumentException">A row lies outside the system.</exception>
    public ConstraintSystem WithHardRows(IEnumerable<int> rows)
    {
        ConstraintSystem system = Copy();
        system._namedHard = [.. Checked(rows)];
        system._hard = WithBothSides(system._namedHard);
        return system;
    }

    /// <summary>
    /// The system near one of its solutions: only the rows that are active there count, and
    /// <see cref="HoffmanConstant"/> gives H0 of those as the local constant. Unless the point is exactly on each of
    /// them, that answer is <see cref="Guarantee.Nearby"/>.
    /// </summary>
    /// <param name="point">One column.</param>
    /// <param name="tolerance">
    /// A row is active if |a·x − b| is at most this times max |aⱼ| + Σ|aⱼxⱼ|. Zero is exact.
    /// </param>
    /// <exception cref="ArgumentException">The point has the wrong size, or violates a row by more than
    /// that.</exception>
    public ConstraintSystem At(Matrix point, double tolerance = 1e-7)
    {
        RequirePoint(point);
        if (!(tolerance is >= 0 and < 1))
            throw new ArgumentOutOfRangeException(nameof(tolerance), "The tolerance must be at least 0 and below 1.");
        ConstraintSystem system = Copy();
        system.ActiveRows = ActiveRowFinder.Find(this, point, tolerance).ToImmutableArray();
        system._point = point;
        return system;
    }

    /// <summary>The same with exact bounds, where null is none.</summary>
    internal ConstraintSystem AddBounds(Number?[] lower, Number?[] upper, bool holdsRoundedDoubles)
    {
        var rows = BoundRows.Of(lower, upper, holdsRoundedDoubles);
        ConstraintSystem system = Appended(rows.Matrix, rows.Sides);
        system._bounds = _bounds.AddRange(Enumerable.Range(Matrix.Rows, rows.Matrix.Rows));
        system.AppendEquations([.. rows.Equations.Select(row => Matrix.Rows + row)]);
        return system;
    }

    /// <summary>The system in which the given rows count as bounds.</summary>
    internal ConstraintSystem WithBounds(IEnumerable<int> rows)
    {
        ConstraintSystem system = Copy();
        system._bounds = [.. Checked(rows)];
        return system;
    }

    /// <summary>The system, so far without equations, in which each row and its value are the sides of one.</summary>
    internal ConstraintSystem WithPairs(ImmutableDictionary<int, int> otherSide)
    {
        ConstraintSystem system = Copy();
        system.Mark([], otherSide);
        system._markings = [new Marking([.. system._equations], Matrix.Rows)];
        return system;
    }

    internal ConstraintSystem WithNames(IReadOnlyList<string>? rows, IReadOnlyList<string>? columns)
    {
        ConstraintSystem system = Copy();
        (system.RowNames, system.ColumnNames) = (rows, columns);
        return system;
    }

    internal ConstraintSystem WithObjective(Objective? objective)
    {
        ConstraintSystem system = Copy();
        system.Objective = objective;
        return system;
    }

    internal ConstraintSystem AsOptimalSet(Lazy<OptimalSetHint> hint)
    {
        ConstraintSystem system = Copy();
        system._hint = hint;
        return system;
    }

    internal void RequirePoint(Matrix point)
    {
        ArgumentNullException.ThrowIfNull(point);
        if (!IsColumn(point, Matrix.Columns))
        {
            string message = $"The point is {point.Rows} x {point.Columns}, and must be {Matrix.Columns} x 1.";
            throw new ArgumentException(message, nameof(point));
        }
    }

    private static bool IsColumn(Matrix column, int rows) => column.Rows == rows && (column.Columns == 1 || rows == 0);

    private static Matrix SidesOf(Matrix a, Matrix? b)
    {
        if (b is not null && !IsColumn(b, a.Rows))
        {
            string message = $"The right-hand side is {b.Rows} x {b.Columns}, and must be {a.Rows} x 1.";
            throw new ArgumentException(message, nameof(b));
        }

        return b is null || a.Rows == 0 ? Submatrices.Zero(a.Rows, 1) : b;
    }

    private ConstraintSystem Copy() => (ConstraintSystem)MemberwiseClone();

    /// <summary>Changes a fresh copy, as the next method does.</summary>
    private void AppendEquations(int[] rows) =>
        (_equations, _appendedEquations) = (_equations.AddRange(rows), _appendedEquations.AddRange(rows));

    private void Mark(int[] marked, IReadOnlyDictionary<int, int> pairs)
    {
        OtherSide = OtherSide.AddRange(pairs);
        _equations = [.. _equations.Union(marked).Union(pairs.Keys).Order()];
        _hard = WithBothSides(_namedHard);
    }

    private ConstraintSystem Appended(Matrix rows, Matrix sides)
    {
        if (rows.Columns != Matrix.Columns)
            throw new ArgumentException($"The new rows have {rows.Columns} columns, and the system {Matrix.Columns}.");
        if (ActiveRows is not null)
            throw new InvalidOperationException("Rows must be added before a point is chosen.");
        ConstraintSystem system = Copy();
        system.Matrix = Matrix.Above(rows);
        system.RightHandSide = RightHandSide.Above(sides);
        system._hint = null;
        if (RowNames is not null)
            system.RowNames = [.. RowNames, .. Enumerable.Range(Matrix.Rows + 1, rows.Rows).Select(i => $"row {i}")];
        return system;
    }

    private int[] Checked(IEnumerable<int> rows)
    {
        ArgumentNullException.ThrowIfNull(rows);
        int[] sorted = [.. rows.Distinct().Order()];
        foreach (int row in sorted.Where(row => (uint)row >= (uint)Matrix.Rows))
            throw new ArgumentOutOfRangeException(nameof(rows), $"Index {row} is outside the {Matrix.Rows} rows.");
        return sorted;
    }

    private ImmutableArray<int> WithBothSides(IReadOnlyList<int> rows) =>
        [.. rows.Union(rows.Where(OtherSide.ContainsKey).Select(row => OtherSide[row])).Order()];
}
