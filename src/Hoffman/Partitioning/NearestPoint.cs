using Hoffman.Solvers;

namespace Hoffman.Partitioning;

/// <summary>The point of the polyhedron nearest to u.</summary>
/// <param name="Point">That point.</param>
/// <param name="Weights">w ≥ 0, whose A′w is the normal there, and shows that no point is nearer.</param>
/// <param name="Steps">The factorisations that it took.</param>
internal sealed record NearestPoint<T>(T[] Point, T[] Weights, int Steps)
    where T : struct, IReal<T>
{
    /// <summary>In rounding units of u: a distance this small is noise.</summary>
    private const double Noise = 1e3;

    /// <summary>The far target of an LP spends at most this power of the rounding unit.</summary>
    private const double FarPower = 0.4;

    public static NearestPoint<T> Find(Polyhedron<T> polyhedron, T[] u, Norm norm, double gap, int steps)
    {
        // The solvers find a step from the projection on the hull, so that a short step keeps its digits.
        T[] onHull = polyhedron.OnHull(u);
        T[] slacks = polyhedron.Slacks(onHull);
        var step = new T[u.Length];
        var onN = new T[slacks.Length];
        int used = 0;
        if (Array.Exists(slacks, slack => slack.Value < 0))
        {
            T[] start = Inward(polyhedron, onHull, slacks, 0);
            var found = Projection<T>.Solve(polyhedron.RowsOnKernel, slacks, step, start, new(gap, steps));
            step = polyhedron.OnKernel(found.Point);
            onN = found.Multipliers;
            used = found.Steps;
        }

        T[] offHull = u.Plus(-1.0, onHull);
        T[] v = offHull.Plus(-1.0, step);
        if (norm == Norm.Two || !(v.Length() > Noise * T.Unit * u.Length()) || used >= steps)
            return new(onHull.Plus(1.0, step), polyhedron.WeightsFor(v, onN), used);

        // The LP min Σt with ±(xⱼ − uⱼ) ≤ t has one t in the max norm and one for each j in the 1-norm. It is solved as
        // the projection of (u, −R), with R far above the distance. The multipliers of the new rows make the normal.
        int n = u.Length;
        int extra = norm == Norm.One ? n : 1;
        double far = v.Length() / Math.Max(gap, Math.Pow(T.Unit, FarPower));
        T[] inside = Inward(polyhedron, onHull, slacks, v.Length());
        double reach = 2 * (inside.Length() + offHull.Length());
        var linear = Projection<T>.Solve(
            WithDeviations(polyhedron, extra),
            [.. slacks, .. offHull, .. offHull.Times(-1.0)],
            [.. offHull, .. Arrays.Filled<T>(extra, -far)],
            [.. inside, .. Arrays.Filled<T>(extra, reach)],
            new(gap, steps - used) { Reach = reach, Scale = far * v.Length() }
        );
        T[] y = linear.Multipliers;
        int first = slacks.Length;
        T[] normal = y[(first + n)..].Plus(-1.0, y[first..(first + n)]);
        T[] point = onHull.Plus(1.0, polyhedron.OnKernel(linear.Point[..n]));
        return new(point, polyhedron.WeightsFor(normal, y[..first]), used + linear.Steps);
    }

    /// <summary>
    /// A step from a point of the hull to the relative interior: twice as long as its violations need, and about as
    /// long as asked where there is room. It goes along a cone's interior point, and towards any other.
    /// </summary>
    private static T[] Inward(Polyhedron<T> polyhedron, T[] from, T[] slacks, double length)
    {
        if (slacks.Length == 0)
            return new T[from.Length];
        T[] direction = polyhedron.IsCone ? polyhedron.Interior : polyhedron.Interior.Plus(-1.0, from);
        double[] rates = polyhedron.ProductsOnN(direction);
        double share = direction.Length() > 0 ? length / direction.Length() : 0;
        for (int i = 0; i < slacks.Length; i++)
            share = Math.Max(share, slacks[i].Value < 0 ? 2 * slacks[i].Value / rates[i] : 0);
        return direction.Times(polyhedron.IsCone ? share : Math.Min(share, 1));
    }

    /// <summary>The rows of N, then xⱼ − t and −xⱼ − t, on L.</summary>
    private static RestrictedRows<T> WithDeviations(Polyhedron<T> polyhedron, int extra)
    {
        Matrix a = polyhedron.Goal.A;
        int n = a.Columns;
        var deviations = new MatrixBuilder(4 * n);
        for (int k = 0; k < 2 * n; k++)
        {
            deviations.Add(k % n, k < n ? 1 : -1);
            deviations.Add(n + (k % extra), -1);
            deviations.EndRow();
        }

        Matrix all = a.Beside(Submatrices.Zero(a.Rows, extra)).Above(deviations.Build(n + extra));
        int[] rows = [.. polyhedron.N, .. Enumerable.Range(a.Rows, 2 * n)];
        return RestrictedRows<T>.Of(all, rows, polyhedron.Equations, polyhedron.Goal.Workers);
    }
}
