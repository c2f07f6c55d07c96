using Hoffman.Solvers.Linear;

namespace Hoffman.Programs;

/// <summary>
/// Splits the limits that are active at an optimal vertex into those that the optimal set leaves and those that it does
/// not, by one LP: max Σt with a·d + t ≤ 0 and 0 ≤ t ≤ 1 (Freund, Roundy and Todd, 1985). A limit on one variable stays
/// a bound, since dⱼ is split into a part within that bound and its t.
/// </summary>
internal sealed class TangentCone
{
    private readonly Vertex _vertex;
    private readonly LinearForms _forms;
    private readonly MatrixBuilder _rows = new();

    /// <summary>By form: the side of its one active limit if that may be left, and otherwise 0.</summary>
    private readonly int[] _sides;

    /// <summary>By form, the column of its t and its first row in the LP; −1 for none.</summary>
    private readonly int[] _slackOf;

    /// <inheritdoc cref="_slackOf"/>
    private readonly int[] _rowOf;

    public TangentCone(Multipliers prices, FloatProgram scaling, CancellationToken cancellation)
    {
        (_vertex, _forms) = (prices.Vertex, prices.Vertex.Program.Forms);
        int n = _forms.Columns;
        bool[] isKept = Array.ConvertAll(Arrays.Indices(_forms.Count), form =>
            _vertex.Program.IsFixed(form) || prices.SignOf(form) != 0
        );
        _sides = Array.ConvertAll(Arrays.Indices(_forms.Count), form =>
            isKept[form] || IsEmpty(form) ? 0 : ActiveSide(form)
        );
        int[] open = _sides.Places(side => side != 0);
        _slackOf = Arrays
            .Filled(_forms.Count, -1)
            .Scatter(open, Array.ConvertAll(Arrays.Indices(open.Length), k => n + k));
        _rowOf = Arrays.Filled(_forms.Count, -1);

        // Rows 2k and 2k + 1 bound the k-th t by 1 in the solver's units and by 0.
        var costs = new Ratio[n + open.Length];
        for (int k = 0; k < 2 * open.Length; k++)
        {
            costs[n + (k / 2)] = -Ratio.One.Scaled(scaling.Exponent(open[k / 2]));
            _rows.Add(n + (k / 2), k % 2 == 0 ? 1 : -1);
            _rows.EndRow();
        }

        for (int form = 0; form < _forms.Count; form++)
            AddRows(
                form,
                isKept[form] ? [1, -1]
                    : _sides[form] != 0 ? [_sides[form]]
                    : []
            );
        var cone = ExactProgram.Of(
            _rows.Build(costs.Length),
            i => i < 2 * open.Length && i % 2 == 0 ? Ratio.One.Scaled(-scaling.Exponent(open[i / 2])) : default,
            _ => false,
            cancellation
        );
        var solver = new ExactSimplex(cone.Forms, cancellation);
        IEnumerable<int> members = _vertex.Basis.Select(member =>
            member < 0 ? member : _rowOf[_vertex.Program[member].Form]
        );
        solver.Start(cone, [.. members, .. Enumerable.Range(0, open.Length).Select(k => 2 * k)]);
        Multipliers optimum = solver.Solve(cone, [.. costs]).Optimum!;

        ExactPoint d = optimum.Vertex.Point;
        Direction = Array.ConvertAll(Arrays.Indices(n), j =>
            _sides[j] == 0 ? d[j] : d[j] - (Ratio.Of(_sides[j], 1) * d[_slackOf[j]])
        );
        Multipliers = Array.ConvertAll(Arrays.Indices(_forms.Count), form =>
            _rowOf[form] < 0
                ? default
                : optimum[cone[_rowOf[form]].Form] * Ratio.Of(_sides[form] < 0 ? -1 : 1, 1) / cone[_rowOf[form]].Factor
        );
    }

    /// <summary>It leaves every active limit that some optimal solution does.</summary>
    public Ratio[] Direction { get; }

    /// <summary>
    /// By form, λ with Σ λ·form = 0: positive on each other lower limit, negative on each other upper one.
    /// </summary>
    public Ratio[] Multipliers { get; }

    public bool IsEmpty(int form) => form >= _forms.Columns && _forms.Matrix.ColumnsOf(form - _forms.Columns).IsEmpty;

    private int ActiveSide(int form)
    {
        ExactProgram program = _vertex.Program;
        if (_vertex.MemberOf(form) is >= 0 and int member)
            return program[member].Side;
        foreach (int side in (ReadOnlySpan<int>)[1, -1])
        {
            if (
                program.Tightest(form, side) is >= 0 and int row
                && _vertex.Point.Gap(program, row, 0) == 0
                && program[row].Value == _vertex.Point[form]
            )
                return side;
        }

        return 0;
    }

    private void AddRows(int form, ReadOnlySpan<int> sides)
    {
        Matrix a = _forms.Matrix;
        int line = form - _forms.Columns;
        _rowOf[form] = sides.IsEmpty ? -1 : _rows.Rows;
        foreach (int side in sides)
        {
            if (line < 0)
            {
                _rows.Add(form, side);
                _rows.EndRow();
                continue;
            }

            _rows.AddRow(a, line, negate: side < 0);
            for (int k = a.RowStart[line]; k < a.RowStart[line + 1]; k++)
            {
                if (a.ColumnIndex[k] is int j && _sides[j] != 0)
                    _rows.Add(_slackOf[j], side == _sides[j] ? -a.Numbers[k] : a.Numbers[k]);
            }

            if (_sides[form] != 0)
                _rows.Add(_slackOf[form], 1);
            _rows.EndRow();
        }
    }
}
