using Hoffman.Partitioning;
using Hoffman.Search;
using Hoffman.Solvers;
using Hoffman.Verifier.Oblique;
using Hoffman.Verifier.Tight;

namespace Hoffman.Upper.Oblique;

/// <summary>The weak directions of one ellipsoid, as means over corrections δ with δ′Wδ = 1.</summary>
/// <param name="Radius">λ, in floating point.</param>
/// <param name="Shares">Each enclosed row's share of ‖Mδ‖².</param>
/// <param name="Products">The root mean square of aᵢ·δ, on the rows that can be active.</param>
/// <param name="Length">That of ‖δ‖.</param>
/// <param name="Weakest">The weakest δ.</param>
internal sealed record WeakDirections(
    double Radius,
    double[] Shares,
    double[] Products,
    double Length,
    double[] Weakest
);

/// <summary>Measures the ellipsoid of the present weights in a metric, and has it checked.</summary>
internal sealed class EllipsoidTuner<T>
    where T : struct, IReal<T>
{
    /// <summary>
    /// The random corrections beside the weakest one. They stand for the many that are nearly as weak.
    /// </summary>
    private const int Samples = 4;

    /// <summary>Relative to 1/σ²: the accuracy of Lanczos, well within what a claim gives away.</summary>
    private const double Accuracy = 2e-3;

    /// <summary>
    /// Relative to the noise of the factorisation: the least σ² that is measured rightly, and proved.
    /// </summary>
    private const double LeastSignal = 1e3;

    /// <summary>The weights change between measurements, so the last σ is a guess only after this division.</summary>
    private const double GuessMargin = 30;

    /// <summary>A column and its check take about as long as this many samples.</summary>
    private const double SamplesPerColumn = 1.3;

    /// <summary>
    /// Relative to σ: the length to which the rows of M are cut where double-double cannot see σ beside them. Any
    /// smaller weights are valid, and rows this heavy still hold the weak directions as equations would.
    /// </summary>
    private const double Headroom = 1e8;

    /// <summary>While σ stays hidden, the rows are cut to this share, at most so many times.</summary>
    private const double FurtherCut = 0.03;

    /// <inheritdoc cref="FurtherCut"/>
    private const int MostCuts = 3;

    /// <summary>Cut rows that carry this share of the weakest direction have made it weak.</summary>
    private const double HarmfulShare = 0.3;

    private readonly Goal _goal;
    private readonly SplitProof _split;
    private readonly int[] _active;
    private readonly Matrix _stacked;
    private readonly Matrix _enclosed;
    private readonly Random _random;
    private readonly double[] _lengths;
    private IPencilSolver _solver;

    /// <summary>The length to which rows are cut, before <see cref="_scale"/>.</summary>
    private double _cut = double.PositiveInfinity;

    /// <summary>The factor that brings ‖M‖ near 1.</summary>
    private double _scale = 1;
    private double[] _scales = [];
    private double[]? _metric;
    private double _sigma;
    private double? _sampleSeconds;

    /// <param name="polyhedron">The blocks.</param>
    /// <param name="active">The rows of N that can be active.</param>
    /// <param name="budgets">From an earlier tuning; null for even ones.</param>
    public EllipsoidTuner(Polyhedron<T> polyhedron, int[] active, double[]? budgets)
    {
        _goal = polyhedron.Goal;
        _split = polyhedron.Split.Proof;
        _active = active;
        _random = _goal.NewRandom(RandomStream.Ellipsoid);
        Weights = new EllipsoidWeights<T>(polyhedron, budgets);
        _enclosed = _goal.A.SelectRows(Weights.Rows);
        _stacked = _enclosed.Above(_goal.A.SelectRows(active));
        _lengths = _enclosed.RowLengths();
        _solver = NewSolver(T.Precision == Precision.Wide ? Precision.DoubleDouble : T.Precision);

        // The ball of the weakest block tells about how small σ is.
        if (T.Precision == Precision.Wide)
            _cut = Headroom * polyhedron.Blocks.Min(block => block.Sigma / block.Y.Sum().Value);
    }

    public EllipsoidWeights<T> Weights { get; }

    /// <summary>The seconds that the demands from the columns should take; 0 before any measurement.</summary>
    public double ColumnsSeconds => SamplesPerColumn * Weights.Rows.Length * (_sampleSeconds ?? 0);

    /// <summary>
    /// Lanczos errs upward, and may have missed the least value. These shares of it are claimed in turn.
    /// </summary>
    private static ReadOnlySpan<double> Shares => [0.99, 0.8, 0.3];

    private bool IsCut => double.IsFinite(_cut);

    /// <param name="metric">g on the rows that can be active, or null for none.</param>
    public WeakDirections Measure(double[]? metric) => Sampled(Weakest(metric));

    /// <summary>Measures λ alone, which is all that a proof needs.</summary>
    public double Radius(double[]? metric)
    {
        Weakest(metric);
        return _scale / _sigma;
    }

    /// <summary>
    /// Measures with no metric, for tuning only. Directions near the noise serve that as well as those below it, so a
    /// higher precision waits for the next measurement.
    /// </summary>
    public WeakDirections Survey()
    {
        (double noise, double[] weakest) = SeenWeakest(null, 0);
        WeakDirections weak = Sampled(weakest);
        if (!IsSeen(noise, weakest))
        {
            Sharpen();
            _sigma = 0;
        }

        return weak;
    }

    /// <summary>The ellipsoid that was last measured, once the verifier has accepted it.</summary>
    /// <exception cref="ProofException">It has not, in this precision or the next.</exception>
    public Enclosure Prove()
    {
        RowWeights metric = _metric is null ? RowWeights.None : new([.. _active], [.. _metric]);
        for (int k = 0; ; k++)
        {
            Precision precision = Precisions.AtLeast((int)_solver.Precision, k == 0 ? 0 : 1);
            precision = precision == Precision.Widest ? _solver.Precision : precision;
            Enclosure claim = Weights.Claim(_scales, metric, Shares[k] * _sigma, precision);
            try
            {
                if (_goal.Checker.Radius(_split, claim) < double.PositiveInfinity)
                    return claim;
            }
            catch (ProofException) when (k + 1 < Shares.Length)
            {
                // A smaller claim may hold.
            }

            if (k + 1 == Shares.Length)
                throw new ProofException("the radius of an enclosure overflows");
        }
    }

    /// <summary>Takes up the present weights.</summary>
    private void Weigh()
    {
        double[] unit = Weights.Scales();
        for (int j = 0; j < unit.Length; j++)
            unit[j] = Math.Min(unit[j], _cut / _lengths[j]);
        _scale = Math.ScaleB(1, -Math.ILogB(_enclosed.WeightedSize(unit)));
        _scales = Array.ConvertAll(unit, weight => weight * _scale);
    }

    private WeakDirections Sampled(double[] weakest)
    {
        CorrectionSample top = _solver.Sample(weakest);
        CorrectionSample[] others = [.. Enumerable.Range(0, Samples).Select(_ => RandomSample())];
        double[] shares = Mean(sample => sample.Image, sample => Squared(sample.Image));
        double[] products = Mean(sample => sample.Products, Energy);
        double length = Math.Sqrt(Mean(sample => [Vectors.Norm(sample.Vector)], Energy)[0]);
        return new WeakDirections(_scale / _sigma, shares, Array.ConvertAll(products, Math.Sqrt), length, top.Vector);

        // Half comes from the weakest direction, and half from the others.
        double[] Mean(Func<CorrectionSample, double[]> part, Func<CorrectionSample, double> size)
        {
            double ofTop = 2 * size(top);
            double[] mean = [.. part(top).Select(entry => entry * entry / ofTop)];
            double total = 2 * others.Sum(size);
            foreach (CorrectionSample sample in others)
                Vectors.Axpy(1 / total, [.. part(sample).Select(entry => entry * entry)], mean);
            return mean;
        }
    }

    private static double Squared(double[] x) => Vectors.Dot(x, x);

    private double Energy(CorrectionSample sample) =>
        Squared(sample.Vector) + (_metric is null ? 0 : Squared([.. _metric.Zip(sample.Products, (g, x) => g * x)]));

    /// <summary>It keeps the least time, which no collection or compilation has lengthened.</summary>
    private CorrectionSample RandomSample()
    {
        double start = _goal.Budget.Now;
        CorrectionSample sample = _solver.Sample(_solver.Gram(Signs()));
        _sampleSeconds = Math.Min(_sampleSeconds ?? double.PositiveInfinity, _goal.Budget.Now - start);
        return sample;
    }

    /// <summary>Random signs, at a size that keeps the samples within the range of a double.</summary>
    private double[] Signs() => [.. _scales.Select(_ => _random.Sign() * _sigma * _sigma)];

    private IPencilSolver NewSolver(Precision precision) =>
        precision.Run<NewPencilSolver, IPencilSolver>(new(_stacked, Weights.Rows.Length, _goal.Workers));

    /// <summary>
    /// Finds σ and its vector, with cut rows or in a higher precision if it cannot be seen otherwise.
    /// </summary>
    private double[] Weakest(double[]? metric)
    {
        double guess = _sigma / _scale / GuessMargin;
        while (true)
        {
            (double noise, double[] vector) = SeenWeakest(metric, guess);
            if (!IsSeen(noise, vector))
                Sharpen();
            else if (_sigma * _sigma > LeastSignal * Math.Sqrt(noise) * guess * _scale)
                return vector;
            guess = 0;
        }
    }

    /// <summary>Sets σ as this precision sees it. Returns the factorisation's noise, and the vector.</summary>
    private (double Noise, double[] Vector) SeenWeakest(double[]? metric, double guess)
    {
        _metric = metric;
        Weigh();
        int rank = _split.Blocks.Sum(block => block.Rank);
        for (int cuts = 0; IsCut && !_solver.IsAboveNoise(_scales, metric, LeastSignal, rank); cuts++)
        {
            if (cuts < MostCuts)
                _cut *= FurtherCut;
            else
                Sharpen();
            Weigh();
        }

        double noise = _solver.Factor(_scales, _metric, guess * _scale);
        (double value, double[] vector) = Lanczos.Largest(_scales.Length, _solver.Gram, Accuracy);
        _sigma = 1 / Math.Sqrt(value);
        return (noise, vector);
    }

    /// <summary>Whether σ is above the noise, and is not the work of the cut.</summary>
    private bool IsSeen(double noise, double[] weakest)
    {
        double share = 0;
        for (int j = 0; j < weakest.Length; j++)
            share += 2 * _scales[j] * _lengths[j] > _cut * _scale ? weakest[j] * weakest[j] : 0;
        return _sigma * _sigma > LeastSignal * noise && share < HarmfulShare;
    }

    /// <summary>
    /// Cuts the rows the first time that double-double fails. Otherwise restores them in more digits.
    /// </summary>
    private void Sharpen()
    {
        if (_solver.Precision == Precision.DoubleDouble && !IsCut && _sigma > 0)
        {
            _cut = Headroom * _sigma / _scale;
            return;
        }

        if (_solver.Precision >= Precision.Wide)
            throw new SolverException("the weakest direction of an ellipsoid is beyond the precision");
        _solver = NewSolver(Precisions.AtLeast((int)_solver.Precision, 1));
        _cut = double.PositiveInfinity;
        _sampleSeconds = null;
    }
}
