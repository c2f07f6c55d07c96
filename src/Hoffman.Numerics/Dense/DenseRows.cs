using Hoffman.Numerics.Arithmetic;

namespace Hoffman.Numerics.Dense;

/// <summary>The dense service of <see cref="IRows{T}"/>: Cholesky while the conditioning allows it, then QR.</summary>
internal sealed class DenseRows(DenseMatrix a, Workers workers) : IRows<Real64>
{
    /// <summary>The nominal speed of the blocked kernels, and the nanoseconds that a step spends on each row.</summary>
    private const double ProductsPerNanosecond = 40;
    private const double RowCost = 100;

    private DenseMatrix _factor = new(a.Columns, a.Columns);
    private bool _usesQr;

    public DenseMatrix Matrix => a;

    public int Rows => a.Rows;

    public int Columns => a.Columns;

    /// <summary>A solve waits for memory, while a factorisation runs on the blocked kernels.</summary>
    public bool HasCheapSolves => false;

    public double FactorCost =>
        (Columns * (Rows + (Columns / 3.0)) * Columns / ProductsPerNanosecond)
        + (2.0 * Rows * Columns)
        + (RowCost * Rows);

    public Real64[] Multiply(Real64[] x, Real64[]? spare = null) =>
        Arrays.From<Real64>(Product.Multiply(a, x.Rounded(), workers));

    public Real64[] MultiplyTransposed(Real64[] y, Real64[]? spare = null) =>
        Arrays.From<Real64>(Product.Multiply(a.T, y.Rounded(), workers));

    public void Factor(Real64[] weights, double shift, bool careful)
    {
        WorkMeter.Charge(FactorCost);
        if (!(careful && _usesQr))
        {
            Product.UpperGram(_factor, a, weights.Rounded(), workers);
            for (int j = 0; j < Columns; j++)
                _factor[j, j] += shift + (FactorTolerances.Damping * Rounding.Unit * _factor[j, j]);
            (int skipped, double least) = Cholesky.FactorSkipping(
                _factor,
                FactorTolerances.Damping * Rounding.Unit,
                workers
            );
            _usesQr = careful && (skipped > 0 || least < FactorTolerances.CholeskyPivot);
        }

        if (_usesQr)
            FactorByQr(weights.Rounded(), shift);
    }

    public Real64[] Solve(Real64[] b, Real64[]? spare = null)
    {
        // A solve comes with about two products.
        WorkMeter.Charge((double)Columns * (Rows + Columns));
        double[] x = b.Rounded();
        Cholesky.Solve(_factor, x);
        return Arrays.From<Real64>(x);
    }

    /// <summary>
    /// R from [√D·A; √shift·I], heaviest rows first, which keeps Householder reflections accurate for the light ones.
    /// </summary>
    private void FactorByQr(double[] weights, double shift)
    {
        var lightness = new double[Rows];
        var diagonal = new double[Columns];
        int[] order = Arrays.Indices(Rows);
        for (int i = 0; i < Rows; i++)
            lightness[i] = -weights[i] * Vectors.Dot(a.Row(i), a.Row(i));
        Array.Sort(lightness, order);
        var stacked = new DenseMatrix(Rows + Columns, Columns);
        for (int k = 0; k < Rows; k++)
        {
            Span<double> row = stacked.Row(k);
            Vectors.Axpy(Math.Sqrt(weights[order[k]]), a.Row(order[k]), row);
            for (int j = 0; j < row.Length; j++)
                diagonal[j] += row[j] * row[j];
        }

        for (int j = 0; j < Columns; j++)
            stacked[Rows + j, j] =
                diagonal[j] + shift == 0 ? 1 : Math.Sqrt(shift + (FactorTolerances.QrDamping * diagonal[j]));
        _factor = Qr.Factor(stacked, workers).R;
    }
}
