using System.Numerics;
using Fractions;

namespace Hoffman.Numerics.Small;

/// <summary>A matrix as Scale · Rows, dense and in integers.</summary>
internal sealed record IntegerMatrix(BigInteger[][] Rows, int Columns, Fraction Scale)
{
    /// <summary>The most entries, zeros included, that are held in this form.</summary>
    public const long MostEntries = 2_000_000;

    /// <summary>
    /// Whether the matrix fits, with the row for each column that least-norm problems in the max norm add.
    /// </summary>
    public static bool Fits(Matrix a, Norm norm = Norm.Two) =>
        Math.Max(a.Rows + (norm == Norm.Infinity ? a.Columns : 0L), 1) * Math.Max(a.Columns, 1) <= MostEntries;

    /// <exception cref="TooManyCasesException">The matrix does not fit.</exception>
    public static void RequireFits(Matrix a, Norm norm = Norm.Two)
    {
        if (!Fits(a, norm))
            throw new TooManyCasesException("the matrix is too large for an exhaustive proof");
    }

    public static IntegerMatrix From(Matrix a, CancellationToken cancellation)
    {
        var entries = new Fraction[a.Entries];
        BigInteger divisor = 0;
        BigInteger multiple = 1;
        for (int k = 0; k < entries.Length; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            entries[k] = a.Numbers[k].ToFraction();
            divisor = BigInteger.GreatestCommonDivisor(divisor, entries[k].Numerator);
            multiple = Integers.Lcm(multiple, entries[k].Denominator);
        }

        var rows = new BigInteger[a.Rows][];
        for (int i = 0; i < rows.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            rows[i] = new BigInteger[a.Columns];
            for (int k = a.RowStart[i]; k < a.RowStart[i + 1]; k++)
                rows[i][a.ColumnIndex[k]] = entries[k].Numerator / divisor * (multiple / entries[k].Denominator);
        }

        return new(rows, a.Columns, new Fraction(BigInteger.Max(divisor, 1), multiple));
    }

    /// <summary>
    /// Encloses the constant of the matrix that matches the constant √(top / bottom) of <see cref="Rows"/>.
    /// </summary>
    public Ball Constant(BigInteger top, BigInteger bottom) =>
        Integers.Root(top * BigInteger.Pow(Scale.Denominator, 2), bottom * BigInteger.Pow(Scale.Numerator, 2));

    /// <summary>An upper bound on ‖x‖ / (Scale · margin), or infinity unless the margin is positive.</summary>
    public double Length(BigInteger[] x, Norm norm, BigInteger margin) =>
        margin.Sign > 0 ? Constant(x.SquaredNorm(norm), margin * margin).Upper : double.PositiveInfinity;

    /// <summary>
    /// Encloses ‖w‖* / ‖A′w‖*, the norms being the duals of those on residuals and on points. A′w must not be 0.
    /// </summary>
    public Ball Ratio(BigInteger[] weights, Norm norm, Norm residualNorm) =>
        Constant(weights.SquaredNorm(residualNorm.Dual()), Rows.Combine(weights).SquaredNorm(norm.Dual()));

    /// <summary>1 / H² in the units of <see cref="Rows"/>, for a finite constant H > 0 of the matrix.</summary>
    public Fraction Curvature(double constant) => Fraction.Pow(Exact.Rational.From(constant) * Scale, -2);
}
