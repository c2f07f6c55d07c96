using System.Numerics;

namespace Hoffman.Solvers.Small;

/// <summary>
/// The least x with Gx ≥ h as a linear program in variables that are at least 0. For the 1-norm x = p − q, at the cost
/// Σp + Σq. For the max norm x = p − s·1 with p ≤ 2s, at the cost s.
/// </summary>
internal sealed class PolyhedralNormTableau<T>(T[][] g, T[] h, Norm norm)
    where T : struct, INumber<T>
{
    private readonly int _n = g[0].Length;

    public SmallLeastNorm<T>.LeastNormSolution? Solve(CancellationToken cancellation)
    {
        T[][] t = norm == Norm.One ? ForOneNorm() : ForMaxNorm();
        var tableau = new Tableau<T>(t, t[0].Length);
        T violation = SmallNumber<T>.ViolationBelow(h);
        if (!DualSimplex<T>.TryRun(tableau, i => t[i][^1] < violation, cancellation, out int stuck))
            return null;
        if (stuck < 0)
            return new(Point(tableau), Weights(tableau, t[^1], T.One), tableau.Denominator);
        T[] cancelling = Weights(tableau, t[stuck], -T.One);
        if (IsRowOfG(tableau.RowLabel[stuck]))
            cancelling[tableau.RowLabel[stuck]] = tableau.Denominator;
        return new(null, cancelling, T.One);
    }

    private T[][] ForOneNorm() =>
        [
            .. g.Select((row, i) => (T[])[.. row, .. row.Select(entry => -entry), -h[i]]),
            [.. Enumerable.Repeat(T.One, 2 * _n), T.Zero],
        ];

    private T[][] ForMaxNorm() =>
        [
            .. g.Select((row, i) => (T[])[.. row, row.Aggregate(T.Zero, (sum, entry) => sum - entry), -h[i]]),
            .. Enumerable.Range(0, _n).Select(j => new[] { -T.One, T.One + T.One }.Spread([j, _n], _n + 2)),
            new[] { T.One }.Spread([_n], _n + 2),
        ];

    private bool IsRowOfG(int label) => label >= 0 && label < g.Length;

    private T[] Point(Tableau<T> tableau)
    {
        var values = new T[tableau.ColumnLabel.Length];
        foreach (int i in tableau.RowLabel.Places(label => label < 0))
            values[~tableau.RowLabel[i]] = tableau.Entries[i][^1];
        return [.. Enumerable.Range(0, _n).Select(j => values[j] - values[norm == Norm.One ? _n + j : _n])];
    }

    /// <summary>The entries of a row of the tableau that stand for the slacks of G, times a sign.</summary>
    private T[] Weights(Tableau<T> tableau, T[] entries, T sign)
    {
        var w = new T[g.Length];
        foreach (int j in tableau.ColumnLabel.Places(IsRowOfG))
            w[tableau.ColumnLabel[j]] = T.Max(sign * entries[j], T.Zero);
        return w;
    }
}
