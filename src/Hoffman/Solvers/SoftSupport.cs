namespace Hoffman.Solvers;

/// <summary>
/// A support value for Euclidean residuals: the least Σ tᵢyᵢ² with A′y = g and y ≥ 0.
/// Its dual maximises g·u − ½Σ ((Au)ᵢ⁺)²/tᵢ, so u points to where g·u is largest for the size of its residual.
/// </summary>
internal static class SoftSupport
{
    /// <summary>Relative to ‖y‖²: the duality gap at which a support value for Euclidean residuals stops.</summary>
    private const double SoftSupportGap = 1e-3;

    private const int MostSteps = 60;

    /// <summary>The share of the first residual of A′y = g at which y counts as feasible.</summary>
    private const double Feasible = 1e-8;

    /// <param name="space">A, with no equations.</param>
    /// <param name="g">A vector in the cone of the rows.</param>
    /// <param name="softness">t.</param>
    /// <param name="size">About the size of y.</param>
    /// <param name="curvature">A small q, whose term q‖u‖²/2 keeps u from running off along the cone.</param>
    /// <param name="steps">The most factorisations to spend.</param>
    /// <returns>y &gt; 0, u and the steps taken. They are good only as far as the caller's check finds them
    /// so.</returns>
    public static (T[] Y, T[] U, int Steps) Solve<T>(
        RestrictedRows<T> space,
        T[] g,
        double[] softness,
        double size,
        double curvature = 0,
        int steps = MostSteps
    )
        where T : struct, IReal<T>
    {
        T[] y = Arrays.Filled<T>(softness.Length, size);
        T[] t = Arrays.From<T>(softness);
        var solver = new InteriorPoint<T>(space.Rows, new T[space.Rows.Columns], y.Times(t), y)
        {
            Gain = space.Lower(g),
            Softness = softness,
            Curvature = curvature,
        };

        // Each step takes its share off the residual of A′y = g.
        double infeasibility = 1;
        int step = 0;
        while (step < Math.Min(steps, MostSteps))
        {
            step++;
            solver.Linearise(careful: true);
            infeasibility *= 1 - solver.Correct(solver.Newton(0));
            if (
                infeasibility < Feasible
                && solver.Mu * y.Length <= SoftSupportGap * solver.Y.Dot(solver.Y.Times(t)).Value
            )
                break;
        }

        return (solver.Y, space.Lift(solver.X), step);
    }
}
