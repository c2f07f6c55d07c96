using Hoffman.Algebra;
using Hoffman.Algebra.Dense;
using Hoffman.Algebra.Reals;
using Hoffman.Proof;
using Hoffman.Proof.Tight;
using Hoffman.Solvers;
using Hoffman.Solvers.Pivoting;

namespace Hoffman.Homogeneous.Tight;

/// <summary>
/// Finds ellipsoids for one block. The first encloses a box along the singular directions of diag(y)·A_B, whose long sides
/// come from LPs. Each later one adds the products of sides that the last relaxation breaks most, and optimises all weights.
/// </summary>
internal sealed class BlockSearch
{
    private readonly Draft _draft;
    private readonly int _number;
    private readonly ProvedBlock _block;
    private readonly Simplex _simplex;

    /// <summary>An orthonormal basis of the row space, one vector a row, the longest axes first.</summary>
    private readonly DenseMatrix _axes;

    /// <summary>Two for each axis, then the rows, then those found later. Normals are in the coordinates of the axes.</summary>
    private readonly List<(RowWeights Weights, double[] Normal, double Limit)> _sides = [];

    private (int First, int Second)[] _pairs = [];
    private double[] _weights = [];
    private double _padding;
    private int _measured, _idle;

    public BlockSearch(Draft draft, int number)
    {
        (_draft, _number, _block) = (draft, number, draft.Parts.Split.Blocks[number]);
        _simplex = new Simplex(SimplexRows.Of(_block.Shape.Matrix), Arrays.Filled(_block.Shape.Rows.Length, 1.0), draft.NewRandom(2));
        _axes = Axes();
        for (int k = 0; k < 2 * Rank; k++)
        {
            draft.Workers.Cancellation.ThrowIfCancellationRequested();
            _sides.Add(Describe(RowWeights.From(draft.Algebra.WeightsFor(number, Axis(k)), _block.Shape.Rows)));
        }

        _sides.AddRange(_block.Shape.Rows.Select(row => Describe(new RowWeights([row], [1]))));
    }

    /// <summary>The longest p met, below which the radius cannot go.</summary>
    public double Seen { get; private set; }

    public bool IsDone => _idle >= 3;

    private int Rank => _block.Rank;

    public void Step()
    {
        double before = _draft.Radii[_number];
        if (_pairs.Length == 0)
        {
            MeasureAxes();
            return;
        }

        Optimise();
        _idle = _draft.Radii[_number] < 0.997 * before ? 0 : _idle + 1;
    }

    private static DenseMatrix Directions(DenseView m, int count, Workers workers)
    {
        // Pivoting finds the singular directions roughly, and two steps of subspace iteration sharpen them.
        DenseMatrix q = Qr.FactorPivoted(m, 0, workers).ColumnsOfQ(0, count, workers);
        for (int step = 0; step < 2; step++)
        {
            DenseMatrix other = Qr.Factor(Product.Multiply(m.T, q, workers), workers).ColumnsOfQ(0, count, workers);
            q = Qr.Factor(Product.Multiply(m, other, workers), workers).ColumnsOfQ(0, count, workers);
        }

        return q;
    }

    private DenseMatrix Axes()
    {
        var weighted = DenseMatrix.From(_block.Shape.Matrix);
        for (int i = 0; i < weighted.Rows; i++)
            Vectors.Divide(weighted.Row(i), 1 / _block.Weights[i].Mid);
        DenseMatrix space = Rank == weighted.Columns ? DenseMatrix.Identity(Rank) : _block.Shape.RowSpace(Rank).ColumnsOfQ(0, Rank, _draft.Workers);
        DenseMatrix turn = Directions(Qr.Factor(Product.Multiply(weighted, space, _draft.Workers), _draft.Workers).R.T, Rank, _draft.Workers);
        return Product.Multiply(turn.T, space.T, _draft.Workers).SelectRows([.. Arrays.Indices(Rank).Reverse()]);
    }

    private double[] Axis(int side) => Array.ConvertAll(_axes.Row(side / 2).ToArray(), entry => side % 2 == 0 ? entry : -entry);

    private (RowWeights Weights, double[] Normal, double Limit) Describe(RowWeights weights)
    {
        HalfSpace side = Side.Of(_draft.Parts, _block, weights);
        return (weights, Product.Multiply(_axes, side.Normal, Workers.One), side.Limit);
    }

