using Hoffman.Partitioning;
using Hoffman.Search;
using Hoffman.Solvers;

namespace Hoffman.Upper;

/// <summary>
/// Estimates the joint bound from below with a few of one block's corners, to see what all are worth.
/// </summary>
internal static class CornerEstimate
{
    /// <summary>The weak directions that are sampled. Each gives the two corners that lie farthest along it.</summary>
    private const int Directions = 6;

    /// <summary>Relative to ‖z‖: the gap of the least-norm problem.</summary>
    private const double Gap = 2e-3;

    /// <summary>Returns the estimate, and the z that meets the demands of the sampled corners.</summary>
    public static (double Bound, LeastNorm<T> Direction) Of<T>(Polyhedron<T> cone, CentredBlock<T> block)
        where T : struct, IReal<T>
    {
        int[] rows = FarRows(block, cone.Goal.NewRandom(RandomStream.Corners));
        var corners = new T[rows.Length][];
        var products = new double[rows.Length][];
        cone.Goal.Workers.For(rows.Length, Solve);
        double[] demands = [.. cone.N.Select((_, i) => 1 + Math.Max(0, products.Max(product => -product[i])))];
        LeastNorm<T> z = cone.LeastNorm(demands, inKernel: true, Gap);
        Norm norm = cone.Goal.Problem.Norm;
        return (corners.Max(corner => Rounding.NormUp(corner.Plus(1 - Gap, z.Z).Rounded(), norm)), z);

        void Solve(int k)
        {
            T[] load = [.. block.Y];
            load[rows[k]] -= block.Y.Sum();
            corners[k] = new T[cone.Goal.A.Columns].Scatter(block.Shape.Columns, block.Inverse.Apply(load));
            products[k] = cone.ProductsOnN(corners[k]);
        }
    }

    /// <summary>v·qⱼ falls with entry j of M⁺′v, so its extreme entries name the farthest corners.</summary>
    private static int[] FarRows<T>(CentredBlock<T> block, Random random)
        where T : struct, IReal<T>
    {
        List<double[]> images = [block.Weakest];
        while (images.Count < Directions)
        {
            T[] direction = block.Inverse.Apply([.. block.Y.Select(_ => (T)random.Noise())]);
            images.Add(block.Inverse.ApplyTransposed(direction).Rounded());
        }

        return [.. images.SelectMany(Ends).Distinct()];

        static int[] Ends(double[] image) => [Array.IndexOf(image, image.Min()), Array.IndexOf(image, image.Max())];
    }
}
