using Hoffman.Solvers;

namespace Hoffman.Upper.Oblique;

/// <summary>The two problems of a <see cref="FieldSpace{T}"/>, for vectors (ξ, β) with ξ near L.</summary>
internal interface IFieldSolver<T>
{
    /// <summary>The shortest vector with a supply of at least h &gt; 0, from one that has more.</summary>
    (T[] Vector, double[] Multipliers) Least(double[] h, T[] start, double gap);

    /// <summary>
    /// Moves a unit vector towards the least ‖vector‖² + Σ (hᵢ/supplyᵢ)², by Newton steps on yᵢ·supplyᵢ³ = hᵢ².
    /// </summary>
    (T[] Vector, double[] Multipliers) Balanced(double[] h, T[] start);
}

/// <summary>Solves them in a working precision, which can be less than that of the polyhedron.</summary>
/// <param name="space">The rows that can be active, and then a sign row for each factor.</param>
/// <param name="factors">Their number.</param>
internal sealed class FieldSolver<T, TWork>(RestrictedRows<TWork> space, int factors) : IFieldSolver<T>
    where T : struct, IReal<T>
    where TWork : struct, IReal<TWork>
{
    /// <summary>A Newton step of <see cref="Balanced"/> changes no number by more than this power of e.</summary>
    private const double MostChange = 2;

    private const int BalancingSteps = 6;

    /// <summary>Relative to a supply: a Newton step that changes none by more is the last.</summary>
    private const double SmallChange = 0.1;

    public (T[] Vector, double[] Multipliers) Least(double[] h, T[] start, double gap)
    {
        // The solver finds the negative of the field, scaled so that its start has length 1.
        double scale = -start.Length();
        TWork[] limits = [.. Arrays.From<TWork>(h).Times(1 / scale), .. new TWork[factors]];
        TWork[] inside = start.In<T, TWork>().Times(1 / scale);
        var found = Projection<TWork>.Solve(space, limits, new TWork[start.Length], inside, new(gap));
        return (found.Point.Times(scale).In<TWork, T>(), found.Multipliers.Rounded()[..h.Length]);
    }

    public (T[] Vector, double[] Multipliers) Balanced(double[] h, T[] start)
    {
        TWork[] x = space.Lower(start.In<T, TWork>());
        int count = h.Length + factors;
        double[] s = space.Rows.Multiply(x).Rounded()[..count];

        // At this scale the two terms are equal. A factor's sign row gets a small demand, to keep its rate positive.
        double scale = 1 / Rounding.NormUp(h.Over(s));
        var demands = new double[count];
        var y = new double[count];
        for (int i = 0; i < count; i++)
        {
            demands[i] = i < h.Length ? h[i] * scale : SmallChange * s[i] / count;
            y[i] = Multiplier(demands[i], s[i]);
        }

        for (int step = 0; step < BalancingSteps; step++)
        {
            if (BalancingStep(ref x, s, y, demands) < SmallChange)
                break;
        }

        return (space.Lift(x).In<TWork, T>(), y[..h.Length]);
    }

    private static double Multiplier(double demand, double supply) => demand / supply * (demand / supply) / supply;

    /// <summary>
    /// Updates x, its supplies s and the multipliers y. Returns the largest relative change of a supply.
    /// </summary>
    private double BalancingStep(ref TWork[] x, double[] s, double[] y, double[] h)
    {
        IRows<TWork> rows = space.Rows;
        var misses = new double[h.Length];
        TWork[] weights = Arrays.From<TWork>([.. misses, .. space.EquationWeights]);
        for (int i = 0; i < h.Length; i++)
        {
            misses[i] = Math.Clamp(Math.Log(Multiplier(h[i], s[i]) / y[i]), -1, MostChange);
            weights[i] = 3 * y[i] / s[i];
        }

        if (!Array.TrueForAll(weights, weight => weight.Value is > 0 and < double.PositiveInfinity))
            throw new SolverException("the balancing of a field left the range of a double");
        TWork[] load = rows.Multiply(x).Times(weights).Times(-1.0);
        for (int i = 0; i < y.Length; i++)
            load[i] = y[i] * (1 + misses[i]);
        rows.Factor(weights, 1, careful: true);
        TWork[] dx = rows.Solve(rows.MultiplyTransposed(load).Plus(-1.0, x));
        double[] changes = rows.Multiply(dx).Rounded()[..s.Length].Over(s);
        double length = Math.Min(1, (1 - Math.Exp(-MostChange)) / Math.Max(-changes.Min(), double.Epsilon));
        x = x.Plus(length, dx);
        for (int i = 0; i < y.Length; i++)
        {
            s[i] *= 1 + (length * changes[i]);
            y[i] *= Math.Exp(Math.Clamp(length * (misses[i] - (3 * changes[i])), -3 * MostChange, 3 * MostChange));
        }

        return Rounding.NormUp(changes, Norm.Infinity);
    }
}
