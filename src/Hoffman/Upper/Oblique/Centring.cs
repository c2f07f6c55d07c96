using Hoffman.Partitioning;
using Hoffman.Verifier.Oblique;

namespace Hoffman.Upper.Oblique;

/// <summary>A point x₀ of a polyhedron's relative interior, with the factors around it.</summary>
/// <param name="Shape">The factors.</param>
/// <param name="Point">x₀.</param>
/// <param name="Slacks">By place in N.</param>
/// <param name="FactorOf">By place in N, the row's factor; −1 for a row that is never active.</param>
internal sealed record Centring(Factorization Shape, Layers Point, double[] Slacks, int[] FactorOf)
{
    /// <summary>
    /// The cone of a factor lets its equations be violated. At this many times the rate of the contraction, that takes
    /// a thirtieth of the slacks, and adds as little to the radius.
    /// </summary>
    private const double EquationWeight = 30;

    /// <summary>A scale keeps this many bits, so that the exact entries of a factor's cone stay short.</summary>
    private const int ScaleBits = 9;

    public static Centring At<T>(Polyhedron<T> polyhedron, Factorization shape, T[] point)
        where T : struct, IReal<T>
    {
        int[] ofRow = Arrays.Filled(polyhedron.Goal.A.Rows, -1);
        for (int k = 0; k < shape.Factors.Length; k++)
            ofRow.Scatter(shape.Factors[k].Inequalities, Arrays.Filled(shape.Factors[k].Inequalities.Length, k));
        return new(shape, FloatExpansion.From(point), polyhedron.Slacks(point).Rounded(), ofRow.Gather(polyhedron.N));
    }

    /// <summary>The largest demand for its slack in each factor.</summary>
    /// <param name="demands">By place in N.</param>
    public double[] Rates(double[] demands)
    {
        var rates = new double[Shape.Factors.Length];
        foreach (int place in FactorOf.Places(factor => factor >= 0))
            rates[FactorOf[place]] = Math.Max(rates[FactorOf[place]], demands[place] / Slacks[place]);
        return rates;
    }

    /// <summary>The structure for the verifier.</summary>
    /// <param name="n">The rows of N.</param>
    /// <param name="demands">About those that the field will have to meet, by place in N.</param>
    public ProductStructure Claim(int[] n, double[] demands)
    {
        double[] rates = Rates(demands);
        IEnumerable<Factor> factors = Shape.Factors.Select((rows, k) => Scaled(rows, EquationWeight * rates[k]));
        return new(Point, [.. Shape.Fixed], [.. Shape.Constant], [.. factors], [.. Shape.Flat]);

        Factor Scaled(FactorRows rows, double ofEquations)
        {
            IEnumerable<double> scales = rows
                .Equations.Select(_ => ofEquations)
                .Concat(rows.Inequalities.Select(i => 1 / Slacks[Array.BinarySearch(n, i)]));
            return new([.. rows.Columns], [.. rows.Equations], [.. rows.Inequalities], [.. scales.Select(Shortened)]);
        }
    }

    private static double Shortened(double scale)
    {
        int exponent = Math.ILogB(scale) - ScaleBits;
        return Math.ScaleB(Math.Floor(Math.ScaleB(scale, -exponent)), exponent);
    }
}
