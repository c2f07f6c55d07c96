namespace Hoffman.Verifier.Oblique;

/// <summary>
/// A bound for a cone or a polyhedron of any size, in two moves. A correction δ meets the blocks. A field then moves
/// the point along L by enough to make up for what δ, and the point itself, violate on N. With multipliers y of the
/// rows that are active at the nearest solution, y·supply ≤ the field's length times ‖A′y‖*, which is all that is used.
/// </summary>
/// <param name="Split">The blocks of B.</param>
/// <param name="Field">Answers δ.</param>
public sealed record ObliqueProof(SplitProof Split, CorrectionField Field) : UpperProof
{
    /// <summary>
    /// Chooses δ and bounds it. If absent, δ is orthogonal to L and bounded by the balls of the blocks.
    /// </summary>
    public Enclosure? Enclosure { get; init; }

    /// <summary>Whether each row gets a demand of its own from the enclosure's columns.</summary>
    public bool? Columns { get; init; }

    /// <summary>Present just when b is not zero.</summary>
    public ProductStructure? Product { get; init; }

    /// <summary>For each factor, a proof for H0 of its cone; null where no field has a rate on it.</summary>
    public ImmutableArray<UpperProof?>? Radii { get; init; }

    /// <summary>Answers the point's own violations on N. If absent, <see cref="Field"/> does.</summary>
    public CorrectionField? OwnField { get; init; }

    /// <summary>Fields with no negative supply, each of which caps single multipliers.</summary>
    public ImmutableArray<CorrectionField>? Probes { get; init; }

    internal override IEnumerable<UpperProof?> Parts => Radii ?? [];

    internal override bool Suits(CheckContext context) =>
        Product is null
            ? Split.ServesSubsets(context.Problem) || base.Suits(context)
            : !context.Problem.IsGlobal && !context.Problem.IsCone;

    internal override double Check(CheckContext context)
    {
        ProvedSplit split = Split.Check(context);
        ProvedProduct? product = Product?.Check(context, split);
        double[] radii = FactorRadii(context, product);
        ProvedField field = Field.Check(context, split, product);
        double length = field.Length(radii, context.Norm);
        double own = OwnViolations(context, split, product, radii);
        Norm dual = context.ResidualNorm.Dual();
        if (Enclosure is not null && Columns != true)
            return NormUp([ByMetric(context, split, field, length), own], dual);

        ObliqueDemands oblique = Enclosure is null
            ? ObliqueDemands.OfBalls(context, split)
            : ObliqueDemands.OfColumns(context, split, Enclosure);
        double apart = NormUp([Joined(Up(field.Stretch(k => oblique.Demands[k]) * length)), own], dual);
        double[] limits = oblique.Limits(context.ResidualNorm);
        double together = Joined(Up(field.Stretch(k => limits[k]) * length));
        return Math.Min(apart, together);

        // With no metric, δ is orthogonal to the move along L.
        double Joined(double along)
        {
            bool orthogonal = context.Norm == Norm.Two && Enclosure is null or { Metric.Rows.IsEmpty: true };
            return NormUp([oblique.Radius, along], orthogonal ? Norm.Two : Norm.One);
        }
    }

    /// <summary>
    /// With κ = ‖diag(g)·A_N δ‖, row i loses at most κ/gᵢ, and ‖δ‖² + κ² ≤ λ². Cauchy–Schwarz joins the two moves.
    /// </summary>
    private double ByMetric(CheckContext context, ProvedSplit split, ProvedField field, double length)
    {
        ProvedEnclosure proved = Enclosure!.Check(context, split);
        double[] metric = new double[context.A.Rows].Scatter(
            Enclosure.Metric.Rows.AsSpan(),
            [.. Enclosure.Metric.Values]
        );
        double stretch = field.Stretch(k => Up(1 / metric[split.N[k]]));
        return Up(proved.Radius * NormUp([FromEuclidean(context.Norm, context.A.Columns), Up(stretch * length)]));
    }

    /// <summary>
    /// A bound on ‖y‖*/‖A′y‖* over the rows of N. If yᵢ ≤ cᵢ‖A′y‖* for each of them, then ‖y‖₂² ≤ ‖A′y‖*·Σ cᵢyᵢ.
    /// </summary>
    private double OwnViolations(CheckContext context, ProvedSplit split, ProvedProduct? product, double[] radii)
    {
        ProvedField own = (OwnField ?? Field).Check(context, split, product);
        double length = own.Length(radii, context.Norm);
        double sum = Up(own.Stretch(_ => 1) * length);
        if (context.ResidualNorm == Norm.Infinity || Probes is not { } probes || !double.IsFinite(sum))
            return sum;
        RequireWhole(probes, "the list of probes");
        double[] caps = Array.ConvertAll(own.Supply, supply => Up(length / supply));
        foreach (CorrectionField probe in probes)
        {
            context.Workers.Cancellation.ThrowIfCancellationRequested();
            ProvedField proved = probe.Check(context, split, product);
            Require(Array.TrueForAll(proved.Supply, supply => supply > 0), "a probe has a supply that is not positive");
            double reach = proved.Length(radii, context.Norm);
            for (int k = 0; k < caps.Length; k++)
                caps[k] = Math.Min(caps[k], Up(reach / proved.Supply[k]));
        }

        return context.ResidualNorm == Norm.One
            ? NormUp(caps, Norm.Infinity)
            : Up(Math.Sqrt(Up(own.Stretch(k => caps[k]) * length)));
    }

    private double[] FactorRadii(CheckContext context, ProvedProduct? product)
    {
        ImmutableArray<UpperProof?> proofs = Radii ?? [];
        Require(proofs.Length == (product?.Widths.Length ?? 0), "the radii do not match the factors");
        return [.. proofs.Select((proof, k) => proof is null ? double.PositiveInfinity : Radius(proof, k))];

        double Radius(UpperProof proof, int k) =>
            Up(product!.Widths[k] * Product!.Factors[k].Cone(context).Upper(proof));
    }
}
