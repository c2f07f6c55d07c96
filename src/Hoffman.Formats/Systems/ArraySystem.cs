using Hoffman.Formats.Input;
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
    private bool _lacksSides;
    private int _equations;
    private int _inequalities;

    private ArraySystem(IStructure structure, Source source)
    {
        _source = source;
        _arrays = new SystemArrays(structure, source);
        _objective = _arrays.OneOf(SystemNames.Objectives);
        _program = new ProgramBuilder(source, isPolyhedron: _objective is null);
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

    private ProgramBuilder Program()
    {
        RowGroup[] known = IsCobra ? [.. SystemNames.Groups, SystemNames.Coupling] : SystemNames.Groups;
        RowGroup[] groups = Array.FindAll(known, group => _arrays.Has(group.Matrix));
        _arrays.OneOf("A_ub", "A", "Aineq");
        _arrays.OneOf("A_eq", "Aeq", SystemNames.Stoichiometry);
        _arrays.OneOf("A", SystemNames.Stoichiometry);
        foreach (RowGroup group in known.Where(group => _arrays.Has(group.Sides)))
        {
            if (!Array.Exists(groups, other => other.Sides == group.Sides))
                throw _source.Error($"there is {Source.Quote(group.Sides)}, but no {Source.Quote(group.Matrix)}");
        }

        foreach (RowGroup group in groups)
            AddRows(group, groups[0]);
        AddBounds();
        AddObjective();
        _program.Numbers.SawRoundedDouble = _arrays.HoldRoundedDoubles;
        _arrays.ReportUnread();
        return _program;
    }

    private void AddRows(RowGroup group, RowGroup first)
    {
        Number[]? sides = _arrays.Has(group.Sides) ? _arrays.Vector(group.Sides) : null;
        Content content = _arrays.Matrix(group.Matrix, sides?.Length);
        Matrix a = content.Matrix;
        if (group == first)
            AddVariables(a.Columns, content.ColumnNames);
        else if (a.Columns != _program.Variables.Count)
            throw _arrays.Mismatch(group.Matrix, a.Columns, "column", first.Matrix, _program.Variables.Count, "column");
        else if (content.ColumnNames?.SequenceEqual(_program.Variables.Select(variable => variable.Name)) == false)
            throw _source.Error($"'{group.Matrix}' does not name its columns as '{first.Matrix}' does");
        if (sides is not null && sides.Length != a.Rows)
            throw _arrays.Mismatch(group.Sides, sides.Length, "number", group.Matrix, a.Rows, "row");

        // A steady state is Sv = 0, so COBRA needs no b.
        if (sides is null && group.Matrix != SystemNames.Stoichiometry)
        {
            _source.Warn($"There is no '{group.Sides}' for '{group.Matrix}'.");
            _lacksSides = true;
        }

        string senses = _arrays.Senses(group, a.Rows);
        List<string>? names = _arrays.Names(group.Names, a.Rows) ?? content.RowNames;
        for (int i = 0; i < a.Rows; i++)
            _program.AddRow(Row(names?[i], senses[i], sides?[i] ?? default, group));
        _program.AddCoefficients(a);
    }

    private Quantity Row(string? name, char sense, Number side, RowGroup group)
    {
        int number = sense == 'E' ? ++_equations : ++_inequalities;
        var row = new Quantity(name ?? (sense == 'E' ? $"eq{number}" : $"ub{number}"));
        if (double.IsNaN(side.Value) && sense == 'E')
            throw _source.Error($"'{group.Sides}' has no number for the equation {Source.Quote(row.Name)}");
        SetLimits(row, sense == 'L' ? null : side, sense == 'G' ? null : side);
        return row;
    }

    private void AddVariables(int count, List<string>? headings)
    {
        List<string>? names = _arrays.Names(SystemNames.VariableNames, count) ?? headings;
        for (int j = 0; j < count; j++)
            _program.Variables[_program.AddVariable(names?[j] ?? $"x{j + 1}")].Lower = null;
    }

    private void AddBounds()
    {
        int count = _program.Variables.Count;
        _arrays.OneOf(SystemNames.Lower, SystemNames.Pairs);
        _arrays.OneOf(SystemNames.Upper, SystemNames.Pairs);
        (Number[]? lower, Number[]? upper) = _arrays.Has(SystemNames.Pairs)
            ? _arrays.Pairs(count)
            : (_arrays.PerVariable(SystemNames.Lower, count), _arrays.PerVariable(SystemNames.Upper, count));
        for (int j = 0; j < count; j++)
            SetLimits(_program.Variables[j], lower?[j], upper?[j]);
        if (lower is null && upper is null && _objective is not null && (_arrays.Has("A_ub") || _arrays.Has("A_eq")))
            _source.Warn("The variables are free, as the file has no bounds. For linprog's default x ≥ 0, add lb = 0.");
    }

    private void SetLimits(Quantity quantity, Number? lower, Number? upper)
    {
        if (lower is { Value: not double.NaN } low)
            _program.SetLower(quantity, low);
        if (upper is { Value: not double.NaN } high)
            _program.SetUpper(quantity, high);
    }

    private void AddObjective()
    {
        if (_objective is null)
            return;
        Number[] costs = _arrays.Vector(_objective);
        if (costs.Length != _program.Variables.Count)
            throw _arrays.WrongCount(_objective, costs.Length, _program.Variables.Count);
        for (int j = 0; j < costs.Length; j++)
        {
            _program.Variables[j].Cost = double.IsFinite(costs[j].Value)
                ? costs[j]
                : throw _source.Error($"entry {j + 1} of '{_objective}' is not a finite number");
        }

        _program.Maximize = _arrays.Maximizes() ?? IsCobra;
    }
}
