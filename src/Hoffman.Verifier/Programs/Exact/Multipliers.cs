using static System.Runtime.InteropServices.ImmutableCollectionsMarshal;

namespace Hoffman.Verifier.Programs;

/// <summary>
/// The exact λ with costs = Σ λ·form over the forms that a basis fixes. Its vertex minimises the costs if it is
/// feasible, each λ &gt; 0 is on a lower limit and each λ &lt; 0 on an upper one.
/// </summary>
public sealed class Multipliers
{
    private readonly LinearForms _forms;

    /// <summary>The multipliers of the integer rows.</summary>
    private readonly ImmutableArray<Ratio> _y;
    private readonly ImmutableArray<double> _approximations;

    internal Multipliers(Vertex vertex, ImmutableArray<Ratio> costs, Ratio[] y)
    {
        Hot.Loop(stackalloc byte[1]);
        (Vertex, Costs, _forms, _y) = (vertex, costs, vertex.Program.Forms, AsImmutableArray(y));
        var approximations = new double[y.Length];
        for (int line = 0; line < y.Length; line++)
            approximations[line] = y[line].IsZero ? 0 : IntegerLines.Approximation(y[line] / _forms.Scales[line]);
        _approximations = AsImmutableArray(approximations);
        Wrong = FirstWrong();
    }

    public Vertex Vertex { get; }

    public ImmutableArray<Ratio> Costs { get; }

    /// <summary>The first form along whose edge the costs fall, or −1.</summary>
    public int Wrong { get; }

    public bool AreOptimal => Wrong < 0 && Vertex.IsFeasible;

    public Ratio this[int form] =>
        form - _forms.Columns is >= 0 and int line ? _y[line] / _forms.Scales[line]
        : Vertex.MemberOf(form) is null ? default
        : -_forms.ByColumn.Dot(form, _y.AsSpan(), -Costs[form]).Value;

    public int SignOf(int form)
    {
        if (form - _forms.Columns is >= 0 and int line)
            return _y[line].Sign * _forms.Scales[line].Sign;
        if (Vertex.MemberOf(form) is null)
            return 0;
        (double value, double error) = Estimate(form);
        return IntegerLines.SignOf(value, error) ?? this[form].Sign;
    }

    /// <summary>A multiplier times 2^exponent, to about nine digits.</summary>
    public double ToDouble(int form, int exponent) =>
        form < _forms.Columns
        && Estimate(form) is var (value, error)
        && Math.Abs(value) > IntegerLines.NineDigits * error
            ? Math.ScaleB(value, exponent)
            : this[form].ToDouble(exponent);

    /// <summary>Whether no limit keeps a fixed form from moving the way that lowers the costs.</summary>
    public bool IsWrong(int form) =>
        Vertex.MemberOf(form) is { } member
        && SignOf(form) is not 0 and int sign
        && (member < 0 || !Vertex.Program.Holds(member, -sign));

    /// <summary>The forms whose multiplier is not zero.</summary>
    public List<int> Support()
    {
        List<int> support = [];
        for (int form = 0; form < _forms.Count; form++)
        {
            if (SignOf(form) != 0)
                support.Add(form);
        }

        return support;
    }

    private (double Value, double Error) Estimate(int column)
    {
        (double value, double error) = _forms.ByColumn.Estimate(column, _approximations.AsSpan());
        return (IntegerLines.Approximation(Costs[column]) - value, error);
    }

    private int FirstWrong()
    {
        Hot.Loop(stackalloc byte[1]);
        for (int form = 0; form < _forms.Count; form++)
        {
            if (!Vertex.Program.IsFixedAt(form, Vertex.MemberOf(form)) && IsWrong(form))
                return form;
        }

        return -1;
    }
}
