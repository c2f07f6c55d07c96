using Hoffman.Partitioning;
using Hoffman.Search;
using Hoffman.Verifier.Oblique;

namespace Hoffman.Upper.Oblique;

/// <summary>What one round of tuning has found.</summary>
/// <param name="Enclosure">The checked ellipsoid; null if it promises no gain.</param>
/// <param name="Field">The field that answers it.</param>
/// <param name="Demands">About those on the rows that can be active.</param>
/// <param name="Promised">About the bound that the two give.</param>
internal sealed record MetricRound<T>(Enclosure? Enclosure, Field<T> Field, double[] Demands, double Promised)
    where T : struct, IReal<T>;

/// <summary>The steps that propose an <see cref="ObliqueProof"/>, on one thread's factorisations.</summary>
internal sealed class ObliqueSteps<T>
    where T : struct, IReal<T>
{
    /// <summary>Relative to its square: the gap at which a field is short enough.</summary>
    private const double FieldGap = 0.02;

    /// <summary>Relative to an even share of κ²: the least that any row counts as carrying.</summary>
    private const double LeastShare = 1e-3;

    /// <summary>The damping of the first round of tuning. Later ones have less, so that the weights settle.</summary>
    private const double FirstPower = 0.5;

    private readonly Polyhedron<T> _polyhedron;
    private readonly Goal _goal;
    private readonly ObliqueIncumbent _incumbent;
    private EllipsoidTuner<T>? _tuner;
    private Field<T>? _balanced;
    private double[]? _prices;
    private int _passes;

    public ObliqueSteps(Polyhedron<T> polyhedron, ObliqueIncumbent incumbent, Contraction? contraction)
        : this(polyhedron, incumbent, contraction?.Centring, contraction?.Radii ?? []) => Contraction = contraction;

    private ObliqueSteps(Polyhedron<T> polyhedron, ObliqueIncumbent incumbent, Centring? centring, double[] radii)
    {
        _polyhedron = polyhedron;
        _goal = polyhedron.Goal;
        _incumbent = incumbent;
        Space = new FieldSpace<T>(polyhedron, centring, radii);
    }

    /// <inheritdoc cref="OwnViolations{T}.IsRough"/>
    public bool IsRough { get; private init; }

    public Contraction? Contraction { get; private set; }

    public FieldSpace<T> Space { get; private set; }

    /// <summary>Answers the point's own violations.</summary>
    public OwnViolations<T> Own => field ??= new OwnViolations<T>(_goal) { IsRough = IsRough };

    /// <inheritdoc cref="EllipsoidTuner{T}.ColumnsSeconds"/>
    public double ColumnsSeconds => Tuner.ColumnsSeconds;

    /// <summary>Whether <see cref="ByColumns"/> has been tried.</summary>
    public bool HasColumns => _passes > 0;

    private EllipsoidTuner<T> Tuner =>
        _tuner ??= new EllipsoidTuner<T>(_polyhedron, Space.Rows, _incumbent.Tuning.Budgets);

    private double[]? Metric => _incumbent.Tuning.Metric;

    private Norm Dual => _goal.Problem.ResidualNorm.Dual();

    /// <summary>Steps that can only <see cref="Propose"/> until they <see cref="Use"/> a contraction.</summary>
    public static ObliqueSteps<T> Planned(Polyhedron<T> polyhedron, ObliqueIncumbent incumbent, ContractionPlan plan) =>
        new(polyhedron, incumbent, plan.Centring, plan.Radii) { IsRough = incumbent.IsRough };

    /// <summary>Takes the proved radii, or smaller ones.</summary>
    public void Use(Contraction contraction)
    {
        Contraction = contraction;
        Space = new FieldSpace<T>(_polyhedron, contraction.Centring, contraction.Radii);
    }

    /// <summary>The bound from the balls of the blocks, which needs no more than the partition did.</summary>
    public double ByBalls() => WithDemands(null).Value;

    /// <summary>One round of tuning the weights and the metric. Its proof is checked if it promises a gain.</summary>
    /// <param name="isLast">Whether to leave out the samples that a further round would tune by.</param>
    /// <returns>The bound that it promises.</returns>
    public double ByMetric(bool isLast = false) => Offer(Propose(isLast));

    /// <summary>The first half of <see cref="ByMetric"/>, which needs no proved radius.</summary>
    public MetricRound<T> Propose(bool isLast)
    {
        if (Metric is null && Space.Rows.Length > 0)
            _incumbent.Tuning = _incumbent.Tuning with { Measured = Tuner.Survey() };
        if (_incumbent.Tuning.Measured is { } last)
            Retune(last);
        WeakDirections? weak = isLast ? null : Tuner.Measure(Metric);
        double radius = weak?.Radius ?? Tuner.Radius(Metric);
        _balanced ??= Space.Rough(Array.ConvertAll(Metric ?? [], weight => 1 / weight));
        double[] supplies = _balanced.Supply;
        double stretch = Rounding.NormUp(Array.ConvertAll(Metric ?? [], g => 1 / g).Over(supplies), Norm.Infinity);
        double converted = Rounding.FromEuclidean(_goal.Problem.Norm, _goal.A.Columns);
        double promised = radius * double.Hypot(converted, stretch * Space.Length(_balanced));
        Enclosure? enclosure = promised < _incumbent.Value ? Tuner.Prove() : null;
        if (enclosure is not null && weak is not null)
            _incumbent.Hints.Enqueue(weak.Weakest);
        _incumbent.Tuning = _incumbent.Tuning with { Measured = weak };
        return new(enclosure, _balanced, Array.ConvertAll(supplies, s => 1 + (s * stretch * radius)), promised);
    }

    /// <summary>Has the round's proof checked, and returns the bound that it promised.</summary>
    public double Offer(MetricRound<T> round)
    {
        var proof = new ObliqueProof(_polyhedron.Split.Proof, round.Field.Claim) { Enclosure = round.Enclosure };
        if (round.Enclosure is not null)
            Offer(proof, round.Field, round.Demands, round.Promised);
        return round.Promised;
    }

    /// <summary>
    /// Demands from the columns. The first pass has the tuned metric. Later ones weight each row by its price over its
    /// demand, which is the reweighting that minimises the sum of prices times demands.
    /// </summary>
    public double ByColumns()
    {
        Tuner.Measure(_prices is null ? Metric : Array.ConvertAll(_prices, Math.Sqrt));
        (double value, ObliqueDemands found, Field<T> field, double[] demands) = WithDemands(Tuner.Prove());
        double length = Space.Length(field);
        double total = Vectors.Dot(field.Multipliers, demands);
        _passes++;
        if (Metric is null)
            return value;
        _prices ??= Array.ConvertAll(Metric, weight => weight * weight);
        for (int i = 0; i < demands.Length; i++)
        {
            double share = (field.Multipliers[i] * demands[i] / total) + (LeastShare / demands.Length);
            double weight = found.Radius * length * share / (demands[i] * demands[i]);
            _prices[i] += (weight - _prices[i]) / Math.Sqrt(1 + _passes);
        }

        return value;
    }

    /// <summary>Finds the fields of the best proof again, for the present radii and probes.</summary>
    public double Refit()
    {
        ObliqueProof best = _incumbent.Proof!;
        if (best.Enclosure is null || best.Columns == true)
            return WithDemands(best.Enclosure).Value;
        double[] needs = [.. best.Enclosure.Metric.Values.Select(weight => 1 / weight)];
        Field<T> field = Space.Least(needs, FieldGap);
        return Offer(best with { Field = field.Claim }, field, _incumbent.Demands.Gather(Space.Places));
    }

    private (double Value, ObliqueDemands Found, Field<T> Field, double[] Demands) WithDemands(Enclosure? enclosure)
    {
        SplitProof split = _polyhedron.Split.Proof;
        ObliqueDemands found = _goal.Checker.Demands(split, enclosure);
        double own = Own.HasProbes ? LeastShare : 1;
        double[] demands = [.. Space.Places.Select(place => Rounding.NormUp([own, found.Demands[place]], Dual))];
        Field<T> field = Space.Least(demands, FieldGap);
        var proof = new ObliqueProof(split, field.Claim)
        {
            Enclosure = enclosure,
            Columns = enclosure is null ? null : true,
        };
        return (Offer(proof, field, demands), found, field, demands);
    }

    private double Offer(ObliqueProof proof, Field<T> field, double[] demands, double promised = 0)
    {
        double before = _incumbent.Value;
        double value = _incumbent.Offer(_goal, Own.Complete(proof, Space, field, promised), Contraction);
        if (!(value < before))
            return value;
        _incumbent.Demands = Arrays.Filled(_polyhedron.N.Length, 1.0).Scatter(Space.Places, demands);
        double stretch = demands.Zip(field.Supply, (demand, supply) => demand / supply).DefaultIfEmpty().Max();
        _incumbent.Moves = Array.ConvertAll(Space.Moves(field), move => stretch * move);
        return value;
    }

    /// <summary>
    /// Moves the weights and the field towards the weak directions. The metric is the inverse of the field's supply, at
    /// the scale that makes Cauchy–Schwarz sharp for them.
    /// </summary>
    private void Retune(WeakDirections weak)
    {
        MetricTuning last = _incumbent.Tuning;
        Tuner.Weights.Tune(weak.Shares, FirstPower / Math.Sqrt(last.Rounds + 1));
        _incumbent.Tuning = last with { Budgets = Tuner.Weights.Budgets, Rounds = last.Rounds + 1, Measured = null };
        if (Space.Rows.Length == 0)
            return;
        double[] products = Array.ConvertAll(weak.Products, product => product / weak.Length);
        double[] means = last.MeanProducts is null ? products : [.. products.Zip(last.MeanProducts, RootMeanSquare)];
        if (last.Metric is not null)
            _balanced ??= Space.Rough(Array.ConvertAll(last.Metric, weight => 1 / weight));
        double[] floors = _balanced?.Supply ?? _goal.A.RowLengths().Gather(Space.Rows);
        double floor = Rounding.NormUp([.. means.Zip(floors, (h, s) => h / s)]);
        floor = Math.Max(floor, Rounding.Unit) * Math.Sqrt(LeastShare / floors.Length);
        double[] h = [.. means.Zip(floors, (product, supply) => double.Hypot(product, floor * supply))];
        _balanced = Space.Balanced(_balanced ?? Space.Rough(h), h);
        double kappa = Rounding.NormUp([.. h.Zip(_balanced.Supply, (demand, supply) => demand / supply)]);
        double converted = Rounding.FromEuclidean(_goal.Problem.Norm, _goal.A.Columns);
        double scale = Math.Sqrt(Space.Length(_balanced) / kappa / converted);
        double[] metric = Array.ConvertAll(_balanced.Supply, supply => scale / supply);
        _incumbent.Tuning = _incumbent.Tuning with { Metric = metric, MeanProducts = means };

        static double RootMeanSquare(double x, double y) => double.Hypot(x, y) / Math.Sqrt(2);
    }
}
