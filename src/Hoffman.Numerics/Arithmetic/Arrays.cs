using Hoffman.Numerics.Arithmetic.Packs;

namespace Hoffman.Numerics.Arithmetic;

/// <summary>
/// Plain vector arithmetic in any precision. Nothing here is enclosed. A sum errs by a unit of its terms' magnitudes,
/// which after cancellation is more than a unit of the result.
/// </summary>
internal static class Arrays
{
    public static T[] From<T>(double[] x)
        where T : struct, IReal<T>
    {
        T[] result = Unset<T>(x.Length);
        for (int i = 0; i < x.Length; i++)
            result[i] = x[i];
        return result;
    }

    public static double[] Rounded<T>(this T[] x)
        where T : struct, IReal<T>
    {
        double[] result = Unset<double>(x.Length);
        for (int i = 0; i < x.Length; i++)
            result[i] = x[i].Value;
        return result;
    }

    public static TItem[] Filled<TItem>(int length, TItem value)
    {
        TItem[] result = Unset<TItem>(length);
        result.AsSpan().Fill(value);
        return result;
    }

    /// <summary>0, 1, …, length − 1.</summary>
    public static int[] Indices(int length)
    {
        var result = new int[length];
        for (int i = 0; i < length; i++)
            result[i] = i;
        return result;
    }

    /// <summary>x + factor · y.</summary>
    public static T[] Plus<T>(this T[] x, T factor, T[] y)
        where T : struct, IReal<T>
    {
        T[] result = Unset<T>(x.Length);
        VectorKernels<T>.Best.AddScaled(x, factor, y, result);
        return result;
    }

    public static T[] Times<T>(this T[] x, T factor)
        where T : struct, IReal<T>
    {
        T[] result = Unset<T>(x.Length);
        VectorKernels<T>.Best.AddScaled([], factor, x, result);
        return result;
    }

    /// <summary>The entrywise product.</summary>
    public static T[] Times<T>(this T[] x, T[] y)
        where T : struct, IReal<T>
    {
        T[] result = Unset<T>(x.Length);
        VectorKernels<T>.Best.AddProducts([], x, y, result);
        return result;
    }

    /// <summary>The Euclidean norm, safe from overflow.</summary>
    public static double Length<T>(this T[] x)
        where T : struct, IReal<T>
    {
        Hot.Loop(stackalloc byte[1]);
        double squares = 0;
        foreach (T entry in x)
            squares += entry.Value * entry.Value;
        return Rounding.IsOrdinary(squares) ? Rounding.RootUp(squares, x.Length) : Rounding.NormUp(x.Rounded());
    }

    public static TItem[] Gather<TItem>(this TItem[] x, ReadOnlySpan<int> places) =>
        Gather(new ReadOnlySpan<TItem>(x), places);

    public static TItem[] Gather<TItem>(this ReadOnlySpan<TItem> x, ReadOnlySpan<int> places)
    {
        TItem[] result = Unset<TItem>(places.Length);
        for (int k = 0; k < result.Length; k++)
            result[k] = x[places[k]];
        return result;
    }

    /// <summary>Writes the values into x at the given places, and returns x.</summary>
    public static TItem[] Scatter<TItem>(this TItem[] x, ReadOnlySpan<int> places, TItem[] values)
    {
        for (int k = 0; k < places.Length; k++)
            x[places[k]] = values[k];
        return x;
    }

    /// <summary>An array that the caller will fill.</summary>
    public static TItem[] Unset<TItem>(int length) => GC.AllocateUninitializedArray<TItem>(length);
}
