using System.Numerics;
using Fractions;

namespace Hoffman.Partitioning.Nearby;

/// <summary>
/// The distinct rows of A, or of [A b], as dense fractions. Exact multiples of a row, such as the other side of an
/// equation, are left out and follow it wherever it moves.
/// </summary>
internal sealed class DistinctRows
{
    private readonly Matrix _whole;
    private readonly int[] _leaders;
    private readonly int[] _distinct;

    public DistinctRows(Problem problem)
    {
        _whole = problem.B is null ? problem.A : problem.A.Beside(problem.B);
        _leaders = ParallelClasses.Leaders(_whole);
        _distinct = [.. ParallelRows.Distinct(_leaders).Intersect(problem.A.NonzeroRows())];
        Columns = problem.A.Columns;
        Given = Array.ConvertAll(_distinct, Dense);
        HasSide = Array.ConvertAll(_distinct, i =>
            problem.B is not null && (!problem.IsGlobal || problem.Hard.Contains(i))
        );
    }

    /// <summary>Those of A.</summary>
    public int Columns { get; }

    public Fraction[][] Given { get; }

    /// <summary>Whether the row's entry of b is part of the problem.</summary>
    public bool[] HasSide { get; }

    /// <summary>Integer numerators, and then their common denominator.</summary>
    public static BigInteger[] OverOneDenominator(Fraction[] row)
    {
        BigInteger common = row.Aggregate(BigInteger.One, (multiple, entry) =>
            Integers.LeastCommonMultiple(multiple, entry.Denominator)
        );
        return [.. row.Select(entry => entry.Numerator * (common / entry.Denominator)), common];
    }

    /// <summary>The place here of a row of the problem, or of the row that it follows.</summary>
    public int PlaceOf(int row) => Array.BinarySearch(_distinct, _leaders[row]);

    /// <summary>The given rows in doubles, each with its length and then divided by that.</summary>
    /// <param name="sideScale">The power of two by which b is divided; null to leave b out.</param>
    public (double[] Lengths, double[][] Units) InDoubles(int? sideScale)
    {
        double[][] rows = Array.ConvertAll(Given, row =>
            Array.ConvertAll(row[..(Columns + (sideScale is null ? 0 : 1))], Rational.Nearest)
        );
        var lengths = new double[rows.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            rows[i][^1] = Math.ScaleB(rows[i][^1], -sideScale ?? 0);
            lengths[i] = Rounding.NormUp(rows[i]);
            Vectors.Divide(rows[i], lengths[i]);
        }

        return (lengths, rows);
    }

    /// <summary>What turns the given problem into the one with these distinct rows.</summary>
    public ImmutableArray<RowReplacement> ReplacementsFor(Fraction[][] moved)
    {
        bool[] hasMoved = [.. moved.Zip(Given, (after, before) => !after.SequenceEqual(before))];
        return
        [
            .. Enumerable.Range(0, _whole.Rows).Where(i => PlaceOf(i) >= 0 && hasMoved[PlaceOf(i)]).Select(Replacement),
        ];

        RowReplacement Replacement(int row)
        {
            Fraction ratio = Lead(row) / Lead(_leaders[row]);
            Fraction[] entries = Array.ConvertAll(moved[PlaceOf(row)], entry => entry * ratio);
            return new RowReplacement(row, [], []) { Entries = IntegerText.Write(OverOneDenominator(entries)) };
        }
    }

    private Fraction Lead(int row) => _whole.Numbers[_whole.RowStart[row]].ToFraction();

    private Fraction[] Dense(int row)
    {
        Fraction[] entries = Arrays.Filled(_whole.Columns, Fraction.Zero);
        for (int k = _whole.RowStart[row]; k < _whole.RowStart[row + 1]; k++)
            entries[_whole.ColumnIndex[k]] = _whole.Numbers[k].ToFraction();
        return entries;
    }
}
