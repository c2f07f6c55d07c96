namespace Hoffman.Verifier.Programs;

/// <summary>
/// The LP whose primal–dual optimal set a system is. It only guides a search: no check reads it. The first rows and
/// columns of the set are those of the LP, in their order, and its last row is the duality gap.
/// </summary>
/// <param name="Program">The LP, with its objective.</param>
/// <param name="DualColumns">
/// For each row of the LP, the column of its multiplier in the LP as a minimum. An equation has one, of either sign, at
/// its lower side. The upper side has −1, and so has a bound x ≥ 0, whose multiplier is the slack of its complement.
/// </param>
/// <param name="Complements">
/// For each inequality of the LP, the row of the set that says its multiplier is at least 0; −1 for a side of an
/// equation. Exactly one of the two is active on the whole set, as is every row that is in no such pair.
/// </param>
public sealed record OptimalSetHint(Statement Program, ImmutableArray<int> DualColumns, ImmutableArray<int> Complements)
{
    public int PrimalColumns => Program.Matrix.Columns;

    public int PrimalRows => Program.Matrix.Rows;
}
