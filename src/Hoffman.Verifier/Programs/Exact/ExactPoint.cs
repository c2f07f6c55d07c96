using static System.Runtime.InteropServices.ImmutableCollectionsMarshal;

namespace Hoffman.Verifier.Programs;

/// <summary>
/// An exact point or direction. Its forms are compared in doubles, and exactly where those leave doubt.
/// </summary>
public sealed class ExactPoint
{
    private readonly LinearForms _forms;
    private readonly ImmutableArray<Ratio> _x;
    private readonly ImmutableArray<double> _approximations;

    /// <summary>Takes over the array.</summary>
    internal ExactPoint(LinearForms forms, Ratio[] x)
    {
        (_forms, _x) = (forms, AsImmutableArray(x));
        _approximations = AsImmutableArray(Array.ConvertAll(x, IntegerLines.Approximation));
    }

    /// <summary>The value of a form.</summary>
    public Ratio this[int form] =>
        form - _x.Length is >= 0 and int line
            ? _forms.Scales[line] * _forms.ByRow.Dot(line, _x.AsSpan(), default).Value
            : _x[form];

    public static ExactPoint Of(LinearForms forms, ImmutableArray<Ratio> x)
    {
        Require(x.Length == forms.Columns, "the point has the wrong size");
        return new(forms, [.. x]);
    }

    /// <summary>The sign of a form.</summary>
    public int SignOf(int form)
    {
        (double value, double error) = Estimate(form);
        return IntegerLines.SignOf(value, error) ?? this[form].Sign;
    }

    /// <summary>A row's value less that of its form, times 2^exponent, to about nine digits.</summary>
    public double Gap(ExactProgram program, int row, int exponent)
    {
        (double value, double error) = Estimate(program[row].Form);
        double gap = program.Approximation(row) - value;
        return Math.Abs(gap) > IntegerLines.NineDigits * error
            ? Math.ScaleB(gap, exponent)
            : (program[row].Value - this[program[row].Form]).ToDouble(exponent);
    }

    /// <summary>1 if the form is above its upper limit, else −1 if it is below its lower one, else 0.</summary>
    public int Violation(ExactProgram program, int form)
    {
        (double value, double error) = Estimate(form);
        Ratio? exact = null;
        for (int side = 1; side >= -1; side -= 2)
        {
            if (program.Tightest(form, side) is not (>= 0 and int row))
                continue;
            int sign = IntegerLines.SignOf(value - program.Approximation(row), error)
                ?? (exact ??= this[form]).CompareTo(program[row].Value);
            if (sign == side)
                return side;
        }

        return 0;
    }

    /// <summary>Whether no solution of the rows ever leaves them along this direction.</summary>
    public bool IsRayOf(ExactProgram program)
    {
        for (int form = 0; form < _forms.Count; form++)
        {
            if (SignOf(form) is not 0 and int sign && program.Tightest(form, sign) >= 0)
                return false;
        }

        return ReferenceEquals(program.Forms, _forms);
    }

    /// <summary>
    /// Encloses costs·x. It is exact while the denominator has at most the given bits: the exact sum over many
    /// independent blocks would take quadratic time.
    /// </summary>
    public (Ratio Lower, Ratio Upper) Dot(ImmutableArray<Ratio> costs, int mostBits = 1 << 14)
    {
        // Far below the least double, so that no rounding of the result can tell.
        const int Grain = -1200;
        Ratio rounded = default;
        Ratio sum = default;
        int roundings = 0;
        for (int j = 0; j < _x.Length; j++)
        {
            sum += costs[j] * _x[j];
            if (sum.Denominator.GetBitLength() <= mostBits)
                continue;
            rounded += sum.RoundedDown(Grain);
            sum = default;
            roundings++;
        }

        return (rounded + sum, rounded + sum + Ratio.Of(roundings, 1).Scaled(Grain));
    }

    private (double Value, double Error) Estimate(int form) =>
        form < _x.Length
            ? (_approximations[form], 64 * Unit * Math.Abs(_approximations[form]))
            : _forms.ByRow.Estimate(form - _x.Length, _approximations.AsSpan());
}
