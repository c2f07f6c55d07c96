using Hoffman.Search;
using Hoffman.Solvers;
using Hoffman.Solvers.Pivoting;
using Hoffman.Verifier.Tight;

namespace Hoffman.Upper.Tight;

/// <summary>
/// The inequalities known for one block's part of p: two along each axis, then the rows, then those found later. The
/// axes are the singular directions of M = diag(y)·A_B, the weakest first, and normals are given in their coordinates.
/// </summary>
internal sealed class BlockSides
{
    /// <summary>
    /// Relative to the radius: the least distance of a side from the origin, which bounds the conditioning of the
    /// check.
    /// </summary>
    private const double EllipsoidPad = 3e-4;

    /// <summary>The directions that get LPs at a time.</summary>
    private const int Batch = 8;

    /// <summary>
    /// Each later batch of axes is this many times those before it, so that the boxes to check are few.
    /// </summary>
    private const int Growth = 4;

    /// <summary>Steps of subspace iteration. The directions need only be roughly right.</summary>
    private const int SharpeningSteps = 2;

    private readonly SplitChecker _split;
    private readonly RowBlock _shape;
    private readonly Workers _workers;
    private readonly Action<double[]> _hint;
    private readonly SupportSolver _solver;
    private readonly DenseMatrix _axes;
    private readonly List<KnownSide> _sides = [];
    private double _padding;
    private int _measured;

    public BlockSides(Workspace workspace, IConeAlgebra cone, int block, ClimbHints hints)
    {
        Block = block;
        Rank = cone.Rank(block);
        _split = cone.Split;
        _shape = cone.Shapes[block];
        _workers = workspace.Workers;
        _hint = p => hints.Add(new double[workspace.A.Columns].Scatter(_shape.Columns, p));
        _solver = SupportSolver.Of(_shape, workspace.NewRandom(RandomStream.BlockSides));
        double[] centre = cone.Centre(block);
        DenseMatrix space = _shape.RowSpaceColumns(Rank) ?? DenseMatrix.Identity(Rank);
        DenseMatrix rows = Product.Multiply(DenseMatrix.From(_shape.Matrix), space, _workers);
        var weighted = Qr.Factor(Weighted(rows.Copy(), centre), _workers);
        DenseMatrix turn = Directions(weighted.R.T, Rank).Transpose().SelectRows([.. Arrays.Indices(Rank).Reverse()]);
        _axes = Product.Multiply(turn, space.T, _workers);
        AddAxes(weighted, turn, centre);
        rows = Product.Multiply(rows, turn.T, _workers);
        _sides.AddRange(_shape.Rows.Select((row, i) => new KnownSide(new RowWeights([row], [1]), [.. rows.Row(i)], 1)));
    }

    /// <summary>The block's place in the split.</summary>
    public int Block { get; }

    public int Rank { get; }

    /// <summary>The longest p met, below which the radius cannot go.</summary>
    public double Seen { get; private set; }

    /// <summary>A side's limit with its pad.</summary>
    public double Padded(int side) => Math.Max(_sides[side].Limit, _padding * Vectors.Norm(_sides[side].Normal));

    public Side Claim(int side) => new(_sides[side].Weights, Padded(side) - _sides[side].Limit);

    /// <summary>Each side as the row that, times (p, 1), is its slack.</summary>
    public DenseMatrix Matrix()
    {
        var sides = new DenseMatrix(_sides.Count, Rank + 1);
        for (int k = 0; k < sides.Rows; k++)
        {
            Vectors.Axpy(-1, _sides[k].Normal, sides.Row(k)[..^1]);
            sides.Row(k)[^1] = Padded(k);
        }

        return sides;
    }

    /// <summary>Solves the LPs of some more axes. Returns whether those left are too short to matter.</summary>
    public bool MeasureMoreAxes()
    {
        bool done = false;
        int end = Math.Min(Rank, Batch + (Growth * _measured));
        while (_measured < end && !done)
        {
            Measure(2 * _measured);
            Measure((2 * _measured) + 1);
            _measured++;
            done = Squares(_measured, Rank) < SdpRadiusBound.EllipsoidGap * Squares(0, _measured);
        }

        _padding = EllipsoidPad * Math.Sqrt(Squares(0, Rank));
        return done;
    }

