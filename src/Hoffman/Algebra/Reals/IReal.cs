using Hoffman.Algebra.Exact;

namespace Hoffman.Algebra.Reals;

/// <summary>
/// A floating-point type. <see cref="From"/>, +, − and × each err by at most Unit · |result| + 2⁻¹⁰²²;
/// overflow gives a value whose double is not finite. Proofs rest on this, and on nothing about ÷.
/// </summary>
internal interface IReal<T> where T : struct, IReal<T>
{
    static abstract double Unit { get; }

    static abstract Precision Precision { get; }

    /// <summary>The value as a double, within one step.</summary>
    double Value { get; }

    static abstract T From(in Number number);

    static abstract implicit operator T(double value);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator -(T a);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);
}
