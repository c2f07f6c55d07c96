using Hoffman.Formats.Input;
using Hoffman.Formats.Labels;
using Hoffman.Formats.Programs;
using Hoffman.Numerics.Exact;

namespace Hoffman.Formats.Systems;

/// <summary>Turns arrays that have the names of <see cref="SystemNames"/> into a linear program.</summary>
internal sealed class ArraySystem
{
    private readonly SystemArrays _arrays;
    private readonly Source _source;
    private readonly ProgramBuilder _program;
    private readonly string? _objective;
    private readonly RowGroup[] _groups;
    private readonly CobraExtras? _extras;
    private bool _lacksSides;
    private int _equations;
    private int _inequalities;

    private ArraySystem(IStructure structure, Source source)
    {
        _source = source;
        _arrays = new SystemArrays(structure, source);
        _objective = _arrays.OneOf(SystemNames.Objectives);
        _groups = Groups();
        _extras = IsCobra ? new CobraExtras(_arrays, _groups) : null;
        _program = new ProgramBuilder(source, isPolyhedron: _objective is null && _extras?.HasCosts != true);
    }

    private bool IsCobra => _arrays.Has(SystemNames.Stoichiometry);

    public static Content Read(IStructure structure, Source source)
    {
        source.Line = 0;
        source.Part = structure.Path == "" ? null : Source.Quote(structure.Path);
        var system = new ArraySystem(structure, source);
        Content content = SystemBuilder.Build(system.Program(), source);
        return system._lacksSides
            ? content with
            {
                RightHandSide = null,
                Derivation = content.Derivation! with { HasSides = false },
            }
            : content;
    }

    /// <summary>NaN, as for JSON's null, is no limit.</summary>
    public static void SetLimits(ProgramBuilder program, Quantity quantity, Number? lower, Number? upper)
    {
        if (lower is { Value: not double.NaN } low)
            program.SetLower(quantity, low);
        if (upper is { Value: not double.NaN } high)
            program.SetUpper(quantity, high);
    }

    private RowGroup[] Groups()
    {
        RowGroup[] known = SystemNames.Groups;
        if (IsCobra)
        {
            if (_arrays.Has("A") && !_arrays.AreEqual("A", SystemNames.Stoichiometry))
                throw _source.Error("there are both 'A' and 'S', and they differ; keep one");
            if (_arrays.Has("F") && _arrays.Matrix("F", null).Matrix.Entries > 0)
                throw _source.Error("'F' makes the objective quadratic; remove it to read the linear part");
            known = [.. known.Where(group => group.Matrix != "A"), SystemNames.Coupling];
        }
        else
        {
            _arrays.OneOf("A_ub", "A", "Aineq");
        }

        _arrays.OneOf("A_ub", "Aineq");
        _arrays.OneOf("A_eq", "Aeq", SystemNames.Stoichiometry);
        RowGroup[] groups = Array.FindAll(known, group => _arrays.Has(group.Matrix));
        foreach (RowGroup group in known.Except(groups))
        {
            if (_arrays.Has(group.Sides) && !Array.Exists(groups, other => other.Sides == group.Sides))
                throw Without(group.Sides, group.Matrix);
            if (IsCobra && group.Extra is { } extra && _arrays.Has(extra))
                throw Without(extra, group.Matrix);
        }

        return groups;

        MatrixFileException Without(string part, string matrix) =>
            _source.Error($"there is '{part}', but no '{matrix}'");
    }

    private ProgramBuilder Program()
    {
        List<Content> matrices = [.. _groups.Select(group => _arrays.Matrix(group.Matrix, SidesOf(group)))];
        Axis variables = Variables(matrices);
        foreach (string name in variables.Names)
            _program.Variables[_program.AddVariable(name)].Lower = null;
        _extras?.AddVariables(_program, _source);
        foreach ((RowGroup group, Content content) in _groups.Zip(matrices))
            AddRows(group, content, variables);
        AddBounds(variables);
        AddObjective(variables);
        _program.Numbers.SawRoundedDouble = _arrays.HoldRoundedDoubles;
        _arrays.ReportUnread();
        return _program;
    }

    /// <summary>The field of a group's right-hand side. The COBRA Toolbox puts dxdt in the place of b.</summary>
    private string? SidesOf(RowGroup group) =>
        group.Matrix == SystemNames.Stoichiometry && _arrays.Has(SystemNames.Rates) ? SystemNames.Rates
        : _arrays.Has(group.Sides) ? group.Sides
        : null;

