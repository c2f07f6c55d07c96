namespace Hoffman;

/// <summary>Proved bounds on a number. Both are the same infinity if the number is.</summary>
/// <param name="Lower">No more than the number.</param>
/// <param name="Upper">No less than it.</param>
public readonly record struct Interval(double Lower, double Upper)
{
    /// <summary>Whether the number is proved to be infinite.</summary>
    internal bool IsInfinite => double.IsInfinity(Lower) && Lower == Upper;

    /// <summary>The bounds, rounded outward.</summary>
    public override string ToString() => BracketText.Of(Lower, Upper);

    /// <summary>From a certificate's bounds, where none is infinite.</summary>
    internal static Interval Of(double? lower, double? upper) =>
        new(lower ?? double.NegativeInfinity, upper ?? double.PositiveInfinity);
}
