using System.Numerics;

namespace Hoffman.Solvers.Small;

/// <summary>
/// The answer to min ‖x‖ subject to Gx ≥ h, for integers with h > 0, as directions that exact arithmetic has confirmed.
/// </summary>
/// <param name="Point">An x with Gx > 0 and a nearly least ‖x‖ / minᵢ(gᵢ·x / hᵢ); null if there is none.</param>
/// <param name="Weights">
/// A w ≥ 0 whose h·w / ‖G′w‖* is nearly as large; without a point, a w ≥ 0 other than 0 with G′w = 0.
/// </param>
internal sealed record Separation(BigInteger[]? Point, BigInteger[] Weights)
{
    /// <summary>Solves in doubles, and exactly unless the two values agree to the given relative accuracy.</summary>
    public static Separation Find(
        BigInteger[][] g,
        BigInteger[] h,
        Norm norm,
        double accuracy,
        CancellationToken cancellation
    )
    {
        Separation? guess = InDoubles(g, h, norm, cancellation);
        if (guess?.Point is not null && guess.IsWithin(g, h, norm, accuracy))
            return guess;
        if (guess is { Point: null } && Dependence(g, guess.Weights, cancellation) is BigInteger[] dependence)
            return new(null, dependence);
        SmallLeastNorm<BigInteger>.LeastNormSolution exact = SmallLeastNorm<BigInteger>.Solve(
            g,
            h,
            norm,
            cancellation
        )!;
        return new(exact.Point?.Primitive(), exact.Weights.Primitive());
    }

    private static Separation? InDoubles(BigInteger[][] g, BigInteger[] h, Norm norm, CancellationToken cancellation)
    {
        int[] bits = Array.ConvertAll(g, Integers.Bits);
        int shift = h.Bits() - bits.Min();
        int most = bits.Max();
        SmallLeastNorm<double>.LeastNormSolution? found = SmallLeastNorm<double>.Solve(
            [.. g.Select((row, i) => row.ToDoubles(bits[i]))],
            [.. h.Select((value, i) => Integers.ToDouble(value, shift + bits[i]))],
            norm,
            cancellation
        );
        if (found is null || !Array.TrueForAll([.. found.Point ?? [], .. found.Weights], double.IsFinite))
            return null;
        BigInteger[] w = [.. Integers.Direction(found.Weights).Select((weight, i) => weight << (most - bits[i]))];
        return new(found.Point is null ? null : Integers.Direction(found.Point), w);
    }

    /// <summary>Weights that cancel exactly, among the rows where the guessed ones are positive; or null.</summary>
    private static BigInteger[]? Dependence(BigInteger[][] g, BigInteger[] guess, CancellationToken cancellation)
    {
        int[] support = guess.Places(weight => weight.Sign > 0);
        return new Echelon(g.Gather(support).Transposed(g[0].Length), support.Length, cancellation)
            .Kernel()
            .FirstOrDefault(w => Array.TrueForAll(w, weight => weight.Sign >= 0))
            ?.Spread(support, g.Length);
    }

    private bool IsWithin(BigInteger[][] g, BigInteger[] h, Norm norm, double accuracy)
    {
        BigInteger[] values = g.Times(Point!);
        int worst = Enumerable.Range(0, g.Length).Aggregate((i, j) => values[j] * h[i] < values[i] * h[j] ? j : i);
        BigInteger bottom = values[worst] * Integers.Dot(h, Weights);
        BigInteger top = Point!.SquaredNorm(norm) * g.Combine(Weights).SquaredNorm(norm.Dual()) * h[worst] * h[worst];
        return values[worst].Sign > 0 && bottom.Sign > 0 && Integers.Root(top, bottom * bottom).Mid <= 1 + accuracy;
    }
}
