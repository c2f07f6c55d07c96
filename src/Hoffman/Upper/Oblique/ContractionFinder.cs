using Hoffman.Partitioning;
using Hoffman.Search;
using Hoffman.Solvers;

namespace Hoffman.Upper.Oblique;

/// <summary>Chooses the point that a polyhedron is contracted towards.</summary>
/// <param name="polyhedron">The blocks.</param>
/// <param name="start">Finds the first upper bound of a cone.</param>
internal sealed class ContractionFinder<T>(Polyhedron<T> polyhedron, Func<Checker, NestedCone> start)
    where T : struct, IReal<T>
{
    /// <summary>The random residuals from which the first demands are estimated.</summary>
    private const int Samples = 3;

    /// <summary>Relative to its square: the gap at which a field is short enough to choose a centre.</summary>
    private const double Gap = 0.2;

    /// <summary>Before any radius is known, it is taken as this many times the distance to the farthest row.</summary>
    private const double RadiusGuess = 10;

    /// <summary>A factor whose contraction is under this share of its shift is not centred by it.</summary>
    private const double LeastMove = 0.1;

    /// <summary>
    /// Products for the verifier to judge, the finest first, each around a point that leaves a row room for its demand.
    /// </summary>
    public IEnumerable<ContractionPlan> Plans()
    {
        double[] demands = EstimatedDemands();
        foreach (Factorization shape in Factorization.Candidates(polyhedron))
        {
            Centring centring = Centred(Centring.At(polyhedron, shape, polyhedron.Interior), demands);
            yield return new(centring, demands, GuessedRadii(centring));
        }
    }

    public Contraction Around(Centring centring, double[] demands) =>
        new(polyhedron.Goal, polyhedron, centring, WithinFactors(centring.Shape, demands), start);

    /// <summary>The field ξ + α(v − x₀) is a plain contraction towards x₀ − ξ/α.</summary>
    private Centring Shifted(Centring centring, FieldSpace<T> space, Field<T> field)
    {
        T[] point = FloatExpansion.Sum<T>(centring.Point);
        double[] moves = space.Moves(field);
        for (int k = 0; k < moves.Length; k++)
        {
            int[] columns = centring.Shape.Factors[k].Columns;
            T[] shift = field.Shift.Gather(columns);
            if (moves[k] > LeastMove * shift.Length())
                point.Scatter(columns, point.Gather(columns).Plus(-1 / field.Rates[k], shift));
        }

        var shifted = Centring.At(polyhedron, centring.Shape, polyhedron.OnHull(point));
        return Array.TrueForAll(shifted.Slacks, slack => slack > 0) ? shifted : centring;
    }

    private double[] GuessedRadii(Centring centring)
    {
        double[] lengths = polyhedron.Goal.A.RowLengths().Gather(polyhedron.N);
        var radii = new double[centring.Shape.Factors.Length];
        foreach (int place in centring.FactorOf.Places(factor => factor >= 0))
        {
            int factor = centring.FactorOf[place];
            radii[factor] = Math.Max(radii[factor], RadiusGuess * centring.Slacks[place] / lengths[place]);
        }

        return radii;
    }

    private Centring Centred(Centring first, double[] demands)
    {
        double[] radii = GuessedRadii(first);
        if (radii.Length == 0)
            return first;
        try
        {
            var space = new FieldSpace<T>(polyhedron, first, radii);
            return Shifted(first, space, space.Least(demands.Gather(space.Places), Gap));
        }
        catch (SolverException)
        {
            return first;
        }
    }

    /// <summary>
    /// The demands that the factors' own equations make. Those of blocks with inequalities can be 10¹⁰ times as large,
    /// and equations so heavy would cost the factors' cones a higher precision for no gain.
    /// </summary>
    private double[] WithinFactors(Factorization shape, double[] demands)
    {
        int[] equations = shape.Equations;
        if (equations.Length == 0 || Array.TrueForAll(polyhedron.Blocks, block => block.Sides.Inequalities.Length == 0))
            return demands;
        Workspace workspace = polyhedron.Goal;
        int[] free = [.. shape.Factors.SelectMany(factor => factor.Columns)];
        Array.Sort(free);
        Matrix part = workspace.A.Select(equations, free);
        var rows = new DampedRows<DoubleDouble>(new SparseMatrix<DoubleDouble>(part), workspace.Workers);
        DoubleDouble[] weights = Array.ConvertAll(part.RowLengths(), length => (DoubleDouble)(1 / length / length));
        rows.Factor(weights, 0, careful: false);
        double[] own = SampledDemands(random =>
        {
            DoubleDouble[] residual = Array.ConvertAll(weights, weight => weight * random.Sign());
            T[] correction = rows.Solve(rows.MultiplyTransposed(residual)).In<DoubleDouble, T>();
            return new T[workspace.A.Columns].Scatter(free, correction);
        });
        for (int k = 0; k < own.Length; k++)
            own[k] = own[k] < demands[k] ? own[k] : demands[k];
        return own;
    }

    /// <summary>About 1 + max −aᵢ·p, from the orthogonal corrections of random residuals.</summary>
    private double[] EstimatedDemands() =>
        SampledDemands(random =>
        {
            var p = new T[polyhedron.Goal.A.Columns];
            foreach (CentredBlock<T> block in polyhedron.Blocks)
            {
                T[] residual = Array.ConvertAll(block.Y, weight => weight * random.Sign());
                p.Scatter(block.Shape.Columns, block.Inverse.Apply(residual));
            }

            return p;
        });

    private double[] SampledDemands(Func<Random, T[]> correction)
    {
        Random random = polyhedron.Goal.NewRandom(RandomStream.Contraction);
        double[] demands = Arrays.Filled(polyhedron.N.Length, 1.0);
        for (int sample = 0; sample < Samples && polyhedron.Blocks.Length > 0; sample++)
            Vectors.Axpy(1, Array.ConvertAll(polyhedron.ProductsOnN(correction(random)), Math.Abs), demands);
        return demands;
    }
}
