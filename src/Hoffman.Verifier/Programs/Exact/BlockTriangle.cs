using System.Numerics;

namespace Hoffman.Verifier.Programs;

/// <summary>
/// Exact solves with a square part of the forms' integer matrix. In block triangular order most blocks of a basis have
/// one entry and need a substitution. The others are solved apart, so that no entry carries another's denominator.
/// </summary>
public sealed class BlockTriangle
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
    internal BlockTriangle(LinearForms forms, bool[] hasRow, bool[] hasColumn, CancellationToken cancellation) =>
        (_forms, _order, _cancellation) = (forms, new(forms, hasRow, hasColumn), cancellation);

    /// <summary>
    /// Fills in x on the part's columns, where it must be zero, so that each of its rows gives its side.
    /// </summary>
    internal void Solve(ReadOnlySpan<Ratio> sides, Ratio[] x)
    {
        for (int block = 0; block < _order.Count; block++)
            Solve(_forms.ByRow, _order.Rows(block), _order.Columns(block), sides, x);
    }

    /// <summary>The same with rows and columns exchanged.</summary>
    internal void SolveTransposed(ReadOnlySpan<Ratio> sides, Ratio[] y)
    {
        for (int block = _order.Count - 1; block >= 0; block--)
            Solve(_forms.ByColumn, _order.Columns(block), _order.Rows(block), sides, y);
    }

    private void Solve(
        IntegerLines byEquation,
        ReadOnlySpan<int> equations,
        ReadOnlySpan<int> unknowns,
        ReadOnlySpan<Ratio> sides,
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
        List<(int Place, BigInteger Value)>[] rows = Block(byEquation, equations, unknowns);
        Combination? solution =
            equations.Length <= SmallBlock ? Eliminated(rows, target) : ExactSolve.Solve(rows, target, _cancellation);
        Require(solution is not null, "a basis is singular");
        BigInteger denominator = solution.Denominator * common;
        for (int k = 0; k < unknowns.Length; k++)
            x[unknowns[k]] = Ratio.Of(-solution.Numerators[k], denominator);
    }

    /// <summary>For each equation, its entries in the ascending unknowns.</summary>
    private static List<(int Place, BigInteger Value)>[] Block(
        IntegerLines byEquation,
        ReadOnlySpan<int> equations,
        ReadOnlySpan<int> unknowns
    )
    {
        Hot.Loop(stackalloc byte[1]);
        var rows = new List<(int, BigInteger)>[equations.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            rows[i] = [];
            ReadOnlySpan<int> indices = byEquation.IndicesOf(equations[i]);
            for (int k = 0; k < indices.Length; k++)
            {
                if (unknowns.BinarySearch(indices[k]) is >= 0 and int place)
                    rows[i].Add((place, byEquation.IntegersOf(equations[i])[k]));
            }
        }

        return rows;
    }

    private Combination? Eliminated(List<(int Place, BigInteger Value)>[] rows, BigInteger[] target)
    {
        var dense = new BigInteger[rows.Length][];
        for (int i = 0; i < rows.Length; i++)
        {
            dense[i] = new BigInteger[rows.Length];
            foreach ((int place, BigInteger value) in rows[i])
                dense[i][place] = value;
        }

        var echelon = new Echelon(dense, rows.Length, _cancellation);
        return echelon.Rank < rows.Length ? null : new(echelon.Solve(target), echelon.Denominator, rows.Length);
    }
}
