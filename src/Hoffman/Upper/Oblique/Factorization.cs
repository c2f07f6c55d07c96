using Hoffman.Partitioning;
using Hoffman.Search;
using Hoffman.Solvers;

namespace Hoffman.Upper.Oblique;

/// <summary>The columns, equations and inequalities of one factor of a polyhedron, each ascending.</summary>
internal sealed record FactorRows(int[] Columns, int[] Equations, int[] Inequalities);

/// <summary>
/// A polyhedron as a product, as an LP's optimal set is of its primal and dual faces. Most of its columns are often
/// fixed, and most of its rows then constant.
/// </summary>
/// <param name="Fixed">The columns that are zero on L.</param>
/// <param name="Constant">The rows of N that are, although they have a free column.</param>
/// <param name="Factors">Those with inequalities.</param>
/// <param name="Flat">The equations that share no column with those.</param>
internal sealed record Factorization(int[] Fixed, int[] Constant, FactorRows[] Factors, int[] Flat)
{
    /// <summary>Each factor costs a computation of its own, so the smallest beyond this many are joined.</summary>
    private const int MostFactors = 3000;

    /// <summary>Two random vectors are seldom both small by chance.</summary>
    private const int Probes = 2;

    /// <summary>The boldest candidate takes this multiple of the estimated noise for zero.</summary>
    private const double NoiseMargin = 100;

    /// <summary>Those of all the factors.</summary>
    public int[] Equations => [.. Factors.SelectMany(factor => factor.Equations)];

    /// <summary>Candidates, the boldest first: what random vectors of L leave at their noise counts as zero.</summary>
    public static IEnumerable<Factorization> Candidates<T>(Polyhedron<T> polyhedron)
        where T : struct, IReal<T>
    {
        Matrix a = polyhedron.Goal.A;
        Random random = polyhedron.Goal.NewRandom(RandomStream.Factorization);
        var ofColumn = new double[a.Columns];
        var ofRow = new double[polyhedron.N.Length];
        double[] lengths = a.RowLengths().Gather(polyhedron.N);
        for (int probe = 0; probe < Probes; probe++)
        {
            T[] z = polyhedron.OnKernel([.. ofColumn.Select(_ => (T)random.Noise())]);
            ofColumn = [.. z.Select((entry, j) => Math.Max(ofColumn[j], Math.Abs(entry.Value)))];
            ofRow =
            [
                .. polyhedron.ProductsOnN(z).Select((product, k) => Math.Max(ofRow[k], Math.Abs(product) / lengths[k])),
            ];
        }

        // A projection errs by the rounding unit times the condition, and the weighted rows have a size near 1.
        double noise =
            polyhedron.Blocks.Select(block => T.Unit / block.Sigma).DefaultIfEmpty().Max() * Math.Sqrt(a.Columns);
        foreach (double level in (double[])[NoiseMargin * noise, Math.Sqrt(noise * T.Unit), -1])
        {
            // Each fixed column is a unit vector in the span of the blocks, so there are no more than their rank.
            // With ill-conditioned blocks the noise can hide more.
            int[] fixedColumns = ofColumn.Places(size => size < level);
            int[] constant = polyhedron.N.Gather(ofRow.Places(size => size < level));
            if (fixedColumns.Length <= polyhedron.Blocks.Sum(block => block.Proof.Rank))
                yield return Of(polyhedron, fixedColumns, constant);
        }
    }

    private static Factorization Of<T>(Polyhedron<T> polyhedron, int[] fixedColumns, int[] constant)
        where T : struct, IReal<T>
    {
        Matrix a = polyhedron.Goal.A;
        int[] free = [.. Enumerable.Range(0, a.Columns).Except(fixedColumns)];
        Matrix part = a.Select(Arrays.Indices(a.Rows), free);
        int[] inequalities = [.. polyhedron.N.Except(constant).Where(IsUsed)];
        int[] spanning =
        [
            .. polyhedron.Shapes.SelectMany(shape => shape.Rows.Gather(shape.Spanning)).Where(IsUsed).Order(),
        ];
        int rank = polyhedron.Blocks.Sum(block => block.Proof.Rank) - fixedColumns.Length;
        int[][] groups = FinestGroups(part, spanning, rank, inequalities, polyhedron.Goal.Workers);

        HashSet<int> inN = [.. inequalities];
        int[][] bounded = [.. groups.Where(group => group.Any(inN.Contains)).OrderByDescending(group => group.Length)];
        if (bounded.Length > MostFactors)
            bounded = [.. bounded[..MostFactors], [.. bounded[MostFactors..].SelectMany(group => group)]];
        int[] flat = [.. groups.Where(group => !group.Any(inN.Contains)).SelectMany(group => group)];
        return new(fixedColumns, [.. constant.Where(IsUsed)], Array.ConvertAll(bounded, RowsOf), [.. flat.Order()]);

        bool IsUsed(int row) => !part.ColumnsOf(row).IsEmpty;

        FactorRows RowsOf(int[] group) =>
            new(
                free.Gather(part.UsedColumns(group)),
                [.. group.Where(i => !inN.Contains(i)).Order()],
                [.. group.Where(inN.Contains).Order()]
            );
    }

    /// <summary>
    /// The components for a basis of the equations. A dependent row that ties factors together, as a duality gap does,
    /// is most often the longest or the last, so a basis without each of those is tried too.
    /// </summary>
    private static int[][] FinestGroups(Matrix part, int[] spanning, int rank, int[] inequalities, Workers workers)
    {
        if (spanning.Length <= rank)
            return Components.Of(part, [.. spanning, .. inequalities]);
        int[] suspects = [spanning[^1], spanning.MaxBy(i => part.ColumnsOf(i).Length), -1];
        int[][]? finest = null;
        foreach (int suspect in suspects.Distinct())
        {
            int[] rows = Array.FindAll(spanning, i => i != suspect);
            int[] basis = rows.Gather(ExactRank.Factor(part.SelectRows(rows), workers).Rows);
            int[][] groups = Components.Of(part, [.. basis.Length >= rank ? basis : spanning, .. inequalities]);
            finest = finest is null || groups.Length > finest.Length ? groups : finest;
        }

        return finest!;
    }
}
