namespace Hoffman.Solvers.Linear;

/// <summary>
/// Writes an exact LP into doubles: as it is, or moved to an exact point and its multipliers and magnified until their
/// errors are of size 1. That is iterative refinement (Gleixner, Steffy and Wolter, 2016).
/// </summary>
internal sealed class Magnifier(FloatProgram target)
{
    /// <summary>The costs start with their largest between 1 and 2 to this power, to suit the tolerance.</summary>
    private const int LargestCostExponent = 10;

    /// <summary>Where a vertex has no error to go by, each round magnifies by 2 to this power more.</summary>
    private const int BlindGrowth = 16;

    /// <summary>
    /// A magnified reduced cost this large keeps its variable where it is as well as any larger would.
    /// </summary>
    private const double LargestCost = 1e7;

    private ExactProgram? _loaded;
    private int _costExponent;

    /// <summary>The limits in doubles are 2 to this power times the true ones, beyond the matrix's scaling.</summary>
    public int LimitExponent { get; private set; }

    /// <summary>The limits as they are, except that small ones are scaled up.</summary>
    public void Limits(ExactProgram program)
    {
        if (program == _loaded)
            return;
        Write(program, 0, (row, exponent) => program[row].Value.ToDouble(exponent));
        double largest = Math.Max(LargestFinite(target.Lower), LargestFinite(target.Upper));
        if (largest is > 0 and < 1)
            Write(program, -Math.ILogB(largest), (row, exponent) => program[row].Value.ToDouble(exponent));
        _loaded = program;
    }

    /// <summary>The limits as seen from a point, times 2^exponent.</summary>
    public void Limits(ExactProgram program, ExactPoint origin, int exponent) =>
        Write(program, exponent, (row, total) => origin.Gap(program, row, total));

    /// <summary>The limits as seen from a vertex, with its largest violation near 1.</summary>
    public void Limits(Vertex vertex)
    {
        int exponent = LimitExponent + BlindGrowth;
        Write(vertex.Program, exponent, (row, total) => Gap(vertex, row, total));
        double violation = 0;
        for (int v = 0; v < target.Count; v++)
            violation = Math.Max(violation, Math.Max(target.Lower[v], -target.Upper[v]));
        if (!vertex.IsFeasible && double.IsNormal(violation))
        {
            Rescale(target.Lower, -Math.ILogB(violation));
            Rescale(target.Upper, -Math.ILogB(violation));
            LimitExponent -= Math.ILogB(violation);
        }
    }

    /// <summary>After <see cref="Limits(Vertex)"/>, takes away the limits that the vertex violates.</summary>
    public void DropViolated()
    {
        for (int v = 0; v < target.Count; v++)
        {
            if (target.Lower[v] > 0)
                target.Lower[v] = double.NegativeInfinity;
            if (target.Upper[v] < 0)
                target.Upper[v] = double.PositiveInfinity;
        }
    }

    public void Costs(ImmutableArray<Ratio> costs)
    {
        Hot.Loop(stackalloc byte[1]);
        int largest = int.MinValue;
        for (int j = 0; j < costs.Length; j++)
            largest = costs[j].IsZero ? largest : Math.Max(largest, costs[j].Exponent - target.Exponent(j));
        _costExponent = largest == int.MinValue ? 0 : Math.Clamp(largest, 0, LargestCostExponent) - largest;
        Array.Clear(target.Costs);
        for (int j = 0; j < costs.Length; j++)
        {
            if (!costs[j].IsZero)
                target.Costs[j] = costs[j].ToDouble(_costExponent - target.Exponent(j));
        }
    }

    /// <summary>The reduced costs at a vertex, with the largest wrong one near 1.</summary>
    public void Costs(Multipliers prices)
    {
        Hot.Loop(stackalloc byte[1]);
        _costExponent += BlindGrowth;
        double wrong = 0;
        for (int v = 0; v < target.Count; v++)
        {
            bool counts = prices.Vertex.MemberOf(v) is not null && !prices.Vertex.Program.IsFixed(v);
            target.Costs[v] = counts ? prices.ToDouble(v, _costExponent - target.Exponent(v)) : 0;
            if (Math.Abs(target.Costs[v]) > wrong && prices.IsWrong(v))
                wrong = Math.Abs(target.Costs[v]);
        }

        int shift = double.IsNormal(wrong) ? -Math.ILogB(wrong) : 0;
        _costExponent += shift;
        for (int v = 0; v < target.Count; v++)
            target.Costs[v] = Math.Clamp(Math.ScaleB(target.Costs[v], shift), -LargestCost, LargestCost);
    }

    private static double Gap(Vertex vertex, int row, int exponent) =>
        vertex.MemberOf(vertex.Program[row].Form) is >= 0 and int member
            ? (member == row ? 0 : (vertex.Program[row].Value - vertex.Program[member].Value).ToDouble(exponent))
            : vertex.Point.Gap(vertex.Program, row, exponent);

    private static double LargestFinite(double[] x)
    {
        Hot.Loop(stackalloc byte[1]);
        double largest = 0;
        foreach (double entry in x)
            largest = double.IsFinite(entry) && Math.Abs(entry) > largest ? Math.Abs(entry) : largest;
        return largest;
    }

    private static void Rescale(double[] x, int exponent)
    {
        Hot.Loop(stackalloc byte[1]);
        foreach (ref double entry in x.AsSpan())
            entry = Math.ScaleB(entry, exponent);
    }

    private void Write(ExactProgram program, int exponent, Func<int, int, double> valueOf)
    {
        Hot.Loop(stackalloc byte[1]);
        const double Largest = 1e200;
        (_loaded, LimitExponent) = (null, exponent);
        for (int v = 0; v < target.Count; v++)
        {
            (int below, int above, int total) = (
                program.Tightest(v, -1),
                program.Tightest(v, 1),
                exponent + target.Exponent(v)
            );
            double lower = below < 0 ? double.NegativeInfinity : Math.Clamp(valueOf(below, total), -Largest, Largest);

            // Limits that differ stay apart, so that the simplex method chooses between them.
            target.Lower[v] = lower;
            target.Upper[v] =
                above < 0 ? double.PositiveInfinity
                : program.IsFixed(v) ? lower
                : Math.Max(
                    Math.Clamp(valueOf(above, total), -Largest, Largest),
                    Math.BitIncrement(lower + Rounding.Tiny)
                );
        }
    }
}
