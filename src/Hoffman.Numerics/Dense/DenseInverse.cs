using Hoffman.Numerics.Arithmetic;
using static Hoffman.Numerics.Rounding;

namespace Hoffman.Numerics.Dense;

/// <summary>
/// The dense service of <see cref="IPseudoInverse{T}"/>. It finds an n × r matrix W for which G = MW is nearly
/// orthonormal, so that M⁺ ≈ WG′. Nothing about W is assumed: the bounds rest on ‖G′G − I‖ ≤ φ, which is enclosed.
/// </summary>
internal sealed class DenseInverse : IPseudoInverse<Real64>
{
    /// <summary>The nominal speed of the product that makes the corners.</summary>
    private const double CornerProductsPerNanosecond = 20;

    /// <summary>
    /// Relative to its diagonal entry: a smaller Cholesky pivot would leave G far from orthonormal, and QR takes over.
    /// </summary>
    private const double LeastPivot = 1e-7;

    /// <summary>On ‖G′G − I‖, which loosens every bound: above it G is made again by QR.</summary>
    private const double MostDefect = 1e-8;

    /// <summary>
    /// With y and M in their required ranges and ‖W‖ under 1e100, underflow adds less than this to any norm.
    /// </summary>
    public const double Underflow = 1e-140;

    private readonly Workers _workers;
    private readonly double[] _y;
    private DenseMatrix _w = new(0, 0);
    private DenseMatrix _g = new(0, 0);
    private double[] _centre = [];
    private (double W, double G, double Y) _sizes;

    /// <param name="a">A.</param>
    /// <param name="y">The weights of its rows.</param>
    /// <param name="rowSpace">r orthonormal columns near the row space; null when r = n.</param>
    /// <param name="workers">The threads.</param>
    /// <param name="gram">The upper triangle of M′M, if r = n and it is known.</param>
    public DenseInverse(Matrix a, double[] y, DenseMatrix? rowSpace, Workers workers, DenseMatrix? gram = null)
    {
        _y = y;
        _workers = workers;
        DenseMatrix m = Weighted(a, y);
        DenseMatrix reduced = rowSpace is null ? m : Product.Multiply(m, rowSpace, workers);
        DenseMatrix r = gram?.Copy() ?? new(reduced.Columns, reduced.Columns);
        if (gram is null)
            Product.UpperGram(r, reduced, null, workers);
        (int skipped, double least) = Cholesky.FactorSkipping(r, LeastPivot, workers);
        if (skipped > 0 || least < LeastPivot || Precondition(m, rowSpace, r) > MostDefect)
            Precondition(m, rowSpace, Qr.Factor(reduced, workers).R);
    }

    public double CornersCost => CostOfCorners(_g.Rows, _w.Rows, Rank);

    /// <summary>φ.</summary>
    internal double Defect { get; private set; }

    /// <summary>A bound on the Frobenius distance from the stored G to the exact MW.</summary>
    internal double ProductError { get; private set; }

    private int Rank => _w.Columns;

    /// <summary>M, rounded.</summary>
    public static DenseMatrix Weighted(Matrix a, double[] y)
    {
        var m = DenseMatrix.From(a);
        for (int i = 0; i < m.Rows; i++)
        {
            foreach (ref double entry in m.Row(i))
                entry *= y[i];
        }

        return m;
    }

    public static double CostOfCorners(int rows, int columns, int rank) =>
        (double)rows * columns * rank / CornerProductsPerNanosecond;

    public Real64[] Apply(Real64[] b) =>
        Arrays.From<Real64>(Product.Multiply(_w, Product.Multiply(_g.T, b.Rounded(), _workers), _workers));

    public Real64[] ApplyTransposed(Real64[] v) =>
        Arrays.From<Real64>(Product.Multiply(_g, Product.Multiply(_w.T, v.Rounded(), _workers), _workers));

