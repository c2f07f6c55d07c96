namespace Hoffman.Algebra;

/// <summary>
/// The dense service of <see cref="IRows{T}"/>. As the conditioning worsens it goes from Cholesky of a product in
/// single precision to that of one in doubles, and then to QR.
/// </summary>
internal sealed class DenseRows(DenseMatrix a, Workers workers) : IRows<Real64>
{
    /// <summary>The nominal speed of the blocked kernels, and the nanoseconds that a step spends on each row.</summary>
    private const double ProductsPerNanosecond = 40;
    private const double RowCost = 100;

    /// <summary>With fewer columns, a product is too quick to repay the test of a factor in single precision.</summary>
    private const int ManyColumns = 200;

    /// <summary>
    /// In rounding units of a diagonal entry: added to it, so that a singular normal matrix still factors.
    /// </summary>
    private const double Damping = 4;

    /// <summary>
    /// Relative to a column's squared length: the damping under QR, whose errors are those of Cholesky squared.
    /// </summary>
    private const double QrDamping = 1e-26;

    /// <summary>
    /// Relative to its diagonal entry: a smaller Cholesky pivot has too few digits left, and QR takes over.
    /// </summary>
    private const double CholeskyPivot = 1e-11;

    /// <summary>
    /// For a vector of signs: the length of the error up to which a factor from single precision serves a Newton step.
    /// It is about the relative error in the worst direction.
    /// </summary>
    private const double SingleError = 1e-3;

    private DenseMatrix _factor = new(a.Columns, a.Columns);
    private bool _usesQr;
    private bool _triesSingles = a.Columns >= ManyColumns && a.Rows >= a.Columns;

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
        _triesSingles = _triesSingles && TryInSingles(weights.Rounded(), shift);
        if (_triesSingles)
            return;
        if (!(careful && _usesQr))
        {
            Product.UpperGram(_factor, a, weights.Rounded(), workers);
            for (int j = 0; j < Columns; j++)
                _factor[j, j] += shift + (Damping * Rounding.Unit * _factor[j, j]);
            (int skipped, double least) = Cholesky.FactorSkipping(_factor, Damping * Rounding.Unit, workers);
            _usesQr = careful && (skipped > 0 || least < CholeskyPivot);
        }

        if (_usesQr)
            FactorByQr(weights.Rounded(), shift);
    }

    /// <summary>Makes every later factor accurate to doubles, for a caller that does not correct its errors.</summary>
    public void RequireDoubles() => _triesSingles = false;

    public Real64[] Solve(Real64[] b, Real64[]? spare = null)
    {
        // A solve comes with about two products.
        WorkMeter.Charge((double)Columns * (Rows + Columns));
        double[] x = b.Rounded();
        Cholesky.Solve(_factor, x);
        return Arrays.From<Real64>(x);
    }

    /// <summary>Whether the factor gives back a fixed random vector from its product with the true matrix.</summary>
    private bool TryInSingles(double[] weights, double shift)
    {
        SingleGram.Upper(_factor, a, weights, workers);
        var random = new Random(Columns);
        var scales = new double[Columns];
        var probe = new double[Columns];
        for (int j = 0; j < Columns; j++)
        {
            _factor[j, j] += shift;
            scales[j] = Math.Sqrt(_factor[j, j]);
            probe[j] = ((2 * random.Next(2)) - 1) / scales[j];
        }

        if (!Cholesky.TryFactor(_factor, workers))
            return false;
        double[] image = Product.Multiply(a, probe, workers);
        for (int i = 0; i < Rows; i++)
            image[i] *= weights[i];
        double[] found = Product.Multiply(a.T, image, workers);
        Vectors.Axpy(shift, probe, found);
        Cholesky.Solve(_factor, found);
        for (int j = 0; j < Columns; j++)
            found[j] = (found[j] - probe[j]) * scales[j];
        return Vectors.Norm(found) < SingleError;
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
            stacked[Rows + j, j] = diagonal[j] + shift == 0 ? 1 : Math.Sqrt(shift + (QrDamping * diagonal[j]));
        _factor = Qr.Factor(stacked, workers).R;
    }
}
