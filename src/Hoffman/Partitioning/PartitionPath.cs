using Hoffman.Solvers;

namespace Hoffman.Partitioning;

/// <summary>A point on the way to a strictly complementary solution, after so many factorisations.</summary>
internal sealed record PathPoint(double[] X, double[] S, double[] Y, int Steps);

/// <summary>
/// Follows the central path of Ax + s = 0, A′y = 0, y, s ≥ 0, and reads from each predictor where the rows belong.
/// </summary>
internal sealed class PartitionPath<T>
    where T : struct, IReal<T>
{
    /// <summary>Absolute: how near to 0 or 1 every row's indicator must be for the rows to count as split.</summary>
    public const double Indicator = 0.05;

    /// <summary>
    /// Relative to its start: the μ at which a split is tried in doubles. Cholesky loses the rows of N below the square
    /// root of the rounding unit.
    /// </summary>
    public const double DoubleDepth = 1e-6;

    /// <summary>Steps without halving μ, after which the precision is used up.</summary>
    private const int Patience = 12;

    private const int MostSteps = 200;

    /// <summary>
    /// After this many such steps, or this far below the depth of doubles, weak directions need care.
    /// </summary>
    private const int IdleBeforeCare = 3;
    private const double DepthBeforeCare = 0.01 * DoubleDepth;

    /// <summary>A predictor that keeps this share of every yᵢ, or of every sᵢ, settles the matter at any μ.</summary>
    private const double ClearShare = 0.1;

    private readonly IRows<T> _rows;
    private readonly double[] _blurs;
    private InteriorPoint<T>.Direction? _predictor;
    private double _least;
    private double _most;
    private double _lastHalved;
    private int _idle;

    /// <param name="rows">A, with no zero row.</param>
    /// <param name="start">The first point.</param>
    /// <param name="blurs">For each row, its length times the tolerance; empty if that is 0.</param>
    public PartitionPath(IRows<T> rows, PathPoint start, double[] blurs)
    {
        _rows = rows;
        _blurs = blurs;
        Solver = new(rows, Arrays.From<T>(start.X), Arrays.From<T>(start.S), Arrays.From<T>(start.Y))
        {
            HasNoInterior = true,
        };
        Steps = start.Steps;
        Kept = new double[rows.Rows];
        Mu = Solver.Mu;
        _lastHalved = Mu;
    }

    public InteriorPoint<T> Solver { get; }

    public InteriorPoint<T>.Direction Predictor => _predictor ?? throw new InvalidOperationException("No step yet.");

    public int Steps { get; private set; }

    public double Mu { get; private set; }

    public bool IsSpent => Steps >= MostSteps || _idle >= Patience;

    /// <summary>
    /// The full predictor keeps a share of yᵢ and the rest of sᵢ. That share tends to 1 on B and to 0 on N (Tapia's
    /// indicator).
    /// </summary>
    public double[] Kept { get; }

    /// <summary>How far the least decided share is from 0 or 1.</summary>
    public double Doubt { get; private set; } = 1;

    public bool AllInB => _least > ClearShare;

    public bool AllInN => _most < 1 - ClearShare;

    /// <summary>Whether some row leans to B.</summary>
    public bool AnyInB => _most > 0.5;

    public void Predict()
    {
        Hot.Loop(stackalloc byte[1]);
        T[] s = Solver.S;
        double shift = 0;
        for (int i = 0; i < _blurs.Length; i++)
            shift = Math.Max(shift, Solver.Y[i].Value / s[i].Value * _blurs[i] * _blurs[i]);
        Solver.Linearise(Doubt > Indicator && (Mu < DepthBeforeCare || _idle > IdleBeforeCare), shift);
        _predictor = Solver.Newton(0);
        Steps++;

        Doubt = 0;
        _least = 1;
        _most = 0;
        for (int i = 0; i < Kept.Length; i++)
        {
            double kept = -_predictor.S[i].Value / s[i].Value;
            Kept[i] = kept;
            Doubt = Math.Max(Doubt, Math.Min(Math.Abs(kept), Math.Abs(1 - kept)));
            _least = Math.Min(_least, kept);
            _most = Math.Max(_most, kept);
        }
    }

    public void Correct()
    {
        Solver.Correct(Predictor);
        Mu = Solver.Mu;
        _idle++;
        if (Mu < 0.5 * _lastHalved)
        {
            _idle = 0;
            _lastHalved = Mu;
        }
    }

    /// <summary>
    /// |Δx·A′(y + Δy)|/μ, which is 0 for an exact predictor. Each direction that damping or rounding leaves out adds
    /// about the squared relative error that it causes in y.
    /// </summary>
    public double PredictorError()
    {
        T[] image = _rows.Multiply(Predictor.X);
        return Math.Abs((image.Dot(Solver.Y) + image.Dot(Predictor.Y)).Value) / Mu;
    }

    /// <summary>Whether the predictor makes the rows that lean to B vanish to the tolerance.</summary>
    public bool IsBlurred()
    {
        double length = _blurs.Length == 0 ? 0 : Solver.X.Plus(1.0, Predictor.X).Length();
        for (int i = 0; i < _blurs.Length; i++)
        {
            if (!(Kept[i] < 0.5 || Math.Abs((Solver.S[i] + Predictor.S[i]).Value) < length * _blurs[i]))
                return false;
        }

        return length > 0;
    }
}
