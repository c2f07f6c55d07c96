namespace Hoffman.Verifier.Oblique;

/// <summary>Bounds on the correction δ that meets the blocks, for a unit residual on them.</summary>
/// <param name="Radius">On its norm.</param>
/// <param name="Demands">On −aᵢ·δ, by place in N.</param>
public sealed record ObliqueDemands(double Radius, ImmutableArray<double> Demands)
{
    /// <summary>The columns that are solved between two updates of the sums.</summary>
    private const int Batch = 32;

    /// <summary>A bound on the norm of what underflow takes from one row's products with the columns.</summary>
    private const double Underflow = 1e-140;

    /// <summary>Bounds on aᵢ·(u − δ), where row i and the blocks share one unit of residual.</summary>
    public double[] Limits(Norm residualNorm) =>
        [.. Demands.Select(demand => NormUp([1, demand], residualNorm.Dual()))];

    /// <summary>For the orthogonal δ, from the balls of the blocks.</summary>
    internal static ObliqueDemands OfBalls(CheckContext context, ProvedSplit split)
    {
        var demands = new double[context.A.Rows];
        var radii = new double[split.Blocks.Length];
        for (int g = 0; g < radii.Length; g++)
        {
            (ProvedBlock block, Contact contact) = (split.Blocks[g], split.Contacts[g]);
            radii[g] = Up(FromEuclidean(context.Norm, block.Shape.Columns.Length) * block.Radius);
            for (int k = 0; k < contact.Rows.Length; k++)
                demands[contact.Rows[k]] = Up(demands[contact.Rows[k]] + Up(contact.Lengths[k] * block.Radius));
        }

        return new ObliqueDemands(NormUp(radii, context.Norm), [.. demands.Gather(split.N)]);
    }

    /// <summary>
    /// δ = Σ (Mu)ⱼ·xⱼ over the columns of <see cref="Pencil{T}"/>, so each row of N has weights on the enclosed rows,
    /// and its demand is their ceiling. The columns are never kept.
    /// </summary>
    internal static ObliqueDemands OfColumns(CheckContext context, ProvedSplit split, Enclosure claim)
    {
        ProvedEnclosure proved = claim.Check(context, split);
        return split.Cache.Once(claim, () =>
            proved.Precision.Run<Summing, ObliqueDemands>(new Summing(context, split, claim, proved))
        );
    }

    private static ObliqueDemands Sum<T>(
        CheckContext context,
        ProvedSplit split,
        Enclosure claim,
        ProvedEnclosure proved
    )
        where T : struct, IReal<T>
    {
        EnclosedRow[] rows = proved.Rows.Rows;
        var pencil = new Pencil<T>(proved.Rows, claim.Metric, context, split);
        pencil.PrepareColumns(proved.Sigma);
        var ofN = new SparseMatrix<T>(context.A.SelectRows(split.N));
        var ceilings = new RunningCeilings(split.N.Length, proved.Rows.Depths, context.ResidualNorm);
        var radius = new RunningCeilings(1, proved.Rows.Depths, context.ResidualNorm);
        var errors = new double[rows.Length];
        var lengths = new double[rows.Length];
        for (int first = 0; first < rows.Length; first += Batch)
        {
            var batch = new (double[] Products, double Norm)[Math.Min(Batch, rows.Length - first)];
            context.Workers.For(batch.Length, k => batch[k] = Solve(first + k));
            for (int k = 0; k < batch.Length; k++)
            {
                ceilings.Add(rows[first + k], batch[k].Products, eitherSign: false);
                radius.Add(rows[first + k], [batch[k].Norm], eitherSign: true);
            }
        }

        // The errors of the columns, and of their products, meet Mu by Cauchy–Schwarz.
        double error = Up(proved.Rows.Size * NormUp(errors));
        double rounding = Up(Gamma(context.A.Columns + 2L, T.Unit) * Up(proved.Rows.Size * NormUp(lengths)));
        double[] metric = new double[context.A.Rows].Scatter(claim.Metric.Rows.AsSpan(), [.. claim.Metric.Values]);
        double[] demands = ceilings.Totals();
        for (int k = 0; k < demands.Length; k++)
        {
            double length = context.RowLengths[split.N[k]];
            double reach = Math.Min(length, Up(1 / metric[split.N[k]]));
            double blur = Up(Up(length * rounding) + Up(proved.Rows.Size * Underflow));
            demands[k] = Up(demands[k] + Up(Up(reach * error) + blur));
        }

        double converted = FromEuclidean(context.Norm, context.A.Columns);
        double bySum = Up(radius.Totals()[0] + Up(converted * error));
        return new ObliqueDemands(Math.Min(bySum, Up(converted * proved.Radius)), [.. demands]);

        (double[] Products, double Norm) Solve(int j)
        {
            (T[] x, errors[j]) = pencil.Column(j, proved.Sigma);
            double[] rounded = x.Rounded();
            lengths[j] = FeasibilityCorrection.Size(rounded, Norm.Two);
            return (ofN.Multiply(x.Times(-1.0)).Rounded(), FeasibilityCorrection.Size(rounded, context.Norm));
        }
    }

    private readonly struct Summing(CheckContext context, ProvedSplit split, Enclosure claim, ProvedEnclosure proved)
        : IInPrecision<ObliqueDemands>
    {
        public ObliqueDemands Run<T>()
            where T : struct, IReal<T> => Sum<T>(context, split, claim, proved);
    }
}
