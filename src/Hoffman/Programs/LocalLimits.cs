namespace Hoffman.Programs;

/// <summary>A step d from a point, and multipliers λ on the forms whose sum is about a gradient of ‖d‖.</summary>
internal sealed record TrialStep(double[] Moves, double[] Multipliers);

/// <summary>
/// The limits on the forms of a step from a point, in doubles and in units of 2^Exponent. Those that no step within
/// reach can pass are left out.
/// </summary>
internal sealed class LocalLimits
{
    /// <param name="set">The rows.</param>
    /// <param name="point">The point.</param>
    /// <param name="reach">A bound on the Euclidean length of the steps that matter.</param>
    /// <param name="exponent">Of the unit.</param>
    public LocalLimits(ExactProgram set, ExactPoint point, double reach, int exponent)
    {
        (Set, Exponent, Reach) = (set, exponent, Math.ScaleB(reach, -exponent));
        Lengths = [.. Arrays.Filled(set.Columns, 1.0), .. set.Forms.Matrix.RowLengths()];
        (Lower, Upper) = (Limits(-1), Limits(1));

        double[] Limits(int side) =>
            Array.ConvertAll(Arrays.Indices(set.Forms.Count), form =>
                set.Tightest(form, side) is >= 0 and int row
                && point.Gap(set, row, -exponent) is var gap
                && side * gap <= 2 * Reach * Lengths[form]
                    ? gap
                    : side * double.PositiveInfinity
            );
    }

    public ExactProgram Set { get; }

    public int Exponent { get; }

    public double Reach { get; }

    /// <summary>The Euclidean length of each form.</summary>
    public double[] Lengths { get; }

    public double[] Lower { get; }

    public double[] Upper { get; }

    /// <summary>The weights on rows that match multipliers on forms, which are positive on a lower limit.</summary>
    public Separator OnRows(double[] multipliers)
    {
        List<(int, Ratio)> terms = [];
        for (int form = 0; form < multipliers.Length; form++)
        {
            double multiplier = multipliers[form];
            if (double.IsNormal(multiplier) && double.IsFinite(multiplier > 0 ? Lower[form] : Upper[form]))
                terms.Add((Set.Tightest(form, -Math.Sign(multiplier)), Ratio.From(-multiplier)));
        }

        return new(Set, terms);
    }
}
