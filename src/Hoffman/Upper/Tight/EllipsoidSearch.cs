using Hoffman.Search;
using Hoffman.Solvers;
using Hoffman.Solvers.Pivoting;
using Hoffman.Verifier.Tight;

namespace Hoffman.Upper.Tight;

/// <summary>
/// Finds ellipsoids for one block. The first encloses a box along the singular directions of diag(y)·A_B, whose long
/// sides come from LPs. Each later one adds the products of sides that the last relaxation breaks most, and optimises
/// all weights.
/// </summary>
internal sealed class EllipsoidSearch(Workspace workspace, BlockSides sides, Incumbent incumbent)
{
    /// <summary>Rounds in a row that may gain nothing.</summary>
    private const int Patience = 3;

    /// <summary>The margin that makes the last optimum strictly feasible, and yet shows what it breaks.</summary>
    private const double ProbeMargin = 0.003;

    /// <summary>The margin from which the barrier method starts again.</summary>
    private const double RestartMargin = 0.2;

    /// <summary>
    /// In the metric of S: the sum of the new weights at first, and the factor by which it then shrinks.
    /// </summary>
    private const double FirstSum = 8;

    /// <inheritdoc cref="FirstSum"/>
    private const double Shrink = 4;

    /// <summary>New weights that must be smaller than this, in that metric, are lost in rounding.</summary>
    private const double LeastWeight = 1e-9;

    /// <summary>The share of the time left for a solve. The rest is for its check.</summary>
    private const double SolveShare = 0.8;

    /// <summary>The products that a round adds, and those that it keeps, unless the rank asks for more.</summary>
    private const int Added = 200;

    /// <inheritdoc cref="Added"/>
    private const int Kept = 500;

    /// <summary>The sides whose angles with all others are held at a time.</summary>
    private const int Batch = 256;

    /// <summary>The products, by their sides. Empty until the box is finished.</summary>
    private (int First, int Second)[] _pairs = [];

    /// <summary>Their weights, followed by R².</summary>
    private double[] _weights = [];
    private int _idle;

    /// <inheritdoc cref="BlockSides.Seen"/>
    public double Seen => sides.Seen;

    public bool IsDone => _idle >= Patience;

    /// <summary>The sides are not quite as the search takes them to be, so these margins are tried in turn.</summary>
    private static ReadOnlySpan<double> CheckMargins => [1e-7, 1e-4, 1e-2, 0.3];

    public void Step()
    {
        if (_pairs.Length == 0)
        {
            MeasureAxes();
            return;
        }

        double before = _weights[^1];
        Optimise();
        _idle = _weights[^1] < (1 - SdpRadiusBound.EllipsoidGap) * before ? 0 : _idle + 1;
    }

    private static double Size(DenseMatrix whitened, (int First, int Second) pair) =>
        Vectors.Norm(whitened.Row(pair.First)) * Vectors.Norm(whitened.Row(pair.Second));

    /// <summary>
    /// Scaling every weight by 1 + ε, and R² by a little more, makes S positive definite with room in proportion.
    /// </summary>
    private static double[] Widened(double[] weights, double margin) =>
        [.. weights[..^1].Select(weight => (1 + margin) * weight), (1 + (2 * margin)) * weights[^1]];

    /// <summary>Solves the LPs of some more axes. A box with sides a and b along each has R² = Σ max(a, b)².</summary>
    private void MeasureAxes()
    {
        bool done = sides.MeasureMoreAxes();
        (int First, int Second)[] pairs =
        [
            .. Enumerable.Range(0, sides.Rank).Select(axis => (2 * axis, (2 * axis) + 1)),
        ];
        var weights = new double[pairs.Length + 1];
        for (int axis = 0; axis < pairs.Length; axis++)
        {
            double above = sides.Padded(pairs[axis].First);
            double below = sides.Padded(pairs[axis].Second);
            weights[axis] = 2 * Math.Max(above, below) / (above + below);
            weights[^1] += Math.Pow(Math.Max(above, below), 2);
        }

        Offer(pairs, weights);
        if (!done)
            return;
        _pairs = pairs;
        _weights = weights;
    }