    /// <summary>The side that touches the block's polytope in a direction; null if the LP fails.</summary>
    private (RowWeights Weights, double[] Normal, double Limit)? Touching(double[] direction)
    {
        if (Support.Weights(_simplex, _block.Shape.In<DoubleDouble>(), Arrays.From<DoubleDouble>(direction), _draft.Workers.Cancellation) is not { } y)
            return null;
        double[] p = Product.Multiply(_axes, _simplex.Point, Workers.One);
        if (Vectors.Norm(p) > Seen)
        {
            Seen = Vectors.Norm(p);
            _draft.Hint(new double[_draft.Session.A.Columns].Scatter(_block.Shape.Columns, Product.Multiply(_axes.T, p, Workers.One)));
        }

        return Describe(RowWeights.From(y, _block.Shape.Rows));
    }

    private double Extent(int axis) => Math.Max(_sides[2 * axis].Limit, _sides[(2 * axis) + 1].Limit);

    private double Squares(int first, int end) => Enumerable.Range(first, end - first).Sum(axis => Math.Pow(Extent(axis), 2));

    private double Padded(int side) => Math.Max(_sides[side].Limit, _padding * Vectors.Norm(_sides[side].Normal));

    /// <summary>Solves the LPs of some more axes. A box with sides a and b along each has R² = Σ max(a, b)².</summary>
    private void MeasureAxes()
    {
        bool done = false;
        for (int end = Math.Min(Rank, 8 + (3 * _measured)); _measured < end && !done; done = ++_measured == Rank || Squares(_measured, Rank) < Tolerances.EllipsoidGap * Squares(0, _measured))
        {
            for (int side = 2 * _measured; side < (2 * _measured) + 2; side++)
            {
                if (Touching(Axis(side)) is { } found && found.Limit < _sides[side].Limit && Math.Abs(Vectors.Norm(found.Normal) - 1) < Tolerances.EllipsoidGap)
                    _sides[side] = found;
            }
        }

        _padding = Tolerances.EllipsoidPad * Math.Sqrt(Squares(0, Rank));
        (int First, int Second)[] pairs = [.. Enumerable.Range(0, Rank).Select(axis => (2 * axis, (2 * axis) + 1))];
        double[] weights =
        [
            .. pairs.Select(pair => 2 * Math.Max(Padded(pair.First), Padded(pair.Second)) / (Padded(pair.First) + Padded(pair.Second))),
            pairs.Sum(pair => Math.Pow(Math.Max(Padded(pair.First), Padded(pair.Second)), 2)),
        ];
        Offer(pairs, weights);
        Trace.Line($"axes {_measured} of {Rank} box {Math.Sqrt(weights[^1]):e3} seen {Seen:e3}");
        if (done)
            (_pairs, _weights) = (pairs, weights);
    }

    private DenseMatrix SideMatrix()
    {
        var sides = new DenseMatrix(_sides.Count, Rank + 1);
        for (int k = 0; k < sides.Rows; k++)
        {
            Vectors.Axpy(-1, _sides[k].Normal, sides.Row(k)[..Rank]);
            sides[k, Rank] = Padded(k);
        }

        return sides;
    }

    private void Optimise()
    {
        var bound = new ProductBound(SideMatrix(), _pairs, Widened(_weights, 0.003));
        if (!bound.IsFeasible)
            return;

        // S⁻¹ is largest along the directions in which the relaxation reaches farthest.
        DenseMatrix root = bound.Whitened(DenseMatrix.Identity(Rank + 1));
        int count = Math.Min(Rank, 8), old = _sides.Count;
        DenseMatrix far = Product.Multiply(Directions(root.T.RowRange(0, Rank), count, _draft.Workers).T, _axes, _draft.Workers);
        for (int k = 0; k < 2 * count; k++)
        {
            if (Touching(Array.ConvertAll(far.Row(k / 2).ToArray(), entry => k % 2 == 0 ? entry : -entry)) is { } found)
                _sides.Add(found);
        }

        DenseMatrix sides = SideMatrix();
        (int First, int Second)[] added = Broken(bound.Whitened(sides).Transpose());
        ((int First, int Second)[] kept, double[] weights) = Pruned(sides, bound.Whitened(sides).Transpose());

        // A new weight is small enough, in the metric of S, that all of them together leave S positive.
        DenseMatrix whitened = new ProductBound(sides, kept, weights).Whitened(sides).Transpose();
        for (double share = 8.0 / Math.Max(added.Length, 8); share > 1e-9; share /= 4)
        {
            bound = new ProductBound(sides, [.. kept, .. added], [.. weights[..^1], .. added.Select(pair => share / Size(whitened, pair)), weights[^1]]);
            if (!bound.IsFeasible)
                continue;
            using CancellationTokenSource clock = _draft.Workers.StopAfter(0.8 * _draft.Session.Remaining);
            bound.Minimise(clock.Token);
            (_pairs, _weights) = ([.. kept, .. added], bound.Weights);
            Offer(_pairs, _weights);
            Trace.Line($"products {_pairs.Length} ({added.Length} new) R {Math.Sqrt(_weights[^1]):e3} seen {Seen:e3}");
            return;
        }
    }

