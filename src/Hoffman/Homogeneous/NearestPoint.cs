using Hoffman.Algebra;
using Hoffman.Algebra.Reals;
using Hoffman.Proof;
using Hoffman.Solvers;

namespace Hoffman.Homogeneous;

/// <summary>Finds the point of the cone nearest to u, and weights on the rows that show no point to be nearer.</summary>
internal sealed class NearestPoint(double[] u, Norm norm) : IConeUser
{
    /// <summary>Null until an attempt has found it.</summary>
    public double[][]? Point { get; private set; }

    public double[][]? Weights { get; private set; }

    public void Use<T>(Cone<T> cone) where T : struct, IReal<T>
    {
        T[] target = Arrays.From<T>(u), x = cone.OnKernel(target), start = cone.Split.N.Length == 0 ? new T[u.Length] : cone.Interior.Times(1 / cone.Interior.Length());
        var onN = new T[cone.Split.N.Length];
        if (Array.Exists(cone.ProductsOnN(x), product => product > 0))
        {
            Projection<T> found = Projection<T>.Solve(cone.RowsOnKernel, onN, x, start, (squared, _) => Tolerances.DistanceGap * squared);
            (x, onN) = (cone.OnKernel(found.Point), found.Multipliers);
        }

        T[] v = target.Plus(-1.0, x);
        if (norm != Norm.Two && v.Length() > 1e3 * T.Unit)
            (x, onN, v) = InPolyhedralNorm(cone, start, v.Length());
        (Point, Weights) = (Layers.From(x), Layers.From(cone.WeightsFor(v, onN)));
    }

    /// <summary>
    /// The LP min Σt with ±(xⱼ − uⱼ) ≤ t, for one t in the max norm and one for each j in the 1-norm. It is solved as the
    /// projection of (u, −R) with R far above the distance. The multipliers of the new rows make the dual vector v.
    /// </summary>
    private (T[] X, T[] OnN, T[] V) InPolyhedralNorm<T>(Cone<T> cone, T[] inside, double euclidean) where T : struct, IReal<T>
    {
        Matrix a = cone.Subject.A;
        (int n, int free, int extra) = (a.Columns, cone.Split.N.Length, norm == Norm.One ? a.Columns : 1);
        var builder = new MatrixBuilder(a.Entries + (4 * n));
        for (int i = 0; i < a.Rows; builder.EndRow(), i++)
            builder.AddRow(a, i);
        var limits = new T[free + (2 * n)];
        for (int k = 0; k < 2 * n; builder.EndRow(), k++)
        {
            builder.Add(k % n, k < n ? 1 : -1);
            builder.Add(n + (k % extra), -1);
            limits[free + k] = k < n ? u[k] : -u[k - n];
        }

        int[] rows = [.. cone.Split.N, .. Enumerable.Range(a.Rows, 2 * n)];
        double far = euclidean / Math.Pow(T.Unit, 0.4);
        Projection<T> found = Projection<T>.Solve(
            RestrictedRows<T>.Of(builder.Build(n + extra), rows, cone.Equations, cone.Subject.Workers), limits,
            [.. Arrays.From<T>(u), .. Arrays.Filled<T>(extra, -far)], [.. inside, .. Arrays.Filled<T>(extra, 4.0)], (_, _) => Tolerances.DistanceGap * far * euclidean);
        T[] y = found.Multipliers;
        return (cone.OnKernel(found.Point[..n]), y[..free], y[(free + n)..].Plus(-1.0, y[free..(free + n)]));
    }
}
