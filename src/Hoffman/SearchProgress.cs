namespace Hoffman;

/// <summary>The state of a running computation.</summary>
/// <param name="Stage">A few words for people on the current step.</param>
/// <param name="Lower">The best lower bound so far.</param>
/// <param name="Upper">The best upper bound so far; positive infinity until one is known.</param>
/// <param name="Elapsed">The time since the computation began.</param>
public sealed record SearchProgress(string Stage, double Lower, double Upper, TimeSpan Elapsed);
