namespace Hoffman.Systems;

/// <summary>A program as Ex = e, Gx ≥ g, x_J ≥ 0, with nothing scaled or presolved.</summary>
internal sealed class StandardForm
{
    public StandardForm(LinearProgram program)
    {
        Program = program;
        InJ = new bool[Coefficients.Columns];

        // Rows come before variables, both among the equations and among the inequalities.
        NamedRange[] quantities = [.. program.Rows, .. program.Variables];
        int[] order = Array.ConvertAll(quantities, quantity => quantity.Order);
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
    }

    public LinearProgram Program { get; }

    /// <summary>The program's own rows.</summary>
    public Matrix Coefficients => Program.Coefficients;

    /// <summary>The number of rows of E.</summary>
    public int Equations { get; }

    /// <summary>e above g.</summary>
    public NumberList Sides { get; } = new();

    public List<string> Names { get; } = [];

    /// <summary>The limit that each row of E, and then of G, states.</summary>
    public List<Limit> Limits { get; } = [];

    public bool[] InJ { get; }

    /// <summary>The variable that the limit is on, or a negative number where it is on a row.</summary>
    public int VariableOf(Limit limit) => limit.Index - Coefficients.Rows;

    /// <summary>The coefficient of a variable in the objective to minimize.</summary>
    public Number Cost(int j) => Program.IsMaximized ? -Program.Costs.At(j) : Program.Costs.At(j);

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

    private void AddInequalities(NamedRange quantity, int index)
    {
        var lower = new Limit(quantity, index, IsUpper: false);
        int variable = VariableOf(lower);
        bool tagged = variable >= 0 || (quantity.ExactLower is not null && quantity.ExactUpper is not null);
        if (variable >= 0 && quantity.ExactLower is { IsZero: true })
            InJ[variable] = true;
        else if (quantity.ExactLower is not null)
            Add(lower, tagged ? " (lower)" : "");
        if (quantity.ExactUpper is not null)
            Add(lower with { IsUpper = true }, tagged ? " (upper)" : "");
    }

    private void Add(Limit limit, string tag)
    {
        Sides.Add(limit.IsUpper ? -limit.Quantity.ExactUpper!.Value : limit.Quantity.ExactLower!.Value);
        Names.Add(limit.Quantity.Name + tag);
        Limits.Add(limit);
    }

    /// <summary>One limit of a row or variable. The index counts the program's rows and then its variables.</summary>
    public readonly record struct Limit(NamedRange Quantity, int Index, bool IsUpper);
}
