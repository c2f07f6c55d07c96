using Hoffman.Algebra;
using Hoffman.Algebra.Dense;
using Hoffman.Algebra.Reals;
using Hoffman.Proof;
using Hoffman.Solvers.Pivoting;

namespace Hoffman.Homogeneous.Tight;

/// <summary>
/// The lower bound. It alternates u ← the maximiser of v·u on U with v ← the normal of the cone at the point nearest to u.
/// Starts are hints from the other activities, and the best summits so far, mixed or disturbed.
/// </summary>
internal sealed class Climb(Draft draft) : IActivity
{
    private const int Kept = 8, MostRounds = 30;

    private readonly long _patience = Math.Min(5000, 10L * (draft.Session.A.Rows + draft.Session.A.Columns));
    private readonly Random _random = draft.NewRandom(1);
    private readonly List<(double Height, double[] Normal)> _summits = [];
    private Simplex? _simplex;
    private (DenseMatrix Rows, ActiveSet Solver)? _nearest;
    private int _starts, _lastGain;

    /// <summary>It falls with each start that gains nothing, and the climb gives up after some multiple of those that led to its best.</summary>
    public double Priority => _starts > _patience + (4 * _lastGain) ? 0 : (double.IsInfinity(draft.Mending) ? 1.5 : 8) * (100.0 + _lastGain) / (100 + _starts);

    private Norm Norm => draft.Session.Subject.Norm;

    public void Step()
    {
        _simplex ??= draft.NewSimplex(_random);
        (int kind, double[] start) = Start();
        _starts++;
        (double height, double[] normal) = Ascend(kind == 0 ? start : Normal(start, Norm.Two), Norm.Two, kind);
        if (Norm != Norm.Two && height > 0.7 * _summits.FirstOrDefault().Height && !_summits.Exists(summit => IsSame(summit.Height, height)))
            Ascend(Normal(_simplex.Point, Norm), Norm, kind);
        if (height > 0 && !_summits.Exists(summit => IsSame(summit.Height, height)))
        {
            _summits.Add((height, normal));
            _summits.Sort((a, b) => b.Height.CompareTo(a.Height));
            _summits.RemoveRange(Math.Min(Kept, _summits.Count), Math.Max(0, _summits.Count - Kept));
        }
    }

    private static bool IsSame(double a, double b) => Math.Abs(a - b) < 1e-3 * b;

    private (int Kind, double[] Start) Start()
    {
        Matrix a = draft.Session.A;
        if (_starts == 0 && draft.Session.Bracket.Witness is { } witness)
            return (0, draft.Session.Subject.In<DoubleDouble>().MultiplyTransposed(Layers.Sum<DoubleDouble>(witness.Weights)).Rounded());
        int kind = _random.Next(1, 8);
        double[]? push = kind <= 2 ? draft.TakeHint() : kind == 3 && _summits.Count > 1 ? _summits[_random.Next(_summits.Count)].Normal : null;
        if (push is null)
        {
            kind = Math.Max(kind, _random.Next(4, 8));
            push = new double[a.Columns];
            if (kind == 4)
            {
                push = Array.ConvertAll(push, _ => _random.NextDouble() - 0.5);
            }
            else if (kind == 5)
            {
                for (int k = 1 << _random.Next(4); k > 0; k--)
                    push[_random.Next(a.Columns)] = _random.NextDouble() - 0.5;
            }
            else if (kind == 6 && _summits.Count > 0)
            {
                push = Array.ConvertAll(_summits[0].Normal, entry => entry * (_random.NextDouble() - 0.6));
            }
            else
            {
                for (int k = 1 << _random.Next(4); k > 0; k--)
                {
                    int i = _random.Next(a.Rows);
                    for (int e = 0; e < a.ColumnsOf(i).Length; e++)
                        push[a.ColumnsOf(i)[e]] += a.ValuesOf(i)[e] / draft.Parts.Lengths[i];
                }
            }
        }

        if (_summits.Count == 0 || _random.Next(4) == 0 || !(Vectors.Norm(push) > 0))
            return (kind, push);
        double[] start = [.. _summits[(int)(_summits.Count * Math.Pow(_random.NextDouble(), 3))].Normal];
        Vectors.Axpy(Math.Pow(10, 0.5 - (1.5 * _random.NextDouble())) * Vectors.Norm(start) / Vectors.Norm(push), push, start);
        return (kind + 10, start);
    }

    /// <summary>Climbs until a round gains little, or too little to reach the best. Returns the height and the normal.</summary>
    private (double Height, double[] Normal) Ascend(double[] v, Norm norm, int kind)
    {
        (double reached, double[] normal) = (0, v);
        for (int round = 0; round < MostRounds && Vectors.Norm(v) > 0 && _simplex!.Maximise(v, draft.Workers.Cancellation); round++)
        {
            double[] u = _simplex.Point;
            double support = Vectors.Dot(v, u), height = support / Rounding.NormUp(v, norm.Dual());
            if (support / Rounding.NormUp(v, Norm.Dual()) > (1 + Tolerances.ClimbGain) * draft.Session.Bracket.Lower && !Offer(v, support / Rounding.NormUp(v, Norm.Dual()), kind))
                break;
            bool stalled = !(height > (height > 0.9 * _summits.FirstOrDefault().Height ? 1 + Tolerances.ClimbGain : 1.02) * reached);
            if (height > reached)
                (reached, normal) = (height, v);
            if (stalled)
                break;
            v = Normal(u, norm);
        }

        return (reached, normal);
    }

    /// <summary>False if the checker finds the witness far below its estimate, which rounding then made.</summary>
    private bool Offer(double[] v, double estimate, int kind)
    {
        double before = draft.Session.Bracket.Lower;
        double[]? w = Support.Weights(_simplex!, draft.Session.Subject.In<DoubleDouble>(), Arrays.From<DoubleDouble>(v), draft.Workers.Cancellation);
        double bound = w is null ? 0 : draft.Session.Bracket.Offer(new Witness(_simplex!.PrecisePoint(), [Array.ConvertAll(w, weight => Math.Max(weight, 0))]));
        if (bound > 1.01 * before || bound < 0.9 * estimate)
            Trace.Line($"climb start {_starts} kind {kind} est {estimate:e3} got {bound:e3}");
        _lastGain = bound > 1.005 * before ? _starts : _lastGain;
        return bound > 0.5 * estimate;
    }

    /// <summary>The Euclidean normal is p plus the least x in L with A_N x ≥ A_N ℓ.</summary>
    private double[] Normal(double[] u, Norm norm)
    {
        if (norm != Norm.Two || draft.Kernel is not { } kernel)
            return Vectors.Norm(u) > 0 ? draft.Algebra.Normal(u, norm) : u;
        if (kernel.Dimension == 0)
            return u;
        (DenseMatrix rows, ActiveSet solver) = _nearest ??= NewSolver(kernel.UnitRows());
        double[] v = [.. u], coordinates = kernel.Coordinates(u);
        Product.Multiply(rows, coordinates, solver.Limits, Workers.One);
        if (!solver.Solve(draft.Workers.Cancellation))
            return new double[u.Length];

        // The second pass removes what rounding left of a long ℓ.
        Vectors.Axpy(-1, kernel.Point(coordinates), v);
        coordinates = kernel.Coordinates(v);
        Vectors.Axpy(-1, solver.X, coordinates);
        Vectors.Axpy(-1, kernel.Point(coordinates), v);
        return v;

        static (DenseMatrix, ActiveSet) NewSolver(DenseMatrix rows) => (rows, new ActiveSet(rows));
    }
}
