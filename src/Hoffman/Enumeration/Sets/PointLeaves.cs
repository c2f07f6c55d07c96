using System.Numerics;
using Hoffman.Search;
using Hoffman.Verifier.Sets;

namespace Hoffman.Enumeration.Sets;

/// <summary>A step that ends a branch, and about its bound.</summary>
internal sealed record SetLeaf(SetStep Step, double Bound);

/// <summary>
/// The leaves of points for a solvable set J with no equations. Its constant is min {‖x‖ : A_J x ≥ 1} for max-norm
/// residuals, and the largest min {‖x‖ : A_J x ≥ eᵢ} for 1-norm residuals.
/// </summary>
internal sealed class PointLeaves(SetSession sets)
{
    /// <summary>
    /// Relative to the target: what a first, short point for one row spends on keeping the others positive.
    /// </summary>
    private const double Allowance = 0.01;

    private readonly Goal _goal = sets.Session;

    /// <summary>
    /// Hard rows may keep the sets within J from being active alone, so J's constant may not be attained.
    /// </summary>
    private bool IsAttained => _goal.Problem.Hard.IsEmpty;

    public static SetLeaf Of(IEnumerable<BigInteger[]> points, double bound) =>
        new(new SetStep { Points = [.. points.Select(IntegerText.Write)] }, bound);

    /// <summary>
    /// A leaf that meets the lower bound, or gives the set's own constant. Null if points cannot do that.
    /// </summary>
    /// <param name="rows">J.</param>
    /// <param name="whole">Its solution, whose witness has been offered.</param>
    public SetLeaf? Sharpen(int[] rows, SetSolution whole)
    {
        if (sets.Family.Equations.Length > 0 || _goal.Problem.ResidualNorm == Norm.Two)
            return null;
        if (_goal.Problem.ResidualNorm == Norm.One)
            return RowByRow(rows, whole);
        if (sets.BoundOf(whole) > _goal.Target(sets.Family.Rank))
        {
            if (!IsAttained)
                return null;
            whole = sets.Solver.SolveExactly(rows);
            sets.Offer(whole);
        }

        return Of([whole.Point!], sets.BoundOf(whole));
    }

    private SetLeaf? RowByRow(int[] rows, SetSolution whole)
    {
        List<BigInteger[]> points = [whole.Point!];
        double[] least = [.. whole.Bounds];
        for (int k = 0; k < rows.Length; k++)
        {
            if (least[k] <= _goal.Target())
                continue;
            if (ForOne(rows, k, sets.BoundOf(whole)) is not { } one)
                return null;
            points.Add(one.Point!);
            least = [.. least.Zip(one.Bounds, Math.Min)];
        }

        return Of(points, least.Max());
    }

    private SetSolution? ForOne(int[] rows, int place, double boundForAll)
    {
        SetSolution solution = Solve(Allowance * _goal.Target() / boundForAll);
        if (Bound() <= _goal.Target())
            return solution;
        solution = Solve(0);
        if (solution.Point is not null)
            sets.Offer(solution);
        if (Bound() <= _goal.Target(sets.Family.Rank))
            return solution;
        if (!IsAttained)
            return null;
        solution = sets.Solver.SolveExactly(rows, place);
        sets.Offer(solution);
        return solution;

        double Bound() => solution.Point is null ? double.PositiveInfinity : solution.Bounds[place];

        SetSolution Solve(double others) =>
            sets.Solver.Solve(
                rows,
                _ => _goal.Target(),
                shares: Arrays.Filled(rows.Length, others).Scatter([place], [1.0])
            );
    }
}
