using Hoffman.Partitioning;
using Hoffman.Search;
using Hoffman.Solvers;

namespace Hoffman.Lower;

/// <summary>
/// The climbing lower bound of a polyhedron. It alternates u ← the maximiser of v·u among the points with a residual of
/// ε, and v ← the normal at the solution nearest to u. A large ε smooths over the vertices and lets the climb travel.
/// The ratio can only rise as ε falls, so each round lowers it.
/// </summary>
internal sealed class PolyhedronClimb<T>(Polyhedron<T> polyhedron)
    where T : struct, IReal<T>
{
    /// <summary>Relative to what the residual adds to a support value: the duality gap at which its LP stops.</summary>
    private const double Gap = 0.01;

    /// <summary>Relative to the size of the polyhedron: where a small curvature stops a point that runs off.</summary>
    private const double Far = 1e3;

    private const int MostSteps = 60;

    /// <summary>Each round divides ε by this.</summary>
    private const double Cooling = 8;

    /// <summary>A round that gains less than this factor ends a climb, unless it is near the best.</summary>
    private const double LeastGain = 1.05;

    /// <inheritdoc cref="LeastGain"/>
    private const double LeastGainNearBest = 1.005;

    /// <summary>The share of the best bound from which a climb is near it.</summary>
    private const double NearBest = 0.8;

    private readonly Goal _goal = polyhedron.Goal;
    private readonly int[] _nonzero = polyhedron.Goal.A.NonzeroRows();

    private RestrictedRows<T> Rows => field ??= RestrictedRows<T>.Of(_goal.A, _nonzero, [], _goal.Workers);

    /// <summary>The slacks of the nonzero rows at the interior point.</summary>
    private T[] Slacks =>
        field ??= new T[_goal.A.Rows]
            .Scatter(polyhedron.N, polyhedron.Slacks(polyhedron.Interior))
            .Gather(_nonzero);

    /// <summary>
    /// Whether a round takes fewer nominal nanoseconds. Its two solvers together take about the most steps of one. A
    /// step multiplies by each entry some eight times, which can settle it before the rows are ordered.
    /// </summary>
    public bool RoundCostsLess(double cost) =>
        (_goal.A.IsDense() || MostSteps * 8.0 * Precisions.Cost<T>() * _goal.A.Entries < cost)
        && MostSteps * Rows.Rows.FactorCost < cost;

    /// <summary>Climbs while that gains. Returns the bound, and the normal that has it.</summary>
    /// <param name="v">Any direction.</param>
    /// <param name="epsilon">The first ε.</param>
    /// <param name="size">About the radius of the polyhedron.</param>
    /// <param name="rounds">The most rounds.</param>
    public (double Bound, double[] Normal) From(double[] v, double epsilon, double size, int rounds)
    {
        (double Bound, double[] Normal) best = (0, v);
        T[] normal = Arrays.From<T>(v);
        double[] softness = Arrays.Filled(_nonzero.Length, 1.0);
        try
        {
            for (int round = 0; round < rounds && !_goal.IsClosed && normal.Length() > 0; round++)
            {
                double guess =
                    best.Bound > 0 ? best.Bound : Math.Max(_goal.Bracket.Lower, Rounding.Unit * size / epsilon);
                T[] u = Maximiser(
                    normal.Times(1 / normal.Length()),
                    epsilon,
                    size + (epsilon * guess),
                    guess,
                    softness
                );
                (double bound, normal) = Offer(u);
                double needed = bound > NearBest * _goal.Bracket.Lower ? LeastGainNearBest : LeastGain;
                bool gained = bound > needed * best.Bound;
                best = bound > best.Bound ? (bound, normal.Rounded()) : best;
                if (!gained)
                    break;
                epsilon /= Cooling;
            }
        }
        catch (SolverException)
        {
            // The witnesses so far stand.
        }

        return best;
    }

    private (double Bound, T[] Normal) Offer(T[] u)
    {
        var nearest = NearestPoint<T>.Find(polyhedron, u, _goal.Problem.Norm, Projection<T>.SupportGap, MostSteps);
        var witness = new Witness(
            FloatExpansion.From(u.Plus(-1.0, nearest.Point)),
            FloatExpansion.From(nearest.Weights)
        )
        {
            Origin = FloatExpansion.From(nearest.Point),
        };
        return (_goal.Offer(witness), _goal.In<T>().MultiplyTransposed(nearest.Weights));
    }

    /// <summary>
    /// Under the max norm every row is relaxed by ε. Otherwise a violation r costs r²/2t, with t such that multipliers
    /// of the guessed size make a residual of ε.
    /// </summary>
    private T[] Maximiser(T[] v, double epsilon, double size, double guess, double[] softness)
    {
        bool isSoft = _goal.Problem.ResidualNorm != Norm.Infinity;
        double[]? t = isSoft ? Array.ConvertAll(softness, share => share * epsilon / guess) : null;
        T[] limits = isSoft ? Slacks : Slacks.Plus(epsilon, Arrays.Filled<T>(Slacks.Length, 1.0));

        // Start at the interior point, on the central path's complementarity.
        T[] s = t is null
            ? limits
            : [.. limits.Select((h, i) => (h + double.Hypot(h.Value, 2 * Math.Sqrt(t[i] * size))) * 0.5)];
        var solver = new InteriorPoint<T>(
            Rows.Rows,
            new T[Rows.Rows.Columns],
            s,
            Array.ConvertAll(s, slack => size / slack)
        )
        {
            Gain = Rows.Lower(v),
            Limits = limits,
            Softness = t,
            Curvature = 1 / (Far * size),
        };
        double residual = 1;
        for (int step = 0; step < MostSteps; step++)
        {
            solver.Linearise(careful: false);
            residual *= 1 - solver.Correct(solver.Newton(0));
            double[] y = solver.Y.Rounded();
            double added = t is null ? epsilon * y.Sum() : y.Select((weight, i) => t[i] * weight * weight).Sum();
            if (residual < Gap && solver.Mu * y.Length <= Gap * added)
                break;
        }

        if (_goal.Problem.ResidualNorm == Norm.One)
            Softness.Reweigh(softness, Rows.Rows.Multiply(solver.X).Plus(-1.0, Slacks).Rounded());
        return polyhedron.Interior.Plus(1.0, Rows.Lift(solver.X));
    }
}
