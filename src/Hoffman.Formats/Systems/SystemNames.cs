namespace Hoffman.Formats.Systems;

/// <summary>The names that SciPy's linprog, MATLAB's linprog and COBRA give to the parts of a system.</summary>
internal static class SystemNames
{
    public const string Lower = "lb";
    public const string Upper = "ub";

    /// <summary>SciPy's pairs of a lower and an upper bound.</summary>
    public const string Pairs = "bounds";

    /// <summary>COBRA's stoichiometric matrix.</summary>
    public const string Stoichiometry = "S";

    public const string VariableNames = "rxns";

    /// <summary>COBRA's rates of change of the metabolites.</summary>
    public const string Rates = "dxdt";

    public static string[] OnlyInMatlab { get; } = ["f", "A", "Aineq", "Aeq"];

    public static string[] Objectives { get; } = ["c", "f"];

    public static RowGroup[] Groups { get; } =
    [
        new("A_ub", "b_ub", AreEquations: false),
        new("A", "b", AreEquations: false) { Senses = ["csense", "sense"] },
        new("Aineq", "bineq", AreEquations: false) { Senses = ["csense", "sense"] },
        new("A_eq", "b_eq", AreEquations: true),
        new("Aeq", "beq", AreEquations: true),
        new(Stoichiometry, "b", AreEquations: true) { Senses = ["csense"], Names = "mets", Extra = "E" },
    ];

    /// <summary>COBRA's coupling constraints. Their names mean this only beside S.</summary>
    public static RowGroup Coupling { get; } =
        new("C", "d", AreEquations: false) { Senses = ["dsense"], Names = "ctrs", Extra = "D" };

    /// <summary>A system has a matrix of coefficients and at least one more part, or an objective and bounds.</summary>
    public static bool MakeSystem(IReadOnlyList<string> fields)
    {
        int matrices = Groups.Count(group => fields.Contains(group.Matrix));
        string[] others = [.. Groups.Select(group => group.Sides), .. Objectives, Lower, Upper, Pairs, Rates];
        return matrices == 0
            ? fields.Any(Objectives.Contains) && fields.Any(field => field is Lower or Upper or Pairs)
            : matrices > 1 || fields.Any(others.Contains);
    }
}

/// <summary>The names of a matrix of coefficients and of the arrays that go with its rows.</summary>
internal sealed record RowGroup(string Matrix, string Sides, bool AreEquations)
{
    /// <summary>Arrays with a letter for each row, which override <see cref="AreEquations"/>.</summary>
    public string[] Senses { get; init; } = [];

    public string? Names { get; init; }

    /// <summary>The matrix with these rows' coefficients of <see cref="CobraExtras"/>.</summary>
    public string? Extra { get; init; }
}
