using Hoffman.Solvers;

namespace Hoffman.Programs;

/// <summary>
/// The shortest step within some limits. An optimal face has no interior, so the rows are soft: a violation costs as
/// much as the precision bears, and every start is inside.
/// </summary>
internal static class EuclideanStep
{
    private const int MostSteps = 120;

    /// <summary>
    /// Relative to the squared length: the duality gap at which to stop, as a power of the rounding unit.
    /// </summary>
    private const double GapPower = 0.9;

    public static TrialStep? Find<T>(LocalLimits limits, Workers workers)
        where T : struct, IReal<T>
    {
        (Matrix a, List<(int Form, int Side)> rows, int inequalities) = RowsOf(limits);
        var sparse = new DampedRows<T>(new SparseMatrix<T>(a), workers);
        double[] lengths = [.. rows.ConvertAll(row => row.Form < 0 ? 1 : limits.Lengths[row.Form])];
        double[] sides =
        [
            .. rows.ConvertAll(row =>
                row.Form < 0 ? 2 * limits.Reach
                : row.Side > 0 ? limits.Upper[row.Form]
                : -limits.Lower[row.Form]
            ),
        ];
        double[] softness = Array.ConvertAll(lengths, length =>
            length * length * sparse.Damping / RestrictedRows<T>.EquationWeight
        );
        var y = new T[a.Rows];
        var s = new T[inequalities];
        for (int i = 0; i < inequalities; i++)
            (s[i], y[i]) = (Math.Abs(sides[i]) + lengths[i], 1 / lengths[i]);
        var solver = new InteriorPoint<T>(sparse, new T[a.Columns], s, y)
        {
            Curvature = 1,
            Limits = Arrays.From<T>(sides),
            Softness = softness,
            EquationWeights = Array.ConvertAll(softness[inequalities..], t => 1 / t),
        };
        try
        {
            for (int step = 0; step < MostSteps && inequalities * solver.Mu > Math.Pow(T.Unit, GapPower); step++)
            {
                solver.Linearise(careful: true);
                solver.Correct(solver.Newton(0));
            }
        }
        catch (SolverException)
        {
            // The last iterate is as good as this precision gives.
        }

        var multipliers = new double[limits.Lower.Length];
        for (int i = 1; i < rows.Count; i++)
            multipliers[rows[i].Form] -= rows[i].Side * solver.Y[i].Value;
        double[] moves = solver.X.Rounded();
        return Array.TrueForAll(moves, double.IsFinite) ? new(moves, multipliers) : null;
    }

    /// <summary>A row that never binds, so that there is an inequality; then the others, then the equations.</summary>
    private static (Matrix Matrix, List<(int Form, int Side)> Rows, int Inequalities) RowsOf(LocalLimits limits)
    {
        LinearForms forms = limits.Set.Forms;
        List<(int Form, int Side)> rows = [(-1, 1)];
        List<(int Form, int Side)> equations = [];
        for (int form = 0; form < forms.Count; form++)
        {
            if (limits.Lengths[form] > 0 && double.IsFinite(limits.Upper[form]))
                (limits.Set.IsFixed(form) ? equations : rows).Add((form, 1));
            if (limits.Lengths[form] > 0 && double.IsFinite(limits.Lower[form]) && !limits.Set.IsFixed(form))
                rows.Add((form, -1));
        }

        int inequalities = rows.Count;
        rows.AddRange(equations);
        var builder = new MatrixBuilder();
        foreach ((int form, int side) in rows)
        {
            if (form < forms.Columns)
                builder.Add(Math.Max(form, 0), side);
            else
                builder.AddRow(forms.Matrix, form - forms.Columns, negate: side < 0);
            builder.EndRow();
        }

        return (builder.Build(forms.Columns), rows, inequalities);
    }
}
