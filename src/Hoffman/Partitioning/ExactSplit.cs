using Hoffman.Programs;
using Hoffman.Search;
using Hoffman.Solvers;
using Hoffman.Solvers.Linear;

namespace Hoffman.Partitioning;

/// <summary>The partition of a polyhedron as the LP engine finds it: exact, with its vectors rounded.</summary>
/// <param name="X">A point of the relative interior.</param>
/// <param name="Y">For each row; positive just on B, with A′y = 0.</param>
internal sealed record ExactSplit(DoubleDouble[] X, DoubleDouble[] Y)
{
    /// <summary>
    /// For an optimal set, turns other such weights into a point. <see cref="X"/> lies near a vertex, while the centres
    /// of the blocks give a central point.
    /// </summary>
    public Func<DoubleDouble[], DoubleDouble[]>? PointOf { get; private init; }

    /// <summary>For the goal's own rows.</summary>
    /// <exception cref="EmptyPolyhedronException">They have no solution.</exception>
    public static ExactSplit OfRows(Goal goal)
    {
        goal.Report("solving an LP");
        CancellationToken cancellation = goal.Budget.Searching;
        var statement = new Statement(goal.A, goal.Problem.B!, [], [], [], null);
        var lp = new ProgramChecker(statement, QuestionNames.Distance, 0, cancellation);
        var solver = new ExactSimplex(lp.Program.Forms, cancellation);
        Solution solution = solver.Solve(lp.Program, lp.Costs);
        if (solution.Conflict is { } conflict)
            throw new EmptyPolyhedronException([.. conflict.Rows]);
        var strict = StrictSolution.From(solution.Optimum!, solver.Simplex.Program, cancellation);
        return new(Array.ConvertAll(strict.X, Rounded), Array.ConvertAll(strict.Y, Weight));
    }

    /// <summary>
    /// For an optimal set, from the LP of half its size. Null for any other polyhedron, and for an LP with no optimum.
    /// </summary>
    public static ExactSplit? OfOptimalSet(Goal goal)
    {
        if (goal.Problem.Hint is not { } hint)
            return null;
        goal.Report("solving the LP");
        CancellationToken cancellation = goal.Budget.Searching;
        var lp = new ProgramChecker(hint.Program, QuestionNames.Check, 0, cancellation);
        var solver = new ExactSimplex(lp.Program.Forms, cancellation);
        if (solver.Solve(lp.Program, lp.Costs).Optimum is not { } optimum)
            return null;
        var strict = StrictSolution.From(optimum, solver.Simplex.Program, cancellation);
        var duality = new OptimalSetDuality(hint, goal.A);
        DoubleDouble[] y = duality.Weights(Array.ConvertAll(strict.X, Rounded), Array.ConvertAll(strict.Y, Weight));

        // The goal's points and hard rows may have been scaled.
        Preprocessing steps = goal.Checker.Steps;
        DoubleDouble[] rowScales = Arrays.Filled<DoubleDouble>(y.Length, 1.0);
        foreach (int i in goal.Problem.Hard)
            rowScales[i] = Math.ScaleB(1, steps.HardScale);
        y = y.Times(Array.ConvertAll(rowScales, scale => 1.0 / scale));
        return new(Point(y), y) { PointOf = Point };

        DoubleDouble[] Point(DoubleDouble[] weights) =>
            duality.Point(weights.Times(rowScales)).Times(Math.ScaleB(1, steps.PointScale));
    }

    /// <summary>The split of a component of the matrix that this one is for.</summary>
    public ExactSplit Restrict(Matrix a, int[] rows)
    {
        int[] columns = a.UsedColumns(rows);
        return new(X.Gather(columns), Y.Gather(rows))
        {
            PointOf = PointOf is null ? null : weights => PointOf(Y[..].Scatter(rows, weights)).Gather(columns),
        };
    }

    /// <summary>As a split of the homogenized cone.</summary>
    /// <exception cref="SolverException">A number is beyond the range of a double.</exception>
    public GoldmanTuckerPartition<DoubleDouble> ToPartition() =>
        double.IsFinite(X.Length()) && double.IsFinite(Y.Length())
            ? new(Y.Rounded().Places(weight => weight > 0), [.. X, 1.0], [.. Y, default], 0)
            : throw new SolverException("a solution of the LP is beyond the range of a double");

    private static DoubleDouble Weight(Ratio exact) =>
        Rounded(exact) is var weight && (weight.Value > 0 || exact.IsZero) ? weight : double.Epsilon;

    private static DoubleDouble Rounded(Ratio exact)
    {
        double high = exact.ToDouble();
        if (high == 0 || !double.IsFinite(high))
            return high;
        var lead = Ratio.From(high);
        var rest = (exact.Numerator * lead.Denominator) - (lead.Numerator * exact.Denominator);
        return DoubleDouble.Sum(high, Rational.Nearest(rest, exact.Denominator * lead.Denominator));
    }
}
