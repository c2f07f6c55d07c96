namespace Hoffman.Formats.Solutions;

/// <summary>How far a solver's duals are from feasible for the dual LP, and their objective.</summary>
internal sealed class DualResidual
{
    private readonly int _sense;

    /// <param name="program">The LP.</param>
    /// <param name="rowDuals">π.</param>
    /// <param name="reducedCosts">z, meant to be c − A′π.</param>
    public DualResidual(LinearProgram program, double[] rowDuals, double[] reducedCosts)
    {
        _sense = program.IsMaximized ? -1 : 1;
        Objective = program.Constant;
        double[] rest = [.. reducedCosts.Select((cost, j) => program.Costs[j, 0] - cost)];
        for (int i = 0; i < rowDuals.Length; i++)
        {
            ReadOnlySpan<int> columns = program.Coefficients.ColumnsOf(i);
            ReadOnlySpan<double> values = program.Coefficients.ValuesOf(i);
            for (int k = 0; k < columns.Length; k++)
                rest[columns[k]] = Math.FusedMultiplyAdd(-values[k], rowDuals[i], rest[columns[k]]);
            Price(program.Rows[i], rowDuals[i]);
        }

        for (int j = 0; j < rest.Length; j++)
        {
            Violate(program.Variables[j], rest[j]);
            Price(program.Variables[j], reducedCosts[j]);
        }
    }

    public double Size { get; private set; }

    public string? Worst { get; private set; }

    public double Objective { get; private set; }

    /// <summary>
    /// The sign of a dual picks the limit that it prices. If that limit is infinite, the sign is wrong.
    /// </summary>
    private void Price(NamedRange quantity, double dual)
    {
        double limit = _sense * dual > 0 ? quantity.Lower : quantity.Upper;
        if (double.IsFinite(limit))
            Objective += dual * limit;
        else
            Violate(quantity, dual);
    }

    private void Violate(NamedRange quantity, double amount)
    {
        if (Math.Abs(amount) > Size)
            (Size, Worst) = (Math.Abs(amount), quantity.Name);
    }
}
