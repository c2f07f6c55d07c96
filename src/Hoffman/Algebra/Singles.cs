using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Hoffman.Algebra;

/// <summary>What the kernel of <see cref="SingleGram"/> needs of a vector of floats.</summary>
internal interface ISingles<TVector>
    where TVector : unmanaged
{
    /// <summary>x · y + sum, fused where the processor can.</summary>
    static abstract TVector MultiplyAdd(float x, TVector y, TVector sum);
}

internal readonly struct FourSingles : ISingles<Vector128<float>>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<float> MultiplyAdd(float x, Vector128<float> y, Vector128<float> sum) =>
        Fused.IsSupported ? Vector128.FusedMultiplyAdd(Vector128.Create(x), y, sum) : (x * y) + sum;
}

internal readonly struct EightSingles : ISingles<Vector256<float>>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> MultiplyAdd(float x, Vector256<float> y, Vector256<float> sum) =>
        Fused.IsSupported ? Vector256.FusedMultiplyAdd(Vector256.Create(x), y, sum) : (x * y) + sum;
}

internal readonly struct SixteenSingles : ISingles<Vector512<float>>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<float> MultiplyAdd(float x, Vector512<float> y, Vector512<float> sum) =>
        Fused.IsSupported ? Vector512.FusedMultiplyAdd(Vector512.Create(x), y, sum) : (x * y) + sum;
}