    /// <summary>Adds the touching sides along a few leading left singular directions of a matrix.</summary>
    public void AddAlong(DenseView spread)
    {
        DenseMatrix far = Product.Multiply(Directions(spread, Math.Min(Rank, Batch)).T, _axes, _workers);
        for (int side = 0; side < 2 * far.Rows; side++)
        {
            if (Touching(Signed(far, side)) is { } found)
                _sides.Add(found);
        }
    }

    /// <summary>Row side/2, negated for an odd side.</summary>
    private static double[] Signed(DenseMatrix rows, int side) =>
        Array.ConvertAll(rows.Row(side / 2).ToArray(), entry => side % 2 == 0 ? entry : -entry);

    /// <summary>Multiplies the rows by y in place.</summary>
    private static DenseMatrix Weighted(DenseMatrix rows, double[] y)
    {
        for (int i = 0; i < rows.Rows; i++)
            Vectors.Divide(rows.Row(i), 1 / y[i]);
        return rows;
    }

    /// <summary>
    /// With M = QR, the weights diag(y)·QR′⁻¹v combine to v. They give the bound of the corners, and LPs then improve
    /// the long axes.
    /// </summary>
    private void AddAxes(Qr weighted, DenseMatrix turn, double[] centre)
    {
        DenseMatrix solved = turn.Transpose();
        Triangular.SolveTransposed(weighted.R, solved, _workers);
        DenseMatrix unweighted = Product.Multiply(weighted.ColumnsOfQ(0, Rank, _workers), solved, _workers);
        DenseMatrix weights = Weighted(unweighted, centre).Transpose();
        for (int side = 0; side < 2 * Rank; side++)
        {
            double[] y = Signed(weights, side);
            var normal = new double[Rank];
            normal[side / 2] = side % 2 == 0 ? 1 : -1;
            _sides.Add(new KnownSide(RowWeights.From(y, _shape.Rows), normal, _split.Ceiling(Block, y)));
        }
    }

    /// <summary>Replaces the side along an axis by the touching one, unless rounding has turned that away.</summary>
    private void Measure(int side)
    {
        if (Touching(Signed(_axes, side)) is not { } found || !(found.Limit < _sides[side].Limit))
            return;
        if (Math.Abs(Vectors.Norm(found.Normal) - 1) < SdpRadiusBound.EllipsoidGap)
            _sides[side] = found;
    }

    /// <summary>
    /// Pivoting finds the leading left singular directions roughly, and subspace iteration sharpens them.
    /// </summary>
    private DenseMatrix Directions(DenseView m, int count)
    {
        DenseMatrix q = Qr.FactorPivoted(m, 0, _workers).ColumnsOfQ(0, count, _workers);
        for (int step = 0; step < SharpeningSteps; step++)
            q = Orthonormal(m, Orthonormal(m.T, q));
        return q;

        DenseMatrix Orthonormal(DenseView left, DenseMatrix right) =>
            Qr.Factor(Product.Multiply(left, right, _workers), _workers).ColumnsOfQ(0, count, _workers);
    }

    private double Squares(int first, int end) =>
        Enumerable
            .Range(first, end - first)
            .Sum(axis => Math.Pow(Math.Max(_sides[2 * axis].Limit, _sides[(2 * axis) + 1].Limit), 2));

    /// <summary>The side that touches the block's polytope in a direction; null if the LP fails.</summary>
    private KnownSide? Touching(double[] direction)
    {
        if (_solver.Weights(Arrays.From<DoubleDouble>(direction), _workers.Cancellation) is not { } y)
            return null;
        double[] p = Product.Multiply(_axes, _solver.Simplex.Point, Workers.One);
        var weights = RowWeights.From(y, _shape.Rows);
        HalfSpace side = _split.HalfSpace(Block, weights);

        // For the other norms on residuals the ceiling is below the LP's value, and so p counts for that much less.
        double length = Vectors.Norm(p) * Math.Min(1, side.Limit / y.Sum());
        if (length > Seen)
        {
            Seen = length;
            _hint(Product.Multiply(_axes.T, p, Workers.One));
        }

        return new KnownSide(weights, Product.Multiply(_axes, side.Normal.AsSpan(), Workers.One), side.Limit);
    }

    private sealed record KnownSide(RowWeights Weights, double[] Normal, double Limit);
}
