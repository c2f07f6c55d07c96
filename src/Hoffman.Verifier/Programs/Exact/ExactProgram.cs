using static System.Runtime.InteropServices.ImmutableCollectionsMarshal;

namespace Hoffman.Verifier.Programs;

/// <summary>The row Factor·form ≤ Factor·Value.</summary>
public readonly record struct FormLimit(int Form, Ratio Factor, Ratio Value, bool IsSoft)
{
    /// <summary>1 for an upper limit on the form and −1 for a lower one.</summary>
    public int Side => Factor.Sign;
}

/// <summary>
/// The rows Ax ≤ b, exactly, as limits on <see cref="LinearForms"/>. Rows marked tight must hold with equality.
/// </summary>
public sealed class ExactProgram
{
    private readonly ImmutableArray<FormLimit> _rows;
    private readonly ImmutableArray<double> _approximations;
    private readonly ImmutableArray<int> _tight;
    private readonly ImmutableArray<int> _lower;
    private readonly ImmutableArray<int> _upper;
    private readonly ImmutableArray<bool> _isFixed;

    private ExactProgram(LinearForms forms, ImmutableArray<FormLimit> rows, ImmutableArray<int> tight)
    {
        Hot.Loop(stackalloc byte[1]);
        (Forms, _rows, _tight) = (forms, rows, tight);
        _approximations = ImmutableArray.CreateRange(rows, row => IntegerLines.Approximation(row.Value));
        (int[] lower, int[] upper) = (Arrays.Filled(forms.Count, -1), Arrays.Filled(forms.Count, -1));
        for (int i = 0; i < rows.Length; i++)
            Tighten(i, rows[i].Side, lower, upper);
        foreach (int i in tight)
            Tighten(i, -rows[i].Side, lower, upper);
        var isFixed = new bool[forms.Count];
        for (int form = forms.Count - 1; form >= 0; form--)
        {
            int order = lower[form] >= 0 && upper[form] >= 0 ? Compare(lower[form], upper[form]) : -1;
            isFixed[form] = order == 0;
            Crossed = order > 0 ? form : Crossed;
        }

        (_lower, _upper, _isFixed) = (AsImmutableArray(lower), AsImmutableArray(upper), AsImmutableArray(isFixed));
    }

    public LinearForms Forms { get; }

    public int Rows => _rows.Length;

    public int Columns => Forms.Columns;

    /// <summary>The first form whose lower limit is above its upper one, or −1.</summary>
    public int Crossed { get; } = -1;

    public FormLimit this[int row] => _rows[row];

    /// <param name="a">A.</param>
    /// <param name="sides">b, by row.</param>
    /// <param name="isSoft">Whether <see cref="Widened"/> moves a row.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static ExactProgram Of(
        Matrix a,
        Func<int, Ratio> sides,
        Func<int, bool> isSoft,
        CancellationToken cancellation
    )
    {
        var forms = new LinearForms(a, cancellation);
        var rows = new FormLimit[a.Rows];
        for (int i = 0; i < rows.Length; i++)
        {
            (int form, Ratio factor) = forms.OfRow(i);
            rows[i] = new(form, factor, sides(i) / factor, isSoft(i));
        }

        return new(forms, AsImmutableArray(rows), []);
    }

    /// <summary>The row that limits a form most tightly on one side, or −1.</summary>
    public int Tightest(int form, int side) => (side > 0 ? _upper : _lower)[form];

    /// <summary>Whether the value is the form's limit on that side.</summary>
    public bool IsLimit(int form, int side, Ratio value) =>
        Tightest(form, side) is >= 0 and int row && _rows[row].Value == value;

    /// <summary>The form that a member of a <see cref="Vertex"/>'s basis fixes.</summary>
    public int FormOf(int member) => member < 0 ? ~member : _rows[member].Form;

    /// <summary>Whether the form's two limits are equal.</summary>
    public bool IsFixed(int form) => _isFixed[form];

    /// <summary>Each soft row with b + violation in place of b.</summary>
    public ExactProgram Widened(Ratio violation) =>
        violation.IsZero
            ? this
            : Changed((_, row) => row.IsSoft ? row with { Value = row.Value + (violation / row.Factor) } : row);

    /// <summary>The same forms, and in place of each row another limit on one of them.</summary>
    public ExactProgram Changed(Func<int, FormLimit, FormLimit> change)
    {
        var rows = new FormLimit[_rows.Length];
        for (int i = 0; i < rows.Length; i++)
            rows[i] = change(i, _rows[i]);
        return new(Forms, AsImmutableArray(rows), _tight);
    }

    /// <summary>The face on which some more rows hold with equality.</summary>
    public ExactProgram Face(IEnumerable<int> tight) => new(Forms, _rows, [.. _tight, .. tight]);

    /// <summary>The rows made hard, then for each j the soft rows xⱼ ≤ centreⱼ and −xⱼ ≤ −centreⱼ.</summary>
    public ExactProgram Around(ImmutableArray<Ratio> centre)
    {
        var rows = new FormLimit[Rows + (2 * Columns)];
        for (int i = 0; i < Rows; i++)
            rows[i] = _rows[i] with { IsSoft = false };
        Ratio minusOne = -Ratio.One;
        for (int k = 0; k < 2 * Columns; k++)
            rows[Rows + k] = new(k / 2, k % 2 == 0 ? Ratio.One : minusOne, centre[k / 2], true);
        return new(Forms, AsImmutableArray(rows), _tight);
    }

    /// <summary>The <see cref="IntegerLines.Approximation"/> of a row's value.</summary>
    internal double Approximation(int row) => _approximations[row];

    /// <summary>
    /// Whether the rows limit a row's form on the given side, at least as tightly as that row's value.
    /// </summary>
    internal bool Holds(int row, int side) =>
        side == _rows[row].Side
        || (Tightest(_rows[row].Form, side) is >= 0 and int other && side * Compare(other, row) <= 0);

    /// <summary>Whether a member of a basis holds its form at the one value that the limits leave it.</summary>
    internal bool IsFixedAt(int form, int? member) =>
        _isFixed[form] && (member == _lower[form] || member == _upper[form]);

    private void Tighten(int row, int side, int[] lower, int[] upper)
    {
        ref int tightest = ref (side > 0 ? upper : lower)[_rows[row].Form];
        if (tightest < 0 || side * Compare(row, tightest) < 0)
            tightest = row;
    }

    private int Compare(int row, int other) =>
        IntegerLines.SignOf(_approximations[row] - _approximations[other], 64 * Unit * Math.Abs(_approximations[row]))
        ?? _rows[row].Value.CompareTo(_rows[other].Value);
}
