using Hoffman.Solvers;

namespace Hoffman.Partitioning;

/// <summary>
/// Step 3 for one block of B: its analytic centre y and the least positive singular value of diag(y)·A_B.
/// </summary>
/// <param name="Proof">The claim, which the checker has accepted.</param>
/// <param name="Shape">The rows in their own columns.</param>
/// <param name="Y">The centre, scaled so that the weighted rows are of ordinary size.</param>
/// <param name="Inverse">Least squares with the weighted rows.</param>
/// <param name="Sigma">The singular value, in floating point.</param>
/// <param name="Weakest">Its left singular vector.</param>
internal sealed record CentredBlock<T>(
    BlockProof Proof,
    RowBlock Shape,
    T[] Y,
    ILeastSquares<T> Inverse,
    double Sigma,
    double[] Weakest
)
    where T : struct, IReal<T>
{
    /// <summary>Relative to σ: the accuracy of Lanczos, well within the thousandth that a claim gives away.</summary>
    public const double SigmaAccuracy = 1e-4;

    /// <summary>A σ that was measured wrongly is measured again, for a paper this many times as accurately.</summary>
    private const double Sharpening = 100;

    /// <summary>Each round of refinement must shrink the error to this share, or the precision is used up.</summary>
    private const double Progress = 0.3;

    private const int MostRefinements = 30;

    /// <summary>In rounding units of a vector: a correction this small is noise.</summary>
    private const double Noise = 1e3;

    /// <summary>
    /// In rounding units: under this σ², the shift of an untuned sparse solve shows in a paper's digits.
    /// </summary>
    private const double ShiftShows = 1e14;

    /// <summary>Keeps every weight positive in spite of rounding.</summary>
    private const double Surplus = 1.001;

    public required EquationSides Sides { get; init; }

    /// <summary>
    /// Lanczos errs upward, and may have missed the least value. These shares of it are claimed in turn.
    /// </summary>
    private static ReadOnlySpan<double> Shares => [0.999, 0.9, 0.5, 0.05];

    /// <summary>
    /// The weights times the power of two that suits the checker's ranges. No bound depends on their scale.
    /// </summary>
    public static T[] Normalised(Matrix rows, T[] y) =>
        y.Times(Math.ScaleB(1, -Math.ILogB(rows.WeightedSize(y.Rounded()))));

    /// <param name="checker">Checks the claim.</param>
    /// <param name="shape">The block.</param>
    /// <param name="rank">Its rank.</param>
    /// <param name="solver">Its factorisation.</param>
    /// <param name="y">Its analytic centre.</param>
    /// <param name="accuracy">The relative accuracy wanted of <see cref="Sigma"/>.</param>
    public static CentredBlock<T> Prove(
        Checker checker,
        RowBlock shape,
        int rank,
        BlockSolver<T> solver,
        T[] y,
        double accuracy
    )
    {
        Layers centre = FloatExpansion.From(Normalised(shape.Matrix, y));
        y = FloatExpansion.Sum<T>(centre);
        ILeastSquares<T> inverse = solver.Weighted(y);
        if (inverse is SparseInverse<T> unseen && !unseen.MayResolveSigma())
            throw new SolverException("the least singular value of a block is too small to prove");
        (double sigma, double[] weakest) = solver.LeastSingularOfFactor(y, accuracy)
            ?? LeastSingular(inverse, y.Length, accuracy);
        if (!double.IsFinite(sigma))
            throw new SolverException("the least singular value of a block was not found");
        BlockProof proof = Claim(checker, new BlockProof([.. shape.Rows], rank, centre, sigma, (int)T.Precision));
        bool isForPaper = accuracy < SigmaAccuracy;
        bool wasBiased = false;
        if (inverse is SparseInverse<T> sparse)
        {
            sparse.Tune(proof.Sigma);
            wasBiased = isForPaper && sigma * sigma < ShiftShows * T.Unit;
        }

        if (proof.Sigma < Shares[0] * sigma || wasBiased)
            (sigma, weakest) = LeastSingular(inverse, y.Length, isForPaper ? accuracy / Sharpening : accuracy);
        return new(proof, shape, y, inverse, sigma, weakest) { Sides = solver.Sides };
    }

    /// <summary>The least positive singular value, from above, and its left vector.</summary>
    public static (double Sigma, double[] Vector) LeastSingular(ILeastSquares<T> inverse, int rows, double accuracy)
    {
        (double value, double[] vector) = Lanczos.Largest(rows, Gram, accuracy);
        return (1 / Math.Sqrt(value), vector);

        double[] Gram(double[] b) => inverse.ApplyTransposed(inverse.Apply(Arrays.From<T>(b))).Rounded();
    }

    /// <summary>
    /// The point nearest to x with A_B x = sides, or in the kernel if they are null, in the block's columns.
    /// </summary>
    public T[] Project(T[] x, T[]? sides = null)
    {
        if (sides is null && Proof.Rank == x.Length)
            return new T[x.Length];
        double previous = double.PositiveInfinity;
        for (int round = 0; round < MostRefinements; round++)
        {
            T[] image = Shape.In<T>().Multiply(x);
            T[] part = Inverse.Apply(Y.Times(sides is null ? image : image.Plus(-1.0, sides)));
            x = x.Plus(-1.0, part);
            double size = part.Length();
            if (!(size < Progress * previous) || size <= Noise * T.Unit * x.Length())
                break;
            previous = size;
        }

        return x;
    }

    /// <summary>
    /// w ≥ 0 with A_B′w equal to the part of v in the row space: Y·M⁺′v, plus as much of y, which adds nothing, as the
    /// inequalities need. An equation takes its net weight on one side.
    /// </summary>
    public T[] WeightsFor(T[] v)
    {
        T[] w = Inverse.ApplyTransposed(v);
        double lowest = 0;
        foreach (int i in Sides.Inequalities)
            lowest = Math.Min(lowest, w[i].Value);
        return Sides.Netted(w.Plus(-Surplus * lowest, Arrays.Filled<T>(w.Length, 1.0)).Times(Y));
    }

    private static BlockProof Claim(Checker checker, BlockProof estimate)
    {
        for (int k = 0; ; k++)
        {
            BlockProof proof = estimate with { Sigma = Shares[k] * estimate.Sigma };
            try
            {
                checker.Check(proof);
                return proof;
            }
            catch (ProofException) when (k + 1 < Shares.Length)
            {
                // A smaller claim may hold.
            }
        }
    }
}
