namespace Hoffman;

// Building a program from doubles, each of which stands for its exact binary value.
public sealed partial class LinearProgram
{
    /// <summary>Minimize costs·x + constant, over free variables x1, x2, … and with no rows.</summary>
    /// <exception cref="ArgumentException">A number is not finite.</exception>
    public static LinearProgram Minimize(IReadOnlyList<double> costs, double constant = 0) =>
        Unconstrained(costs, constant, isMaximized: false);

    /// <summary>Maximize costs·x + constant, over free variables x1, x2, … and with no rows.</summary>
    /// <exception cref="ArgumentException">A number is not finite.</exception>
    public static LinearProgram Maximize(IReadOnlyList<double> costs, double constant = 0) =>
        Unconstrained(costs, constant, isMaximized: true);

    /// <summary>
    /// The program with the rows lower ≤ Ax ≤ upper appended. A null list or an infinity is no limit, and two equal
    /// limits make an equation. Rows without names are c1, c2, … by their place.
    /// </summary>
    /// <exception cref="ArgumentException">The sizes do not match, or a limit is NaN or the wrong infinity.</exception>
    public LinearProgram AddRows(
        Matrix a,
        IReadOnlyList<double>? lower = null,
        IReadOnlyList<double>? upper = null,
        IReadOnlyList<string>? names = null
    )
    {
        ArgumentNullException.ThrowIfNull(a);
        if (a.Rows > 0 && a.Columns != Variables.Count)
            throw new ArgumentException($"The new rows have {a.Columns} columns, and the program {Variables.Count}.");
        names ??= [.. Enumerable.Range(Rows.Count + 1, a.Rows).Select(i => $"c{i}")];
        return With(Coefficients.Above(a), [.. Rows, .. Ranges(a.Rows, "row", lower, upper, names)], [.. Variables]);
    }

    /// <summary>
    /// The program with these bounds on its variables. A null list or an infinity is no bound. Null names keep the
    /// present ones.
    /// </summary>
    /// <exception cref="ArgumentException">The sizes do not match, or a bound is NaN or the wrong infinity.</exception>
    public LinearProgram WithVariables(
        IReadOnlyList<double>? lower = null,
        IReadOnlyList<double>? upper = null,
        IReadOnlyList<string>? names = null
    )
    {
        names ??= [.. Variables.Select(variable => variable.Name)];
        return With(Coefficients, [.. Rows], Ranges(Variables.Count, "variable", lower, upper, names));
    }

    private static LinearProgram Unconstrained(IReadOnlyList<double> costs, double constant, bool isMaximized)
    {
        ArgumentNullException.ThrowIfNull(costs);
        if (!double.IsFinite(constant))
            throw new ArgumentException("The objective's constant is not finite.", nameof(constant));
        Matrix column = Matrix.FromColumn(costs);
        NamedRange[] free = [.. Enumerable.Range(1, costs.Count).Select(j => new NamedRange($"x{j}", null, null))];
        return new LinearProgram(Submatrices.Zero(0, costs.Count), [], free, column)
        {
            IsMaximized = isMaximized,
            ExactConstant = Number.FromDouble(constant),
            HoldsRoundedDoubles = column.HoldsRoundedDoubles,
        };
    }

    private static NamedRange[] Ranges(
        int count,
        string noun,
        IReadOnlyList<double>? lower,
        IReadOnlyList<double>? upper,
        IReadOnlyList<string> names
    )
    {
        Number?[] lows = Systems.BoundRows.Finite(lower, count, double.NegativeInfinity, nameof(lower), noun);
        Number?[] highs = Systems.BoundRows.Finite(upper, count, double.PositiveInfinity, nameof(upper), noun);
        if (names.Count != count || names.Any(name => name is null))
            throw new ArgumentException($"There must be a name for each of the {count} {noun}s.", nameof(names));
        return [.. names.Select((name, k) => new NamedRange(name, lows[k], highs[k]))];
    }

    private static bool IsRounded(Number? limit) =>
        limit is { Exponent: Number.Binary } binary && !double.IsInteger(binary.Value);

    private LinearProgram With(Matrix coefficients, NamedRange[] rows, NamedRange[] variables)
    {
        IEnumerable<NamedRange> added = rows.Skip(Rows.Count).Concat(variables.Except(Variables));
        return new LinearProgram(coefficients, rows, variables, HasObjective ? Costs : null)
        {
            IsMaximized = IsMaximized,
            ExactConstant = ExactConstant,
            HoldsRoundedDoubles =
                HoldsRoundedDoubles
                || coefficients.HoldsRoundedDoubles
                || added.Any(range => IsRounded(range.ExactLower) || IsRounded(range.ExactUpper)),
        };
    }
}
