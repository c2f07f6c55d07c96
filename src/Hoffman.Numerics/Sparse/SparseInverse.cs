using Hoffman.Numerics.Arithmetic;
using Hoffman.Numerics.Arithmetic.Packs;
using Hoffman.Numerics.Dense;

namespace Hoffman.Numerics.Sparse;

/// <summary>
/// The sparse service of <see cref="IPseudoInverse{T}"/>. With τ between the rounding errors and σ²,
/// M⁺ ≈ (M′M + τI)⁻¹M′, so neither a basis of the row space nor one of the null space is needed.
/// </summary>
internal sealed class SparseInverse<T> : IPseudoInverse<T>
    where T : struct, IReal<T>
{
    /// <summary>The work on a corner besides its solves, as a share of one.</summary>
    private const double CornerOverhead = 0.5;

    /// <summary>Relative to the error of M′M: a row whose squared length is less may well make σ as small.</summary>
    private const double Suspicious = 1e6;

    private readonly SparseRows<T> _rows;
    private readonly Workers _workers;
    private readonly T[] _y;
    private readonly T[] _squares;
    private readonly T[] _negatedSquares;
    private readonly int _rank;
    private readonly double _size;
    private readonly Lock _gate = new();
    private SparseCorners<T>? _corners;
    private double _shift;
    private int _solves = 1;
    private bool _factored;

    public SparseInverse(SparseRows<T> rows, T[] y, int rank, Workers workers)
    {
        _rows = rows;
        _y = y;
        _squares = y.Times(y);
        _negatedSquares = _squares.Times(-1.0);
        _rank = rank;
        _workers = workers;
        _size = rows.Matrix.Exact.WeightedSize(y.Rounded());
        _shift = rows.LeastShift * _size * _size;
    }

    public double CornersCost => _rows.Rows * _rows.SolveCost * (_solves + CornerOverhead);

    /// <summary>
    /// The error of a factorisation as a share of Unit·‖M‖², in the Frobenius norm. The wider types state a generous
    /// unit, and no one entry is near the norm.
    /// </summary>
    private static double TypicalError => T.Precision > Precision.Double ? 1e-3 : 1;

    public T[] Apply(T[] b) => Solve(_y.Times(b), []);

    public T[] ApplyTransposed(T[] v) => _y.Times(_rows.Multiply(Solve([], v)));

    /// <summary>
    /// Chooses τ for a least singular value of about this size. Null directions pick up noise/τ, and the others keep a
    /// bias (τ/σ²)^solves: τ makes the two equal, and there are enough solves to make both about 1e-9.
    /// </summary>
    public void Tune(double sigma)
    {
        double noise = Math.Min(1, TypicalError * T.Unit * _size * _size / sigma / sigma);
        _solves = noise switch
        {
            < 1e-19 => 1,
            < 1e-14 => 2,
            < 1e-11 => 3,
            _ => 5,
        };
        _shift = sigma * sigma * Math.Pow(noise, 1.0 / (_solves + 1));
        _factored = false;
    }

    /// <summary>
    /// Whether a proof of σ may succeed in this precision. Weights of very different sizes can put σ under the error of
    /// forming M′M, where no solve sees it, and one count of pivots tells.
    /// </summary>
    public bool MayResolveSigma()
    {
        double[] lengths = _rows.Matrix.Exact.RowLengths();
        double shortest = double.PositiveInfinity;
        for (int i = 0; i < lengths.Length; i++)
            shortest = Math.Min(shortest, lengths[i] * _y[i].Value);
        double error = 2.0 * _rows.Rows * T.Unit * _size * _size;
        if (shortest * shortest > Suspicious * error)
            return true;
        _factored = false;
        _rows.FactorUndamped(_squares, -error);
        return Inertia.Positive(_rows.Ldl.Pivots) >= _rank;
    }

    public double ProveSigma(double claim)
    {
        Tune(claim);
        return Inertia.ProveSigma(_rows, _squares, _rank, claim, _size);
    }

    public (DenseMatrix Points, double Error) Corners(int first, int count, double total, double sigma)
    {
        EnsureFactored();
        _corners ??= new SparseCorners<T>(_rows, _y, _size);
        return _corners.Find(first, count, new(total, sigma, _solves), _workers);
    }

    /// <summary>
    /// Solves M′Mx = A′w + v, where either term may be empty. Each further solve takes a factor τ/σ² off the bias.
    /// </summary>
    private T[] Solve(T[] w, T[] v)
    {
        EnsureFactored();
        VectorKernels<T> kernels = VectorKernels<T>.Best;
        T[] x = _rows.Solve(w.Length == 0 ? v : _rows.MultiplyTransposed(w));
        T[]? image = null;
        T[]? residual = null;
        T[]? correction = null;
        for (int solve = 1; solve < _solves; solve++)
        {
            // The rows cancel before they are summed, which keeps noise out of the null space.
            image = _rows.Multiply(x, image);
            kernels.AddProducts(w, _negatedSquares, image, image);
            residual = _rows.MultiplyTransposed(image, residual);
            kernels.AddScaled(v, 1.0, residual, residual);
            correction = _rows.Solve(residual, correction);
            kernels.AddScaled(x, 1.0, correction, x);
        }

        return x;
    }

    private void EnsureFactored()
    {
        lock (_gate)
        {
            if (!_factored)
                _rows.FactorUndamped(_squares, _shift);
            _factored = true;
        }
    }
}
