namespace Hoffman;

/// <summary>The settings of one computation.</summary>
public sealed record HoffmanOptions
{
    /// <summary>How much work goes into the bound. The default is <see cref="Method.Tight"/>.</summary>
    public Method Method { get; init; }

    /// <summary>The time for tightening or search, after the first bounds exist. The default is 10 seconds.</summary>
    public TimeSpan TimeLimit
    {
        get;
        init => field = Checked(value, value >= TimeSpan.Zero, "The time limit cannot be negative.");
    } = TimeSpan.FromSeconds(10);

    /// <summary>
    /// The time for the whole call, first bounds included. It then returns what is proved, which may be nothing, with
    /// <see cref="StopReason.TimeLimit"/>. A step that is slow to stop ends on a background thread after the call has
    /// returned. The default, null, is no deadline.
    /// </summary>
    public TimeSpan? Deadline
    {
        get;
        init => field = Checked(value, !(value < TimeSpan.Zero), "The deadline cannot be negative.");
    }

    /// <summary>The search stops once upper / lower is at most this. The default is 1.01.</summary>
    public double Gap
    {
        get;
        init => field = Checked(value, value >= 1, "The gap must be at least 1.");
    } = 1.01;

    /// <summary>The norm on points. The default is <see cref="Norm.Two"/>.</summary>
    public Norm Norm { get; init; }

    /// <summary>The norm on residuals. The default is <see cref="Norm.Infinity"/>.</summary>
    public Norm ResidualNorm { get; init; } = Norm.Infinity;

    /// <summary>
    /// Rows dependent to this relative accuracy count as dependent. The default, null, is 1e-12 for a matrix
    /// that holds rounded doubles and 0 for any other.
    /// </summary>
    public double? Tolerance
    {
        get;
        init =>
            field = Checked(value, value is null or (>= 0 and < 1), "The tolerance must be at least 0 and below 1.");
    }

    /// <summary>
    /// For an LP, how far each soft row may be violated. It stands for its shortest decimal. The default, null, is 0
    /// for <see cref="ProgramAnalysis.Check"/> and 1e-6 for <see cref="ProgramAnalysis.Ranges"/>.
    /// </summary>
    public double? Violation
    {
        get;
        init => field = Checked(value, IsSize(value), "The violation must be finite and at least 0.");
    }

    /// <summary>
    /// For <see cref="ProgramAnalysis.Ranges"/>, how far the objective may be from the optimal value z, relative to
    /// max(1, |z|). It stands for its shortest decimal. The default, null, is 1e-6.
    /// </summary>
    public double? ObjectiveGap
    {
        get;
        init => field = Checked(value, IsSize(value), "The objective gap must be finite and at least 0.");
    }

    /// <summary>The most threads to use. The default is one for each processor.</summary>
    public int Threads
    {
        get;
        init => field = Checked(value, value >= 1, "The number of threads must be at least 1.");
    } = Environment.ProcessorCount;

    /// <summary>The seed of the random starting points.</summary>
    public int Seed { get; init; }

    /// <summary>
    /// Whether to use one thread and to count the time limit in nominal seconds of work, so that a run with the same
    /// seed gives the same answer on any load.
    /// </summary>
    public bool Replayable { get; init; }

    internal double ToleranceFor(Matrix a) => Tolerance ?? a.DefaultTolerance;

    private static bool IsSize(double? value) => value is null or (>= 0 and < double.PositiveInfinity);

    private static T Checked<T>(T value, bool valid, string rule) =>
        valid ? value : throw new ArgumentOutOfRangeException(nameof(value), value, rule);
}
