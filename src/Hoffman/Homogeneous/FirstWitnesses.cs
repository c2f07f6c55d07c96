using Hoffman.Algebra;
using Hoffman.Algebra.Reals;
using Hoffman.Proof;
using Hoffman.Solvers;

namespace Hoffman.Homogeneous;

/// <summary>The first lower bounds, from the two directions that make the upper bound large: z, and the weakest direction of A_B.</summary>
internal sealed class FirstWitnesses<T>(Cone<T> cone, LeastNorm<T> z, Bracket bracket) where T : struct, IReal<T>
{
    private (double Bound, T[] Weights) _best = (0, []);

    private Matrix A => cone.Subject.A;

    /// <summary>Offers points that cost only a few solves.</summary>
    public void OfferCheap()
    {
        if (cone.Blocks.MaxBy(block => block.Y.Sum().Value / block.Sigma) is { } weakest)
        {
            T[] direction = weakest.Inverse.Apply(Arrays.From<T>(weakest.Weakest));
            foreach (double sign in (ReadOnlySpan<double>)[1, -1])
            {
                T[] v = direction.Times(sign / direction.Length());
                Offer(Mended(new T[A.Columns].Scatter(weakest.Shape.Columns, v)), new T[A.Rows].Scatter(weakest.Shape.Rows, weakest.WeightsFor(v)));
            }
        }

        if (z.Multipliers.Length > 0)
            Offer(z.Z, WeightsOfZ());
    }

    /// <summary>
    /// Offers a maximiser of v·u over {Au ≤ 1}, for the v that promises most. It is the projection of a far multiple of v,
    /// and every interior-point iterate on the way is a valid point.
    /// </summary>
    public void OfferSupportPoint(RestrictedRows<T> rows, int steps)
    {
        double radius = Rounding.NormUp(Array.ConvertAll(cone.Split.Blocks, block => block.Radius));
        T[] w = z.Z.Length() > radius ? WeightsOfZ() : _best.Weights;
        if (w.Length == 0 || !double.IsFinite(bracket.Upper))
            return;
        T[] v = cone.Subject.In<T>().MultiplyTransposed(w);
        try
        {
            Projection<T> support = Projection<T>.Solve(
                rows, Arrays.Filled<T>(rows.Rows.Rows, 1.0), v.Times(Tolerances.FarTarget * bracket.Upper / v.Length()), new T[A.Columns], (_, gain) => Tolerances.SupportGap * gain, steps);
            Offer(support.Point, w);
        }
        catch (SolverException)
        {
            // The cheap witnesses stand.
        }
    }

    /// <summary>The multipliers of z on N, with the weights on B that bring their combination into L.</summary>
    private T[] WeightsOfZ() => cone.WeightsFor(new T[A.Columns], z.Multipliers.Times(1 / z.Multipliers.Length()));

    /// <summary>u less the multiple of z that leaves no row of N violated.</summary>
    private T[] Mended(T[] u) => z.Multipliers.Length == 0 ? u : u.Plus(-cone.Stretch(z.Z, cone.ProductsOnN(u)), z.Z);

    private void Offer(T[] u, T[] w)
    {
        double bound = bracket.Offer(new Witness(Layers.From(u), Layers.From(w)));
        Trace.Line($"  witness {bound:e3}");
        if (bound > _best.Bound)
            _best = (bound, w);
    }
}