    /// <summary>
    /// σᵣ(M) ≥ σmin(MW)/‖W‖ ≥ √(1 − φ)/‖W‖. If Cholesky succeeds on τI − W′W, then ‖W‖² ≤ τ + η, where η covers the
    /// product, γ(n)·‖W‖², and the factorisation, γ(r + 1) times a trace of at most rτ (compare Rump, 2006).
    /// </summary>
    public double ProveSigma(double claim)
    {
        double tau = 1 / (claim * claim);
        double size = NormUp(_w.Data);
        if (!(Defect < 1 && size < 1e100 && tau is > 1e-100 and < 1e200))
            return 0;
        var shifted = new DenseMatrix(Rank, Rank);
        Product.AddUpperGram(shifted, -1, _w, null, _workers);
        for (int j = 0; j < Rank; j++)
            shifted[j, j] += tau;
        if (!Cholesky.TryFactor(shifted, _workers))
            return 0;
        double eta = Up(Up(Gamma(_w.Rows + 2) * Up(size * size)) + Up(Gamma((2L * Rank) + 4) * Up(Rank * tau)));
        return Down(Down(Math.Sqrt(Down(1 - Defect))) / Up(Math.Sqrt(Up(Up(tau + eta) + Underflow))));
    }

    /// <summary>
    /// M⁺b is Wc less a null vector, where c = G′b − (G′G − I)c for the exact G. So the computed c̃ errs by at most
    /// (φ/√(1 − φ) + ‖ΔG‖ + γ‖G‖)·‖b‖, which W magnifies by no more than 1/σ; the product W·c̃ adds γ‖W‖‖c̃‖.
    /// </summary>
    public (DenseMatrix Points, double Error) Corners(int first, int count, double total, double sigma)
    {
        var c = new DenseMatrix(count, Rank);
        double longest = 0;
        for (int k = 0; k < count; k++)
        {
            _centre.CopyTo(c.Row(k));
            Vectors.Axpy(-total, _g.Row(first + k), c.Row(k));
            longest = Math.Max(longest, NormUp(c.Row(k)));
        }

        double relative = Up(
            Up(Up(Defect / Down(Math.Sqrt(Down(1 - Defect)))) + ProductError) + Up(Gamma(_g.Rows + 3) * _sizes.G)
        );
        double solving = Up(Up(relative * Up(_sizes.Y + total)) / sigma);
        double rounding = Up(Gamma(Rank + 1) * Up(_sizes.W * longest));
        return (Product.Multiply(c, _w.T, _workers), Up(Up(solving + rounding) + Up(Underflow / sigma)));
    }

    /// <summary>
    /// Sets W = rowSpace·R⁻¹, G and their bounds. Returns the part of φ that a better R would remove.
    /// </summary>
    private double Precondition(DenseMatrix m, DenseMatrix? rowSpace, DenseMatrix r)
    {
        _w = rowSpace is null ? Triangular.Invert(r, _workers) : rowSpace.Copy();
        if (rowSpace is not null)
            Triangular.SolveRight(r, _w, _workers);
        _g = Product.Multiply(m, _w, _workers);
        _centre = Product.Multiply(_g.T, _y, _workers);
        _sizes = (NormUp(_w.Data), NormUp(_g.Data), NormUp(_y));

        // |ΔG| ≤ γ(n + 2)·|M||W|, with the rounding of A and of yᵢaᵢⱼ, and ‖|M||W|‖ ≤ Σⱼ ‖column j of M‖·‖row j of W‖.
        var squares = new double[m.Columns];
        for (int i = 0; i < m.Rows; i++)
        {
            Span<double> row = m.Row(i);
            for (int j = 0; j < row.Length; j++)
                squares[j] += row[j] * row[j];
        }

        double sum = 0;
        for (int j = 0; j < squares.Length; j++)
            sum += Up(Math.Sqrt(SumUp(squares[j], m.Rows))) * NormUp(_w.Row(j));
        ProductError = Up(Up(Gamma(m.Columns + 3) * SumUp(sum, m.Columns)) + Underflow);

        DenseMatrix gram = Product.Gram(_g, null, _workers);
        for (int j = 0; j < Rank; j++)
            gram[j, j] -= 1;
        double computed = NormUp(gram.Data);
        double stored = Up(Up(computed * (1 + (4 * Unit))) + Up(Gamma(m.Rows + 1) * Up(_sizes.G * _sizes.G)));
        Defect = Up(stored + Up(ProductError * Up((2 * Up(Math.Sqrt(Up(1 + stored)))) + ProductError)));
        return computed;
    }
}
