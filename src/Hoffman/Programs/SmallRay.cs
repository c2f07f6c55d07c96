using Hoffman.Solvers.Linear;

namespace Hoffman.Programs;

/// <summary>Finds a ray that moves few variables, as a sparse vertex of {d : Ad ≤ 0, c·d = −1}.</summary>
internal static class SmallRay
{
    public static Ray Of(ProgramChecker lp, ExactPoint found)
    {
        Ray first = ProgramChecker.RayOf(found, lp.A.Columns);
        if (first.Columns.Length == 1 || Support(lp) is not { } columns)
            return first;
        Matrix part = lp.A.Select(Arrays.Indices(lp.A.Rows), columns);
        var cone = ExactProgram.Of(part, _ => default, _ => false, lp.Cancellation);
        ImmutableArray<Ratio> costs = [.. lp.Costs.AsSpan().Gather(columns)];
        if (new ExactSimplex(cone.Forms, lp.Cancellation).Solve(cone, costs).Ray is not { } direction)
            return first;
        Ray ray = ProgramChecker.RayOf(direction, columns.Length);
        return ray.Columns.Length < first.Columns.Length
            ? ray with
            {
                Columns = [.. columns.Gather(ray.Columns.AsSpan())],
            }
            : first;
    }

    /// <summary>Each way that a variable's own limits let it go is a nonnegative unknown.</summary>
    private static int[]? Support(ProgramChecker lp)
    {
        ExactProgram program = lp.Program;
        Matrix forms = program.Forms.Matrix;
        Matrix columns = forms.Transpose();
        var builder = new MatrixBuilder();
        List<int> moving = [];
        for (int k = 0; k < 2 * forms.Columns; k++)
        {
            (int j, int side) = (k / 2, k % 2 == 0 ? 1 : -1);
            if (program.Tightest(j, side) >= 0)
                continue;
            builder.AddRow(columns, j, negate: side < 0);
            builder.Add(forms.Rows, side * lp.Costs[j].ToDouble());
            builder.EndRow();
            moving.Add(j);
        }

        return
            Reweighting.SmallSupport(builder.Build(forms.Rows + 1).Transpose(), Limits(-1), Limits(1), lp.Cancellation)
                is { } support
            ? [.. Array.ConvertAll(support, k => moving[k]).Distinct()]
            : null;

        double[] Limits(int side) =>
            [
                .. Array.ConvertAll(Arrays.Indices(forms.Rows), i =>
                    program.Tightest(forms.Columns + i, side) >= 0 ? 0 : side * double.PositiveInfinity
                ),
                -1,
            ];
    }
}
