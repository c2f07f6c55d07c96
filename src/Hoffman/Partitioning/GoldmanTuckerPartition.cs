using Hoffman.Solvers;

namespace Hoffman.Partitioning;

/// <summary>
/// Step 1: a candidate partition, from a strictly complementary solution of Ax + s = 0, A′y = 0, y, s ≥ 0.
/// </summary>
/// <param name="B">The nonzero rows with y &gt; 0, ascending.</param>
/// <param name="X">A point with A_B x near 0 and A_N x &lt; 0.</param>
/// <param name="Y">For each row of A; positive on B, with A_B′y near 0.</param>
/// <param name="Steps">The factorisations that it took.</param>
internal sealed record GoldmanTuckerPartition<T>(int[] B, T[] X, T[] Y, int Steps)
    where T : struct, IReal<T>
{
    /// <summary>Nothing is gained below the rounding unit to this power, nor below the next constant.</summary>
    private const double FloorPower = 1.2;
    private const double LeastMu = 1e-100;

    /// <summary>The doubt at which rows that vanish to the tolerance count as split.</summary>
    private const double BlurredDoubt = 5 * PartitionPath<T>.Indicator;

    /// <summary>
    /// A faster factorisation, in nominal nanoseconds, does not repay setting up a second one in doubles.
    /// </summary>
    private const double WorthDoubles = 2e5;

    /// <summary>
    /// Doubles hand over once a predictor's error passes this. It is a sum over all directions, and up to here the
    /// path of an LP's cone stays close to that in double-double.
    /// </summary>
    private const double HandoverError = 100;

    /// <summary>They also do at this μ, since the last steps are long and must be accurate.</summary>
    private const double HandoverDepth = 1e-8;

    /// <param name="a">A.</param>
    /// <param name="space">Its nonzero rows, for the solver.</param>
    /// <param name="tolerance">Directions in which the rows vanish to this relative accuracy count as null.</param>
    /// <param name="depth">The μ to reach. Rows can look decided above the scale at which they are.</param>
    /// <param name="startsInDoubles">Whether sparse rows take their first steps, often most, in doubles.</param>
    public static GoldmanTuckerPartition<T> Find(
        Matrix a,
        RestrictedRows<T> space,
        double tolerance,
        double depth,
        bool startsInDoubles = false
    )
    {
        int[] rows = a.NonzeroRows();
        if (rows.Length == 0)
            return new([], new T[a.Columns], [], 0);
        double[] sizes = Equilibration.RowSizes(a.SelectRows(rows));
        double[] blurs = tolerance > 0 ? Array.ConvertAll(a.RowLengths().Gather(rows), size => tolerance * size) : [];
        var start = new PathPoint(new double[space.Rows.Columns], sizes, Array.ConvertAll(sizes, size => 1 / size), 0);
        if (startsInDoubles && space.Rows is DampedRows<T> { FactorCost: > WorthDoubles } sparse)
            start = AdvanceInDoubles(sparse.InDoubles(), start, blurs);

        Memory.ReclaimVectors(rows.Length);
        var path = new PartitionPath<T>(space.Rows, start, blurs);
        double floor = Math.Max(Math.Pow(T.Unit, FloorPower), LeastMu);
        GoldmanTuckerPartition<T>? latest = null;
        while (!path.IsSpent && path.Mu > floor)
        {
            path.Predict();

            // Steps beyond the tolerance would only expose the rounding of the rows.
            bool blurred = path.Doubt < BlurredDoubt && path.AnyInB && path.IsBlurred();
            bool settled = path.AllInB || path.AllInN || blurred;
            if (settled || path.Doubt < PartitionPath<T>.Indicator)
            {
                double cut =
                    path.AllInB ? 0
                    : path.AllInN && !blurred ? 1
                    : 0.5;
                int[] b = rows.Gather(Array.FindAll(Arrays.Indices(rows.Length), i => path.Kept[i] > cut));
                T[] x = space.Lift(path.Solver.X.Plus(1.0, path.Predictor.X));
                latest = new(b, x, new T[a.Rows].Scatter(rows, path.Solver.Y.Plus(1.0, path.Predictor.Y)), path.Steps);
                if (settled || path.Mu < depth)
                    return latest;
            }

            path.Correct();
        }

        // Rounding errors may swamp the last steps. A split that was clear before them is still a candidate.
        return latest ?? throw new SolverException("the interior-point method could not split the rows");
    }

    /// <summary>The last point that doubles reach with accurate steps, short of the one that decides.</summary>
    private static PathPoint AdvanceInDoubles(IRows<Real64> rows, PathPoint start, double[] blurs)
    {
        var path = new PartitionPath<Real64>(rows, start, blurs);
        int steps = 0;
        try
        {
            while (!path.IsSpent && path.Mu > HandoverDepth)
            {
                path.Predict();
                if (path.AllInB || path.AllInN || path.Doubt < BlurredDoubt || !(path.PredictorError() < HandoverError))
                    break;
                path.Correct();
                steps++;
            }
        }
        catch (SolverException)
        {
            return start;
        }

        return new(path.Solver.X.Rounded(), path.Solver.S.Rounded(), path.Solver.Y.Rounded(), steps);
    }
}
