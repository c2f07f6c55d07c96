using Hoffman.Partitioning;
using Hoffman.Solvers;
using Hoffman.Verifier.Oblique;

namespace Hoffman.Upper.Oblique;

/// <summary>A candidate <see cref="CorrectionField"/>.</summary>
/// <param name="Shift">ξ.</param>
/// <param name="Rates">α.</param>
/// <param name="Supply">On each row that can be active.</param>
/// <param name="Multipliers">Of the demands that it was found for.</param>
internal sealed record Field<T>(T[] Shift, double[] Rates, double[] Supply, double[] Multipliers)
    where T : struct, IReal<T>
{
    public CorrectionField Claim { get; } = new([.. Rates], Shift.Length() > 0 ? FloatExpansion.From(Shift) : null);
}

/// <summary>
/// Finds short correction fields. With βₖ = αₖRₖ, a field is a vector (ξ, β) of about its own length, and its supply is
/// linear in that. So the problems for a polyhedron are those for a cone with a column more for each factor.
/// </summary>
internal sealed class FieldSpace<T>
    where T : struct, IReal<T>
{
    /// <summary>Relative to its square: the gap of a field that is only a start.</summary>
    private const double RoughGap = 0.3;

    private readonly Polyhedron<T> _polyhedron;
    private readonly Centring? _centring;
    private readonly int _columns;

    /// <param name="polyhedron">The blocks.</param>
    /// <param name="centring">Null for a cone.</param>
    /// <param name="radii">R for each factor.</param>
    public FieldSpace(Polyhedron<T> polyhedron, Centring? centring, double[] radii)
    {
        _polyhedron = polyhedron;
        _centring = centring;
        Radii = radii;
        _columns = polyhedron.Goal.A.Columns;
        Places = centring?.FactorOf.Places(factor => factor >= 0) ?? Arrays.Indices(polyhedron.N.Length);
        Rows = polyhedron.N.Gather(Places);
    }

    /// <summary>The rows that can be active, and their places in N.</summary>
    public int[] Rows { get; }

    /// <inheritdoc cref="Rows"/>
    public int[] Places { get; }

    public double[] Radii { get; }

    /// <summary>All the fields of a ray are multiples of one. An LP with unique solutions has such a cone.</summary>
    private bool IsRay => _centring is null && _polyhedron.Dimension == 1;

    /// <summary>
    /// The factors leave out the fixed columns and the blocks' dependent rows, which are what takes many digits.
    /// </summary>
    private IFieldSolver<T> Solver =>
        field ??=
            _centring is null ? new FieldSolver<T, T>(_polyhedron.RowsOnKernel, 0)
            : T.Precision > Precision.DoubleDouble ? OnFactors<DoubleDouble>(_centring)
            : OnFactors<T>(_centring);

    /// <summary>About what the verifier finds, for these radii.</summary>
    public double Length(Field<T> field)
    {
        Norm norm = _polyhedron.Goal.Problem.Norm;
        return Rounding.NormUp(field.Shift.Rounded(), norm) + Rounding.NormUp(Moves(field), norm);
    }

    /// <summary>β.</summary>
    public double[] Moves(Field<T> field) => [.. field.Rates.Zip(Radii, (rate, radius) => rate * radius)];

    /// <summary>A field that takes no factorisation. Null if rounding leaves a row without supply.</summary>
    public Field<T>? Plain() => FieldOf(Start(Arrays.Filled(Rows.Length, 1.0)), new double[Rows.Length]);

    /// <summary>A field that points about where the shortest one for h does, at any length.</summary>
    public Field<T> Rough(double[] h) => (IsRay ? Plain() : null) ?? Least(h, RoughGap);

    /// <summary>The shortest field with a supply of at least h &gt; 0, to a relative gap.</summary>
    public Field<T> Least(double[] h, double gap)
    {
        if (h.Length == 0)
            return new(new T[_columns], new double[Radii.Length], [], []);
        T[] start = Start(h);
        (T[] found, double[] multipliers) = Solver.Least(h, start, gap);
        return FieldOf(found, multipliers) ?? FieldOf(start, multipliers)!;
    }

    /// <summary>
    /// Moves a field towards the least ‖field‖² + Σ (hᵢ/supplyᵢ)². It returns the mean of the old and the new field, in
    /// which no supply has fallen by more than half.
    /// </summary>
    public Field<T> Balanced(Field<T> from, double[] h)
    {
        if (h.Length == 0 || IsRay)
            return from;
        T[] first = [.. from.Shift, .. Arrays.From<T>(Moves(from))];
        first = first.Times(1 / first.Length());
        (T[] last, double[] multipliers) = Solver.Balanced(h, first);
        return FieldOf(first.Plus(1 / last.Length(), last), multipliers) ?? from;
    }

    /// <summary>
    /// The rows that can be active with the slack that each β adds, the sign rows, and the equations.
    /// </summary>
    private FieldSolver<T, TWork> OnFactors<TWork>(Centring centring)
        where TWork : struct, IReal<TWork>
    {
        Matrix a = _polyhedron.Goal.A;
        Workers workers = _polyhedron.Goal.Workers;
        bool isDense = typeof(TWork) == typeof(Real64) && a.IsDense();
        bool[] isLeftOut = new bool[_columns];
        foreach (int j in isDense ? [] : centring.Shape.Fixed)
            isLeftOut[j] = true;
        var builder = new MatrixBuilder(a.Entries + Rows.Length);
        for (int k = 0; k < Rows.Length; k++)
        {
            int factor = centring.FactorOf[Places[k]];
            AddFreePart(Rows[k]);
            builder.Add(_columns + factor, centring.Slacks[Places[k]] / Radii[factor]);
            builder.EndRow();
        }

        for (int factor = 0; factor < Radii.Length; factor++)
        {
            builder.Add(_columns + factor, 1.0);
            builder.EndRow();
        }

        int[] rows = Arrays.Indices(builder.Rows);
        foreach (int i in isDense ? [] : centring.Shape.Equations)
        {
            AddFreePart(i);
            builder.EndRow();
        }

        Matrix all = builder.Build(_columns + Radii.Length);
        return new(
            isDense
                ? RestrictedRows<TWork>.Dense(all, rows, _polyhedron.Equations, workers)
                : RestrictedRows<TWork>.Sparse(all, rows, Arrays.Indices(all.Rows)[rows.Length..], workers),
            Radii.Length
        );

        void AddFreePart(int row)
        {
            for (int k = a.RowStart[row]; k < a.RowStart[row + 1]; k++)
            {
                if (!isLeftOut[a.ColumnIndex[k]])
                    builder.Add(a.ColumnIndex[k], a.Numbers[k]);
            }
        }
    }

    /// <summary>
    /// A field with twice the supply that is needed: along a cone's interior, or a plain contraction.
    /// </summary>
    private T[] Start(double[] h)
    {
        if (_centring is null)
        {
            T[] inward = _polyhedron.Interior.Times(-1.0);
            return inward.Times(2 * _polyhedron.Stretch(inward, h));
        }

        var moves = new double[Radii.Length];
        for (int k = 0; k < h.Length; k++)
        {
            int factor = _centring.FactorOf[Places[k]];
            moves[factor] = Math.Max(moves[factor], 2 * h[k] / _centring.Slacks[Places[k]] * Radii[factor]);
        }

        double least = moves.Max() / moves.Length;
        return [.. new T[_columns], .. moves.Select(move => (T)Math.Max(move, least))];
    }

    /// <summary>Null if some supply is not positive once the shift is in L.</summary>
    private Field<T>? FieldOf(T[] x, double[] multipliers)
    {
        T[] shift = x[.._columns];
        bool isShifted = shift.Length() > 0;
        shift = isShifted ? _polyhedron.OnKernel(shift) : shift;
        double[] rates = [.. Radii.Select((radius, k) => Math.Max(x[_columns + k].Value, 0) / radius)];
        double[] supply = isShifted ? _polyhedron.ProductsOnN(shift).Gather(Places) : new double[Places.Length];
        for (int k = 0; _centring is not null && k < supply.Length; k++)
            supply[k] += rates[_centring.FactorOf[Places[k]]] * _centring.Slacks[Places[k]];
        return Array.TrueForAll(supply, entry => entry > 0) ? new Field<T>(shift, rates, supply, multipliers) : null;
    }
}
