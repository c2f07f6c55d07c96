using Hoffman.Search;
using Hoffman.Solvers.Pivoting;
using Hoffman.Verifier.Tight;

namespace Hoffman.Upper.Tight;

/// <summary>
/// Finds the demand of a row of N: the largest aᵢ·ℓ on U, which is the support value of the row's projection on L.
/// </summary>
/// <param name="goal">The matrix and the budget.</param>
/// <param name="relations">Turns weights into relations.</param>
/// <param name="solver">A solver over U.</param>
/// <param name="hints">Takes the rows whose maximisers are far from the cone.</param>
internal sealed class DemandFinder(Goal goal, RelationBuilder relations, SupportSolver solver, ClimbHints hints)
{
    /// <summary>
    /// Relative to the largest weighted row: the weights on N that count as zero. A wrong guess fails the exact solve,
    /// so these are tried in turn.
    /// </summary>
    private static readonly double[] DemandNoise = [1e-14, SupportSolver.RefinedNoise, 1e-10];

    /// <summary>A relation that proves more than this multiple of the LP's value has lost a row to rounding.</summary>
    private const double MostLoss = 2;

    /// <summary>A maximiser whose distance is at least this share of the lower bound is worth a climb.</summary>
    private const double HintShare = 0.5;

    /// <summary>Takes a slice of the row's LP. False if it needs more before <see cref="Find"/> is quick.</summary>
    public bool Approach(int row) =>
        solver.Simplex.Advance(relations.Projected(row).Rounded(), goal.Budget.Searching) != SimplexStatus.Paused;

    /// <summary>The checked demand of a row of N by an LP; null if that fails.</summary>
    public Relation? Find(int row)
    {
        DoubleDouble[] g = relations.Projected(row);
        if (solver.Weights(g, goal.Budget.Searching) is not { } y)
            return null;

        // The maximiser is at least Σy/‖g‖ from the cone.
        if (y.Sum() > HintShare * goal.Bracket.Lower * g.Length())
            hints.Add(g.Rounded());
        return DemandNoise
            .Select(noise => relations.FromVertex(row, Nonnegative(y), solver.Simplex.RowSizes, noise))
            .FirstOrDefault(relation => relations.Proved(relation)?.Constant <= MostLoss * y.Sum());
    }

    /// <summary>
    /// Just after <see cref="Find"/>: a relation, not checked, that makes the row a positive combination of others on
    /// L. The LP is bounded without its own row just when there is one. This costs half as much as the demand.
    /// </summary>
    public Relation? WithoutOwnRow(int row)
    {
        DoubleDouble[] g = relations.Projected(row);
        double[]? y = solver.Simplex.Without(row, g.Rounded(), () => solver.Refined(g));
        return y is null
            ? null
            : relations.FromVertex(row, relations.OnN(Nonnegative(y)), solver.Simplex.RowSizes, DemandNoise[0]);
    }

    /// <summary>At an optimum a negative weight is rounding noise. On B the checker pays for it.</summary>
    private double[] Nonnegative(double[] y) => [.. y.Zip(relations.OnN(y), (weight, onN) => onN < 0 ? 0 : weight)];
}
