using System.Numerics;
using Fractions;
using Hoffman.Numerics.Exact.Modular;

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

    /// <summary>The same for sparse rows of integers, each in ascending places, and a dense target.</summary>
    public static Combination? Express(
        List<(int Place, BigInteger Value)>[] rows,
        BigInteger[] target,
        CancellationToken cancellation
    )
    {
        var numbers = new NumberList(4 * rows.Length);
        List<int> index = new(4 * rows.Length);
        var start = new int[rows.Length + 2];
        for (int i = 0; i < rows.Length; i++)
        {
            foreach ((int place, BigInteger value) in rows[i])
                Add(place, value);
            start[i + 1] = index.Count;
        }

        for (int place = 0; place < target.Length; place++)
            Add(place, target[place]);
        start[^1] = index.Count;
        return ExpressLast(new(target.Length, start, index, numbers, false), cancellation);

        void Add(int place, BigInteger value)
        {
            if (value.IsZero)
                return;
            index.Add(place);
            numbers.Add(
                value.GetBitLength() < 62
                    ? Number.FromDecimal((long)value, (ulong)Math.Abs((long)value), 0)
                    : Number.FromFraction(new(value))
            );
        }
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
