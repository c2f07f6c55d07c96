using Hoffman.Solvers.Pivoting;

namespace Hoffman.Solvers;

/// <summary>
/// Bounds the length of x where fᵢ·(x, 1) ≥ 0 for every i. If weights d ≥ 0 on pairs (i, j) make
/// S = diag(−I, γ) − Σ d·(fᵢfⱼ′ + fⱼfᵢ′)/2 positive definite, then ‖x‖² ≤ γ. This lowers γ by Newton's method on
/// γ/μ − log det S − Σ log d. The weights are those of the pairs, and then γ.
/// </summary>
internal sealed class SdpRadiusBound
{
    /// <summary>
    /// Relative to the squared radius: what the axes without LPs, or the barrier, may add to an ellipsoid.
    /// </summary>
    public const double EllipsoidGap = 5e-3;

    private const int MostSteps = 60;

    /// <summary>Relative to γ: the duality gap that the first μ stands for.</summary>
    private const double FirstGap = 0.3;

    /// <summary>
    /// For each term of the barrier: the decrement under which μ falls, and that under which the method ends.
    /// </summary>
    private const double Centred = 0.1;

    /// <inheritdoc cref="Centred"/>
    private const double WellCentred = 0.01;

    /// <summary>The factor by which μ falls. A long step would cost more centring than it saves.</summary>
    private const double Fall = 0.5;

    /// <summary>
    /// The share of the way to a bound that a step takes: to a zero weight, or of μ to its last value.
    /// </summary>
    private const double Inside = 0.9;

    /// <summary>
    /// Armijo's rule: the share of the decrement to gain, the factor on a step that fails, and the least step.
    /// </summary>
    private const double SufficientShare = 0.3;

    /// <inheritdoc cref="SufficientShare"/>
    private const double Backtrack = 0.6;

    /// <inheritdoc cref="SufficientShare"/>
    private const double LeastLength = 1e-4;

    private readonly DenseMatrix _sides;
    private readonly (int First, int Second)[] _pairs;
    private DenseMatrix? _root;

    /// <param name="sides">The fᵢ, one a row.</param>
    /// <param name="pairs">The products to use.</param>
    /// <param name="weights">The start.</param>
    public SdpRadiusBound(DenseMatrix sides, (int First, int Second)[] pairs, double[] weights)
    {
        // γ is the weight of one more pair: the last unit vector and its negative.
        int[] used = [.. pairs.SelectMany(pair => (int[])[pair.First, pair.Second]).Distinct().Order()];
        _sides = new DenseMatrix(used.Length + 2, sides.Columns);
        sides.SelectRows(used).View.CopyTo(_sides.View.RowRange(0, used.Length));
        _sides.Row(used.Length)[^1] = 1;
        _sides.Row(used.Length + 1)[^1] = -1;
        _pairs =
        [
            .. pairs.Select(pair => (Array.BinarySearch(used, pair.First), Array.BinarySearch(used, pair.Second))),
            (used.Length, used.Length + 1),
        ];
        Weights = weights;
        _root = Factor(weights);
    }

    public bool IsFeasible => _root is not null;

    public double[] Weights { get; private set; }

    /// <summary>
    /// fᵢ′S⁻¹fⱼ for any rows. Near the least γ it is the mean of their product in the relaxation, up to a factor.
    /// </summary>
    public DenseMatrix Whitened(DenseMatrix sides)
    {
        WorkMeter.Charge(PivotCosts.BlockedTerm * sides.Data.Length * sides.Columns);
        DenseMatrix whitened = sides.Transpose();
        Triangular.SolveTransposed(_root!, whitened, Workers.One);
        return whitened;
    }

    /// <summary>Stops early when cancelled, since every iterate is valid.</summary>
    public void Minimise(CancellationToken cancellation)
    {
        int terms = _pairs.Length + _sides.Columns;
        double mu = FirstGap * Weights[^1] / terms;
        for (int step = 0; step < MostSteps && !cancellation.IsCancellationRequested; step++)
        {
            (double[] move, double decrement) = Newton(mu);
            if (!Advance(move, decrement, mu))
                return;

            // Near the central path γ is within terms·μ of the least.
            if (decrement > Centred * terms)
                continue;
            if (terms * mu < EllipsoidGap * Weights[^1] && decrement < WellCentred * terms)
                return;
            mu = Math.Max(Fall * mu, Inside * EllipsoidGap * Weights[^1] / terms);
        }
    }

    private bool Advance(double[] move, double decrement, double mu)
    {
        double level = Barrier(_root!, Weights, mu);
        for (double length = Inside / Math.Max(-move.Min(), Inside); length > LeastLength; length *= Backtrack)
        {
            double[] trial = [.. Weights.Select((weight, k) => weight * (1 + (length * move[k])))];
            if (Factor(trial) is { } root && Barrier(root, trial, mu) < level - (SufficientShare * length * decrement))
            {
                Weights = trial;
                _root = root;
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// The relative step and the decrement. With P = FS⁻¹F′, pairs (a, b) and (c, e) meet in (P_ac·P_be + P_ae·P_bc)/2.
    /// </summary>
    private (double[] Move, double Decrement) Newton(double mu)
    {
        DenseMatrix p = Product.Gram(Whitened(_sides), null, Workers.One);
        var hessian = new DenseMatrix(_pairs.Length, _pairs.Length);
        double[] d = Weights;
        var descent = new double[d.Length];
        WorkMeter.Charge(hessian.Data.Length * (PivotCosts.SparseEntry + (PivotCosts.BlockedTerm * d.Length / 6)));
        WorkMeter.Charge(PivotCosts.BlockedTerm * p.Data.Length * _sides.Columns);
        for (int k = 0; k < d.Length; k++)
        {
            Span<double> row = hessian.Row(k);
            Span<double> a = p.Row(_pairs[k].First);
            Span<double> b = p.Row(_pairs[k].Second);
            descent[k] = 1 - (d[k] * a[_pairs[k].Second]);
            for (int l = k; l < d.Length; l++)
            {
                (int first, int second) = _pairs[l];
                row[l] = 0.5 * d[k] * d[l] * ((a[first] * b[second]) + (a[second] * b[first]));
            }

            row[k] += 1;
        }

        descent[^1] -= d[^1] / mu;
        double[] move = [.. descent];
        Cholesky.FactorSkipping(hessian, 0, Workers.One);
        Cholesky.Solve(hessian, move);
        return (move, Vectors.Dot(move, descent));
    }

    private DenseMatrix? Factor(double[] d)
    {
        WorkMeter.Charge(PivotCosts.BlockedTerm * _sides.Data.Length * _sides.Columns);
        var partners = new DenseMatrix(_sides.Rows, _sides.Columns);
        for (int k = 0; k < d.Length; k++)
            Vectors.Axpy(-0.5 * d[k], _sides.Row(_pairs[k].Second), partners.Row(_pairs[k].First));
        DenseMatrix s = Product.Multiply(_sides.T, partners, Workers.One);
        for (int i = 0; i < s.Rows; i++)
        {
            for (int j = i; j < s.Rows; j++)
                s[i, j] += s[j, i];
            s[i, i] -= i + 1 < s.Rows ? 1 : 0;
        }

        return Cholesky.TryFactor(s, Workers.One) ? s : null;
    }

    private static double Barrier(DenseMatrix root, double[] d, double mu) =>
        (d[^1] / mu) - d.Sum(Math.Log) - (2 * Enumerable.Range(0, root.Rows).Sum(j => Math.Log(root[j, j])));
}
