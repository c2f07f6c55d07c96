using Hoffman.Numerics.Exact.Modular;

namespace Hoffman.Verifier.Oblique;

/// <summary>A solution x₀ that leaves every row of N slack: the projection of a centre on {A_B x = b_B}.</summary>
/// <param name="Slacks">By row; those of N enclose b − Ax₀.</param>
/// <param name="Moves">For each block, a bound on the distance from the centre to x₀ in its columns.</param>
internal sealed record ProvedCentre(Ball[] Slacks, double[] Moves)
{
    public static ProvedCentre Of(CheckContext context, ProvedSplit split, Layers centre)
    {
        Require(context.Problem.B is not null, "a cone has no centre");
        RequireLayers(centre, context.A.Columns, "the centre of the polyhedron");
        split.Cache.Once(context.Problem, () => Consistent(context, split, context.Problem.B));
        ProvedCentre proved = Measure(context.ExtraPrecision);
        if (!Array.TrueForAll(proved.Slacks.Gather(split.N), slack => slack.Radius <= ProvedProduct.Blur * slack.Mid))
            proved = Measure(context.ExtraPrecision + 1);
        Ball[] slacks = proved.Slacks;
        Require(split.N.All(i => slacks[i].Lower > 0), "the centre leaves some row of N no slack");
        return proved;

        ProvedCentre Measure(int steps) =>
            Precisions
                .AtLeast(FloatExpansion.Bits(centre), steps)
                .Run<CentreProjection, ProvedCentre>(new CentreProjection(context, split, centre));
    }

    /// <summary>
    /// Requires that A_B x = b_B has a solution, and that no zero row rules out every point. Returns b.
    /// </summary>
    private static Matrix Consistent(CheckContext context, ProvedSplit split, Matrix b)
    {
        Matrix a = context.A;
        Require(b.NonzeroRows().All(i => !a.ColumnsOf(i).IsEmpty || b.At(i).Value > 0), "a zero row cannot be met");
        Matrix whole = a.Beside(b);
        foreach (ProvedBlock block in split.Blocks.Where(block => block.Shape.Rows.Any(i => !b.At(i).IsZero)))
        {
            ImmutableArray<int> rows = [.. block.Shape.Rows];
            var augmented = new RowBlock(whole, block.Shape.Rows, i => context.IsMadeOf(i, rows), context.Workers);
            bool isSolvable =
                augmented.FullRank == block.Rank
                || RangeProof.Holds(augmented.Matrix.SelectRows(augmented.Spanning), context.Workers)
                || augmented.Rank == block.Rank;
            Require(isSolvable, "a block's equations conflict");
        }

        return b;
    }

    private readonly struct CentreProjection(CheckContext context, ProvedSplit split, Layers centre)
        : IInPrecision<ProvedCentre>
    {
        public ProvedCentre Run<T>()
            where T : struct, IReal<T>
        {
            Ball[] residual = context.Residual(FloatExpansion.Sum<T>(centre));
            double[] moves = Array.ConvertAll(split.Blocks, block =>
                block.Correction(residual.Gather(block.Shape.Rows))
            );
            return new(Array.ConvertAll(split.Widen(residual, moves), ball => ball with { Mid = -ball.Mid }), moves);
        }
    }
}
