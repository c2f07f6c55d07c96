namespace Hoffman.Verifier.Oblique;

/// <summary>
/// Gives each point v of the polyhedron the vector ξ + Σ αₖqₖ in L. Here qₖ is factor k's part of v − x₀, less the
/// nearest direction of recession. A row that is active at v has aᵢ·qₖ ≥ its slack at x₀.
/// </summary>
/// <param name="Rates">α ≥ 0, one for each factor; empty for a cone.</param>
/// <param name="Shift">Near ξ, which is its projection on L; zero if absent.</param>
public sealed record CorrectionField(ImmutableArray<double> Rates, Layers? Shift = null)
{
    /// <summary>Relative to a supply: where its enclosure is wider, it is found again in higher precision.</summary>
    private const double Blur = 1e-7;

    /// <param name="context">The problem.</param>
    /// <param name="split">Its blocks.</param>
    /// <param name="product">Null for a cone.</param>
    internal ProvedField Check(CheckContext context, ProvedSplit split, ProvedProduct? product)
    {
        RequireVector(Rates, product?.Widths.Length ?? 0, "the list of a field's rates");
        Require(Rates.All(rate => rate >= 0), "a rate is negative");
        ProvedShift shift = CheckShift(context, split, product);
        double[] supply = Array.ConvertAll(shift.Products, ball => ball.Lower);
        for (int k = 0; product is not null && k < supply.Length; k++)
        {
            int factor = product.FactorOf[k];
            supply[k] =
                factor < 0 ? double.PositiveInfinity : Down(supply[k] + Down(Rates[factor] * product.Slacks[k]));
        }

        return new ProvedField(supply, shift.Length, Rates) { Stray = shift.Stray };
    }

    private ProvedShift CheckShift(CheckContext context, ProvedSplit split, ProvedProduct? product)
    {
        if (Shift is not { } layers)
            return new ProvedShift(new Ball[split.N.Length], 0, 0);
        RequireLayers(layers, context.A.Columns, "the shift of a field");
        ProvedShift shift = split.Cache.Once(this, () => Measure(context.ExtraPrecision));
        for (int k = 0; k < shift.Products.Length; k++)
        {
            int factor = product?.FactorOf[k] ?? 0;
            double contracted = product is { Slacks: var slacks } && factor >= 0 ? Rates[factor] * slacks[k] : 0;
            Ball ball = shift.Products[k];
            if (factor >= 0 && !(ball.Radius <= (Blur * Math.Abs(ball.Mid)) + (ProvedProduct.Blur * contracted)))
                return split.Cache.Once(shift, () => Measure(context.ExtraPrecision + 1));
        }

        return shift;

        ProvedShift Measure(int steps) =>
            Precisions
                .AtLeast(FloatExpansion.Bits(layers), steps)
                .Run<Shifting, ProvedShift>(new Shifting(context, split, layers));
    }

    /// <param name="Products">aᵢ·ξ, by place in N.</param>
    /// <param name="Length">An upper bound on ‖ξ‖.</param>
    /// <param name="Stray">One on its distance from the given shift.</param>
    private sealed record ProvedShift(Ball[] Products, double Length, double Stray);

    private readonly struct Shifting(CheckContext context, ProvedSplit split, Layers layers) : IInPrecision<ProvedShift>
    {
        public ProvedShift Run<T>()
            where T : struct, IReal<T>
        {
            T[] shift = FloatExpansion.Sum<T>(layers);
            double[] strays = split.Strays(shift);
            double moved = Up(FromEuclidean(context.Norm, shift.Length) * NormUp(strays));
            double length = Up(FeasibilityCorrection.Size(shift.Rounded(), context.Norm) + moved);
            return new ProvedShift(split.Widen(context.In<T>().Enclose(shift), strays).Gather(split.N), length, moved);
        }
    }
}

/// <summary>What a <see cref="CorrectionField"/> establishes.</summary>
/// <param name="Supply">By place in N, a lower bound on the row's product with the field wherever it is active.</param>
/// <param name="ShiftLength">An upper bound on ‖ξ‖.</param>
/// <param name="Rates">α.</param>
internal sealed record ProvedField(double[] Supply, double ShiftLength, ImmutableArray<double> Rates)
{
    /// <summary>An upper bound on the distance from the given shift to ξ.</summary>
    public double Stray { get; init; }

    /// <summary>A bound on the norm of the field, given the radius of each factor.</summary>
    public double Length(double[] radii, Norm norm) =>
        Up(ShiftLength + NormUp([.. Rates.Select((rate, k) => rate == 0 ? 0 : Up(rate * radii[k]))], norm));

    /// <summary>The least multiple of the field that meets the demands of the rows that can be active.</summary>
    public double Stretch(Func<int, double> demand)
    {
        double stretch = 0;
        for (int k = 0; k < Supply.Length; k++)
        {
            if (!double.IsPositiveInfinity(Supply[k]))
                stretch = Math.Max(stretch, Supply[k] > 0 ? Up(demand(k) / Supply[k]) : double.PositiveInfinity);
        }

        return stretch;
    }
}
