using Fractions;
using Hoffman.Search;
using Hoffman.Verifier.Sets;
using Condition = Hoffman.Enumeration.Sets.SlackSystem.Condition;

namespace Hoffman.Enumeration.Sets;

/// <summary>
/// Finds the <see cref="ImpliedProof"/> of a constant that is 0. No weight on the hard rows reaches that.
/// </summary>
internal sealed class Implications
{
    /// <summary>The operations of an elimination up to which a row is tried, by the exact simplex method.</summary>
    private const double MostWork = 2e5;

    private readonly Problem _problem;
    private readonly CancellationToken _cancellation;

    /// <summary>For each column, the connected hard rows that use it. No others bear on a row.</summary>
    private readonly int[]?[] _hardRowsOf;

    private Implications(Goal goal)
    {
        _problem = goal.Problem;
        _cancellation = goal.Budget.Searching;
        _hardRowsOf = new int[]?[goal.A.Columns];
        foreach (int[] rows in Components.Of(goal.A, [.. goal.A.NonzeroRows().Intersect(_problem.Hard)]))
        {
            foreach (int j in goal.A.UsedColumns(rows))
                _hardRowsOf[j] = rows;
        }
    }

    /// <summary>
    /// Closes the bracket at 0 if the hard rows imply every soft one. It gives up at the first that they do not.
    /// </summary>
    public static bool TryClose(Goal goal)
    {
        var implications = new Implications(goal);
        int[] soft = [.. goal.A.NonzeroRows().Except(goal.Problem.Hard)];
        List<RowCombination> above = [];
        List<RowCombination> below = [];
        foreach (int row in soft)
        {
            if (!implications.TryAdd(row, above, below))
                return false;
        }

        bool isGlobal = goal.Problem.IsGlobal;
        var proof = new ImpliedProof([.. above])
        {
            Below = isGlobal ? [.. below] : null,
            HardProof = isGlobal || goal.Problem.IsCone ? null : goal.HardProof,
        };
        return goal.Offer(proof) == 0;
    }

    private static Matrix WithSide(Matrix? b, int rows, int row, Fraction side)
    {
        var sides = new MatrixBuilder();
        for (int i = 0; i < rows; i++)
        {
            sides.Add(0, i == row ? Number.FromFraction(side) : b?.At(i) ?? default);
            sides.EndRow();
        }

        return sides.Build(1);
    }

    private bool TryAdd(int row, List<RowCombination> above, List<RowCombination> below)
    {
        int[]?[] touched = _hardRowsOf.Gather(_problem.A.ColumnsOf(row));
        if (Array.Exists(touched, rows => rows is null))
            return false;
        int[] hard = [.. touched.Distinct().SelectMany(rows => rows!)];
        int[] rows = [.. hard.Append(row).Order()];
        int[] columns = _problem.A.UsedColumns(rows);
        if (_problem.A.Select(rows, columns).EliminationWork() > MostWork)
            return false;
        Condition[] met = [.. hard.Select(i => new Condition(i, 1))];
        var system = new SlackSystem(_problem, rows, columns, _cancellation);
        if (!_problem.IsGlobal)
            return TryRefute(-1, above);

        // Where b is free the row must be constant, so it can neither exceed nor miss its value at any one solution.
        if (system.Solve(met, _cancellation).Point is not { } point)
            return false;
        Fraction value = _problem.A.ExactDot(row, point.Spread(columns, _problem.A.Columns));
        Problem pinned = _problem with { B = WithSide(_problem.B, _problem.A.Rows, row, value) };
        system = new SlackSystem(pinned, rows, columns, _cancellation);
        return TryRefute(-1, above) && TryRefute(1, below);

        bool TryRefute(int sign, List<RowCombination> proofs)
        {
            SlackSystem.Outcome outcome = system.Solve(
                [.. met, new Condition(row, sign, IsStrict: true)],
                _cancellation
            );
            if (outcome.Point is null)
                proofs.Add(SlackSystem.Combination(outcome.Weights));
            return outcome.Point is null;
        }
    }
}
