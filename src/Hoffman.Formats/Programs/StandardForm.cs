using Hoffman.Formats.Input;
using Hoffman.Numerics;
using Hoffman.Numerics.Exact;

namespace Hoffman.Formats.Programs;

/// <summary>A program as Ex = e, Gx ≥ g, x_J ≥ 0, with nothing scaled or presolved.</summary>
internal sealed class StandardForm
{
    public StandardForm(ProgramBuilder program, Source source)
    {
        Program = program;
        FileName = source.Name;
        Coefficients = program.Coefficients(source);
        InJ = new bool[Coefficients.Columns];

        // Rows come before variables, both among the equations and among the inequalities.
        Quantity[] quantities = [.. program.Rows, .. program.Variables];
        int[] order = Array.ConvertAll(quantities, CompareLimits);
        for (int k = 0; k < quantities.Length; k++)
        {
            if (order[k] == 0)
                Add(new Limit(quantities[k], k, IsUpper: false), "");
        }

        Equations = Limits.Count;
        for (int k = 0; k < quantities.Length; k++)
        {
            if (order[k] != 0)
                AddInequalities(quantities[k], k);
        }

        if (Array.FindIndex(order, sign => sign > 0) is >= 0 and int crossed)
        {
            string name = Source.Quote(quantities[crossed].Name);
            Crossing = $"lower limit of {name} is above its upper limit, so no point is feasible";
            source.Warn($"The {Crossing}.");
        }
    }

    public ProgramBuilder Program { get; }

    public string FileName { get; }

    /// <summary>The program's own rows.</summary>
    public Matrix Coefficients { get; }

    /// <summary>The number of rows of E.</summary>
    public int Equations { get; }

    /// <summary>e above g.</summary>
    public NumberList Sides { get; } = new();

    public List<string> Names { get; } = [];

    /// <summary>The limit that each row of E, and then of G, states.</summary>
    public List<Limit> Limits { get; } = [];

    public bool[] InJ { get; }

    /// <summary>Says which lower limit is above its upper limit, if any is.</summary>
    public string? Crossing { get; }

    /// <summary>The variable that the limit is on, or a negative number where it is on a row.</summary>
    public int VariableOf(Limit limit) => limit.Index - Coefficients.Rows;

    /// <summary>The coefficient of a variable in the objective to minimize.</summary>
    public Number Cost(int j) => Program.Maximize ? -Program.Variables[j].Cost : Program.Variables[j].Cost;

    /// <summary>Appends row i of E above G, or its negative, to the open row.</summary>
    public void AddRowTo(MatrixBuilder builder, int i, bool negate = false)
    {
        Limit limit = Limits[i];
        if (VariableOf(limit) is >= 0 and int variable)
            builder.Add(variable, Number.FromDouble(limit.IsUpper != negate ? -1 : 1));
        else
            builder.AddRow(Coefficients, limit.Index, negate: limit.IsUpper != negate);
    }

    /// <summary>E above G.</summary>
    public Matrix Stacked()
    {
        var stacked = new MatrixBuilder(Coefficients.Entries);
        for (int i = 0; i < Limits.Count; i++)
        {
            AddRowTo(stacked, i);
            stacked.EndRow();
        }

        return stacked.Build(Coefficients.Columns);
    }

    /// <summary>The sign of lower − upper.</summary>
    private static int CompareLimits(Quantity quantity)
    {
        if (quantity is not { Lower: { } lower, Upper: { } upper })
            return -1;
        if (lower.Value != upper.Value)
            return lower.Value.CompareTo(upper.Value);
        bool sameDigits =
            lower.Exponent != Number.General && lower.Exponent == upper.Exponent && lower.Digits == upper.Digits;
        return sameDigits ? 0 : lower.ToFraction().CompareTo(upper.ToFraction());
    }

    private void AddInequalities(Quantity quantity, int index)
    {
        var lower = new Limit(quantity, index, IsUpper: false);
        int variable = VariableOf(lower);
        bool tagged = variable >= 0 || (quantity.Lower is not null && quantity.Upper is not null);
        if (variable >= 0 && quantity.Lower is { IsZero: true })
            InJ[variable] = true;
        else if (quantity.Lower is not null)
            Add(lower, tagged ? " (lower)" : "");
        if (quantity.Upper is not null)
            Add(lower with { IsUpper = true }, tagged ? " (upper)" : "");
    }

    private void Add(Limit limit, string tag)
    {
        Sides.Add(limit.IsUpper ? -limit.Quantity.Upper!.Value : limit.Quantity.Lower!.Value);
        Names.Add(limit.Quantity.Name + tag);
        Limits.Add(limit);
    }

    /// <summary>One limit of a row or variable. The index counts the program's rows and then its variables.</summary>
    public readonly record struct Limit(Quantity Quantity, int Index, bool IsUpper);
}
