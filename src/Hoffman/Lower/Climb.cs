using Hoffman.Search;
using Hoffman.Solvers.Pivoting;

namespace Hoffman.Lower;

/// <summary>
/// The lower bound by the simplex method. It alternates u ← a point of the basis that maximises v·u on {Au ≤ 1} with
/// v ← the normal of the cone at the point nearest to u. A step is one round, or a part of a long LP.
/// </summary>
internal sealed class Climb(Goal goal, SupportSolver solver, ClimbStarts starts, ConeNormals normals) : IActivity
{
    /// <summary>Relative to the lower bound: a smaller gain ends a climb, and is not worth a check.</summary>
    private const double ClimbGain = 1e-5;

    public const double FullPriority = 8;

    /// <summary>The claim while other activities have more urgent work.</summary>
    private const double YieldingPriority = 1.5;

    /// <summary>The starts without a gain that halve the priority, at first.</summary>
    private const double HalfLife = 100;

    /// <summary>The climb gives up after so many starts for each row and column, but no more than the most.</summary>
    private const long StartsPerLine = 10;

    /// <inheritdoc cref="StartsPerLine"/>
    private const long MostStarts = 5000;

    /// <summary>To those it adds this multiple of the starts that led to its best.</summary>
    private const int Persistence = 4;

    /// <summary>A smaller factor on the lower bound does not count as a gain.</summary>
    private const double LeastGain = 1.005;

    private const int MostRounds = 30;

    /// <summary>Below this share of the best summit, a round that gains less than the factor ends an ascent.</summary>
    private const double NearBest = 0.9;

    /// <inheritdoc cref="NearBest"/>
    private const double FarGain = 1.02;

    /// <summary>A summit at this share of the best is followed up by the slower solvers.</summary>
    private const double FollowUpShare = 0.7;

    /// <summary>A witness that proves less than this share of its estimate was made by rounding.</summary>
    private const double LeastConfirmed = 0.5;

    /// <summary>Doubles are failing once more than one start in this many fails.</summary>
    private const int StartsPerFailure = 4;

    private readonly long _patience = Math.Min(MostStarts, StartsPerLine * (goal.A.Rows + goal.A.Columns));
    private Ascent? _ascent;
    private int _starts;
    private int _lastGain;
    private int _failures;

    /// <summary>Whether other activities have more urgent work.</summary>
    public Func<bool> Yields { get; init; } = () => false;

    /// <summary>Takes the normals of high summits, for a climb that measures them better.</summary>
    public ClimbHints? Summits { get; init; }

    /// <summary>Whether the cone is too ill conditioned for the simplex method in doubles.</summary>
    public bool IsFailing => StartsPerFailure * _failures > _starts;

    public double Priority =>
        _starts > _patience + (Persistence * _lastGain)
            ? 0
            : (Yields() || IsFailing ? YieldingPriority : FullPriority) * (HalfLife + _lastGain) / (HalfLife + _starts);

    private Norm Norm => goal.Problem.Norm;

    public void Step()
    {
        _ascent ??= Start();
        SimplexStatus status = solver.Simplex.Advance(_ascent.Next, goal.Budget.Searching);
        if (status == SimplexStatus.Failed)
            _failures++;
        if (status == SimplexStatus.Failed || (status == SimplexStatus.Optimal && !Rise(_ascent)))
            _ascent = Finish(_ascent);
    }

    /// <summary>Any witness that is far above the summits is a start, as the first one is.</summary>
    private Ascent Start()
    {
        _starts++;
        bool follows = int.IsPow2(_starts) && FollowUpShare * goal.Bracket.Lower > starts.Summits.Best;
        return follows && goal.Bracket.BestLower is { Witness: not null } best
            ? new Ascent([.. best.Normal], Norm.Two)
            : new Ascent(normals.At(starts.Next(), Norm.Two), Norm.Two);
    }

    /// <summary>Records the summit. Returns an ascent in the problem's own norm, if it is worth one.</summary>
    private Ascent? Finish(Ascent ascent)
    {
        if (ascent.Norm != Norm.Two)
            return null;
        bool isHigh = ascent.Height > FollowUpShare * starts.Summits.Best && starts.Summits.IsNew(ascent.Height);
        starts.Summits.Add(ascent.Height, ascent.Summit);
        if (isHigh)
            Summits?.Add(ascent.Summit);
        return isHigh && Norm != Norm.Two ? new Ascent(normals.At(solver.Simplex.Point, Norm), Norm) : null;
    }

    /// <summary>
    /// Takes the optimum that was just found. False if it gains nothing, or little while far below the best.
    /// </summary>
    private bool Rise(Ascent ascent)
    {
        double[] v = ascent.Next;
        if (!(Vectors.Norm(v) > 0))
            return false;
        var point = BasisPoint.Best(goal.Problem, solver.Simplex, v);
        double estimate = point.Support / Rounding.NormUp(v, Norm.Dual());
        if (estimate > (1 + ClimbGain) * goal.Bracket.Lower && !Offer(v, point, estimate))
        {
            _failures++;
            return false;
        }

        double height = point.Support / Rounding.NormUp(v, ascent.Norm.Dual());
        double needed = height > NearBest * starts.Summits.Best ? 1 + ClimbGain : FarGain;
        bool gains = height > needed * ascent.Height;
        if (height > ascent.Height)
        {
            ascent.Height = height;
            ascent.Summit = v;
        }

        ascent.Rounds++;
        if (!gains || ascent.Rounds == MostRounds)
            return false;
        ascent.Next = normals.At(point.U, ascent.Norm);
        return true;
    }

    /// <summary>False if the checker finds the witness far below its estimate.</summary>
    private bool Offer(double[] v, BasisPoint point, double estimate)
    {
        if (solver.Refined(Arrays.From<DoubleDouble>(v)) is not { } y)
            return false;
        double before = goal.Bracket.Lower;
        double bound = goal.Offer(
            new Witness(
                point.Precise(solver),
                [
                    [.. y.Select(weight => Math.Max(weight, 0))],
                ]
            )
        );
        if (bound > LeastGain * before)
            _lastGain = _starts;
        return bound > LeastConfirmed * estimate;
    }

    private sealed class Ascent(double[] start, Norm norm)
    {
        public Norm Norm => norm;

        /// <summary>The objective of the next LP.</summary>
        public double[] Next { get; set; } = start;

        /// <summary>The best normal so far.</summary>
        public double[] Summit { get; set; } = [];

        public double Height { get; set; }

        public int Rounds { get; set; }
    }
}
