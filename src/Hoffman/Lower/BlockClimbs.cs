using Hoffman.Partitioning;
using Hoffman.Search;
using Hoffman.Solvers;

namespace Hoffman.Lower;

/// <summary>
/// Runs the <see cref="BlockClimb{T}"/> of the weakest block, from its weakest direction and then from others.
/// </summary>
internal sealed class BlockClimbs<T>(Polyhedron<T> polyhedron) : IActivity
    where T : struct, IReal<T>
{
    private const double TopPriority = 6;

    /// <summary>A round that gains less than this factor ends a climb.</summary>
    private const double LeastGain = 1.005;

    /// <summary>The climbs in a row that may fail to raise the bound.</summary>
    private const int Patience = 6;

    /// <summary>A block whose first climb ends under this share of the bound has nothing to give.</summary>
    private const double Hopeless = 0.1;

    private readonly Goal _goal = polyhedron.Goal;
    private readonly Random _random = polyhedron.Goal.NewRandom(RandomStream.BlockClimb);
    private readonly CentredBlock<T>? _block = BlockClimb<T>.Weakest(polyhedron);
    private BlockClimb<T>? _climb;
    private double _reached;
    private double _best;
    private int _idle;

    public double Priority => _block is null || _goal.IsClosed || _idle >= Patience ? 0 : TopPriority / (1 + _idle);

    public void Step()
    {
        _climb ??= new BlockClimb<T>(polyhedron, _block!);
        double bound = _climb.Round();
        bool gained = bound > LeastGain * _reached;
        _reached = Math.Max(_reached, bound);
        if (gained)
            return;
        _idle =
            _reached < Hopeless * _goal.Bracket.Lower && _best == 0 ? Patience
            : _reached > LeastGain * _best ? 0
            : _idle + 1;
        _best = Math.Max(_best, _reached);
        _reached = 0;

        // The least-squares solution for random signs leans towards the weak directions.
        _climb.Direction = _block!.Inverse.Apply([.. _block.Y.Select(_ => (T)_random.Noise())]);
    }
}
