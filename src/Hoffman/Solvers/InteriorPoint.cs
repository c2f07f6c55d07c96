using System.Runtime.CompilerServices;
using Hoffman.Numerics.Arithmetic.Packs;

namespace Hoffman.Solvers;

/// <summary>
/// Primal–dual Newton steps for min ½q‖x‖² − g·x subject to Ax + s = h, s ≥ 0, that is for
/// q·x + A′y = g, Ax + s = h, yᵢsᵢ = μ. The caller gives the start and decides when to stop.
/// Rows past the length of s are equations, held by a heavy weight and a multiplier.
/// </summary>
internal sealed class InteriorPoint<T>(IRows<T> rows, T[] x, T[] s, T[] y)
    where T : struct, IReal<T>
{
    /// <summary>The most centrality corrections in a step. Each costs a solve.</summary>
    private const int Corrections = 2;

    /// <summary>After a predictor shorter than this, its second-order term would mislead.</summary>
    private const double ShortPredictor = 0.1;

    /// <summary>A step shorter than this is worth a correction.</summary>
    private const double ShortStep = 0.45;

    /// <summary>The same two where solves cost little beside a factorisation.</summary>
    private const int CheapCorrections = 4;
    private const double CheapShortStep = 0.8;

    /// <summary>A correction aims at this multiple of the length, plus the next constant.</summary>
    private const double TrialGrowth = 1.5;
    private const double TrialMargin = 0.2;

    /// <summary>A correction that lengthens the step by a smaller factor is dropped.</summary>
    private const double LeastGain = 1.02;

    /// <summary>Products within this factor of their aim are central enough.</summary>
    private const double CentralBand = 10;

    /// <summary>The share of the way to the boundary that a step leaves follows the fall of μ, between these.</summary>
    private const double LeastClearance = 1e-4;
    private const double MostClearance = 0.1;

    /// <summary>s + ty, as last linearised.</summary>
    private readonly double[] _spacing = new double[s.Length];
    private readonly double[] _aims = new double[s.Length];
    private readonly T[] _load = new T[rows.Rows];
    private readonly T[] _rightSide = new T[rows.Columns];

    /// <summary>The steps made so far. The first few belong to this point, and the rest lend their arrays.</summary>
    private readonly List<Direction> _steps = [];
    private int _stepsHere;

    /// <summary>r = Ax + s − h, as last linearised.</summary>
    private T[] _residual = new T[rows.Rows];

    /// <summary>The iterate, which each move overwrites.</summary>
    public T[] X { get; } = x[..];

    public T[] S { get; } = s[..];

    public T[] Y { get; } = y[..];

    /// <summary>q.</summary>
    public double Curvature { get; init; }

    /// <summary>g.</summary>
    public T[] Gain { get; init; } = new T[rows.Columns];

    /// <summary>h.</summary>
    public T[] Limits { get; init; } = new T[rows.Rows];

    /// <summary>
    /// Whether no point has s &gt; 0 and y &gt; 0 with both residuals zero. Then they must fall in step with μ, and no
    /// faster, or the iterates run off.
    /// </summary>
    public bool HasNoInterior { get; init; }

    public double[] EquationWeights { get; init; } = [];

    /// <summary>t, if the rows are soft: Ax + s = h + t∘y, which charges a violation rᵢ the price rᵢ²/2tᵢ.</summary>
    public double[]? Softness { get; init; }

    /// <summary>D, as last factored.</summary>
    public T[] Weights { get; } = new T[rows.Rows];

    /// <summary>The mean of yᵢsᵢ.</summary>
    public double Mu => MeanProduct(new Direction([], S, Y, 0), 0);

    /// <summary>
    /// Factors at the current point, which ends the life of all earlier directions. A shift damps the step in x and
    /// leaves the problem as it is.
    /// </summary>
    public void Linearise(bool careful, double shift = 0)
    {
        Hot.Loop(stackalloc byte[1]);
        _stepsHere = 0;
        _residual = rows.Multiply(X, _residual);
        Add(_residual, -1.0, Limits);
        Add(_residual.AsSpan(0, S.Length), 1.0, S);
        T[] weights = Weights;
        for (int i = 0; i < _spacing.Length; i++)
            _spacing[i] = Softness is null ? S[i].Value : S[i].Value + (Softness[i] * Y[i].Value);
        for (int i = 0; i < weights.Length; i++)
        {
            double weight = i < S.Length ? Y[i].Value / _spacing[i] : EquationWeights[i - S.Length];
            if (weight is not (> 0 and < double.PositiveInfinity))
                throw new SolverException("the interior-point iterates left the range of a double");
            weights[i] = weight;
        }

        rows.Factor(weights, Curvature + shift, careful);
    }

    /// <summary>The step that aims at yᵢsᵢ = μ, less the second-order term of an earlier step.</summary>
    public Direction Newton(double mu, Direction? earlier = null) => Newton(Aims(mu, earlier), 0);

    /// <summary>
    /// Mehrotra's step from the predictor, which is Newton(0), with Gondzio's corrections while it is short. Returns
    /// the length taken.
    /// </summary>
    public double Correct(Direction predictor)
    {
        double mu = Mu;
        double reach = Math.Min(1, predictor.Reach);
        double fall = Math.Clamp(MeanProduct(predictor, reach) / mu, 0, 1);
        double aim = fall * fall * fall * mu;
        double[] aims = Aims(aim, reach < ShortPredictor ? null : predictor);
        double stay = HasNoInterior ? aim / mu : 0;
        Direction step = Newton(aims, stay);
        (int most, double enough) = rows.HasCheapSolves ? (CheapCorrections, CheapShortStep) : (Corrections, ShortStep);
        for (int round = 0; round < most && step.Reach < enough; round++)
        {
            Centre(aims, aim, step);
            Direction corrected = Newton(aims, stay);
            if (!(corrected.Reach > LeastGain * step.Reach))
                break;
            step = corrected;
        }

        return Move(step, 1 - Math.Clamp(fall, LeastClearance, MostClearance));
    }

    /// <summary>
    /// Takes the step, or that fraction of the way to the boundary if it is less. Returns the length taken.
    /// </summary>
    public double Move(Direction step, double fraction)
    {
        double length = Math.Min(1, fraction * step.Reach);
        if (!(length > 0))
            throw new SolverException("the interior-point step is not finite");
        Add(X, length, step.X);
        Add(S, length, step.S);
        Add(Y, length, step.Y);
        return length;
    }

    /// <summary>
    /// The same with a length for y and another for x and s, which rows that are neither soft nor curved allow.
    /// Returns the lesser.
    /// </summary>
    public double MoveApart(Direction step, double fraction)
    {
        double ofY = Math.Min(1, fraction * Reach(Y, step.Y));
        double ofS = Math.Min(1, fraction * Reach(S, step.S));
        if (!(ofY > 0 && ofS > 0))
            throw new SolverException("the interior-point step is not finite");
        Add(X, ofS, step.X);
        Add(S, ofS, step.S);
        Add(Y, ofY, step.Y);
        return Math.Min(ofY, ofS);

        static double Reach(T[] values, T[] changes)
        {
            double steepest = 0;
            for (int i = 0; i < values.Length; i++)
                steepest = Math.Max(steepest, -changes[i].Value / values[i].Value);
            return 1 / steepest;
        }
    }

    /// <summary>sum += factor · terms.</summary>
    private static void Add(Span<T> sum, T factor, T[] terms) =>
        VectorKernels<T>.Best.AddScaled(sum, factor, terms, sum);

    /// <summary>
    /// With aims a for the products yᵢsᵢ, r = Ax + s − h, D = y/(s + ty) and c = a/(s + ty):
    /// (q + A′DA)Δx = g − qx − A′(c + Dr), y + Δy = c + D(r + AΔx), Δs = t(y + Δy) − r − AΔx.
    /// A share of both residuals can be left to stay, for q = 0 and g = 0. On an equation c is y.
    /// </summary>
    private Direction Newton(double[] aims, double stay)
    {
        Hot.Loop(stackalloc byte[1]);
        VectorKernels<T> kernels = VectorKernels<T>.Best;
        if (_stepsHere == _steps.Count)
            _steps.Add(new(new T[X.Length], new T[Y.Length], new T[Y.Length], 0));
        Direction spare = _steps[_stepsHere++];
        T[] c = spare.Y;
        for (int i = 0; i < aims.Length; i++)
            c[i] = aims[i] / _spacing[i];
        Y.AsSpan(S.Length).CopyTo(c.AsSpan(S.Length));

        T removed = 1 - (T)stay;
        if (stay == 0)
        {
            kernels.AddProducts(c, Weights, _residual, _load);
        }
        else
        {
            kernels.AddScaled([], removed, _residual, _load);
            kernels.AddProducts(c, Weights, _load, _load);
            Add(_load, -stay, Y);
        }

        T[] rightSide = rows.MultiplyTransposed(_load, _rightSide);
        kernels.AddScaled(Gain, -1.0, rightSide, rightSide);
        if (Curvature != 0)
            Add(rightSide, -Curvature, X);
        T[] dx = rows.Solve(rightSide, spare.X);

        // Δs holds r + AΔx at first, and c turns into y + Δy and then into Δy.
        T[] ds = rows.Multiply(dx, spare.S);
        Add(ds, removed, _residual);
        kernels.AddProducts(c, Weights, ds, c);
        for (int i = 0; i < ds.Length; i++)
            ds[i] = -ds[i];
        if (Softness is not null)
            kernels.AddProducts(ds, Arrays.From<T>(Softness), c, ds);
        Add(c, -1.0, Y);
        return new Direction(dx, ds, c, Reach(ds, c));
    }

    private double Reach(T[] ds, T[] dy)
    {
        Hot.Loop(stackalloc byte[1]);
        T[] slacks = S;
        T[] multipliers = Y;
        double steepest = 0;
        for (int i = 0; i < slacks.Length; i++)
        {
            // Few rows set a record, so products spare most of the divisions. A NaN sets one, and stays.
            if (!(-ds[i].Value <= steepest * slacks[i].Value && -dy[i].Value <= steepest * multipliers[i].Value))
                steepest = Math.Max(
                    steepest,
                    -Math.Min(ds[i].Value / slacks[i].Value, dy[i].Value / multipliers[i].Value)
                );
        }

        return 1 / steepest;
    }

    private double[] Aims(double mu, Direction? earlier)
    {
        Hot.Loop(stackalloc byte[1]);
        double[] aims = _aims;
        aims.AsSpan().Fill(mu);
        for (int i = 0; earlier is not null && i < aims.Length; i++)
            aims[i] -= earlier.S[i].Value * earlier.Y[i].Value;
        return aims;
    }

    /// <summary>Pulls the products that a longer step would leave far from the aim back towards it.</summary>
    private void Centre(double[] aims, double aim, Direction step)
    {
        Hot.Loop(stackalloc byte[1]);
        double trial = Math.Min(1, (TrialGrowth * step.Reach) + TrialMargin);
        double low = aim / CentralBand;
        double high = aim * CentralBand;
        for (int i = 0; i < aims.Length; i++)
        {
            double product = Product(step, trial, i);
            aims[i] += Math.Max(Math.Clamp(product, low, high) - product, -high);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Product(Direction step, double length, int i) =>
        (S[i].Value + (length * step.S[i].Value)) * (Y[i].Value + (length * step.Y[i].Value));

    private double MeanProduct(Direction step, double length)
    {
        Hot.Loop(stackalloc byte[1]);
        double sum = 0;
        for (int i = 0; i < S.Length; i++)
            sum += Product(step, length, i);
        return sum / S.Length;
    }

    /// <summary>
    /// The changes of x, s and y, and their longest multiple that keeps s and y nonnegative. Past the length of s,
    /// its change means nothing.
    /// </summary>
    public sealed record Direction(T[] X, T[] S, T[] Y, double Reach);
}
