using Hoffman.Partitioning;
using Hoffman.Search;
using Hoffman.Upper.Oblique;

namespace Hoffman.Upper;

/// <summary>How much the first upper bound of a cone may cost.</summary>
internal enum FirstEffort
{
    /// <summary>For a cone that another proof rests on, and that will be narrowed: cheap corners, or balls.</summary>
    Rough,

    /// <summary>For any other such cone: all but the costly corners.</summary>
    Nested,

    /// <summary>For the cone that was asked about.</summary>
    Final,
}

/// <summary>
/// The first upper bound of a cone. Small blocks get their corners. A large one gets an ellipsoid, and its corners too
/// where they are affordable and may be better.
/// </summary>
/// <param name="cone">The proved blocks.</param>
/// <param name="incumbent">Keeps the tuned ellipsoid for the narrowing.</param>
/// <param name="effort">What it may cost.</param>
internal sealed class FirstUpperBound<T>(Polyhedron<T> cone, ObliqueIncumbent incumbent, FirstEffort effort)
    where T : struct, IReal<T>
{
    /// <summary>The most nominal nanoseconds for the corners.</summary>
    private const double CornersAllowance = 1e10;

    /// <summary>Corners are cheap up to this many nominal nanoseconds.</summary>
    private const double CheapCorners = 5e7;

    /// <summary>The same for a rough bound.</summary>
    private const double RoughCorners = 5e6;

    /// <summary>Relative to ‖z‖²: the duality gap for the z of a rough bound.</summary>
    private const double RoughGap = 0.05;

    /// <summary>That for a cone of many columns, whose bound is too far from the constant for more to show.</summary>
    private const double LargeGap = 2e-3;

    /// <summary>Corners are also cheap up to this many factorisations, as an ellipsoid and its field take.</summary>
    private const double EllipsoidFactorisations = 40;

    /// <summary>From this many columns on, the corners of a sparse cone are often far behind an ellipsoid.</summary>
    private const int ManyColumns = 300;

    /// <summary>The most nominal nanoseconds for a pass over the columns, which runs beside the first climb.</summary>
    private const double PassCost = 2e8;

    /// <summary>Those on a needle, where the pass gains little and the climb is short.</summary>
    private const double NeedlePass = 1e7;

    /// <summary>The least z of a needle counts as up to this many times shorter than one along its axis.</summary>
    private const double AxisLoss = 100;

    private readonly Goal _goal = cone.Goal;
    private readonly double[] _costs = [.. cone.Blocks.Select((_, g) => cone.Split.CornersCost(g))];
    private readonly double _cheap = Math.Max(
        effort == FirstEffort.Rough ? RoughCorners : CheapCorners,
        EllipsoidFactorisations * cone.AllRows!.Rows.FactorCost
    );
    private bool _hasTriedEllipsoid;

    /// <summary>Whether an ellipsoid will be wanted whatever the corners give.</summary>
    public bool WantsEllipsoid => _costs.Sum() > Math.Min(_cheap, Allowance) || HasManyColumns || WantsColumns;

    private double Allowance => Math.Min(IsFinal ? CornersAllowance : _cheap, CornersAllowance);

    private bool PutsOffCorners => _costs.Sum() > _cheap && _costs.Sum() <= Allowance;

    /// <summary>On a needle the ball is far behind the ellipsoid, and its z is no start for a climb.</summary>
    private bool PutsOffBall =>
        IsFinalAndSparse && cone is { IsNeedle: true, N.Length: > 0 } && _costs[Costliest] > CornersAllowance;

    private int Costliest => Array.IndexOf(_costs, _costs.Max());

    private bool HasManyColumns => IsFinalAndSparse && _goal.A.Columns >= ManyColumns;

    private bool IsFinal => effort == FirstEffort.Final;

    private bool IsFinalAndSparse => IsFinal && cone.Blocks.Length > 0 && !_goal.A.IsDense();

    /// <summary>Whether no narrowing follows.</summary>
    private bool IsLast => _goal.Options.Method == Method.Quick;

    /// <summary>An ellipsoid's columns cost about what the corners do, and often demand far less.</summary>
    private bool WantsColumns =>
        IsLast && IsFinalAndSparse && cone.N.Length > 0 && _costs.Sum() <= (cone.IsNeedle ? NeedlePass : PassCost);

    /// <summary>Proves the joint bound, or estimates it where that is costly.</summary>
    /// <param name="copy">The cone, or a copy if <see cref="ByEllipsoid"/> runs meanwhile.</param>
    public CornerBound<T> Start(Polyhedron<T> copy)
    {
        if (PutsOffBall)
            return AlongAxis(copy);
        if (!PutsOffCorners)
            return ByCorners(copy);
        (double size, LeastNorm<T> z) = CornerEstimate.Of(copy, cone.Blocks[Costliest]);
        return new(size, z, HasBall: false);
    }

    public void ByEllipsoid()
    {
        _hasTriedEllipsoid = true;
        if (!Ablation.Allows("FirstEllipsoid"))
            return;
        Optional.Run(() =>
        {
            var steps = new ObliqueSteps<T>(cone, incumbent, null);
            steps.ByMetric(IsLast);
            if (WantsColumns)
                steps.ByColumns();
        });
    }

    /// <summary>Adds what is still wanted after <see cref="Start"/>, and returns the last z.</summary>
    public LeastNorm<T> Finish(CornerBound<T> start)
    {
        // A block with no corners would be left with its ball, which multiplies two condition numbers.
        if (!_hasTriedEllipsoid && effort != FirstEffort.Rough && (WantsEllipsoid || start.HasBall))
            ByEllipsoid();
        bool isPutOff = PutsOffCorners || PutsOffBall;
        bool isSettled = !isPutOff || (incumbent.Value <= start.Size && start.Direction.Converged);
        return (isSettled ? start : ByCorners(cone)).Direction;
    }

    /// <summary>A needle has few directions, so its interior point is nearly the z of the balls.</summary>
    private static CornerBound<T> AlongAxis(Polyhedron<T> needle)
    {
        T[] inward = needle.Interior.Times(-1.0);
        T[] z = inward.Times(needle.Stretch(inward, needle.Split.JointDemands(new bool[needle.Blocks.Length])));
        return new(z.Length() / AxisLoss, new LeastNorm<T>(z, [], Converged: true), HasBall: true);
    }

    private CornerBound<T> ByCorners(Polyhedron<T> copy)
    {
        double gap =
            effort == FirstEffort.Rough ? RoughGap
            : _goal.A.Columns >= ManyColumns ? LargeGap
            : Polyhedron<T>.LeastNormGap;
        double allowance = Ablation.Allows("FirstCorners") ? Allowance : 0;
        (JointProof proof, LeastNorm<T> z) = JointBound.Run(copy, allowance, gap);
        ProvedUpper bound = _goal.Checker.Check(proof);
        _goal.Bracket.Add(bound);
        return new(bound.Value, z, proof.Corners.Contains(false));
    }
}

/// <param name="Size">The joint bound or, while that is put off, what it would be at best.</param>
/// <param name="Direction">Its z, for the first witnesses.</param>
/// <param name="HasBall">Whether some block got no corners.</param>
internal sealed record CornerBound<T>(double Size, LeastNorm<T> Direction, bool HasBall);
