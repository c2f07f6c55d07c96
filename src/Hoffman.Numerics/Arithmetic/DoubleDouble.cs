using System.Runtime.CompilerServices;
using Hoffman.Numerics.Exact;

namespace Hoffman.Numerics.Arithmetic;

/// <summary>
/// An unevaluated sum of two doubles. With u = 2⁻⁵³, a sum errs by about 3u², a product by 5u² and a quotient by 15u²:
/// these are the accurate algorithms of Joldes, Muller and Popescu (2017) for double-word arithmetic.
/// </summary>
internal readonly struct DoubleDouble(double high, double low) : IReal<DoubleDouble>
{
    /// <summary>2⁻¹⁰¹ = 32u².</summary>
    public static double Unit => 32 * Rounding.Unit * Rounding.Unit;

    public static Precision Precision => Precision.DoubleDouble;

    public double Value { get; } = high;

    public double Low { get; } = low;

    public static DoubleDouble From(in Number number)
    {
        if (number.Exponent == Number.Binary)
            return number.Value;

        // The fused remainder of a quotient of doubles is exact.
        if (number.IsQuotientOfDoubles(out double digits, out double power))
            return new(number.Value, Math.FusedMultiplyAdd(-number.Value, power, digits) / power);
        Span<double> words = stackalloc double[2];
        number.Expand(words);
        return new(words[0], words[1]);
    }

    public static implicit operator DoubleDouble(double value) => new(value, 0);

    public static DoubleDouble operator -(DoubleDouble a) => new(-a.Value, -a.Low);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble operator +(DoubleDouble a, DoubleDouble b)
    {
        DoubleDouble high = Sum(a.Value, b.Value);
        DoubleDouble low = Sum(a.Low, b.Low);
        DoubleDouble partial = OrderedSum(high.Value, high.Low + low.Value);
        return OrderedSum(partial.Value, partial.Low + low.Low);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble operator -(DoubleDouble a, DoubleDouble b) => a + new DoubleDouble(-b.Value, -b.Low);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble operator *(DoubleDouble a, DoubleDouble b)
    {
        double high = a.Value * b.Value;
        double cross = Math.FusedMultiplyAdd(a.Low, b.Value, Math.FusedMultiplyAdd(a.Value, b.Low, a.Low * b.Low));
        return OrderedSum(high, Math.FusedMultiplyAdd(a.Value, b.Value, -high) + cross);
    }

    public static DoubleDouble operator /(DoubleDouble a, DoubleDouble b)
    {
        double first = a.Value / b.Value;
        return OrderedSum(first, (a - (b * first)).Value / b.Value);
    }

    /// <summary>a + b exactly (Knuth).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble Sum(double a, double b)
    {
        double sum = a + b;
        double fromB = sum - a;
        return new(sum, (a - (sum - fromB)) + (b - fromB));
    }

    /// <summary>a + b exactly, when a has the larger exponent (Dekker).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static DoubleDouble OrderedSum(double a, double b)
    {
        double sum = a + b;
        return new(sum, b - (sum - a));
    }
}
