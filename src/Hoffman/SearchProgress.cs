namespace Hoffman;

/// <summary>
/// The state of a running computation. It is reported at each step and each better bound, and about once a second
/// during a long step: from any thread, but one report at a time.
/// </summary>
/// <param name="Stage">A few words for people on the current step.</param>
/// <param name="Lower">The best lower bound so far.</param>
/// <param name="Upper">The best upper bound so far; positive infinity until one is known.</param>
/// <param name="Elapsed">The time since the computation began.</param>
public sealed record SearchProgress(string Stage, double Lower, double Upper, TimeSpan Elapsed)
{
    /// <summary>How many of the stage's parts are done.</summary>
    public int Finished { get; init; }

    /// <summary>How many parts the stage has; 0 if it has none to count.</summary>
    public int Total { get; init; }
}
