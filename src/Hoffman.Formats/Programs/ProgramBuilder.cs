using Hoffman.Formats.Arrays;
using Hoffman.Formats.Input;
using Hoffman.Numerics;
using Hoffman.Numerics.Exact;

namespace Hoffman.Formats.Programs;

/// <summary>A row or a variable, with its limits. A null limit is infinite.</summary>
internal sealed class Quantity(string name)
{
    public string Name { get; set; } = name;

    public Number? Lower { get; set; }

    public Number? Upper { get; set; }

    /// <summary>A variable's coefficient in the objective.</summary>
    public Number Cost { get; set; }

    public bool IsInteger { get; set; }

    /// <summary>Whether the file has set the limit, so that no default applies.</summary>
    public bool HasLower { get; set; }

    /// <inheritdoc cref="HasLower"/>
    public bool HasUpper { get; set; }
}

/// <summary>A linear program or polyhedron while its file is read. A bare polyhedron has no objective.</summary>
internal sealed class ProgramBuilder(Source source, bool isPolyhedron = false)
{
    /// <summary>Solvers write a limit of this size, or more, for infinity.</summary>
    private const double Infinite = 1e30;

    /// <summary>From this size some solvers take a limit for infinite and others do not.</summary>
    private const double PerhapsInfinite = 1e20;

    private readonly TripletBuilder _coefficients = new();
    private Matrix? _wholeRows;

    public List<Quantity> Rows { get; } = [];

    public List<Quantity> Variables { get; } = [];

    public NumberParser Numbers { get; } = new(source) { AllowsLargestDouble = !isPolyhedron };

    public bool Maximize { get; set; }

    /// <summary>The objective's constant.</summary>
    public Number Constant { get; set; }

    public static bool IsInfinite(in Number limit) => Math.Abs(limit.Value) >= Infinite;

    public int AddRow(Quantity row)
    {
        Limits.CheckShape(source, Rows.Count + 1, Variables.Count);
        Rows.Add(row);
        return Rows.Count - 1;
    }

    /// <summary>Adds a variable with the default limits, 0 and infinity.</summary>
    public int AddVariable(string name)
    {
        Limits.CheckShape(source, Rows.Count, Variables.Count + 1);
        Variables.Add(new Quantity(name) { Lower = Number.FromDouble(0) });
        return Variables.Count - 1;
    }

    public void AddCoefficient(int row, int variable, in Number value)
    {
        Limits.CheckEntries(source, _coefficients.Entries + 1L);
        _coefficients.Add(row, variable, value);
    }

    /// <summary>Gives the next rows their coefficients, in a program that gets none one by one.</summary>
    public void AddCoefficients(Matrix rows)
    {
        Limits.CheckEntries(source, (long)(_wholeRows?.Entries ?? 0) + rows.Entries);
        _wholeRows = _wholeRows?.Above(rows) ?? rows;
    }

    public LinearProgram ToProgram()
    {
        Matrix coefficients = _wholeRows ?? SparseArray.Build(_coefficients, Rows.Count, Variables.Count, source);
        var costs = new MatrixBuilder { HoldsRoundedDoubles = Numbers.SawRoundedDouble };
        foreach (Quantity variable in Variables)
        {
            costs.Add(0, variable.Cost);
            costs.EndRow();
        }

        return new LinearProgram(coefficients, Ranges(Rows), Ranges(Variables), isPolyhedron ? null : costs.Build(1))
        {
            IsMaximized = Maximize,
            ExactConstant = Constant,
            HoldsRoundedDoubles = Numbers.SawRoundedDouble,
        };

        static NamedRange[] Ranges(List<Quantity> list) =>
            [.. list.Select(each => new NamedRange(each.Name, each.Lower, each.Upper))];
    }

    public void SetLower(Quantity quantity, in Number limit)
    {
        if (quantity.HasLower)
            ReportReplaced(quantity.Lower, limit);
        quantity.Lower = Finite(quantity, limit, -1);
        quantity.HasLower = true;
    }

    public void SetUpper(Quantity quantity, in Number limit)
    {
        if (quantity.HasUpper)
            ReportReplaced(quantity.Upper, limit);
        quantity.Upper = Finite(quantity, limit, 1);
        quantity.HasUpper = true;
    }

    public Number Sum(in Number a, in Number b) =>
        a.IsZero ? b
        : b.IsZero ? a
        : Numbers.InRange(Number.FromFraction(a.ToFraction() + b.ToFraction()), "a sum"u8);

    private void ReportReplaced(Number? earlier, in Number later)
    {
        if (earlier is { } limit && (IsInfinite(later) || limit.ToFraction() != later.ToFraction()))
            source.Skip("an earlier bound, for the one");
    }

    private Number? Finite(Quantity quantity, in Number limit, int side)
    {
        if (IsInfinite(limit))
            return Math.Sign(limit.Value) == side
                ? null
                : throw source.Error($"{Source.Quote(quantity.Name)} has an infinite limit that no value can meet");
        if (Math.Abs(limit.Value) >= PerhapsInfinite)
            source.Warn(
                "large-limits",
                "Limits of size 1e20 to 1e30 were kept as finite. Write 1e30 or inf for infinity."
            );
        return limit;
    }
}
