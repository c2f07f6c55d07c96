namespace Hoffman.Solvers.Pivoting;

/// <summary>
/// Support values max {g·u : Au ≤ 1} = min {Σy : A′y = g, y ≥ 0}, with weights as accurate as a proof needs them.
/// </summary>
/// <param name="rows">A, for the simplex method.</param>
/// <param name="a">A, for the refinement.</param>
/// <param name="random">Breaks ties.</param>
internal sealed class SupportSolver(SimplexRows rows, SparseMatrix<DoubleDouble> a, Random random)
{
    /// <summary>
    /// Relative to the largest weighted row: after refinement in double-double, a smaller weight is a zero.
    /// </summary>
    public const double RefinedNoise = 1e-19;

    /// <summary>Each round gains about the digits of a double, less those that the basis loses.</summary>
    private const int Refinements = 2;

    /// <summary>A pivot costs about as much as this many plain passes over the columns.</summary>
    private const int ColdPasses = 25;

    public Simplex Simplex { get; } = new(rows, Arrays.Filled(a.Exact.Rows, 1.0), random);

    /// <summary>About the seconds of a first solve: a pivot for each column.</summary>
    public static double ColdSeconds(Matrix a) =>
        1e-9 * a.Columns * PivotCosts.SparseEntry * (a.Entries + (ColdPasses * (double)a.Columns));

    public static SupportSolver Of(RowBlock block, Random random) =>
        new(SimplexRows.Of(block.Matrix), block.In<DoubleDouble>(), random);

    /// <summary>The optimal y; null if the LP fails.</summary>
    public double[]? Weights(DoubleDouble[] g, CancellationToken cancellation) =>
        Simplex.Maximise(g.Rounded(), cancellation) ? Refined(g) : null;

    /// <summary>
    /// The y of the present basis, refined against the exact matrix until its zeros stand out from its small entries.
    /// </summary>
    public double[]? Refined(DoubleDouble[] g)
    {
        DoubleDouble[] y = Solved(g);
        for (int round = 0; round < Refinements; round++)
            y = y.Plus(1.0, Solved(g.Plus(-1.0, a.MultiplyTransposed(y))));
        double[] weights = y.Rounded();
        double[] sizes = Simplex.RowSizes;
        double largest = 0;
        for (int i = 0; i < weights.Length; i++)
            largest = Math.Max(largest, Math.Abs(weights[i]) * sizes[i]);
        for (int i = 0; i < weights.Length; i++)
            weights[i] = Math.Abs(weights[i]) * sizes[i] > RefinedNoise * largest ? weights[i] : 0;
        return double.IsFinite(largest) ? weights : null;
    }

    /// <summary><see cref="Simplex.PointWith"/>, refined against the exact matrix.</summary>
    public DoubleDouble[] RefinedPoint(double[] values)
    {
        DoubleDouble[] u = Arrays.From<DoubleDouble>(Simplex.PointWith(values));
        for (int round = 0; round < Refinements; round++)
        {
            double[] left = Arrays.From<DoubleDouble>(values).Plus(-1.0, a.Multiply(u)).Rounded();
            u = u.Plus(1.0, Arrays.From<DoubleDouble>(Simplex.PointWith(left)));
        }

        return u;
    }

    private DoubleDouble[] Solved(DoubleDouble[] g) => Arrays.From<DoubleDouble>(Simplex.Weights(g.Rounded()));
}
