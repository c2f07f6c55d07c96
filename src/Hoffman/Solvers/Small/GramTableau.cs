using System.Numerics;

namespace Hoffman.Solvers.Small;

/// <summary>
/// The least Euclidean x with Gx ≥ h, by the dual active-set method of Goldfarb and Idnani on slack = GG′w − h ≥ 0,
/// w ≥ 0, x = G′w. Unlike <see cref="Pivoting.ActiveSet"/> it takes no square root, so it also runs in integers.
/// </summary>
/// <remarks>Row i of the tableau holds wᵢ while row i of G is active, and its slack otherwise.</remarks>
internal sealed class GramTableau<T>
    where T : struct, INumber<T>
{
    /// <summary>For each row, the steps after which doubles give up.</summary>
    private const int MostSteps = 20;

    private readonly T[][] _g;
    private readonly T[][] _t;
    private readonly T _violation;
    private readonly Tableau<T> _tableau;
    private readonly CancellationToken _cancellation;

    public GramTableau(T[][] g, T[] h, CancellationToken cancellation)
    {
        _g = g;
        _violation = SmallNumber<T>.ViolationBelow(h);
        _cancellation = cancellation;
        _t = new T[g.Length][];
        for (int i = 0; i < g.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            _t[i] = new T[g.Length + 1];
            _t[i][^1] = -h[i];
            for (int j = 0; j <= i; j++)
            {
                _t[i][j] = SmallNumber<T>.Dot(g[i], g[j]);
                _t[j][i] = _t[i][j];
            }
        }

        _tableau = new Tableau<T>(_t, g.Length + 1);
    }

    public SmallLeastNorm<T>.LeastNormSolution? Solve()
    {
        int entering = MostViolated();
        for (int step = 0; entering >= 0; step++)
        {
            if (!SmallNumber<T>.IsExact && step > MostSteps * (_g.Length + 1))
                return null;
            int first = FirstToVanish(entering);
            if (first < 0)
            {
                T[] cancelling = ActiveWeights(entering);
                cancelling[entering] = _tableau.Denominator;
                return new(null, cancelling, T.One);
            }

            _tableau.Exchange(first, first, _cancellation);
            entering = first == entering ? MostViolated() : entering;
        }

        T[] w = ActiveWeights(_g.Length);
        T[] x = Array.ConvertAll(_g.Transposed(_g[0].Length), column => SmallNumber<T>.Dot(column, w));
        return new(x, w, _tableau.Denominator);
    }

    private bool IsActive(int row) => _tableau.RowLabel[row] < 0;

    private T[] ActiveWeights(int column) =>
        [.. _t.Select((row, i) => IsActive(i) ? T.Max(row[column], T.Zero) : T.Zero)];

    private int MostViolated()
    {
        int worst = -1;
        for (int i = 0; i < _t.Length; i++)
        {
            if (!IsActive(i) && _t[i][^1] < (worst < 0 ? _violation : _t[worst][^1]))
                worst = i;
        }

        return worst;
    }

    /// <summary>
    /// The entering weight grows until its slack reaches zero, or an active weight does. −1 if none will.
    /// </summary>
    private int FirstToVanish(int entering)
    {
        int first = _t[entering][entering] > SmallNumber<T>.Negligible ? entering : -1;
        for (int i = 0; i < _t.Length; i++)
        {
            if (!IsActive(i) || _t[i][entering] >= -SmallNumber<T>.Negligible)
                continue;
            if (first < 0 || T.Abs(_t[i][^1] * _t[first][entering]) < T.Abs(_t[first][^1] * _t[i][entering]))
                first = i;
        }

        return first;
    }
}
