namespace Hoffman.Verifier.Tight;

/// <summary>
/// The tight bound of docs/certificate-tight.md. Every u in U is p + ℓ with ‖p‖ ≤ ρ and ℓ in W = {ℓ in L : A_N ℓ ≤ h}.
/// If each face of W is given an x in L with aᵢ·x ≥ hᵢ on its tight rows, then H0 ≤ max ‖p + x‖.
/// </summary>
/// <param name="Split">The blocks of B.</param>
/// <param name="Corners">The blocks whose radius is bounded by their corners.</param>
/// <param name="Ellipsoids">Further bounds on the radii.</param>
/// <param name="Ranges">Bounds on single coordinates of p, for the norms that are not Euclidean.</param>
/// <param name="Demands">Each proves the limit hᵢ of its row, where 1 + ‖aᵢ‖ρ does not.</param>
/// <param name="Cover">The vectors x.</param>
/// <param name="Supports">Further bounds on the radii, unless residuals have the max norm.</param>
public sealed record TightProof(
    SplitProof Split,
    ImmutableArray<int> Corners,
    ImmutableArray<Ellipsoid> Ellipsoids,
    ImmutableArray<CoordinateRange> Ranges,
    ImmutableArray<Relation> Demands,
    FaceCover Cover,
    ImmutableArray<BlockRadius>? Supports = null
) : UpperProof
{
    /// <summary>A bound on ‖p‖ in each block.</summary>
    internal static double[] Radii(
        OrthogonalDecomposition space,
        ImmutableArray<int> corners,
        ImmutableArray<Ellipsoid> ellipsoids,
        Workers workers
    )
    {
        ProvedSplit split = space.Split;
        double[] radii = Array.ConvertAll(split.Blocks, block => block.Radius);
        foreach (int g in corners)
        {
            bool apply = (uint)g < (uint)radii.Length && space.Context.Norm == Norm.Two;
            Require(apply, "corners are claimed for no block, or in a norm that is not Euclidean");
            var hull = CornerHull.Of(space.Context.With(workers), split, g);
            double farthest = hull.Farthest(new double[split.Blocks[g].Shape.Columns.Length], workers);
            radii[g] = Math.Min(radii[g], Up(farthest + hull.Error));
        }

        foreach (Ellipsoid ellipsoid in ellipsoids)
        {
            double radius = ellipsoid.Check(space, workers);
            radii[ellipsoid.Block] = Math.Min(radii[ellipsoid.Block], radius);
        }

        return radii;
    }

    /// <summary>
    /// A bound on ‖p‖. Each block's part is at most its radius times the norm of its own residual, so where the blocks
    /// share one unit of residual the largest radius decides.
    /// </summary>
    internal static double Radius(CheckContext context, ReadOnlySpan<double> radii) =>
        NormUp(radii, context.ResidualNorm == Norm.Infinity ? Norm.Two : Norm.Infinity);

    /// <summary>The least h that the radii and the demands prove, by place in N.</summary>
    internal static double[] LeastLimits(
        OrthogonalDecomposition space,
        double[] radii,
        ImmutableArray<Relation> demands,
        Workers workers
    )
    {
        double[] h = Arrays.Filled(space.Split.N.Length, 1.0);
        for (int g = 0; g < radii.Length; g++)
        {
            Contact contact = space.Split.Contacts[g];
            for (int k = 0; k < contact.Rows.Length; k++)
            {
                int place = space.Place[contact.Rows[k]];
                h[place] = Up(h[place] + Up(contact.Lengths[k] * radii[g]));
            }
        }

        double radius = Radius(space.Context, radii);
        var bounds = new double[demands.Length];
        workers.For(demands.Length, k => bounds[k] = demands[k].Demand(space, workers.Cancellation).At(radius));
        for (int k = 0; k < demands.Length; k++)
        {
            int place = space.Place[demands[k].Row];
            h[place] = Math.Min(h[place], bounds[k]);
        }

        return h;
    }

    /// <summary>Version 1 measures every ceiling as if residuals had the max norm.</summary>
    internal override int VersionFor(Problem problem) => problem.ResidualNorm == Norm.Infinity ? 1 : 2;

    internal override double Check(CheckContext context)
    {
        RequireWhole(Ellipsoids, "the list of ellipsoids");
        RequireWhole(Supports ?? [], "the list of support values");
        RequireWhole(Ranges, "the list of ranges");
        RequireWhole(Demands, "the list of demands");
        var space = OrthogonalDecomposition.Of(context, Split);
        Workers workers = context.Workers;
        double[] radii = Radii(space, Corners, Ellipsoids, workers);
        foreach (BlockRadius supports in Supports ?? [])
        {
            double radius = supports.Check(space, workers);
            radii[supports.Block] = Math.Min(radii[supports.Block], radius);
        }

        double[] least = LeastLimits(space, radii, Demands, workers);
        Reach cover = Cover.Check(space, workers);
        Cover.RequireLimits(least);

        // p and x are orthogonal.
        double euclidean = NormUp([Radius(context, radii), cover.Radius]);
        if (context.Norm == Norm.Two)
            return euclidean;
        double converted = Up(FromEuclidean(context.Norm, context.A.Columns) * euclidean);
        return Math.Min(converted, NormUp(CoordinateSizes(space, radii, cover.Supply, workers), context.Norm));
    }

    /// <summary>A bound on each |pⱼ + xⱼ|.</summary>
    internal double[] CoordinateSizes(
        OrthogonalDecomposition space,
        double[] radii,
        ImmutableArray<double> supply,
        Workers workers
    )
    {
        int[] owner = space.Split.Owner;
        double[] above = Array.ConvertAll(owner, g => g < 0 ? 0 : radii[g]);
        double[] below = [.. above];
        var proved = new (AffineBound Above, AffineBound Below)[Ranges.Length];
        workers.For(Ranges.Length, k => proved[k] = Ranges[k].Check(space));
        for (int k = 0; k < Ranges.Length; k++)
        {
            int j = Ranges[k].Column;
            above[j] = Math.Min(above[j], proved[k].Above.At(radii[owner[j]]));
            below[j] = Math.Min(below[j], proved[k].Below.At(radii[owner[j]]));
        }

        int n = owner.Length;
        int first = space.Split.N.Length;
        var sizes = new double[n];
        for (int j = 0; j < n; j++)
            sizes[j] = Math.Max(Up(above[j] - supply[first + n + j]), Up(below[j] - supply[first + j]));
        return sizes;
    }
}
