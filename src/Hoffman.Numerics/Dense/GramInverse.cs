using Hoffman.Numerics.Arithmetic;
using static Hoffman.Numerics.Rounding;

namespace Hoffman.Numerics.Dense;

/// <summary>
/// For a tall M of full rank. Where M is well conditioned, one product M′M proves σ. The two more that a
/// <see cref="DenseInverse"/> takes wait until that fails, or until a solve or a corner is asked for.
/// </summary>
internal sealed class GramInverse : IPseudoInverse<Real64>
{
    private readonly DenseMatrix _gram;
    private readonly Lazy<DenseInverse> _inverse;
    private readonly Workers _workers;
    private readonly int _rows;
    private readonly Lock _gate = new();
    private (double Claim, double Proved) _ofInverse;

    public GramInverse(Matrix a, double[] y, Workers workers)
    {
        _workers = workers;
        _rows = a.Rows;
        _gram = new DenseMatrix(a.Columns, a.Columns);
        Product.UpperGram(_gram, DenseInverse.Weighted(a, y), null, workers);
        _inverse = new(() => new DenseInverse(a, y, null, workers, _gram));
        double size = a.WeightedSize(y);
        Error = Up(Up(Gamma((2L * (a.Rows + a.Columns)) + 16) * Up(size * size)) + DenseInverse.Underflow);
    }

    public double CornersCost => DenseInverse.CostOfCorners(_rows, _gram.Rows, _gram.Rows);

    /// <summary>
    /// η. An entry of the product meets m + 4 roundings, those of A and of M included, and the shift and Cholesky add
    /// n + 2 of a matrix whose trace is no larger. Each is a share of ‖M‖² in the Frobenius norm.
    /// </summary>
    internal double Error { get; }

    public Real64[] Apply(Real64[] b) => _inverse.Value.Apply(b);

    public Real64[] ApplyTransposed(Real64[] v) => _inverse.Value.ApplyTransposed(v);

    /// <summary>If Cholesky succeeds on M′M − (σ² + η)I, the least eigenvalue of M′M is at least σ².</summary>
    public double ProveSigma(double claim)
    {
        DenseMatrix shifted = _gram.Copy();
        double shift = Up(Up(claim * claim) + Error);
        for (int j = 0; j < shifted.Rows; j++)
            shifted[j, j] -= shift;
        return Cholesky.TryFactor(shifted, _workers) ? claim : _inverse.Value.ProveSigma(claim);
    }

    /// <summary>The errors of the corners rest on a σ that the inverse itself has proved.</summary>
    public (DenseMatrix Points, double Error) Corners(int first, int count, double total, double sigma)
    {
        double proved;
        lock (_gate)
        {
            if (_ofInverse.Claim != sigma)
                _ofInverse = (sigma, _inverse.Value.ProveSigma(sigma));
            proved = _ofInverse.Proved;
        }

        return proved > 0
            ? _inverse.Value.Corners(first, count, total, proved)
            : (new DenseMatrix(count, _gram.Rows), double.PositiveInfinity);
    }
}
