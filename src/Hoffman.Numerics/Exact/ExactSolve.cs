using System.Numerics;
using Fractions;
using Hoffman.Numerics.Exact.Modular;
using Hoffman.Numerics.Exact.Square;

namespace Hoffman.Numerics.Exact;

/// <summary>
/// The weights Numerators[k] / Denominator, one for each given row, with a positive least common denominator.
/// </summary>
/// <remarks>RowsUsed counts the independent rows that the weights were sought on. It is at most their rank.</remarks>
internal sealed record Combination(BigInteger[] Numerators, BigInteger Denominator, int RowsUsed);

/// <summary>
/// Exact linear relations among chosen rows of a matrix. Each one returned has been multiplied out in integers.
/// </summary>
internal static class ExactSolve
{
    /// <summary>
    /// Weights y with Σ y[k]·a[rows[k]] = a[target], or null if there are none. Of dependent rows, only a basis is
    /// used.
    /// </summary>
    public static Combination? Express(
        Matrix a,
        ReadOnlySpan<int> rows,
        int target,
        CancellationToken cancellation = default
    ) => ExpressLast(Gather(a, [.. rows, target], null), cancellation);

    /// <summary>
    /// The same for a sparse vector, whose entries may come in any order and add up where a column repeats.
    /// </summary>
    public static Combination? Express(
        Matrix a,
        ReadOnlySpan<int> rows,
        IEnumerable<(int Column, Fraction Value)> target,
        CancellationToken cancellation = default
    )
    {
        var sums = new SortedDictionary<int, Fraction>();
        foreach ((int column, Fraction value) in target)
            sums[column] = sums.TryGetValue(column, out Fraction sum) ? sum + value : value;
        return ExpressLast(Gather(a, rows, sums), cancellation);
    }

    /// <summary>The x with rows·x = target for square sparse rows of integers, or null if it has none.</summary>
    public static Combination? Solve(
        List<(int Place, BigInteger Value)>[] rows,
        BigInteger[] target,
        CancellationToken cancellation
    )
    {
        if (SquareLifting.Solve(rows, target, cancellation) is not var (x, denominator))
            return ByOtherPrimes(rows, target, cancellation);
        for (int i = 0; i < rows.Length; i++)
        {
            BigInteger sum = 0;
            foreach ((int place, BigInteger value) in rows[i])
                sum += value * x[place];
            if (sum != denominator * target[i] || denominator.Sign <= 0)
                throw new InvalidOperationException("A lifted solution failed its check.");
        }

        return new(x, denominator, rows.Length);
    }

    private static Combination? ByOtherPrimes(
        List<(int Place, BigInteger Value)>[] rows,
        BigInteger[] target,
        CancellationToken cancellation
    )
    {
        // The columns become rows, and the target the last of them.
        var entries = rows.SelectMany(
                (row, i) =>
                    row.Append((Place: rows.Length, Value: target[i]))
                        .Select(entry => (entry.Place, Row: i, entry.Value))
            )
            .Where(entry => !entry.Value.IsZero)
            .ToLookup(entry => entry.Place);
        var numbers = new NumberList();
        List<int> index = [];
        var start = new int[rows.Length + 2];
        for (int place = 0; place <= rows.Length; place++)
        {
            foreach ((_, int row, BigInteger value) in entries[place])
            {
                index.Add(row);
                numbers.Add(Number.FromFraction(new(value)));
            }

            start[place + 1] = index.Count;
        }

        return ExpressLast(new(rows.Length, start, index, numbers, false), cancellation);
    }

    private static Combination? ExpressLast(Matrix system, CancellationToken cancellation)
    {
        int given = system.Rows - 1;
        for (Prime prime = Prime.First; ; prime = prime.Next())
        {
            ModularLu lu = ModularElimination.Factor(system, given, prime, stable: false, new(1, cancellation));
            if (Relation(system, lu, given, cancellation) is { } y)
                return new(Array.ConvertAll(y[..given], BigInteger.Negate), y[given], lu.Rank);

            // The target is outside the span of the pivot rows. That settles it if they span the given rows.
            if (
                lu.Rank == given
                || RankProof.Holds(system.SelectRows([.. Enumerable.Range(0, given)]), lu, cancellation)
            )
                return null;
        }
    }

    /// <summary>
    /// The coprime dependency among the pivot rows and one other, positive on that one; or null if they are
    /// independent.
    /// </summary>
    private static BigInteger[]? Relation(Matrix system, ModularLu lu, int free, CancellationToken cancellation)
    {
        var lifting = new Lifting(system, lu, transposed: true) { Digits = [] };
        lifting.Begin(free);
        Lifted state = lifting.Step();
        while (state == Lifted.Unfinished)
        {
            cancellation.ThrowIfCancellationRequested();
            state = lifting.Step();
        }

        if (state == Lifted.None)
            return null;

        var digits = new Lines(system.Rows, lifting.Digits, false);
        var integers = new IntegerRows(system);
        BigInteger[] y = new BigInteger[system.Rows];
        BigInteger[] sums = new BigInteger[system.Columns];
        for (int i = 0; i < y.Length; i++)
        {
            if (digits[i].IsEmpty)
                continue;
            var spread = new long[digits[i][^1].Place + 1];
            foreach (Digit digit in digits[i])
                spread[digit.Place] = digit.Value;
            BigInteger weight = Radix.Join(spread, lu.Prime.Value);
            ReadOnlySpan<Term> terms = integers.Read(i);
            for (int k = 0; k < terms.Length; k++)
                sums[system.ColumnsOf(i)[k]] += weight * terms[k].ToInteger();
            y[i] = weight * integers.Scale.ToInteger();
        }

        if (y[free].Sign <= 0 || !Array.TrueForAll(sums, sum => sum.IsZero))
            throw new InvalidOperationException("A lifted dependency failed its check.");
        BigInteger common = y[free];
        for (int i = 0; i < y.Length && !common.IsOne; i++)
            common = BigInteger.GreatestCommonDivisor(common, y[i]);
        return common.IsOne ? y : Array.ConvertAll(y, weight => weight / common);
    }

    /// <summary>
    /// The rows and then the vector, if any, in only the columns that they use, so that the cost follows their size.
    /// </summary>
    private static Matrix Gather(Matrix a, ReadOnlySpan<int> rows, SortedDictionary<int, Fraction>? vector)
    {
        List<int> used = vector is null ? [] : [.. vector.Keys];
        foreach (int i in rows)
            used.AddRange(a.ColumnsOf(i));
        var places = new Dictionary<int, int>();
        foreach (int j in used)
            places.TryAdd(j, 0);
        int[] columns = [.. places.Keys];
        Array.Sort(columns);
        for (int j = 0; j < columns.Length; j++)
            places[columns[j]] = j;

        // No MatrixBuilder here: the vector's entries may lie outside the range of a double.
        var numbers = new NumberList(used.Count);
        List<int> index = new(used.Count);
        List<int> start = [0];
        foreach (int i in rows)
        {
            for (int k = a.RowStart[i]; k < a.RowStart[i + 1]; k++)
                Add(a.ColumnIndex[k], a.Numbers[k]);
            start.Add(index.Count);
        }

        if (vector is not null)
        {
            foreach ((int column, Fraction value) in vector)
            {
                if (!value.IsZero)
                    Add(column, Number.FromFraction(value));
            }

            start.Add(index.Count);
        }

        return new(columns.Length, [.. start], index, numbers, false);

        void Add(int column, in Number number)
        {
            index.Add(places[column]);
            numbers.Add(number);
        }
    }
}
