using Hoffman.Algebra;
using Hoffman.Algebra.Dense;
using Hoffman.Algebra.Reals;
using Hoffman.Algebra.Small;

namespace Hoffman.Global;

/// <summary>H(A) or χ(A) of one part: the least-norm problem of all its rows, a climb for a lower bound, and then every set.</summary>
internal sealed class GlobalSearch
{
    /// <summary>The share of a turn that the climb may take.</summary>
    private const double ClimbShare = 0.25;

    private readonly Part _part;
    private readonly bool _signed;
    private readonly int[] _rows;
    private bool _relaxed;

    /// <param name="part">The rows.</param>
    /// <param name="signed">True for H(A), false for χ(A).</param>
    public GlobalSearch(Part part, bool signed)
    {
        (_part, _signed, _rows) = (part, signed, Arrays.Indices(part.A.Rows));
        int shortest = _rows.MinBy(i => part.A.LengthUp(i, part.Options.Norm.Dual()));
        part.Raise(Rounding.Down(1 / part.A.LengthUp(shortest, part.Options.Norm.Dual())), [shortest]);
    }

    /// <summary>An upper bound on H of some rows. Lower bounds go to the part, on the given face.</summary>
    public static double Cover(DenseRows dense, int[] rows, int rank, int[]? face, Workers workers) => dense.Part.Options.ResidualNorm == Norm.Two
        ? GramSearch.Run(dense, rows, rank, signed: true, face, workers)
        : new SolvableCover(dense, face, workers).Run(rows, rank);

    public void Run(Workers workers)
    {
        if (LargeSystem.IsLarge(_part.A) && !_relaxed)
        {
            LargeSystem.BoundGlobal(_part, _signed, workers);
            _relaxed = true;
        }

        if (!LargeSystem.CanSearch(_part))
            return;
        var dense = new DenseRows(_part, workers.Cancellation);
        if (_signed)
        {
            _part.Report("climbing");
            if (Try(dense, _rows, workers.Cancellation) is { } whole)
                _part.Cap(whole.Upper);
            else
                Climb(dense, workers);
        }

        _part.Report("visiting sets of rows");
        int rank = dense.Rank(_rows, workers.Cancellation);
        _part.Cap(_signed ? Cover(dense, _rows, rank, null, workers) : GramSearch.Run(dense, _rows, rank, signed: false, null, workers));
    }

    private static DenseRows.Estimate? Try(DenseRows dense, int[] rows, CancellationToken cancellation)
    {
        DenseRows.Estimate estimate = dense.Solve(rows, cancellation);
        if (!double.IsFinite(estimate.Upper))
            return null;
        if (estimate.Upper > dense.Part.Lower)
            dense.Offer(rows, dense.ExactWeights(rows, estimate.Weights), null);
        return estimate;
    }

    // A set that is barely solvable has a large constant. From a random x, take the rows in the order of aᵢ·x for as long
    // as they stay solvable, and repeat with their solution.
    private void Climb(DenseRows dense, Workers workers)
    {
        TimeSpan end = _part.Remaining * (1 - ClimbShare);
        int starts = (int)Math.Min(Math.Sqrt(Arrangement.Choose(_rows.Length, Math.Min(_part.A.Columns, _rows.Length / 2))) / 20, 1 << 20);
        int taken = 0;
        workers.For(Math.Min(workers.Threads, starts), _ =>
        {
            for (int start; _part.Remaining > end && (start = Interlocked.Increment(ref taken)) <= starts;)
            {
                var random = new Random(unchecked((_part.Options.Seed * 1_000_003) + start));
                double[] x = [.. Enumerable.Range(0, _part.A.Columns).Select(_ => random.NextDouble() - 0.5)];
                for (int solvable = 0, before = -1; solvable > before;)
                {
                    int[] order = [.. _rows.OrderByDescending(i => Vectors.Dot(dense.Scaled[i], x))];
                    before = solvable;
                    for (int unsolvable = order.Length; unsolvable > solvable + 1;)
                    {
                        int middle = (solvable + unsolvable) / 2;
                        if (Try(dense, order[..middle], workers.Cancellation) is { } found)
                            (solvable, x) = (middle, found.Point!);
                        else
                            unsolvable = middle;
                    }
                }
            }
        });
    }
}
