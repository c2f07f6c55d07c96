namespace Hoffman.Upper.Oblique;

/// <summary>The scales of a contraction, as far as they are known. Nothing in it is proved.</summary>
/// <param name="Centring">The point and the factors.</param>
/// <param name="Demands">About those that the field will have to meet, by place in N.</param>
/// <param name="Radii">About that of each factor.</param>
internal sealed record ContractionPlan(Centring Centring, double[] Demands, double[] Radii);
