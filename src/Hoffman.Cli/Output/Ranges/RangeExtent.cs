namespace Hoffman.Cli.Output.Ranges;

/// <summary>An interval that holds one range or several, and its text, which is rounded outward.</summary>
internal readonly record struct RangeExtent(double Low, double High)
{
    private const int PlainDigits = 6;

    /// <summary>A width that needs more digits than this is the rounding of the ends.</summary>
    private const int MostDigits = 12;

    /// <summary>An end below this is a tolerance's trace on a zero, whose later digits say nothing.</summary>
    private const double Trace = 1e-4;

    private const int TraceDigits = 3;

    public double Width => High - Low;

    /// <summary>The larger of its finite ends, without sign.</summary>
    public double Size => Math.Max(Finite(Low), Finite(High));

    public string LowText => Outward.Down(Low, Digits(Low));

    public string HighText => Outward.Up(High, Digits(High));

    public static RangeExtent Of(IReadOnlyList<RangedVariable> variables) =>
        new(variables.Min(variable => variable.Extent.Low), variables.Max(variable => variable.Extent.High));

    public override string ToString() =>
        $"{(double.IsFinite(Low) ? '[' : '(')}{LowText}, {HighText}{(double.IsFinite(High) ? ']' : ')')}";

    private static double Finite(double end) => double.IsFinite(end) ? Math.Abs(end) : 0;

    /// <summary>Enough to show two digits of the width.</summary>
    private int Digits(double end)
    {
        int least = Math.Abs(end) < Trace ? TraceDigits : PlainDigits;
        double wanted = 2 + Math.Ceiling(Math.Log10(Math.Abs(end) / Width));
        return wanted > least && wanted <= MostDigits ? (int)wanted : least;
    }
}