    /// <summary>The first part that has labels names the variables. Without rows, the vectors count them.</summary>
    private Axis Variables(List<Content> matrices)
    {
        List<Grid> vectors = _arrays.OfVariables(_objective);
        int count = matrices is [var first, ..] ? first.Matrix.Columns : vectors.Max(grid => (int?)grid.Rows) ?? 0;
        List<string>? names = _arrays.Names(SystemNames.VariableNames, count)
            ?? matrices.Select(matrix => matrix.ColumnNames).FirstOrDefault(labels => labels?.Count == count);
        var plain = Axis.OfVariables(null, count);
        if (names is null && vectors.Find(grid => grid.Labels?.Count == count)?.Labels is { } own)
            names = own.Except(plain.Names).Any() ? own : null;
        return Axis.OfVariables(names, count) with { IsStrict = _arrays.ComeApart };
    }

    private void AddRows(RowGroup group, Content content, Axis variables)
    {
        Matrix a = content.Matrix;
        if (a.Columns != variables.Count)
            throw _arrays.Mismatch(group.Matrix, a.Columns, "column", _groups[0].Matrix, variables.Count, "column");
        if (!_arrays.Has(SystemNames.VariableNames) || group != _groups[0])
            a = _arrays.WithColumnsAlong(variables, group.Matrix, content);
        List<string>? names = _arrays.Names(group.Names, a.Rows) ?? content.RowNames;
        Number[]? sides = null;
        if (SidesOf(group) is { } field)
        {
            Axis rows = Axis.OfRows(names, a.Rows, group.AreEquations ? "eq" : "ub");
            sides = _arrays.Vector(field, rows with { IsStrict = _arrays.ComeApart });
            if (sides.Length != a.Rows)
                throw _arrays.Mismatch(field, sides.Length, "number", group.Matrix, a.Rows, "row");
        }
        else if (group.Matrix != SystemNames.Stoichiometry)
        {
            // A steady state is Sv = 0, so only COBRA needs no b.
            _source.Warn(
                "no-right-hand-side",
                $"There is no '{group.Sides}' for '{group.Matrix}'.",
                ("name", group.Matrix)
            );
            _lacksSides = true;
        }

        string senses = _arrays.Senses(group, a.Rows);
        for (int i = 0; i < a.Rows; i++)
            _program.AddRow(Row(names?[i], senses[i], sides?[i] ?? default, group));
        _program.AddCoefficients(_extras?.Widen(a, group) ?? a);
    }

    private Quantity Row(string? name, char sense, Number side, RowGroup group)
    {
        int number = sense == 'E' ? ++_equations : ++_inequalities;
        var row = new Quantity(name ?? (sense == 'E' ? $"eq{number}" : $"ub{number}"));
        if (double.IsNaN(side.Value) && sense == 'E')
            throw _source.Error($"'{SidesOf(group)}' has no number for the equation {Source.Quote(row.Name)}");
        SetLimits(_program, row, sense == 'L' ? null : side, sense == 'G' ? null : side);
        return row;
    }

    private void AddBounds(Axis variables)
    {
        _arrays.OneOf(SystemNames.Lower, SystemNames.Pairs);
        _arrays.OneOf(SystemNames.Upper, SystemNames.Pairs);
        (Number[]? lower, Number[]? upper) = _arrays.Has(SystemNames.Pairs)
            ? _arrays.Pairs(variables.Count)
            : (_arrays.Bounds(SystemNames.Lower, variables), _arrays.Bounds(SystemNames.Upper, variables));
        for (int j = 0; j < variables.Count; j++)
            SetLimits(_program, _program.Variables[j], lower?[j], upper?[j]);
        if (lower is null && upper is null && _objective is not null && (_arrays.Has("A_ub") || _arrays.Has("A_eq")))
        {
            string advice = _arrays.ComeApart ? "bounds=(0, None)" : "lb = 0";
            _source.Warn(
                "default-assumed",
                $"The variables are free, as there are no bounds. For linprog's default x ≥ 0, add {advice}.",
                ("part", "bounds")
            );
        }
    }

    private void AddObjective(Axis variables)
    {
        if (_objective is not null)
        {
            Number[] costs = _arrays.Vector(_objective, variables);
            if (costs.Length != variables.Count)
                throw _arrays.WrongCount(_objective, costs.Length, variables.Count);
            for (int j = 0; j < costs.Length; j++)
            {
                _program.Variables[j].Cost = double.IsFinite(costs[j].Value)
                    ? costs[j]
                    : throw _source.Error(
                        $"entry {j + 1} of '{_objective}' is not a finite number",
                        fields: [("column", j + 1)]
                    );
            }
        }

        if (_objective is not null || _extras?.HasCosts == true)
            _program.Maximize = _arrays.Maximizes() ?? IsCobra;
    }
}
