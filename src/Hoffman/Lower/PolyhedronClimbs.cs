using System.Collections.Concurrent;
using Hoffman.Partitioning;
using Hoffman.Search;
using Hoffman.Solvers;
using Hoffman.Upper.Oblique;

namespace Hoffman.Lower;

/// <summary>
/// Runs the <see cref="PolyhedronClimb{T}"/> from hints, from disturbed summits and from random directions.
/// </summary>
/// <param name="polyhedron">One thread's copy.</param>
/// <param name="scales">Gives the best that are known.</param>
/// <param name="hints">Directions that are worth a start.</param>
/// <param name="summits">Shared with the other climbs.</param>
/// <param name="number">Tells the climbs apart.</param>
internal sealed class PolyhedronClimbs<T>(
    Polyhedron<T> polyhedron,
    Func<ContractionPlan> scales,
    ConcurrentQueue<double[]> hints,
    SummitList summits,
    int number
) : IActivity
    where T : struct, IReal<T>
{
    private const double TopPriority = 6;

    private const int MostRounds = 10;

    /// <summary>The climbs give up after this many starts for each row.</summary>
    private const int Patience = 10;

    /// <summary>To those they add this multiple of the starts that led to their best.</summary>
    private const int Persistence = 4;

    /// <summary>The first ε is up to this factor above or below the one at which the thinnest row gives way.</summary>
    private const double Spread = 100;

    /// <summary>The chance that a push is a start by itself, so that the climb can leave its region.</summary>
    private const double FreshChance = 0.5;

    /// <summary>Relative to a summit: the lengths between which that of a push is log-uniform.</summary>
    private const double LeastPush = 0.03;

    /// <inheritdoc cref="LeastPush"/>
    private const double MostPush = 3;

    /// <summary>A push of a few rows or columns has 2ᵏ of them, for k below this.</summary>
    private const int FewPowers = 4;

    /// <summary>A start that raises the bound by less than this factor has gained nothing.</summary>
    private const double LeastGain = 1.005;

    private readonly Goal _goal = polyhedron.Goal;
    private readonly Random _random = polyhedron.Goal.NewRandom(RandomStream.PolyhedronClimbs, number);
    private readonly PolyhedronClimb<T> _climb = new(polyhedron);
    private int _starts;
    private int _lastGain;

    private enum Disturbance
    {
        Noise,
        FewColumns,
        FewRows,
        ThinRows,
    }

    public double Priority =>
        _goal.IsClosed || _starts > (Patience * _goal.A.Rows) + (Persistence * _lastGain)
            ? 0
            : TopPriority / (1 + number);

    /// <inheritdoc cref="PolyhedronClimb{T}.RoundCostsLess"/>
    public bool RoundCostsLess(double cost) => _climb.RoundCostsLess(cost);

    public void Step() => Step(MostRounds);

    public void Step(int rounds)
    {
        ContractionPlan plan = scales();
        double rate = Rounding.NormUp(plan.Centring.Rates(plan.Demands), Norm.Infinity);
        double size = Rounding.NormUp(plan.Radii);
        if (!(rate > 0 && size > 0))
        {
            // No row of N is ever active, so the blocks have the whole constant.
            _starts = int.MaxValue;
            return;
        }

        double before = _goal.Bracket.Lower;
        double epsilon = _random.LogUniform(1 / Spread, Spread) / rate;
        (double height, double[] normal) = _climb.From(Start(), epsilon, size, rounds);
        summits.Add(height, normal);
        _starts++;
        _lastGain = _goal.Bracket.Lower > LeastGain * before ? _starts : _lastGain;
    }

    private double[] Start()
    {
        if (_starts == 0 && number == 0 && _goal.Bracket.BestLower is { Normal.IsEmpty: false } best)
            return [.. best.Normal];
        double[] push = hints.TryDequeue(out double[]? hint) ? hint : RandomPush();
        bool isFresh = _random.NextDouble() < FreshChance || summits.Count == 0 || !(Vectors.Norm(push) > 0);
        return isFresh ? push : summits.Pushed(push, LeastPush, MostPush, _random);
    }

    private double[] RandomPush()
    {
        Matrix a = _goal.A;
        int few = 1 << _random.Next(FewPowers);
        var push = new double[a.Columns];
        var weights = new T[a.Rows];
        switch (_random.GetItems(Enum.GetValues<Disturbance>(), 1)[0])
        {
            case Disturbance.Noise:
                return [.. push.Select(_ => _random.Noise())];
            case Disturbance.FewColumns:
                for (int k = 0; k < few; k++)
                    push[_random.Next(a.Columns)] = _random.Noise();
                return push;
            case Disturbance.FewRows:
                for (int k = 0; k < few; k++)
                    weights[polyhedron.N[_random.Next(polyhedron.N.Length)]] = 1.0;
                break;
            default:
                double[] slacks = scales().Centring.Slacks;
                weights.Scatter(
                    polyhedron.N,
                    [.. slacks.Select(slack => (T)(Math.Pow(_random.NextDouble(), few) / slack))]
                );
                break;
        }

        return polyhedron.OnKernel(_goal.In<T>().MultiplyTransposed(weights)).Rounded();
    }
}
