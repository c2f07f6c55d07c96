using Hoffman.Partitioning;
using Hoffman.Search;
using Hoffman.Solvers;

namespace Hoffman.Lower;

/// <summary>
/// One round of a climb on one block alone, from its weakest direction. That bounds the whole, since a point can go
/// deep inside the rows of N for free. The block's centre is a good start for the LP, so few steps are needed.
/// </summary>
internal sealed class BlockClimb<T>
    where T : struct, IReal<T>
{
    /// <summary>Relative to a support value: the duality gap at which its LP stops.</summary>
    private const double Gap = 0.02;

    /// <summary>The same for a first bound that narrowing follows.</summary>
    private const double RoughGap = 0.5;

    /// <summary>The share of the start's residual at which a point counts as feasible.</summary>
    private const double Feasible = 1e-3;

    private const int MostSteps = 40;

    private readonly Polyhedron<T> _polyhedron;
    private readonly CentredBlock<T> _block;
    private readonly RestrictedRows<T> _rows;
    private readonly T[] _direction;

    public BlockClimb(Polyhedron<T> polyhedron, CentredBlock<T> block)
    {
        _polyhedron = polyhedron;
        _block = block;
        _rows = RestrictedRows<T>.Of(block.Shape.Matrix, Arrays.Indices(block.Y.Length), [], polyhedron.Goal.Workers);
        T[] weakest = block.Inverse.Apply(Arrays.From<T>(block.Weakest));
        T[] opposite = weakest.Times(-1.0);
        _direction =
            block.WeightsFor(weakest).Sum().Value >= block.WeightsFor(opposite).Sum().Value ? weakest : opposite;
    }

    public bool IsRough { get; init; }

    private Goal Goal => _polyhedron.Goal;

    /// <summary>The block whose ball is largest; null if there is none.</summary>
    public static CentredBlock<T>? Weakest(Polyhedron<T> polyhedron) =>
        polyhedron.Blocks.MaxBy(block => block.Y.Sum().Value / block.Sigma);

    /// <summary>Offers the farthest p along that direction.</summary>
    public void Offer()
    {
        T[] v = _direction.Times(1 / _direction.Length());
        T[] u = Goal.Problem.ResidualNorm == Norm.Infinity ? ByLinear(v) : BySoft(v);
        T[] p = u.Plus(-1.0, _block.Project(u));
        if (!(p.Length() is > 0 and < double.PositiveInfinity))
            throw new SolverException("the farthest point of a block was not found");
        Goal.Offer(Witness(p));
    }

    private Witness Witness(T[] direction)
    {
        T[] p = new T[Goal.A.Columns].Scatter(_block.Shape.Columns, direction);
        Layers w = FloatExpansion.From(new T[Goal.A.Rows].Scatter(_block.Shape.Rows, _block.WeightsFor(direction)));
        double[] slacks = _polyhedron.Slacks(_polyhedron.Interior).Rounded();
        double depth = 2 * _polyhedron.ProductsOnN(p).Zip(slacks, (product, slack) => product / slack).Append(0).Max();
        if (_polyhedron.IsCone)
            return new Witness(FloatExpansion.From(p.Plus(depth, _polyhedron.Interior)), w);

        // A step as long as the interior point itself keeps the digits of both.
        double size = Math.Max(_polyhedron.Interior.Length(), Rounding.Unit);
        T[] step = p.Times(1 / Math.Max(depth, p.Length() / size));
        return new Witness(FloatExpansion.From(step), w) { Origin = FloatExpansion.From(_polyhedron.Interior) };
    }

    /// <summary>
    /// The slacks of the centre, and multipliers that combine to v and are within a factor of 3 of its own.
    /// </summary>
    private T[] ByLinear(T[] v)
    {
        T[] ones = Arrays.Filled<T>(_block.Y.Length, 1.0);
        T[] shares = _block.Inverse.ApplyTransposed(v);
        T[] y = shares.Plus(2 * Rounding.NormUp(shares.Rounded(), Norm.Infinity), ones).Times(_block.Y);
        double mean = _block.Y.Sum().Value / ones.Length;
        T[] s = Array.ConvertAll(_block.Y, weight => mean / weight);
        T[] centre = _rows.Lower(_block.Inverse.Apply(_block.Y.Plus(-mean, ones)));
        var solver = new InteriorPoint<T>(_rows.Rows, centre, s, y) { Gain = _rows.Lower(v), Limits = ones };
        double residual = 1;
        for (int step = 0; step < MostSteps; step++)
        {
            solver.Linearise(careful: false);
            residual *= 1 - solver.Correct(solver.Newton(0));
            double gap = (IsRough ? RoughGap : Gap) * solver.Gain.Dot(solver.X).Value;
            if (residual < (IsRough ? RoughGap : Feasible) && solver.Mu * ones.Length <= gap)
                break;
        }

        return _rows.Lift(solver.X);
    }

    private T[] BySoft(T[] v)
    {
        double size = _block.WeightsFor(v).Length() / Math.Sqrt(_block.Y.Length);
        return SoftSupport.Solve(_rows, v, Arrays.Filled(_block.Y.Length, 1.0), size).U;
    }
}
