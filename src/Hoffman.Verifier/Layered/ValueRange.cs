namespace Hoffman.Verifier.Layered;

/// <summary>
/// An interval whose ends may be infinite, with arithmetic that rounds outward. An end that is not a number says
/// nothing.
/// </summary>
public readonly record struct ValueRange(double Low, double High)
{
    public static ValueRange Whole { get; } = new(double.NegativeInfinity, double.PositiveInfinity);

    public double Width => High - Low;

    /// <summary>An upper bound on the absolute value.</summary>
    public double Size => Math.Max(-Low, High);

    internal bool HasSign => Low > 0 || High < 0;

    /// <summary>For an interval that has a sign.</summary>
    internal ValueRange Reciprocal => new(Down(1 / High), Up(1 / Low));

    public static ValueRange operator -(ValueRange x) => new(-x.High, -x.Low);

    public static ValueRange operator +(ValueRange x, ValueRange y) => new(Down(x.Low + y.Low), Up(x.High + y.High));

    public static ValueRange operator -(ValueRange x, ValueRange y) => x + -y;

    public static ValueRange operator *(ValueRange x, ValueRange y)
    {
        (double a, double b, double c, double d) = (x.Low * y.Low, x.Low * y.High, x.High * y.Low, x.High * y.High);
        return new(Down(Math.Min(Math.Min(a, b), Math.Min(c, d))), Up(Math.Max(Math.Max(a, b), Math.Max(c, d))));
    }

    internal static ValueRange Exactly(double value) => new(value, value);

    /// <summary>Encloses a number whose nearest double is given.</summary>
    internal static ValueRange Around(double value) => new(Down(value), Up(value));

    internal static ValueRange Within(double size) => new(-size, size);

    /// <summary>The intersection.</summary>
    internal ValueRange Meet(ValueRange other) =>
        new(other.Low > Low ? other.Low : Low, other.High < High ? other.High : High);
}
