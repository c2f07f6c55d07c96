using Hoffman.Partitioning;
using Hoffman.Search;
using Hoffman.Solvers;

namespace Hoffman.Lower;

/// <summary>
/// The climbing lower bound of a cone on the interior-point solver, which serves every size and every norm. It
/// alternates u ← the maximiser of v·u for its residual with v ← the normal of the cone at the point nearest to u.
/// </summary>
/// <param name="cone">The proved cone, whose goal receives the witnesses.</param>
/// <param name="steps">The most factorisations to spend.</param>
internal sealed class InteriorClimb<T>(Polyhedron<T> cone, int steps) : IActivity
    where T : struct, IReal<T>
{
    private const double FullPriority = 16;

    /// <summary>The claim of a summit that is not known to be the highest.</summary>
    private const double HintPriority = 4;

    /// <summary>
    /// Relative to the upper bound: a target so far out that its projection on {Au ≤ 1} solves the LP in its direction.
    /// </summary>
    private const double FarTarget = 1e3;

    /// <summary>Fewer factorisations than this do not bring a solver near its answer.</summary>
    private const int LeastSteps = 4;

    /// <summary>A round that gains less than this factor ends a climb.</summary>
    private const double LeastGain = 1.02;

    /// <summary>The rounds that the best of the first starts may have.</summary>
    private const int LaterRounds = 10;

    /// <summary>Relative to the upper bound: the least trusted lower bound.</summary>
    private const double LeastShare = 1e-6;

    /// <summary>The duality gaps of a rough round's LP and nearest point, which need only show the way.</summary>
    private const double RoughSupportGap = 0.5;

    /// <inheritdoc cref="RoughSupportGap"/>
    private const double RoughNormalGap = 0.2;

    /// <summary>A rough round finds its normal even when the steps have run out, since that is half its gain.</summary>
    private const int RoughNormalSteps = 25;

    /// <summary>Rough rounds go on while they gain this factor.</summary>
    private const double RoughGain = 1.5;

    /// <summary>The rounds of a step from a hint, and for 1-norm residuals, where each reweights the next.</summary>
    private const int FewRounds = 4;

    private readonly Goal _goal = cone.Goal;
    private int _steps = steps;
    private double _followed;

    /// <summary>As an activity, it climbs from the best witness whenever that has gained, then from hints.</summary>
    public double Priority =>
        !IsNeeded() ? 0
        : HasNewWitness ? FullPriority
        : Hints.IsEmpty ? 0
        : HintPriority;

    /// <summary>The normals of summits that a rougher climb has reached.</summary>
    public ClimbHints Hints { get; } = new();

    /// <summary>Whether the simplex climb leaves anything to do.</summary>
    public Func<bool> IsNeeded { get; init; } = () => true;

    private bool HasNewWitness => _goal.Bracket.Lower > LeastGain * _followed;

    private bool IsSpent => _steps < LeastSteps || _goal.IsClosed;

    /// <summary>
    /// A point of the cone to start each LP from. At a depth near the answer's size, the solver need not first grow the
    /// slacks, which it does slowly.
    /// </summary>
    public T[]? Inside { get; init; }

    /// <summary>About the size of an upper bound, for a bracket that has none yet.</summary>
    public double UpperGuess { get; init; } = double.PositiveInfinity;

    private RestrictedRows<T> Rows =>
        cone.AllRows ??= RestrictedRows<T>.Of(_goal.A, _goal.A.NonzeroRows(), [], _goal.Workers);

    public void Step()
    {
        if (HasNewWitness)
        {
            _followed = _goal.Bracket.Lower;
            int rounds = _goal.Problem.ResidualNorm == Norm.One ? FewRounds : 1;
            if (_goal.Bracket.BestLower?.Witness is { } best)
                From(FloatExpansion.Sum<T>(best.Weights), rounds);
        }
        else if (Hints.Take() is { } normal)
        {
            T[] v = Arrays.From<T>(normal).Times(1 / Vectors.Norm(normal));
            Optional.Run(() =>
                From(
                    NearestPoint<T>.Find(cone, v, Norm.Two, Projection<T>.SupportGap, RoughNormalSteps).Weights,
                    FewRounds
                )
            );
        }
    }

    /// <summary>
    /// Takes rough rounds from v = A′w while they gain much, and then accurate ones. In a needle-shaped cone the first
    /// round only finds the rows of N that matter, and each later one travels far along the needle.
    /// </summary>
    public void Roughly(T[] w)
    {
        double[] softness = Arrays.Filled(Rows.Rows.Rows, 1.0);
        double reached = 0;
        while (!IsSpent)
        {
            int before = _steps;
            (double bound, w) = Round(w, softness, isRough: true);

            // An LP that is cut off early is of no use.
            if (2 * _steps < before - _steps)
                _steps = 0;
            if (!(bound > RoughGain * reached))
                break;
            reached = bound;
        }

        From(w, LaterRounds);
    }

    /// <summary>One round from each start, and the rest of the steps on the best of them.</summary>
    public void FromBestOf(List<T[]> starts)
    {
        (double Bound, T[] Weights) best = (0, []);
        foreach (T[] start in starts)
        {
            (double Bound, T[] Weights) reached = From(start, rounds: 1);
            best = reached.Bound > best.Bound ? reached : best;
        }

        if (best.Bound > 0)
            From(best.Weights, LaterRounds);
    }

    /// <summary>
    /// Takes up to that many rounds from v = A′w, while they gain. Returns the bound and the w reached.
    /// </summary>
    private (double Bound, T[] Weights) From(T[] w, int rounds)
    {
        double reached = 0;
        double[] softness = Arrays.Filled(Rows.Rows.Rows, 1.0);
        for (int round = 0; round < rounds && !IsSpent; round++)
        {
            (double bound, w) = Round(w, softness, isRough: false);
            bool gained = bound > LeastGain * reached;
            reached = Math.Max(reached, bound);
            if (!gained)
                break;
        }

        return (reached, w);
    }

    /// <summary>Returns the bound, which is 0 if the first solver failed, and the next w.</summary>
    private (double Bound, T[] Weights) Round(T[] w, double[] softness, bool isRough)
    {
        double bound = 0;
        try
        {
            T[] u = Maximiser(w, softness, isRough ? RoughSupportGap : Projection<T>.SupportGap);
            bound = Offer(u, w);
            if (isRough ? _goal.IsClosed : IsSpent)
                return (bound, w);
            (double gap, int most) = isRough ? (RoughNormalGap, RoughNormalSteps) : (Projection<T>.SupportGap, _steps);
            var nearest = NearestPoint<T>.Find(cone, u, _goal.Problem.Norm, gap, most);
            _steps -= nearest.Steps;
            return (Math.Max(bound, Offer(u, nearest.Weights)), nearest.Weights);
        }
        catch (SolverException)
        {
            // The witnesses so far stand.
            _steps -= LeastSteps;
            return (bound, w);
        }
    }

    private double Offer(T[] u, T[] w) => _goal.Offer(new Witness(FloatExpansion.From(u), FloatExpansion.From(w)));

    private T[] Maximiser(T[] w, double[] softness, double gap)
    {
        T[] v = _goal.In<T>().MultiplyTransposed(w);
        double upper = Math.Min(_goal.Bracket.Upper, UpperGuess);
        double far = FarTarget * upper;
        if (_goal.Problem.ResidualNorm == Norm.Infinity)
        {
            // The LP is the projection of a far multiple of v, and every iterate on the way is a valid point.
            double reach = Math.Sqrt(upper) * Math.Sqrt(Math.Max(_goal.Bracket.Lower, LeastShare * upper));
            T[] start = Inside ?? new T[v.Length];
            reach = Math.Max(reach, start.Length());
            var end = new ProjectionGoal(gap, _steps) { Reach = reach };
            T[] ones = Arrays.Filled<T>(softness.Length, 1.0);
            var support = Projection<T>.Solve(Rows, ones, v.Times(far / v.Length()), start, end);
            _steps -= support.Steps;
            return support.Point;
        }

        double size = w.Length() / Math.Sqrt(w.Length);
        (_, T[] u, int used) = SoftSupport.Solve(Rows, v, softness, size, 1 / (far * far), _steps);
        _steps -= used;
        if (_goal.Problem.ResidualNorm == Norm.One)
            Softness.Reweigh(softness, Rows.Rows.Multiply(Rows.Lower(u)).Rounded());
        return u;
    }
}
