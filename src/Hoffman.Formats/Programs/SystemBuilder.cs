using Hoffman.Formats.Input;
using Hoffman.Formats.Systems;
using Hoffman.Numerics;
using Hoffman.Numerics.Exact;

namespace Hoffman.Formats.Programs;

/// <summary>
/// Builds a <see cref="LinearSystem"/>. Each row is written once with its coefficient of τ, which is then kept as a
/// column, or set to 0 or 1.
/// </summary>
internal sealed class SystemBuilder
{
    public const string Tau = "tau";

    private readonly ProgramBuilder _program;
    private readonly StandardForm _form;
    private readonly Derivation _derivation;
    private readonly MatrixBuilder _matrix = new();
    private readonly MatrixBuilder? _rightHandSide;
    private readonly List<string> _rowNames = [];
    private readonly List<string> _columnNames;

    private SystemBuilder(ProgramBuilder program, StandardForm form, LinearSystem system)
    {
        _program = program;
        _form = form;
        _derivation = new Derivation(system, form, []);
        _rightHandSide = _derivation.IsCone ? null : new();
        _columnNames = program.Variables.ConvertAll(variable => variable.Name);
        if (_derivation.HasDuals)
            _columnNames.AddRange(form.Names.ConvertAll(name => $"dual of {name}"));
    }

    public static Content Build(ProgramBuilder program, Source source)
    {
        source.Line = 0;
        LinearSystem system = source.Options.System;
        if (program.IsPolyhedron && system is LinearSystem.SelfDual or LinearSystem.OptimalSet)
            throw source.Error("a polyhedron has no objective, so it has no self-dual system and no optimal set");
        var form = new StandardForm(program, source);
        if (program.IsPolyhedron && system == LinearSystem.Homogenized && !form.Sides.Values.ContainsAnyExcept(0.0))
            system = LinearSystem.Recession;

        if (program.Variables.FindAll(variable => variable.IsInteger).Count is > 0 and int integers)
            source.Warn(
                $"Dropped the integrality of {integers} variable{(integers == 1 ? "" : "s")}: "
                    + "this is the LP relaxation."
            );
        if (program.Rows.Find(row => row is { Lower: null, Upper: null }) is { } free)
            source.Skip($"{Source.Quote(free.Name)} and any other row that has no finite limit");
        if (system == LinearSystem.Homogenized)
        {
            source.Warn(
                "H0 of the homogenized system is not H(A,b) of the polyhedron and does not bound it. "
                    + "For H(A,b), use 'local'."
            );
        }

        if (system == LinearSystem.SelfDual)
        {
            source.Warn(
                "H0 of the self-dual system is not H(A,b) of the optimal set and does not bound it. "
                    + "For H(A,b), use 'local --optimal'."
            );
        }

        return new SystemBuilder(program, form, system).Build();
    }

    private Content Build()
    {
        // Each row may add an entry for τ or a bound, and no more unless it has two sides.
        _matrix.Reserve(_form.Coefficients.Entries + (2 * _form.Limits.Count) + _form.InJ.Length + 1);
        AddPrimalRows();
        if (_derivation.HasDuals)
        {
            AddDualRows();
            AddGapRow();
        }

        if (_derivation.HasTau)
            _columnNames.Add(Tau);
        _matrix.HoldsRoundedDoubles = _program.Numbers.SawRoundedDouble;
        _rightHandSide?.HoldsRoundedDoubles = _program.Numbers.SawRoundedDouble;
        Matrix matrix = _matrix.Build(_columnNames.Count);
        return new(matrix, _rowNames, _columnNames, _rightHandSide?.Build(1)) { Derivation = _derivation };
    }

    /// <summary>Ex − eτ ≤ 0, then eτ − Ex ≤ 0, gτ − Gx ≤ 0, −x_J ≤ 0 and −τ ≤ 0.</summary>
    private void AddPrimalRows()
    {
        for (int i = 0; i < _form.Equations; i++)
        {
            _form.AddRowTo(_matrix, i);
            EndRow($"{_form.Names[i]} (upper)", -_form.Sides[i], OriginOf(i));
        }

        for (int i = 0; i < _form.Limits.Count; i++)
        {
            _form.AddRowTo(_matrix, i, negate: true);
            EndRow(i < _form.Equations ? $"{_form.Names[i]} (lower)" : _form.Names[i], _form.Sides[i], OriginOf(i));
        }

        for (int j = 0; j < _form.InJ.Length; j++)
        {
            if (_form.InJ[j])
                AddSignRow(j);
        }

        if (_derivation.HasTau)
            EndRow($"{Tau} >= 0", Number.FromDouble(-1), new RowOrigin(Tau, IsBound: true));
    }

    /// <summary>With d = E′y + G′w − cτ: d ≤ 0, then −d_j ≤ 0 outside J, and −w ≤ 0.</summary>
    private void AddDualRows()
    {
        int n = _form.Coefficients.Columns;
        Matrix transposed = _form.Stacked().Transpose();
        for (int j = 0; j < n; j++)
        {
            _matrix.AddRow(transposed, j, offset: n);
            EndReducedCost(j, ">=", -_form.Cost(j));
        }

        for (int j = 0; j < n; j++)
        {
            if (_form.InJ[j])
                continue;
            _matrix.AddRow(transposed, j, negate: true, offset: n);
            EndReducedCost(j, "<=", _form.Cost(j));
        }

        for (int i = _form.Equations; i < _form.Limits.Count; i++)
            AddSignRow(n + i);
    }

    /// <summary>c·x − e·y − g·w ≤ 0.</summary>
    private void AddGapRow()
    {
        const string name = "duality gap";
        int n = _form.Coefficients.Columns;
        for (int j = 0; j < n; j++)
            _matrix.Add(j, _form.Cost(j));
        for (int i = 0; i < _form.Sides.Count; i++)
            _matrix.Add(n + i, -_form.Sides[i]);
        EndRow(name, default, new RowOrigin(name));
    }

    private void AddSignRow(int column)
    {
        _matrix.Add(column, Number.FromDouble(-1));
        EndRow($"{_columnNames[column]} >= 0", default, new RowOrigin(_columnNames[column], IsBound: true));
    }

    private void EndReducedCost(int j, string sense, in Number tau)
    {
        string owner = $"reduced cost of {_columnNames[j]}";
        EndRow($"{owner} {sense} 0", tau, new RowOrigin(owner, IsEquation: !_form.InJ[j]));
    }

    private void EndRow(string name, in Number tau, RowOrigin origin)
    {
        if (_derivation.HasTau)
            _matrix.Add(_columnNames.Count, tau);
        _matrix.EndRow();
        _rightHandSide?.Add(0, -tau);
        _rightHandSide?.EndRow();
        _rowNames.Add(name);
        _derivation.Rows.Add(origin);
    }

    private RowOrigin OriginOf(int i) =>
        new(_form.Limits[i].Quantity.Name, i < _form.Equations, _form.VariableOf(_form.Limits[i]) >= 0);
}
