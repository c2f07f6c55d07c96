namespace Hoffman.Verifier.Oblique;

/// <summary>
/// One factor of a polyhedron that is a product. Its cone has the rows ±f·(equations) and f·(inequalities).
/// </summary>
/// <param name="Columns">Ascending.</param>
/// <param name="Equations">Rows of B, ascending.</param>
/// <param name="Inequalities">Rows of N, ascending.</param>
/// <param name="Scales">f &gt; 0, for the equations and then the inequalities.</param>
public sealed record Factor(
    ImmutableArray<int> Columns,
    ImmutableArray<int> Equations,
    ImmutableArray<int> Inequalities,
    ImmutableArray<double> Scales
)
{
    /// <summary>The context of the cone, for max-norm residuals. Its H0 bounds the factor's radius.</summary>
    internal CheckContext Cone(CheckContext context) => context.Once(this, () => Build(context)).With(context.Workers);

    private CheckContext Build(CheckContext context)
    {
        Matrix a = context.A;
        RequireRows(Columns, a.Columns, "the list of a factor's columns");
        RequireRows(Equations, a.Rows, "the list of a factor's equations");
        RequireRows(Inequalities, a.Rows, "the list of a factor's inequalities");
        RequireVector(Scales, Equations.Length + Inequalities.Length, "the scales of a factor");
        Require(Scales.All(scale => scale > 0), "a scale of a factor is not positive");
        Matrix rows = a.Select([.. Equations, .. Inequalities], [.. Columns]).Map(Scaled);
        Matrix cone = rows.Above(rows.SelectRows(Arrays.Indices(Equations.Length)), negate: true);
        return context.For(new Problem(cone, context.Norm, Norm.Infinity));

        Number Scaled(int row, Number entry)
        {
            Number product = entry.Times(Scales[row]);
            Require(double.IsNormal(product.Value), "a scale takes a factor out of the range of a double");
            return product;
        }
    }
}

/// <summary>
/// A point x₀ in the relative interior of the polyhedron P, and P − x₀ as a product of factors in separate columns.
/// </summary>
/// <param name="Centre">Near x₀, which is its projection on {A_B x = b_B}.</param>
/// <param name="Fixed">Columns that are zero on L, ascending.</param>
/// <param name="Constant">Rows of N that are zero on L and so never active, ascending.</param>
/// <param name="Factors">They hold every other row of N that has a column which is not fixed.</param>
/// <param name="Flat">Rows of B in the columns that are left, where the polyhedron is a subspace.</param>
public sealed record ProductStructure(
    Layers Centre,
    ImmutableArray<int> Fixed,
    ImmutableArray<int> Constant,
    ImmutableArray<Factor> Factors,
    ImmutableArray<int> Flat
)
{
    internal ProvedProduct Check(CheckContext context, ProvedSplit split) =>
        split.Cache.Once(this, () => Derive(context, split));

    private ProvedProduct Derive(CheckContext context, ProvedSplit split)
    {
        Ball[] slacks = ProvedCentre.Of(context, split, Centre).Slacks;
        RequireWhole(Factors, "the list of factors");
        int[] factorOf = FactorOfEachRow(context, split);
        double[] widths = [.. Factors.Select(factor => Width(factor, slacks))];
        return new ProvedProduct(factorOf.Gather(split.N), [.. split.N.Select(i => slacks[i].Lower)], widths);
    }

    /// <summary>A point of the factor violates the rows of its cone by at most this.</summary>
    private static double Width(Factor factor, Ball[] slacks) =>
        factor
            .Inequalities.Select((row, k) => Up(factor.Scales[factor.Equations.Length + k] * slacks[row].Upper))
            .DefaultIfEmpty()
            .Max();

    /// <summary>
    /// Checks the product, and returns the place of each row's factor: −1 for a row that is never active.
    /// </summary>
    private int[] FactorOfEachRow(CheckContext context, ProvedSplit split)
    {
        const int None = -1;
        const int IsFixed = -2;
        Matrix a = context.A;
        RequireRows(Fixed, a.Columns, "the list of fixed columns");
        RequireRows(Constant, a.Rows, "the list of constant rows");
        int[] ofColumn = Arrays.Filled(a.Columns, None).Scatter(Fixed.AsSpan(), Arrays.Filled(Fixed.Length, IsFixed));
        int[] ofRow = Arrays.Filled(a.Rows, None);
        HashSet<int> inN = [.. split.N];
        for (int k = 0; k < Factors.Length; k++)
        {
            Factor factor = Factors[k];
            factor.Cone(context);
            Require(factor.Columns.All(j => ofColumn[j] == None), "a column of a factor is fixed, or in another");
            ofColumn.Scatter(factor.Columns.AsSpan(), Arrays.Filled(factor.Columns.Length, k));
            Require(factor.Inequalities.All(inN.Contains), "an inequality of a factor is not in N");
            Require(!factor.Equations.Any(inN.Contains), "an equation of a factor is not in B");
            foreach (int i in factor.Equations.Concat(factor.Inequalities))
            {
                Require(ofRow[i] == None && Uses(i, k), "a row of a factor has a column outside it, or is in another");
                ofRow[i] = k;
            }
        }

        RequireRows(Flat, a.Rows, "the list of flat rows");
        Require(Flat.All(i => !inN.Contains(i) && Uses(i, None)), "a flat row is in N, or in a factor's columns");
        bool complete = split.N.All(i => ofRow[i] >= 0 || Uses(i, IsFixed) || Constant.BinarySearch(i) >= 0);
        Require(complete, "a row of N is in no factor, and is not constant");
        RequireKernel(context, split, ofColumn.Places(owner => owner != IsFixed));
        return ofRow;

        bool Uses(int row, int owner) =>
            a.ColumnsOf(row).ToArray().All(j => ofColumn[j] == owner || ofColumn[j] == IsFixed);
    }

    /// <summary>
    /// In the free columns, the kernel of B and the constant rows lies in L. If it has L's dimension it is L. It is
    /// then the product of the factors' kernels if their equations have the same rank.
    /// </summary>
    private void RequireKernel(CheckContext context, ProvedSplit split, int[] free)
    {
        int rank = split.Blocks.Sum(block => block.Rank) - Fixed.Length;
        if (!Fixed.IsEmpty || !Constant.IsEmpty)
        {
            int[] rows =
            [
                .. split.Blocks.SelectMany(block => block.Shape.Rows.Gather(block.Shape.Spanning)),
                .. Constant,
            ];
            Require(RankOf(rows) == rank, "a column is not fixed, or a row is not constant");
        }

        int[] equations = [.. Factors.SelectMany(factor => factor.Equations), .. Flat];
        Require(RankOf(equations) == rank, "the factors lack an equation");

        int RankOf(int[] rows)
        {
            Matrix part = context.A.Select(rows, free);
            return new RowBlock(part, part.NonzeroRows(), _ => false, context.Workers).Rank;
        }
    }
}

/// <summary>What a <see cref="ProductStructure"/> establishes.</summary>
/// <param name="FactorOf">By place in N, the place of the row's factor; −1 for a row that is never active.</param>
/// <param name="Slacks">By place in N, a positive lower bound on the slack at x₀.</param>
/// <param name="Widths">For each factor, the largest slack of a row of its cone.</param>
internal sealed record ProvedProduct(int[] FactorOf, double[] Slacks, double[] Widths)
{
    /// <summary>Relative to a slack: an error this small is far within the margin of a claim.</summary>
    public const double Blur = 1e-11;
}
