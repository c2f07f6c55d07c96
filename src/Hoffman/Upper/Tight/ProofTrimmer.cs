using Hoffman.Verifier.Tight;

namespace Hoffman.Upper.Tight;

/// <summary>Leaves out of a tight proof the demands and the ranges that its bound does not rest on.</summary>
/// <param name="problem">Gives the norm.</param>
/// <param name="cone">Checks the pieces.</param>
/// <param name="radii">Those that the proof gives its blocks.</param>
internal sealed class ProofTrimmer(Problem problem, IConeAlgebra cone, double[] radii)
{
    public TightProof Trimmed(TightProof proof)
    {
        double[] byRadii = cone.Split.LeastLimits(radii, []);
        return proof with { Demands = proof.Demands.RemoveAll(IsNeedless), Ranges = UsedRanges(proof) };

        bool IsNeedless(Relation demand)
        {
            int place = cone.Place[demand.Row];
            return (1 + Incumbent.LimitMargin) * byRadii[place] <= proof.Cover.Limits[place];
        }
    }

    /// <summary>
    /// A range is used if its coordinate, or in the max norm the largest one, would be larger without it.
    /// </summary>
    private ImmutableArray<CoordinateRange> UsedRanges(TightProof proof)
    {
        if (proof.Ranges.IsEmpty)
            return [];
        double[] sizes = cone.Split.CoordinateSizes(proof, radii);
        double euclidean = double.Hypot(cone.Split.Radius(radii), cone.Split.Reach(proof.Cover).Radius);
        if (Rounding.NormUp(sizes, problem.Norm) >= Rounding.FromEuclidean(problem.Norm, sizes.Length) * euclidean)
            return [];
        double[] without = cone.Split.CoordinateSizes(proof with { Ranges = [] }, radii);
        double least = problem.Norm == Norm.Infinity ? sizes.Max() : 0;
        return proof.Ranges.RemoveAll(range => without[range.Column] <= Math.Max(least, sizes[range.Column]));
    }
}