    private void Optimise()
    {
        var bound = new SdpRadiusBound(sides.Matrix(), _pairs, Widened(_weights, ProbeMargin));
        if (!bound.IsFeasible)
            return;

        // S⁻¹ is largest along the directions in which the relaxation reaches farthest.
        sides.AddAlong(bound.Whitened(DenseMatrix.Identity(sides.Rank + 1)).T.RowRange(0, sides.Rank));
        DenseMatrix slacks = sides.Matrix();
        DenseMatrix whitened = bound.Whitened(slacks).Transpose();
        ((int First, int Second)[] kept, double[] weights) = Pruned(slacks, whitened);
        (int First, int Second)[] added = Broken(whitened.ToUnitRows());

        // A new weight is small enough, in the metric of S, that all of them together leave S positive.
        whitened = new SdpRadiusBound(slacks, kept, weights).Whitened(slacks).Transpose();
        for (double share = FirstSum / Math.Max(added.Length, FirstSum); share > LeastWeight; share /= Shrink)
        {
            double[] start = [.. weights[..^1], .. added.Select(pair => share / Size(whitened, pair)), weights[^1]];
            bound = new SdpRadiusBound(slacks, [.. kept, .. added], start);
            if (!bound.IsFeasible)
                continue;
            using TimeBudget part = workspace.Budget.Share(SolveShare);
            bound.Minimise(part.Searching);
            _pairs = [.. kept, .. added];
            _weights = bound.Weights;
            Offer(_pairs, _weights);
            return;
        }
    }

    /// <summary>The products with the most negative means in the relaxation, at most two for any side.</summary>
    private (int First, int Second)[] Broken(DenseMatrix unit)
    {
        WorkMeter.Charge(
            (double)unit.Rows * unit.Rows * (PivotCosts.SparseEntry + (PivotCosts.BlockedTerm * unit.Columns))
        );
        HashSet<(int, int)> known = [.. _pairs];
        var found = new List<(double Cosine, (int, int) Pair)>();
        for (int first = 0; first < unit.Rows; first += Batch)
        {
            DenseView some = unit.View.RowRange(first, Math.Min(Batch, unit.Rows - first));
            DenseMatrix cosines = Product.Multiply(some, unit.T, workspace.Workers);
            for (int k = 0; k < cosines.Rows; k++)
            {
                TakeLeast(first + k, cosines.Row(k));
                TakeLeast(first + k, cosines.Row(k));
            }
        }

        return [.. found.OrderBy(entry => entry.Cosine).Take(Math.Max(Added, sides.Rank)).Select(entry => entry.Pair)];

        void TakeLeast(int side, Span<double> cosines)
        {
            int least = 0;
            for (int other = 0; other < cosines.Length; other++)
                least = cosines[other] < cosines[least] ? other : least;
            (int, int) pair = (Math.Min(side, least), Math.Max(side, least));
            if (cosines[least] < 0 && known.Add(pair))
                found.Add((cosines[least], pair));
            cosines[least] = 0;
        }
    }

    /// <summary>The products that matter most, with weights that are well inside the feasible set.</summary>
    private ((int First, int Second)[] Pairs, double[] Weights) Pruned(DenseMatrix slacks, DenseMatrix whitened)
    {
        int[] order = [.. Arrays.Indices(_pairs.Length).OrderBy(k => _weights[k] * Size(whitened, _pairs[k]))];
        for (int dropped = Math.Max(0, _pairs.Length - Math.Max(Kept, 2 * sides.Rank)); ; dropped /= 2)
        {
            int[] kept = order[dropped..];
            double[] weights = Widened([.. _weights.Gather(kept), _weights[^1]], RestartMargin);
            if (dropped == 0 || new SdpRadiusBound(slacks, _pairs.Gather(kept), weights).IsFeasible)
                return (_pairs.Gather(kept), weights);
        }
    }

    private void Offer((int First, int Second)[] pairs, double[] weights)
    {
        List<int> used = [.. pairs.SelectMany(pair => (int[])[pair.First, pair.Second]).Distinct().Order()];
        ImmutableArray<Side> claims = [.. used.Select(sides.Claim)];
        foreach (double margin in CheckMargins)
        {
            double[] widened = Widened(weights, margin);
            double radius = Math.Sqrt(widened[^1]);
            if (!(radius < incumbent.Radii[sides.Block]))
                return;
            IEnumerable<SideProduct> products = pairs.Select(
                (pair, k) => new SideProduct(used.BinarySearch(pair.First), used.BinarySearch(pair.Second), widened[k])
            );
            try
            {
                incumbent.Improve(new Ellipsoid(sides.Block, radius, claims, [.. products]));
                return;
            }
            catch (ProofException)
            {
                // A wider margin may hold.
            }
        }
    }
}
