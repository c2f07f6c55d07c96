using System.Numerics;

namespace Hoffman.Verifier.Programs;

/// <summary>
/// Exact solves with a square part of the forms' integer matrix. In block triangular order most blocks of a basis have
/// one entry and need a substitution. The others are solved apart, so that no entry carries another's denominator.
/// </summary>
internal sealed class BlockTriangle
{
    /// <summary>Up to this size, dense elimination costs less than the set-up of p-adic lifting.</summary>
    private const int SmallBlock = 6;

    private readonly LinearForms _forms;
    private readonly BlockOrder _order;
    private readonly CancellationToken _cancellation;

    /// <param name="forms">The matrix.</param>
    /// <param name="hasRow">Which of its rows belong to the part.</param>
    /// <param name="hasColumn">Which of its columns.</param>
    /// <param name="cancellation">Stops a solve.</param>
    public BlockTriangle(LinearForms forms, bool[] hasRow, bool[] hasColumn, CancellationToken cancellation) =>
        (_forms, _order, _cancellation) = (forms, new(forms, hasRow, hasColumn), cancellation);

    /// <summary>
    /// Fills in x on the part's columns, where it must be zero, so that each of its rows gives its side.
    /// </summary>
    public void Solve(Ratio[] sides, Ratio[] x)
    {
        for (int block = 0; block < _order.Count; block++)
            Solve(_forms.ByRow, _forms.ByColumn, _order.Rows(block), _order.Columns(block), sides, x);
    }

    /// <summary>The same with rows and columns exchanged.</summary>
    public void SolveTransposed(Ratio[] sides, Ratio[] y)
    {
        for (int block = _order.Count - 1; block >= 0; block--)
            Solve(_forms.ByColumn, _forms.ByRow, _order.Columns(block), _order.Rows(block), sides, y);
    }

    private void Solve(
        IntegerLines byEquation,
        IntegerLines byUnknown,
        ReadOnlySpan<int> equations,
        ReadOnlySpan<int> unknowns,
        Ratio[] sides,
        Ratio[] x
    )
    {
        Hot.Loop(stackalloc byte[1]);
        if (equations is [int only])
        {
            if (byEquation.Dot(only, x, -sides[only]) is { Sign: not 0 } excess)
            {
                BigInteger pivot = byEquation.IntegersOf(only)[byEquation.IndicesOf(only).IndexOf(unknowns[0])];
                x[unknowns[0]] = excess.Value / Ratio.Of(-pivot, 1);
            }

            return;
        }

        _cancellation.ThrowIfCancellationRequested();
        var excesses = new Ratio[equations.Length];
        for (int k = 0; k < equations.Length; k++)
            excesses[k] = byEquation.Dot(equations[k], x, -sides[equations[k]]).Value;
        BigInteger[] target = Ratio.Cleared(excesses, out BigInteger common);
        if (target.IsZero())
            return;
        List<(int Place, BigInteger Value)>[] columns = Block(byUnknown, equations, unknowns);
        Combination? solution =
            equations.Length <= SmallBlock
                ? Eliminated(columns, target)
                : ExactSolve.Express(columns, target, _cancellation);
        Require(solution is not null, "a basis is singular");
        BigInteger denominator = solution.Denominator * common;
        for (int k = 0; k < unknowns.Length; k++)
            x[unknowns[k]] = Ratio.Of(-solution.Numerators[k], denominator);
    }

    /// <summary>For each unknown, its entries in the ascending equations.</summary>
    private static List<(int Place, BigInteger Value)>[] Block(
        IntegerLines byUnknown,
        ReadOnlySpan<int> equations,
        ReadOnlySpan<int> unknowns
    )
    {
        Hot.Loop(stackalloc byte[1]);
        var columns = new List<(int, BigInteger)>[unknowns.Length];
        for (int u = 0; u < unknowns.Length; u++)
        {
            columns[u] = [];
            ReadOnlySpan<int> indices = byUnknown.IndicesOf(unknowns[u]);
            for (int k = 0; k < indices.Length; k++)
            {
                if (equations.BinarySearch(indices[k]) is >= 0 and int place)
                    columns[u].Add((place, byUnknown.IntegersOf(unknowns[u])[k]));
            }
        }

        return columns;
    }

    private Combination? Eliminated(List<(int Place, BigInteger Value)>[] columns, BigInteger[] target)
    {
        var rows = new BigInteger[target.Length][];
        for (int i = 0; i < rows.Length; i++)
            rows[i] = new BigInteger[columns.Length];
        for (int u = 0; u < columns.Length; u++)
        {
            foreach ((int place, BigInteger value) in columns[u])
                rows[place][u] = value;
        }

        var echelon = new Echelon(rows, columns.Length, _cancellation);
        return echelon.Rank < rows.Length ? null : new(echelon.Solve(target), echelon.Denominator, rows.Length);
    }
}
