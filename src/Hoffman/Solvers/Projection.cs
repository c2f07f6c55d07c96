using Hoffman.Numerics.Arithmetic.Packs;

namespace Hoffman.Solvers;

/// <summary>The point of a polyhedron {x in a subspace : Ax ≤ h} that is nearest to a target.</summary>
/// <param name="Point">The last point: inside the inequalities, and in the subspace to the working accuracy.</param>
/// <param name="Multipliers">y ≥ 0, with target − point ≈ A′y on the subspace.</param>
/// <param name="Least">A floating-point lower bound on the least distance. Only by this does a caller know how good the
/// point is.</param>
/// <param name="Steps">The factorisations that it took.</param>
internal sealed record Projection<T>(T[] Point, T[] Multipliers, double Least, int Steps)
    where T : struct, IReal<T>
{
    /// <summary>Relative to a support value: the duality gap at which the LP for the first lower bound stops.</summary>
    public const double SupportGap = 2e-3;

    private const int MostSteps = 150;

    /// <summary>Steps without a tenth off the duality gap, after which the precision is used up.</summary>
    private const int Patience = 8;

    /// <inheritdoc cref="Patience"/>
    private const double Progress = 0.9;

    /// <param name="space">The rows A on the subspace.</param>
    /// <param name="limits">h.</param>
    /// <param name="target">The point to project. Its part outside the subspace is left for the caller to
    /// remove.</param>
    /// <param name="start">A point of the subspace with Ax &lt; h.</param>
    /// <param name="goal">When to stop.</param>
    public static Projection<T> Solve(RestrictedRows<T> space, T[] limits, T[] target, T[] start, ProjectionGoal goal)
    {
        IRows<T> rows = space.Rows;
        Memory.ReclaimVectors(rows.Rows);
        int m = limits.Length;
        T[] x = space.Lower(start);
        T[] g = space.Lower(target);
        var h = new T[rows.Rows];
        var y = new T[rows.Rows];
        limits.CopyTo(h, 0);
        T[] s = h.Plus(-1.0, rows.Multiply(x))[..m];
        if (!Array.TrueForAll(s, slack => slack.Value > 0))
            throw new SolverException("the least-norm problem has no interior point to start from");

        // Start on the central path's complementarity, with the gap that the start can lose at most.
        double distance = x.Plus(-1.0, g).Length();
        for (int i = 0; i < m; i++)
            y[i] = distance * Math.Min(distance, goal.Reach ?? distance) / m / s[i].Value;
        var solver = new InteriorPoint<T>(rows, x, s, y)
        {
            Curvature = 1,
            Gain = g,
            Limits = h,
            EquationWeights = space.EquationWeights,
        };

        // No row sees this part of the target, so it stays as it is.
        T[] unseen = target.Plus(-1.0, space.Lift(g));
        var gauge = new GapGauge(rows, solver);
        double least = 0;
        double bestGap = double.PositiveInfinity;
        int step = 0;
        int idle = 0;
        while (step < Math.Min(goal.Steps, MostSteps) && idle < Patience && distance > 0)
        {
            step++;
            solver.Linearise(careful: goal.Gap < SupportGap);
            solver.Correct(solver.Newton(0));
            (double squared, double gap, double drift) = gauge.Measure();
            least = Math.Max(least, squared - (2 * gap));
            gap = Math.Abs(gap) + (2 * drift);
            if (gap <= goal.Gap * (goal.Scale ?? (goal.Reach is null ? squared : g.Dot(solver.X).Value)))
                break;
            idle++;
            if (gap < Progress * bestGap)
            {
                idle = 0;
                bestGap = gap;
            }
        }

        return new(space.Lift(solver.X).Plus(1.0, unseen), solver.Y[..m], Math.Sqrt(least), step);
    }

    /// <summary>The dual value is ½‖x − g‖² − gap, with gap = y·(h − Ax) + ½‖x − g + A′y‖².</summary>
    private sealed class GapGauge(IRows<T> rows, InteriorPoint<T> solver)
    {
        private readonly T[] _offset = new T[rows.Columns];
        private readonly T[] _slack = new T[rows.Rows];
        private readonly T[] _normal = new T[rows.Columns];

        /// <summary>‖x − g‖², the gap, and how much the violated equations could change it.</summary>
        public (double Squared, double Gap, double Drift) Measure()
        {
            VectorKernels<T> kernels = VectorKernels<T>.Best;
            kernels.AddScaled(solver.X, -1.0, solver.Gain, _offset);
            kernels.AddScaled(solver.Limits, -1.0, rows.Multiply(solver.X, _slack), _slack);
            kernels.AddScaled(_offset, 1.0, rows.MultiplyTransposed(solver.Y, _normal), _normal);
            double drift = 0;
            for (int i = solver.S.Length; i < _slack.Length; i++)
                drift += Math.Abs(_slack[i].Value * solver.Y[i].Value);
            double gap = solver.Y.Dot(_slack).Value + (0.5 * Math.Pow(_normal.Length(), 2));
            return (Math.Pow(_offset.Length(), 2), gap, drift);
        }
    }
}

/// <param name="Gap">The duality gap at which to stop, relative to the squared distance.</param>
/// <param name="Steps">The most factorisations to spend.</param>
internal sealed record ProjectionGoal(double Gap, int Steps = int.MaxValue)
{
    /// <summary>
    /// For a far target, which makes the problem an LP: about how far the point will move. The gap is then relative to
    /// target·point.
    /// </summary>
    public double? Reach { get; init; }

    /// <summary>What the gap is relative to, in place of either.</summary>
    public double? Scale { get; init; }
}
