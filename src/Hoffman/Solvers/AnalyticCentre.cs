namespace Hoffman.Solvers;

/// <summary>
/// The y that maximises Σ log yᵢ subject to A′y = 0 and Σy = m. It solves A′y = 0, Ax + s = 1, yᵢsᵢ = 1.
/// </summary>
internal static class AnalyticCentre
{
    /// <summary>
    /// Relative to y and s: a Newton step this small leaves an error of its square in the analytic centre.
    /// </summary>
    public const double CentreStep = 1e-4;

    private const int MostSteps = 120;

    /// <summary>This many steps in a row of less than the next length mean that there is no way on.</summary>
    private const int Patience = 5;
    private const double NegligibleLength = 1e-6;

    /// <summary>A corrected step that reaches this far can be taken whole, however far the plain one reaches.</summary>
    private const double AmpleReach = 1.2;

    /// <summary>The share of the way to the boundary that a step may take.</summary>
    private const double BoundaryShare = 0.9;

    /// <summary>Each round takes A′y down by the relative error of a solve.</summary>
    private const int PolishingRounds = 3;

    /// <param name="rows">A.</param>
    /// <param name="start">Positive, and best with A′y near 0.</param>
    /// <param name="lastStep">The relative length of a Newton step that ends the search.</param>
    /// <exception cref="SolverException">There is no centre, or the precision cannot find it.</exception>
    public static T[] Find<T>(IRows<T> rows, T[] start, double lastStep = CentreStep)
        where T : struct, IReal<T>
    {
        T[] ones = Arrays.Filled<T>(rows.Rows, 1.0);
        if (rows.MultiplyTransposed(ones).Length() == 0)
            return ones;

        T[] y = start.Times(rows.Rows / start.Sum());
        var solver = new InteriorPoint<T>(rows, new T[rows.Columns], Array.ConvertAll(y, weight => 1.0 / weight), y)
        {
            Limits = ones,
        };
        int stuck = 0;
        for (int step = 0; step < MostSteps && stuck < Patience; step++)
        {
            solver.Linearise(careful: true);
            InteriorPoint<T>.Direction plain = solver.Newton(1);
            InteriorPoint<T>.Direction corrected = solver.Newton(1, plain);
            double change = RelativeChange(solver, plain);
            bool helps = corrected.Reach >= Math.Min(AmpleReach, plain.Reach);
            double length = solver.MoveApart(helps ? corrected : plain, BoundaryShare);
            if (change < lastStep)
                return Polished(rows, solver.Y, solver.Weights);
            stuck = length < NegligibleLength ? stuck + 1 : 0;
        }

        throw new SolverException("the analytic centre did not converge");
    }

    private static double RelativeChange<T>(InteriorPoint<T> solver, InteriorPoint<T>.Direction step)
        where T : struct, IReal<T>
    {
        double change = 0;
        for (int i = 0; i < step.Y.Length; i++)
        {
            double ofY = Math.Abs(step.Y[i].Value / solver.Y[i].Value);
            double ofS = Math.Abs(step.S[i].Value / solver.S[i].Value);
            change = Math.Max(change, ofY + ofS);
        }

        return change;
    }

    /// <summary>Removes what is left of A′y with the last factorisation: y ← y − DA(A′DA)⁻¹A′y.</summary>
    private static T[] Polished<T>(IRows<T> rows, T[] y, T[] weights)
        where T : struct, IReal<T>
    {
        for (int round = 0; round < PolishingRounds; round++)
            y = y.Plus(-1.0, weights.Times(rows.Multiply(rows.Solve(rows.MultiplyTransposed(y)))));
        return Array.TrueForAll(y, weight => weight.Value > 0)
            ? y
            : throw new SolverException("the analytic centre lost its accuracy");
    }
}
