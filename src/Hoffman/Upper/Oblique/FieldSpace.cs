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
    /// <summary>A Newton step of <see cref="Balanced"/> changes no number by more than this power of e.</summary>
    private const double MostChange = 2;

    /// <summary>Relative to its square: the gap of a field that is only a start.</summary>
    private const double RoughGap = 0.3;

    private const int BalancingSteps = 6;

    /// <summary>Relative to a supply: a Newton step that changes none by more is the last.</summary>
    private const double SmallChange = 0.1;

    private readonly Polyhedron<T> _polyhedron;
    private readonly Centring? _centring;
    private readonly RestrictedRows<T> _space;
    private readonly int _columns;

    /// <param name="polyhedron">The blocks.</param>
    /// <param name="centring">Null for a cone.</param>
    /// <param name="radii">R for each factor.</param>
    public FieldSpace(Polyhedron<T> polyhedron, Centring? centring, double[] radii)
    {
        _polyhedron = polyhedron;
        _centring = centring;
        Radii = radii;
        Matrix a = polyhedron.Session.A;
        _columns = a.Columns;
        Places = centring?.FactorOf.Places(factor => factor >= 0) ?? Arrays.Indices(polyhedron.N.Length);
        Rows = polyhedron.N.Gather(Places);
        if (centring is null)
        {
            _space = polyhedron.RowsOnKernel;
            return;
        }

        var slacks = Matrix.FromEntries(a.Rows, radii.Length, Places.Select(Entry));
        var signs = Matrix.FromEntries(
            radii.Length,
            _columns + radii.Length,
            radii.Select((_, k) => (k, _columns + k, 1.0))
        );
        int[] rows = [.. Rows, .. Enumerable.Range(a.Rows, radii.Length)];
        _space = RestrictedRows<T>.Of(
            a.Beside(slacks).Above(signs),
            rows,
            polyhedron.Equations,
            polyhedron.Session.Workers
        );

        (int, int, double) Entry(int place)
        {
            int factor = centring.FactorOf[place];
            return (polyhedron.N[place], factor, centring.Slacks[place] / radii[factor]);
        }
    }

    /// <summary>The rows that can be active, and their places in N.</summary>
    public int[] Rows { get; }

    /// <inheritdoc cref="Rows"/>
    public int[] Places { get; }

    public double[] Radii { get; }

    /// <summary>All the fields of a ray are multiples of one. An LP with unique solutions has such a cone.</summary>
    private bool IsRay => _centring is null && _polyhedron.Dimension == 1;

    /// <summary>About what the verifier finds, for these radii.</summary>
    public double Length(Field<T> field)
    {
        Norm norm = _polyhedron.Session.Problem.Norm;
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

        // The solver finds the negative of the field, scaled so that its start has length 1.
        T[] start = Start(h);
        double scale = -start.Length();
        T[] limits = [.. Arrays.From<T>(h).Times(1 / scale), .. new T[Radii.Length]];
        var found = Projection<T>.Solve(_space, limits, new T[start.Length], start.Times(1 / scale), new(gap));
        double[] multipliers = found.Multipliers.Rounded()[..h.Length];
        return FieldOf(found.Point.Times(scale), multipliers) ?? FieldOf(start, multipliers)!;
    }

    /// <summary>
    /// Moves a field towards the least ‖field‖² + Σ (hᵢ/supplyᵢ)², by Newton steps on yᵢ·supplyᵢ³ = hᵢ². It returns the
    /// mean of the old and the new field, in which no supply has fallen by more than half.
    /// </summary>
    public Field<T> Balanced(Field<T> from, double[] h)
    {
        if (h.Length == 0 || IsRay)
            return from;
        T[] first = [.. from.Shift, .. Arrays.From<T>(Moves(from))];
        first = first.Times(1 / first.Length());
        T[] x = _space.Lower(first);
        int count = h.Length + Radii.Length;
        double[] s = _space.Rows.Multiply(x).Rounded()[..count];

        // At this scale the two terms are equal. A factor's sign row gets a small demand, to keep its rate positive.
        double scale = 1 / Rounding.NormUp([.. h.Select((demand, i) => demand / s[i])]);
        h = [.. h.Select(demand => demand * scale), .. s[h.Length..].Select(move => SmallChange * move / count)];
        double[] y = [.. h.Select((demand, i) => Math.Pow(demand / s[i], 2) / s[i])];
        for (int step = 0; step < BalancingSteps; step++)
        {
            if (BalancingStep(ref x, s, y, h) < SmallChange)
                break;
        }

        T[] last = _space.Lift(x);
        return FieldOf(first.Plus(1 / last.Length(), last), y[..Rows.Length]) ?? from;
    }

    /// <summary>
    /// Updates x, its supplies s and the multipliers y. Returns the largest relative change of a supply.
    /// </summary>
    private double BalancingStep(ref T[] x, double[] s, double[] y, double[] h)
    {
        IRows<T> rows = _space.Rows;
        double[] misses = [.. h.Select((demand, i) => Math.Log(Math.Pow(demand / s[i], 2) / s[i] / y[i]))];
        misses = Array.ConvertAll(misses, miss => Math.Clamp(miss, -1, MostChange));
        T[] weights = Arrays.From<T>([.. y.Select((weight, i) => 3 * weight / s[i]), .. _space.EquationWeights]);
        if (!Array.TrueForAll(weights, weight => weight.Value is > 0 and < double.PositiveInfinity))
            throw new SolverException("the balancing of a field left the range of a double");
        T[] load = rows.Multiply(x).Times(weights).Times(-1.0);
        for (int i = 0; i < y.Length; i++)
            load[i] = y[i] * (1 + misses[i]);
        rows.Factor(weights, 1, careful: true);
        T[] dx = rows.Solve(rows.MultiplyTransposed(load).Plus(-1.0, x));
        double[] changes = [.. rows.Multiply(dx).Take(s.Length).Select((change, i) => change.Value / s[i])];
        double length = Math.Min(1, (1 - Math.Exp(-MostChange)) / Math.Max(-changes.Min(), double.Epsilon));
        x = x.Plus(length, dx);
        for (int i = 0; i < y.Length; i++)
        {
            s[i] *= 1 + (length * changes[i]);
            y[i] *= Math.Exp(Math.Clamp(length * (misses[i] - (3 * changes[i])), -3 * MostChange, 3 * MostChange));
        }

        return Rounding.NormUp(changes, Norm.Infinity);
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
        T[] shift = _polyhedron.OnKernel(x[.._columns]);
        double[] rates = [.. Radii.Select((radius, k) => Math.Max(x[_columns + k].Value, 0) / radius)];
        double[] supply = _polyhedron.ProductsOnN(shift).Gather(Places);
        for (int k = 0; _centring is not null && k < supply.Length; k++)
            supply[k] += rates[_centring.FactorOf[Places[k]]] * _centring.Slacks[Places[k]];
        return Array.TrueForAll(supply, entry => entry > 0) ? new Field<T>(shift, rates, supply, multipliers) : null;
    }
}
