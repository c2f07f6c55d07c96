namespace Hoffman.Programs;

/// <summary>The violations of the rows at an exact point.</summary>
/// <param name="Size">Their norm.</param>
/// <param name="WorstRow">The row with the largest, if any is violated.</param>
internal sealed record PointResidual(double Size, int? WorstRow)
{
    public static PointResidual Of(ExactProgram program, ExactPoint point, Norm norm)
    {
        var violations = new double[program.Rows];
        var isViolated = new bool[program.Forms.Count];
        for (int form = 0; form < isViolated.Length; form++)
            isViolated[form] = point.Violation(program, form) != 0;
        int? worst = null;
        for (int i = 0; i < violations.Length; i++)
        {
            FormLimit row = program[i];
            if (!isViolated[row.Form] || row.Factor * (point[row.Form] - row.Value) is not { Sign: > 0 } excess)
                continue;
            violations[i] = Math.Min(excess.Nearest, double.MaxValue);
            worst = worst is { } other && violations[other] >= violations[i] ? worst : i;
        }

        return new(Rounding.NormUp(violations, norm), worst);
    }
}
