using System.Numerics;
using Hoffman.Numerics.Arithmetic;
using Hoffman.Numerics.Dense;

namespace Hoffman.Numerics.Small;

/// <summary>
/// Linear relations (variable of row i) = Σⱼ Entries[i][j] · (variable of column j) / Denominator, under exchanges of
/// variables. With integers the exchange is fraction-free and exact (Bareiss, 1968); with doubles the denominator
/// stays 1.
/// </summary>
/// <remarks>The variable that starts in row i has the label i, and the one that starts in column j has ~j.</remarks>
internal sealed class Tableau<T>
    where T : struct, INumber<T>
{
    /// <summary>The nominal nanoseconds of an exchange in doubles, for each row and for each entry.</summary>
    private const double RowCost = 15;

    /// <inheritdoc cref="RowCost"/>
    private const double DoubleEntryCost = 0.5;

    /// <summary>An exact entry takes two products, and a division that costs about as much as one.</summary>
    private const int ProductsForEntry = 3;

    /// <param name="entries">Owned by the tableau from now on.</param>
    /// <param name="columns">The length of every row.</param>
    public Tableau(T[][] entries, int columns)
    {
        Entries = entries;
        RowLabel = Arrays.Indices(entries.Length);
        ColumnLabel = Array.ConvertAll(Arrays.Indices(columns), j => ~j);
    }

    public T[][] Entries { get; }

    /// <summary>Always positive.</summary>
    public T Denominator { get; private set; } = T.One;

    public int[] RowLabel { get; }

    public int[] ColumnLabel { get; }

    /// <summary>Swaps the variables of a row and a column, whose entry must not be zero.</summary>
    public void Exchange(int row, int column, CancellationToken cancellation)
    {
        if (typeof(T) == typeof(double))
            Exchange((double[][])(object)Entries, row, column, cancellation);
        else
            ExchangeExactly(row, column, cancellation);
        (RowLabel[row], ColumnLabel[column]) = (ColumnLabel[column], RowLabel[row]);
    }

    /// <summary>
    /// Exchanges a row with the starting column in which it is largest. False if it depends on the rows exchanged
    /// before.
    /// </summary>
    public bool TryEliminate(int row, CancellationToken cancellation)
    {
        int best = -1;
        for (int j = 0; j < ColumnLabel.Length; j++)
        {
            if (ColumnLabel[j] < 0 && T.Abs(Entries[row][j]) > (best < 0 ? T.Zero : T.Abs(Entries[row][best])))
                best = j;
        }

        if (best >= 0)
            Exchange(row, best, cancellation);
        return best >= 0;
    }

    private static void Exchange(double[][] entries, int row, int column, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        double[] solved = entries[row];
        WorkMeter.Charge(entries.Length * (RowCost + (DoubleEntryCost * solved.Length)));
        double pivot = solved[column];
        solved[column] = -1;
        Vectors.Divide(solved, -pivot);
        foreach (double[] other in entries)
        {
            double factor = other[column];
            if (factor == 0 || other == solved)
                continue;
            other[column] = 0;
            Vectors.Axpy(factor, solved, other);
        }
    }

    // Every entry is a minor of the starting matrix, so the division leaves no remainder (Bareiss).
    private void ExchangeExactly(int row, int column, CancellationToken cancellation)
    {
        T[] solved = Entries[row];
        T pivot = solved[column];
        T previous = Denominator;
        solved[column] = -previous;
        for (int j = 0; pivot > T.Zero && j < solved.Length; j++)
            solved[j] = -solved[j];
        Denominator = T.Abs(pivot);
        double entryCost = ProductsForEntry * Integers.ProductCost(BigInteger.CreateChecked(pivot));
        foreach (T[] other in Entries)
        {
            cancellation.ThrowIfCancellationRequested();
            T factor = other[column];
            if (other == solved || (T.IsZero(factor) && Denominator == previous))
                continue;
            other[column] = T.Zero;
            int changed = 0;
            for (int j = 0; j < other.Length; j++)
            {
                if (T.IsZero(other[j]) && (T.IsZero(factor) || T.IsZero(solved[j])))
                    continue;
                other[j] = ((other[j] * Denominator) + (factor * solved[j])) / previous;
                changed++;
            }

            WorkMeter.Charge(other.Length + (changed * entryCost));
        }
    }
}
