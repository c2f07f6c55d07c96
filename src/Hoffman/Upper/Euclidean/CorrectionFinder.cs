using Fractions;
using Hoffman.Search;
using Hoffman.Solvers.Pivoting;
using Hoffman.Upper.Tight;

namespace Hoffman.Upper.Euclidean;

/// <summary>Finds the least vector that lowers one row's violation and raises no other's.</summary>
internal sealed class CorrectionFinder(Workspace workspace, IConeAlgebra cone, NullSpaceBasis basis)
{
    /// <summary>Absolute, beside violations near 1: the most that a correction may raise another row.</summary>
    private const double MostShortfall = 1e-6;

    private readonly ActiveSet _solver = new(basis.UnitRows());
    private readonly int?[] _opposites = Opposites(workspace.A);

    /// <summary>
    /// The correction, with a scale of 1. Null if there is none, as for most rows of B but equations.
    /// </summary>
    public RowCorrection? Find(int row)
    {
        Matrix a = workspace.A;
        bool isInB = cone.Place[row] < 0;
        int? opposite = isInB ? _opposites[row] : null;
        if (isInB && opposite is null)
            return null;
        double[] targets = new double[a.Rows].Scatter([row], [1.0]);
        var z = new double[a.Columns];
        if (opposite is int other)
        {
            targets[other] = -1;
            int block = cone.Layout.Owner[a.ColumnsOf(row)[0]];
            z.Scatter(cone.Shapes[block].Columns, cone.LeastSquares(block, targets.Gather(cone.Shapes[block].Rows)));
            if (!Meets(z, targets, cone.Shapes[block].Rows))
                return null;
        }

        int[] n = cone.Layout.N;
        for (int k = 0; k < n.Length; k++)
            _solver.Limits[k] = (targets[n[k]] - a.Dot(n[k], z)) / basis.Lengths[k];
        if (!_solver.Solve(workspace.Budget.Searching))
            return null;
        Vectors.Axpy(1, basis.Point(_solver.X), z);
        return Meets(z, targets, Arrays.Indices(a.Rows)) ? new RowCorrection(row, 1, [.. z], opposite) : null;
    }

    /// <summary>Pairs rows that are exact negatives, each with at most one other.</summary>
    private static int?[] Opposites(Matrix a)
    {
        int[] leaders = ParallelRows.Leaders(a);
        var opposites = new int?[a.Rows];
        Dictionary<(int Leader, Fraction Lead), int> single = [];
        foreach (int i in a.NonzeroRows())
        {
            Fraction lead = a.Numbers[a.RowStart[i]].ToFraction();
            if (single.Remove((leaders[i], -lead), out int other))
            {
                opposites[i] = other;
                opposites[other] = i;
            }
            else
            {
                single[(leaders[i], lead)] = i;
            }
        }

        return opposites;
    }

    private bool Meets(double[] z, double[] targets, int[] rows) =>
        Array.TrueForAll(rows, i => workspace.A.Dot(i, z) >= targets[i] - MostShortfall);
}
