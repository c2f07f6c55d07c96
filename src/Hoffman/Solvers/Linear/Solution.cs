namespace Hoffman.Solvers.Linear;

/// <summary>The exact answer to an LP. One of the three is there.</summary>
/// <param name="Optimum">The multipliers at an optimal vertex.</param>
/// <param name="Conflict">Why no point is feasible.</param>
/// <param name="Ray">A ray along which the costs fall. It does not show that a point is feasible.</param>
internal sealed record Solution(Multipliers? Optimum = null, Farkas? Conflict = null, ExactPoint? Ray = null);

/// <summary>
/// Forms whose weighted sum is zero, each with the row that limits it: from above if its weight is positive. The same
/// sum of those limits is negative.
/// </summary>
internal sealed record Farkas(ExactProgram Program, List<(int Row, Ratio Weight)> Terms)
{
    /// <summary>Ascending.</summary>
    public ImmutableArray<int> Rows => [.. Terms.ConvertAll(term => term.Row).Order()];

    public static Farkas Crossing(ExactProgram program) =>
        new(
            program,
            [(program.Tightest(program.Crossed, 1), Ratio.One), (program.Tightest(program.Crossed, -1), -Ratio.One)]
        );

    /// <summary>
    /// For a form that is past its limit on one side, and optimal multipliers of side times that form.
    /// </summary>
    public static Farkas Of(Multipliers prices, int form, int side)
    {
        ExactProgram program = prices.Vertex.Program;
        List<(int, Ratio)> terms = [(program.Tightest(form, side), Ratio.Of(side, 1))];
        foreach (int other in prices.Support())
        {
            Ratio weight = -prices[other];
            terms.Add((program.Tightest(other, weight.Sign), weight));
        }

        return new(program, terms);
    }

    /// <summary>The further widening of the soft rows that ends the contradiction; null if none does.</summary>
    public Ratio? Widening()
    {
        (Ratio total, Ratio rate) = (default, default);
        foreach ((int row, Ratio weight) in Terms)
        {
            total += weight * Program[row].Value;
            rate += Program[row].IsSoft ? weight / Program[row].Factor : default;
        }

        return rate.IsZero ? null : -total / rate;
    }
}
