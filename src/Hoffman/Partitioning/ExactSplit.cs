using Hoffman.Programs;
using Hoffman.Search;
using Hoffman.Solvers;
using Hoffman.Solvers.Linear;
using Hoffman.Verifier.Programs;

namespace Hoffman.Partitioning;

/// <summary>The partition of a polyhedron as the LP engine finds it: exact, with its vectors rounded.</summary>
/// <param name="X">A point of the relative interior.</param>
/// <param name="Y">For each row; positive just on B, with A′y = 0.</param>
internal sealed record ExactSplit(DoubleDouble[] X, double[] Y)
{
    /// <summary>For the session's own rows.</summary>
    /// <exception cref="EmptyPolyhedronException">They have no solution.</exception>
    public static ExactSplit OfRows(Session session)
    {
        session.Report("solving an LP");
        CancellationToken cancellation = session.Budget.Searching;
        var statement = new Statement(session.A, session.Problem.B!, [], [], [], null);
        var lp = new ProgramChecker(statement, QuestionNames.Distance, 0, cancellation);
        var solver = new ExactSimplex(lp.Program.Forms, cancellation);
        Solution solution = solver.Solve(lp.Program, lp.Costs);
        if (solution.Conflict is { } conflict)
            throw new EmptyPolyhedronException([.. conflict.Rows]);
        var strict = StrictSolution.From(solution.Optimum!, solver.Simplex.Program, cancellation);
        return new(Array.ConvertAll(strict.X, Rounded), Array.ConvertAll(strict.Y, Weight));
    }

    /// <summary>
    /// For an optimal set, from the LP of half its size. By self-duality one strictly complementary solution is both
    /// vectors: a row's weight is the slack of its complement, and that of the duality gap is 1. Null for any other
    /// polyhedron, and for an LP with no optimum.
    /// </summary>
    public static ExactSplit? OfOptimalSet(Session session)
    {
        if (session.Problem.Hint is not { } hint)
            return null;
        session.Report("solving the LP");
        CancellationToken cancellation = session.Budget.Searching;
        var lp = new ProgramChecker(hint.Program, QuestionNames.Check, 0, cancellation);
        var solver = new ExactSimplex(lp.Program.Forms, cancellation);
        if (solver.Solve(lp.Program, lp.Costs).Optimum is not { } optimum)
            return null;
        var strict = StrictSolution.From(optimum, solver.Simplex.Program, cancellation);
        DoubleDouble[] x = OptimalPoint(hint, strict, session.A.Columns);
        double[] y = OptimalWeights(hint, strict, x, session.A.Rows);
        Preprocessing steps = session.Checker.Steps;
        foreach (int i in session.Problem.Hard)
            y[i] = Math.ScaleB(y[i], -steps.HardScale);
        return new(x.Times(Math.ScaleB(1, steps.PointScale)), y);
    }

    /// <summary>The split of a component of the matrix that this one is for.</summary>
    public ExactSplit Restrict(Matrix a, int[] rows) => new(X.Gather(a.UsedColumns(rows)), Y.Gather(rows));

    /// <summary>As a split of the homogenized cone.</summary>
    /// <exception cref="SolverException">A number is beyond the range of a double.</exception>
    public GoldmanTuckerPartition<DoubleDouble> ToPartition() =>
        double.IsFinite(X.Length()) && Array.TrueForAll(Y, double.IsFinite)
            ? new(Y.Places(weight => weight > 0), [.. X, 1.0], [.. Arrays.From<DoubleDouble>(Y), default], 0)
            : throw new SolverException("a solution of the LP is beyond the range of a double");

    private static DoubleDouble[] OptimalPoint(OptimalSetHint hint, StrictSolution strict, int columns)
    {
        var x = new DoubleDouble[columns];
        Array.ConvertAll(strict.X, Rounded).CopyTo(x, 0);

        // The upper sides of the equations come first, and then their lower sides in the same order.
        int upper = 0;
        for (int i = 0; i < hint.PrimalRows; i++)
        {
            if (hint.DualColumns[i] is >= 0 and int column)
                x[column] = Rounded(hint.Complements[i] < 0 ? strict.Y[i] - strict.Y[upper++] : strict.Y[i]);
        }

        return x;
    }

    private static double[] OptimalWeights(OptimalSetHint hint, StrictSolution strict, DoubleDouble[] x, int rows)
    {
        var y = new double[rows];
        var isComplement = new bool[rows];
        (Matrix a, Matrix b) = (hint.Program.Matrix, hint.Program.RightHandSide);
        DoubleDouble[] products = new SparseMatrix<DoubleDouble>(a).Multiply(x[..a.Columns]);
        for (int i = 0; i < a.Rows; i++)
        {
            y[i] = Weight(strict.Y[i]);
            if (hint.Complements[i] is not (>= 0 and int complement))
                continue;
            isComplement[complement] = true;

            // A slack that rounding has hidden is still positive.
            var side = DoubleDouble.From(b.At(i));
            double least = Math.Max(DoubleDouble.Unit * Math.Abs(side.Value), double.Epsilon);
            y[complement] = strict.Y[i].IsZero ? Math.Max((side - products[i]).Value, least) : 0;
        }

        // The reduced cost of a variable with no sign is an equation, whose other sides follow all the first ones.
        for (int j = 0, other = a.Rows + a.Columns; j < a.Columns; j++)
        {
            if (!isComplement[a.Rows + j])
                (y[a.Rows + j], y[other++]) = (1 + Math.Max(x[j].Value, 0), 1 + Math.Max(-x[j].Value, 0));
        }

        y[^1] = 1;
        return y;
    }

    private static double Weight(Ratio exact) => exact.IsZero ? 0 : Math.Max(exact.ToDouble(), double.Epsilon);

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
