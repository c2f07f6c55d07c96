using Hoffman.Partitioning;
using Hoffman.Search;
using Hoffman.Solvers;

namespace Hoffman.Lower;

/// <summary>
/// Runs the <see cref="InteriorClimb{T}"/> a few rounds at a time: from the best witness whenever that is new, then
/// from hints and from disturbed summits. It works in the cone's own precision, at any size.
/// </summary>
/// <param name="cone">A copy for this activity alone.</param>
/// <param name="starts">Draws the starts.</param>
/// <param name="isNeeded">Whether the simplex climb leaves anything to do.</param>
internal sealed class RandomClimbs<T>(Polyhedron<T> cone, ClimbStarts starts, Func<bool> isNeeded) : IActivity
    where T : struct, IReal<T>
{
    public const double FullPriority = 8;

    /// <summary>Starts in a row that may fail to raise the bound by the least gain.</summary>
    private const int Patience = 40;

    /// <inheritdoc cref="Patience"/>
    private const double LeastGain = 1.005;

    /// <summary>The starts without a gain that halve the priority.</summary>
    private const double HalfLife = 2;

    /// <summary>The priority is multiplied by what the last step gained, up to this factor.</summary>
    private const double MostGain = 3;

    /// <summary>An ascent goes on while a step gains this factor.</summary>
    private const double StepGain = 1.02;

    /// <summary>For 1-norm residuals each round of a step reweights the next, so a step has several.</summary>
    private const int ReweightedRounds = 4;

    /// <summary>The most factorisations for the normal at a start, which need not be accurate.</summary>
    private const int StartSteps = 30;

    private readonly Goal _goal = cone.Goal;
    private readonly InteriorClimb<T> _climb = new(cone, int.MaxValue);
    private T[]? _weights;
    private double _height;
    private double _followed;
    private double _gain = MostGain;
    private int _idle;

    public double Priority =>
        isNeeded() && (_idle < Patience || HasNewWitness) ? _gain * FullPriority * HalfLife / (HalfLife + _idle) : 0;

    private bool HasNewWitness => _goal.Bracket.Lower > StepGain * _followed;

    public void Step()
    {
        double before = _goal.Bracket.Lower;
        if (_weights is null)
        {
            _height = 0;
            _idle++;
            _weights = Start();
            if (_weights is null)
                return;
        }

        (double bound, T[] weights) = _climb.From(
            _weights,
            _goal.Problem.ResidualNorm == Norm.One ? ReweightedRounds : 1
        );
        _weights = bound > StepGain * _height ? weights : null;
        _height = Math.Max(_height, bound);
        _followed = Math.Max(_followed, bound);
        if (_weights is null)
            starts.Summits.Add(_height, _goal.In<T>().MultiplyTransposed(weights).Rounded());
        _gain = bound > before ? Math.Min(bound / before, MostGain) : 1;
        if (bound > LeastGain * before)
            _idle = 0;
    }

    /// <summary>Null if the start is in the cone, or its normal was not found.</summary>
    private T[]? Start()
    {
        if (HasNewWitness)
        {
            _followed = _goal.Bracket.Lower;
            if (_goal.Bracket.BestLower?.Witness is { } best)
                return FloatExpansion.Sum<T>(best.Weights);
        }

        double[] start = starts.Next();
        Vectors.Divide(start, Vectors.Norm(start));
        try
        {
            T[] w = NearestPoint<T>
                .Find(cone, Arrays.From<T>(start), Norm.Two, Projection<T>.SupportGap, StartSteps)
                .Weights;
            return _goal.In<T>().MultiplyTransposed(w).Length() > 0 ? w : null;
        }
        catch (SolverException)
        {
            return null;
        }
    }
}
