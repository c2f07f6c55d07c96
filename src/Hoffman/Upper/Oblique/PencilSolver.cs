using Hoffman.Solvers;

namespace Hoffman.Upper.Oblique;

/// <summary>A correction δ with Mδ = b, as the tuning sees it.</summary>
/// <param name="Image">b.</param>
/// <param name="Vector">δ.</param>
/// <param name="Products">aᵢ·δ on the rows that can be active.</param>
internal sealed record CorrectionSample(double[] Image, double[] Vector, double[] Products);

/// <summary>The map X from b to the δ with Mδ = b and the least δ′Wδ, in whichever precision it takes.</summary>
internal interface IPencilSolver
{
    Precision Precision { get; }

    /// <summary>
    /// Factors for these weights, and returns the least σ² that the precision can see, for ‖M‖ near 1.
    /// </summary>
    /// <param name="scales">d.</param>
    /// <param name="metric">g, or null for W = I.</param>
    /// <param name="sigma">A guess from below at σ; 0 if there is none.</param>
    double Factor(double[] scales, double[]? metric, double sigma);

    /// <summary>
    /// Whether σ² is this many times the noise or more, by a count of pivots. It spoils the factorisation. A direction
    /// far below the noise looks strong to a solve.
    /// </summary>
    bool IsAboveNoise(double[] scales, double[]? metric, double signal, int rank);

    /// <summary>X′WXb, whose largest eigenvalue is 1/σ².</summary>
    double[] Gram(double[] b);

    CorrectionSample Sample(double[] b);
}

/// <summary>Serves <see cref="IPencilSolver"/> with X ≈ (M′M + tW)⁻¹M′, for a t between the noise and σ².</summary>
internal sealed class PencilSolver<T>(Matrix stacked, int enclosed, Workers workers) : IPencilSolver
    where T : struct, IReal<T>
{
    /// <summary>Stands for a metric of zero, since a long row needs a weight.</summary>
    private const double NoMetric = 1e-30;

    private readonly SparseRows<T> _rows = new(new SparseMatrix<T>(stacked), workers);
    private T[] _scales = [];
    private T[] _squaredMetric = [];

    public Precision Precision => T.Precision;

    private double Noise => _rows.LeastShift;

    public double Factor(double[] scales, double[]? metric, double sigma)
    {
        FactorAt(scales, metric, Math.Max(Noise, Math.Sqrt(Noise) * sigma));
        return Noise;
    }

    public bool IsAboveNoise(double[] scales, double[]? metric, double signal, int rank)
    {
        // A long row with a negative weight adds a positive pivot of its own.
        double[] nodes = FactorAt(scales, metric, -signal * Noise);
        return Inertia.Positive(_rows.Ldl.Pivots) >= rank + nodes.Places(weight => weight < 0).Length;
    }

    public double[] Gram(double[] b)
    {
        T[] x = Solve(b);
        T[] pulls = [.. new T[enclosed], .. _squaredMetric.Times(_rows.Multiply(x)[enclosed..])];
        T[] back = _rows.Solve(_rows.MultiplyTransposed(pulls).Plus(1.0, x));
        return Finite(_scales.Times(_rows.Multiply(back)[..enclosed]).Rounded());
    }

    public CorrectionSample Sample(double[] b)
    {
        T[] x = Solve(b);
        T[] products = _rows.Multiply(x);
        return new(Finite(_scales.Times(products[..enclosed]).Rounded()), x.Rounded(), products[enclosed..].Rounded());
    }

    private static double[] Finite(double[] x) =>
        Array.TrueForAll(x, double.IsFinite) ? x : throw new SolverException("a solve with an ellipsoid overflowed");

    private double[] FactorAt(double[] scales, double[]? metric, double shift)
    {
        _scales = Arrays.From<T>(scales);
        _squaredMetric = Arrays.From<T>(metric ?? Arrays.Filled(_rows.Rows - enclosed, NoMetric));
        _squaredMetric = _squaredMetric.Times(_squaredMetric);
        return _rows.FactorUndamped([.. _scales.Times(_scales), .. _squaredMetric.Times(shift)], shift);
    }

    private T[] Solve(double[] b) =>
        _rows.Solve(_rows.MultiplyTransposed([.. _scales.Times(Arrays.From<T>(b)), .. new T[_squaredMetric.Length]]));
}

/// <summary>Makes a <see cref="PencilSolver{T}"/> in a chosen precision.</summary>
internal readonly struct NewPencilSolver(Matrix stacked, int enclosed, Workers workers) : IInPrecision<IPencilSolver>
{
    public IPencilSolver Run<T>()
        where T : struct, IReal<T> => new PencilSolver<T>(stacked, enclosed, workers);
}
