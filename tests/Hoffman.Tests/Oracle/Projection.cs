using Fractions;
using static Hoffman.Testing.Rationals;

namespace Hoffman.Testing;

/// <summary>The row A·x ≤ B.</summary>
internal sealed record HalfSpace(Fraction[] A, Fraction B)
{
    public HalfSpace Opposite => new([.. A.Select(entry => -entry)], -B);
}

/// <summary>Tiny LPs by Fourier–Motzkin elimination, which knows no bases, pivots or multipliers.</summary>
internal static class Projection
{
    /// <summary>What is left of rows in (x, t) once x is eliminated: limits on t alone.</summary>
    public static List<HalfSpace> OnLast(IEnumerable<HalfSpace> given)
    {
        List<(HalfSpace Row, long Sources)> rows = [.. given.Select((row, i) => (row, 1L << i))];
        for (int step = 1; rows.Count > 0 && rows[0].Row.A.Length > 1; step++)
        {
            // Chernikov: after k steps, a sum of more than k + 1 given rows is redundant.
            var sums =
                from above in rows
                from below in rows
                where above.Row.A[0] > 0 && below.Row.A[0] < 0
                let sources = above.Sources | below.Sources
                where long.PopCount(sources) <= step + 1
                select (Row: Cancelled(above.Row, below.Row), Sources: sources);
            rows =
            [
                .. rows.Where(each => each.Row.A[0].IsZero)
                    .Concat(sums)
                    .Select(each => (each.Row with { A = each.Row.A[1..] }, each.Sources)),
            ];
        }

        return [.. rows.Select(each => each.Row)];
    }

    public static bool HasSolution(IEnumerable<HalfSpace> rows) =>
        OnLast(rows.Select(row => row with { A = [.. row.A, 0] })).All(row => row.B >= 0);

    /// <summary>The least last variable of rows that have a solution; null for −∞.</summary>
    public static Fraction? LeastLast(IEnumerable<HalfSpace> rows) =>
        OnLast(rows).Where(row => row.A[0] < 0).Max(row => (Fraction?)(row.B / row.A[0]));

    /// <summary>The least, over the solutions, of the largest A·x − B among the pieces; null for −∞.</summary>
    public static Fraction? Least(IEnumerable<HalfSpace> rows, params IEnumerable<HalfSpace> pieces) =>
        LeastLast([.. rows.Select(row => Lifted(row, 0)), .. pieces.Select(piece => Lifted(piece, -1))]);

    public static HalfSpace Lifted(HalfSpace row, Fraction last) => row with { A = [.. row.A, last] };

    /// <summary>The least (side −1) or the greatest value of one of n variables; null if it is infinite.</summary>
    public static Fraction? End(IEnumerable<HalfSpace> rows, int n, int column, int side) =>
        -side * Least(rows, new HalfSpace(UnitVector(n, column, -side), 0));

    public static Fraction SquaredDistance(HalfSpace[] rows, Fraction[] u, Norm norm)
    {
        if (norm == Norm.Two)
            return Subsets(rows, 0, u.Length).Min(face => SquaredStep(rows, face, u))!.Value;
        int[] columns = [.. Enumerable.Range(0, u.Length)];
        IEnumerable<Fraction[]> dualCorners =
            norm == Norm.One
                ? Subsets(columns, 0, u.Length)
                    .Select(up => Array.ConvertAll(columns, j => (Fraction)(up.Contains(j) ? 1 : -1)))
                : columns.SelectMany(j => new[] { UnitVector(u.Length, j, 1), UnitVector(u.Length, j, -1) });
        return Fraction.Pow(Least(rows, dualCorners.Select(corner => new HalfSpace(corner, Dot(corner, u))))!.Value, 2);
    }

    /// <summary>To the nearest point at which the face's rows are tight, if that is a solution.</summary>
    private static Fraction? SquaredStep(HalfSpace[] rows, HalfSpace[] face, Fraction[] u)
    {
        Fraction[][] normals = [.. face.Select(row => row.A)];
        if (Solve(Gram(normals), [.. face.Select(row => Dot(row.A, u) - row.B)], face.Length) is not { } weights)
            return null;
        Fraction[] step = Times(Transpose(normals, u.Length), weights);
        Fraction[] x = [.. u.Select((entry, j) => entry - step[j])];
        return rows.All(row => Dot(row.A, x) <= row.B) ? Dot(step, step) : null;
    }

    private static Fraction[] UnitVector(int n, int column, int sign) =>
        [.. Enumerable.Range(0, n).Select(j => (Fraction)(j == column ? sign : 0))];

    private static HalfSpace Cancelled(HalfSpace above, HalfSpace below)
    {
        Fraction factor = -above.A[0] / below.A[0];
        return new([.. above.A.Select((entry, j) => entry + (factor * below.A[j]))], above.B + (factor * below.B));
    }
}
