using Fractions;

namespace Hoffman.Verifier;

/// <summary>Encloses the distance from an exact point u to the solutions of Ax ≤ b, which must exist.</summary>
internal sealed class DistanceBounds(CheckContext context, Matrix point)
{
    /// <summary>
    /// The bounds for a point of the given problem, from vectors and a constant of the processed one.
    /// </summary>
    public static (double Lower, double Upper) Of(
        CheckContext context,
        Preprocessing steps,
        Matrix point,
        Layers nearest,
        Layers weights,
        double constant
    )
    {
        Problem problem = context.Problem;
        Require(!problem.IsGlobal && problem.Hard.IsEmpty, "a distance needs a constant that holds for every point");
        var bounds = new DistanceBounds(context, steps.ScalePoint(point));
        if (bounds.IsZero())
            return (0, 0);
        double lower = Preprocessing.ScaleDown(bounds.Lower(weights), -steps.PointScale);
        return (lower, Preprocessing.ScaleUp(bounds.Upper(nearest, constant), -steps.PointScale));
    }

    /// <summary>Whether u is a solution. Rows that an enclosure leaves open are decided exactly.</summary>
    public bool IsZero()
    {
        Require(point.Rows == context.A.Columns && point.Columns <= 1, "the point has the wrong size");
        (DoubleDouble[] u, double error) = Rounded<DoubleDouble>();
        Ball[] residual = context.Residual(u);
        double[] lengths = context.RowLengths;
        return Enumerable
            .Range(0, residual.Length)
            .All(i => Up(residual[i].Upper + Up(lengths[i] * error)) <= 0 || HoldsExactly(i));
    }

    /// <summary>For any w ≥ 0, the distance is at least w·(Au − b) / ‖A′w‖*.</summary>
    public double Lower(Layers weights)
    {
        RequireLayers(weights, context.A.Rows, "the multipliers");
        return PrecisionOf(weights).Run<Separating, double>(new Separating(this, weights));
    }

    /// <summary>For any x, the distance is at most ‖u − x‖ + H·‖(Ax − b)⁺‖.</summary>
    public double Upper(Layers nearest, double constant)
    {
        RequireLayers(nearest, context.A.Columns, "the nearest point");
        double upper = PrecisionOf(nearest).Run<Stepping, double>(new Stepping(this, nearest, constant));
        return double.IsNaN(upper) ? double.PositiveInfinity : upper;
    }

    /// <summary>One step above the vector's own, so that the check adds little to its errors.</summary>
    private static Precision PrecisionOf(Layers layers) => Precisions.AtLeast(FloatExpansion.Bits(layers), 1);

    private bool HoldsExactly(int row)
    {
        Matrix a = context.A;
        Fraction sum = Fraction.Zero;
        for (int k = a.RowStart[row]; k < a.RowStart[row + 1]; k++)
            sum += a.Numbers[k].ToFraction() * point.At(a.ColumnIndex[k]).ToFraction();
        return sum <= (context.Problem.B?.At(row).ToFraction() ?? Fraction.Zero);
    }

    /// <summary>u in a working precision, and a bound on the error in the 1-norm, and so in every norm.</summary>
    private (T[] Point, double Error) Rounded<T>()
        where T : struct, IReal<T>
    {
        T[] u = [.. Enumerable.Range(0, point.Rows).Select(j => T.From(point.At(j)))];
        double size = Ball.NormUp([.. u.Select(entry => Ball.Around(entry.Value))], Norm.One);
        return (u, Up(Up(2 * T.Unit * size) + (u.Length * Tiny)));
    }

    private double Separation<T>(Layers weights)
        where T : struct, IReal<T>
    {
        (T[] u, double error) = Rounded<T>();
        T[] w = Array.ConvertAll(FloatExpansion.Sum<T>(weights), weight => weight.Value > 0 ? weight : default);
        Ball product = Ball.Dot(context.Residual(u), w);
        double normal = Ball.NormUp(context.In<T>().EncloseTransposed(w), context.Norm.Dual());
        double lower = Down(Down(product.Lower / normal) - error);
        return lower > 0 && double.IsFinite(product.Size) ? lower : 0;
    }

    private double Step<T>(Layers nearest, double constant)
        where T : struct, IReal<T>
    {
        (T[] u, double error) = Rounded<T>();
        T[] x = FloatExpansion.Sum<T>(nearest);
        Ball[] step = [.. x.Plus(-1.0, u).Select(entry => Ball.Around(entry.Value, Math.Abs(entry.Value) * Unit))];
        double violation = NormUp([.. context.Residual(x).Select(r => Math.Max(r.Upper, 0))], context.ResidualNorm);
        return Up(Up(Ball.NormUp(step, context.Norm) + error) + Up(constant * violation));
    }

    private readonly struct Separating(DistanceBounds bounds, Layers weights) : IInPrecision<double>
    {
        public double Run<T>()
            where T : struct, IReal<T> => bounds.Separation<T>(weights);
    }

    private readonly struct Stepping(DistanceBounds bounds, Layers nearest, double constant) : IInPrecision<double>
    {
        public double Run<T>()
            where T : struct, IReal<T> => bounds.Step<T>(nearest, constant);
    }
}

/// <summary>
/// The bounds that a point near the solutions and weights on the rows give, in the processed problem.
/// </summary>
public sealed record DistanceClaim(double Lower, double Upper, Layers Nearest, Layers Weights);
