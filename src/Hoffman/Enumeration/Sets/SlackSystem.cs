using System.Numerics;
using Fractions;
using Hoffman.Solvers.Small;
using Hoffman.Verifier.Sets;

namespace Hoffman.Enumeration.Sets;

/// <summary>Decides exactly whether a point can give the slacks b − Ax of some rows chosen signs.</summary>
internal sealed class SlackSystem
{
    private readonly int _columns;
    private readonly int[] _rows;

    /// <summary>The slacks as forms in (x, τ), each divided by its common factor.</summary>
    private readonly BigInteger[][] _forms;

    /// <summary>For each row, the weight that matches a unit weight on its form.</summary>
    private readonly BigInteger[] _units;

    /// <param name="problem">A and b.</param>
    /// <param name="rows">Ascending.</param>
    /// <param name="columns">Ascending, and at least those that the rows use.</param>
    /// <param name="cancellation">Stops the conversion.</param>
    public SlackSystem(Problem problem, int[] rows, int[] columns, CancellationToken cancellation)
    {
        _rows = rows;
        _columns = columns.Length;
        Matrix sides = problem.B?.SelectRows(rows) ?? Submatrices.Zero(rows.Length, 1);
        BigInteger[][] whole = IntegerMatrix.From(problem.A.Select(rows, columns).Beside(sides), cancellation).Rows;
        (BigInteger[][] primitive, _units) = whole.PrimitiveRows();
        _forms = [.. primitive.Select(row => (BigInteger[])[.. row[..^1].Negated(), row[^1]])];
    }

    public static RowCombination Combination(SortedDictionary<int, BigInteger> weights) =>
        new([.. weights.Keys], IntegerText.Write(weights.Values.ToArray().Primitive()));

    public Outcome Solve(Condition[] conditions, CancellationToken cancellation)
    {
        // A strict slack is asked to be as large as its row, which keeps the point well inside.
        BigInteger[][] g = [.. conditions.Select(FormOf), new BigInteger[] { 1 }.Spread([_columns], _columns + 1)];
        BigInteger[] h = [.. conditions.Select((c, k) => c.IsStrict ? BigInteger.One << g[k][..^1].Bits() : 0), 1];
        SmallLeastNorm<BigInteger>.LeastNormSolution found = SmallLeastNorm<BigInteger>.Solve(
            g,
            h,
            Norm.One,
            cancellation
        )!;
        if (found.Point is { } x)
            return new Outcome([.. x[..^1].Select(entry => new Fraction(entry, x[^1]))], [], false);
        var weights = new SortedDictionary<int, BigInteger>();
        foreach (
            (Condition condition, BigInteger weight) in conditions.Zip(found.Weights).Where(pair => !pair.Second.IsZero)
        )
        {
            BigInteger added = condition.Sign * weight * _units[Array.BinarySearch(_rows, condition.Row)];
            weights[condition.Row] = weights.GetValueOrDefault(condition.Row) + added;
        }

        return new Outcome(null, weights, !found.Weights[^1].IsZero);
    }

    private BigInteger[] FormOf(Condition condition)
    {
        BigInteger[] form = _forms[Array.BinarySearch(_rows, condition.Row)];
        return condition.Sign > 0 ? form : form.Negated();
    }

    /// <summary>The sign times the row's slack is not negative, or is positive.</summary>
    internal readonly record struct Condition(int Row, int Sign, bool IsStrict = false);

    /// <param name="Point">A point that meets the conditions, if there is one.</param>
    /// <param name="Weights">Otherwise a y, of the conditions' signs, with y′A = 0 and y·b ≤ 0.</param>
    /// <param name="IsContradiction">Whether y·b &lt; 0. If not, a strict condition has a weight.</param>
    internal sealed record Outcome(Fraction[]? Point, SortedDictionary<int, BigInteger> Weights, bool IsContradiction);
}