    private static double Size(DenseMatrix whitened, (int First, int Second) pair) => Vectors.Norm(whitened.Row(pair.First)) * Vectors.Norm(whitened.Row(pair.Second));

    /// <summary>The products with the most negative means in the relaxation, at most two for any side.</summary>
    private (int First, int Second)[] Broken(DenseMatrix whitened)
    {
        for (int i = 0; i < whitened.Rows; i++)
            Vectors.Divide(whitened.Row(i), Vectors.Norm(whitened.Row(i)));
        HashSet<(int, int)> known = [.. _pairs];
        var found = new List<(double Cosine, (int, int) Pair)>();
        for (int first = 0; first < whitened.Rows; first += 256)
        {
            DenseMatrix cosines = Product.Multiply(whitened.View.RowRange(first, Math.Min(256, whitened.Rows - first)), whitened.T, _draft.Workers);
            for (int k = 0; k < 2 * cosines.Rows; k++)
            {
                (int i, int j) = (first + (k / 2), 0);
                Span<double> row = cosines.Row(k / 2);
                for (int other = 0; other < row.Length; other++)
                    j = row[other] < row[j] ? other : j;
                if (row[j] < 0 && known.Add((Math.Min(i, j), Math.Max(i, j))))
                    found.Add((row[j], (Math.Min(i, j), Math.Max(i, j))));
                row[j] = 0;
            }
        }

        return [.. found.OrderBy(entry => entry.Cosine).Take(Math.Max(200, Rank)).Select(entry => entry.Pair)];
    }

    /// <summary>The products that matter most, with weights that are well inside the feasible set.</summary>
    private ((int First, int Second)[] Pairs, double[] Weights) Pruned(DenseMatrix sides, DenseMatrix whitened)
    {
        int[] order = [.. Arrays.Indices(_pairs.Length).OrderBy(k => _weights[k] * Size(whitened, _pairs[k]))];
        for (int dropped = Math.Max(0, _pairs.Length - Math.Max(500, 2 * Rank)); ; dropped /= 2)
        {
            int[] kept = order[dropped..];
            double[] weights = Widened([.. _weights.Gather(kept), _weights[^1]], 0.2);
            if (dropped == 0 || new ProductBound(sides, _pairs.Gather(kept), weights).IsFeasible)
                return (_pairs.Gather(kept), weights);
        }
    }

    /// <summary>Scaling every weight by 1 + ε, and R² by a little more, makes S positive definite with room in proportion.</summary>
    private static double[] Widened(double[] weights, double margin) => [.. weights[..^1].Select(weight => (1 + margin) * weight), (1 + (2 * margin)) * weights[^1]];

    private void Offer((int First, int Second)[] pairs, double[] weights)
    {
        int[] used = [.. pairs.SelectMany(pair => (int[])[pair.First, pair.Second]).Distinct().Order()];
        Side[] sides = Array.ConvertAll(used, side => new Side(_sides[side].Weights, Padded(side) - _sides[side].Limit));
        foreach (double margin in (ReadOnlySpan<double>)[1e-7, 1e-4, 1e-2, 0.3])
        {
            double[] widened = Widened(weights, margin);
            if (!(Math.Sqrt(widened[^1]) < _draft.Radii[_number]))
                return;
            try
            {
                _draft.Improve(new Ellipsoid(_number, Math.Sqrt(widened[^1]), sides, [.. pairs.Select((pair, k) => new SideProduct(Array.BinarySearch(used, pair.First), Array.BinarySearch(used, pair.Second), widened[k]))]));
                return;
            }
            catch (ProofException failure)
            {
                // The sides are not quite as the search took them to be.
                Trace.Line($"  ellipsoid {margin}: {failure.Message}");
            }
        }
    }
}
