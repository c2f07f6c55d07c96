using Hoffman.Search;
using Hoffman.Solvers.Pivoting;
using Hoffman.Verifier.Tight;

namespace Hoffman.Upper.Tight;

/// <summary>Makes the relations behind demands from weights in floating point. Each thread needs its own.</summary>
/// <param name="workspace">The matrix and the budget.</param>
/// <param name="cone">Solves with the blocks.</param>
/// <param name="basis">That of L.</param>
internal sealed class RelationBuilder(Workspace workspace, IConeAlgebra cone, NullSpaceBasis basis)
{
    /// <summary>For rows of length 1 projected on L: a smaller pivot marks a row as dependent on the others.</summary>
    private const double RelationRank = 1e-12;

    /// <summary>The second round removes what rounding left of the first.</summary>
    private const int ProjectionRounds = 2;

    /// <summary>Unit rows whose Gram matrix has no smaller pivot are independent, which spares the slower QR.</summary>
    private const double PlainPivot = 1e-9;

    private readonly SparseMatrix<DoubleDouble> _a = workspace.In<DoubleDouble>();
    private (int Row, DoubleDouble[] Projection) _last = (-1, []);

    /// <summary>
    /// aᵢ less a combination of the rows of B, formed in double-double so that the weights on N do not feel its
    /// rounding.
    /// </summary>
    public DoubleDouble[] Projected(int row)
    {
        if (_last.Row == row)
            return _last.Projection;
        DoubleDouble[] g = Combined([row], [1]);
        foreach (int block in BlocksOf(row))
        {
            RowBlock shape = cone.Shapes[block];
            DoubleDouble[] part = g.Gather(shape.Columns);
            for (int round = 0; round < ProjectionRounds; round++)
                part = part.Plus(
                    -1.0,
                    Combined(shape.Rows, cone.WeightsFor(block, part.Rounded())).Gather(shape.Columns)
                );
            g.Scatter(shape.Columns, part);
        }

        _last = (row, g);
        return g;
    }

    /// <summary>The relation of simplex weights. The checker finds those of rows that are independent on L.</summary>
    /// <param name="row">The row to whose projection they combine.</param>
    /// <param name="y">One for each row of A.</param>
    /// <param name="sizes">The sizes of the rows.</param>
    /// <param name="noise">Relative to the largest weighted row: a smaller one on N counts as zero.</param>
    public Relation FromVertex(int row, double[] y, double[] sizes, double noise)
    {
        double floor = noise * y.Zip(sizes, (weight, size) => Math.Abs(weight) * size).Max();
        double[] given =
        [
            .. y.Select((weight, i) => cone.Place[i] < 0 || Math.Abs(weight) * sizes[i] > floor ? weight : 0),
        ];
        int[] used = Array.FindAll(cone.Layout.N, i => given[i] != 0);
        int[] solved = used is [int only] && only == row ? [] : Independent(used);
        given.Scatter(solved, new double[solved.Length]);
        if (solved.Length == 0)
            given[row] = 1;
        return new Relation(row, [.. solved], RowWeights.From(given));
    }

    /// <summary>The weights with those on B left out.</summary>
    public double[] OnN(double[] y) => [.. y.Select((weight, i) => cone.Place[i] < 0 ? 0 : weight)];

    /// <summary>Null if the checker rejects the demand, or its bound is of no use.</summary>
    public AffineBound? Proved(Relation demand)
    {
        try
        {
            AffineBound bound = cone.Split.Demand(demand);
            return double.IsFinite(bound.At(1)) ? bound : null;
        }
        catch (ProofException)
        {
            return null;
        }
    }

    /// <summary>Whether a checked relation gives its own row a weight.</summary>
    public bool UsesOwnRow(Relation relation) => cone.Split.Terms(relation).Any(term => term.Row == relation.Row);

    /// <summary>Those of some ascending rows of N that are a basis of their span on L.</summary>
    private int[] Independent(int[] used)
    {
        if (used.Length <= 1)
            return used;
        DenseMatrix unit = basis.Rows.SelectRows(cone.Place.Gather(used)).ToUnitRows();
        WorkMeter.Charge(PivotCosts.DenseEntry * unit.Data.Length * unit.Rows);
        if (
            Cholesky
                .FactorSkipping(Product.Gram(unit.T, null, workspace.Workers), PlainPivot, workspace.Workers)
                .Skipped == 0
        )
            return used;
        var qr = Qr.FactorPivoted(unit.T, RelationRank, workspace.Workers);
        return [.. used.Gather(qr.Order.AsSpan(0, qr.Rank)).Order()];
    }

    private DoubleDouble[] Combined(int[] rows, double[] weights) =>
        _a.MultiplyTransposed(new DoubleDouble[cone.Place.Length].Scatter(rows, Arrays.From<DoubleDouble>(weights)));

    private IEnumerable<int> BlocksOf(int row) =>
        cone.Layout.Owner.Gather(workspace.A.ColumnsOf(row)).Where(g => g >= 0).Distinct();
}
