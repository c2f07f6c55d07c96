using Hoffman.Search;

namespace Hoffman.Upper.Tight;

/// <summary>
/// The search for the part p of the bound: each step goes to the block whose radius has the most to lose.
/// </summary>
internal sealed class RadiusSearch(Goal goal, IConeAlgebra cone, Incumbent incumbent, ClimbHints hints) : IActivity
{
    public const double FullPriority = 6;

    /// <summary>The claim of radii that make the whole bound, since no cover can then gain.</summary>
    private const double DecidingPriority = 18;

    /// <summary>The most columns of a block that gets the dense ellipsoid.</summary>
    private const double MostColumns = 900;

    /// <summary>The most entries of such a block as a dense array.</summary>
    private const double MostEntries = 3e6;

    /// <summary>
    /// The search stops when the squared bound can lose less than this share of the gap that was asked for, or of the
    /// widest gap here if that is less.
    /// </summary>
    private const double LeastShare = 0.2;

    /// <inheritdoc cref="LeastShare"/>
    private const double WidestGap = 0.02;

    private readonly EllipsoidSearch?[] _blocks = new EllipsoidSearch?[cone.Shapes.Length];

    public double Priority
    {
        get
        {
            double upper = incumbent.Upper;
            if (goal.Problem.Norm == Norm.Two)
                upper = Math.Min(upper, goal.Bracket.Upper);
            IEnumerable<double> slacks = Enumerable.Range(0, _blocks.Length).Select(Slack);
            double share = (IsShared ? slacks.Max() : slacks.Sum()) / (upper * upper);
            bool matters = share >= LeastShare * Math.Min(goal.Options.Gap - 1, WidestGap);
            share = Math.Min(share, 1);
            return matters ? Math.Max(FullPriority * Math.Sqrt(share), DecidingPriority * share) : 0;
        }
    }

    /// <summary>Whether the blocks share one unit of residual, so that only the largest radius counts.</summary>
    private bool IsShared => goal.Problem.ResidualNorm != Norm.Infinity;

    public void Step()
    {
        int g = Enumerable.Range(0, _blocks.Length).MaxBy(Slack);
        _blocks[g] ??= new EllipsoidSearch(goal, new BlockSides(goal, cone, g, hints), incumbent);
        _blocks[g]!.Step();
    }

    /// <summary>The most by which the square of a block's radius could still fall.</summary>
    private double Slack(int g)
    {
        Matrix rows = cone.Shapes[g].Matrix;
        if (rows.Columns > MostColumns || (double)rows.Columns * rows.Rows > MostEntries || _blocks[g]?.IsDone == true)
            return 0;
        return Math.Max(0, Math.Pow(incumbent.Radii[g], 2) - Math.Pow(_blocks[g]?.Seen ?? 0, 2));
    }
}
