using Hoffman.Cli.Output;

namespace Hoffman.Cli.Report;

/// <summary>Algorithm 1's upper bound, to set beside an answer for H0, and a sentence on it.</summary>
/// <param name="Upper">Infinite if there is none.</param>
/// <param name="Note">What it is, or why there is none.</param>
internal sealed record PaperComparison(double Upper, string Note)
{
    /// <summary>Algorithm 1 knows only H0, and no hard rows.</summary>
    public static PaperComparison Of(Bracketed found, CancellationToken cancellation)
    {
        if (found.Constant != Constant.Homogeneous || found.Input.System.HardRows.Count > 0)
            return Without("");
        try
        {
            // The bound holds for every norm on residuals and for max-norm points; 1-norm points cost a factor √n.
            double factor = found.Options.Norm == Norm.One ? Math.Sqrt(found.Input.A.Columns) : 1;
            double upper = factor * (found.Result.Paper?.Upper ?? Compute(found, cancellation));
            return BracketCharts.CanShow(upper)
                ? new(upper, Describe(upper, found))
                : Without("Algorithm 1 gave no bound to compare with.");
        }
        catch (OperationCanceledException)
        {
            return Without("The run was interrupted or out of time, so the comparison with Algorithm 1 is left out.");
        }
        catch (InsufficientMemoryException)
        {
            return Without("Algorithm 1 would not fit in memory, so the comparison with it is left out.");
        }
    }

    private static PaperComparison Without(string note) => new(double.PositiveInfinity, note);

    private static double Compute(Bracketed found, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        HoffmanOptions options = found.Options with
        {
            Method = Method.Paper,
            Norm = Norm.Two,
            ResidualNorm = Norm.Infinity,
        };
        HoffmanResult result = HoffmanConstant.Homogeneous(found.Input.System, options, null, cancellation);
        cancellation.ThrowIfCancellationRequested();
        return result.Paper?.Upper ?? double.PositiveInfinity;
    }

    private static string Describe(double upper, Bracketed found)
    {
        bool inOwnNorms = found.Options is { Norm: Norm.Two, ResidualNorm: Norm.Infinity };
        string times = upper > found.Result.Upper ? Outward.Down(upper / found.Result.Upper, 3) : "1";
        return "Peña's Algorithm 1 gives only an upper bound"
            + (inOwnNorms ? "" : ", carried over to these norms")
            + (times == "1" ? "." : $", and it is {times} times the one found here.");
    }
}
