using Hoffman.Search;
using Hoffman.Solvers.Linear;
using Hoffman.Solvers.Pivoting;
using Hoffman.Verifier.Layered;

namespace Hoffman.Programs;

/// <summary>
/// Bounds the ranges of a polyhedron's forms by LPs, and takes the thinnest forms as its coordinates.
/// </summary>
/// <param name="goal">The polyhedron's.</param>
/// <param name="split">Its blocks.</param>
/// <param name="centre">A point of its relative interior.</param>
internal sealed class FrameFinder(Goal goal, SplitProof split, Layers centre)
{
    /// <summary>
    /// A form of B counts as this many times thinner than its residual, and an endless one as this wide.
    /// </summary>
    private const double Extreme = 1e60;

    /// <summary>The most entries in the vectors of a frame, which a certificate holds.</summary>
    private const int MostEntries = 500_000;

    /// <summary>
    /// The share of the time left that the blocks' LPs may take at once, since every demand rests on them.
    /// </summary>
    private const double BlocksShare = 0.1;

    private Cuts _cuts = new([], []);

    private SparseSimplexRows Rows => field ??= SimplexRows.Sparse(goal.Checker.Forms().Forms.Matrix);

    private ThinBasis Basis => field ??= new(new FloatProgram(Rows));

    private ProvedRanges Solutions => goal.Checker.OverSolutions(_cuts);

    private ProvedRanges Blocks => goal.Checker.OverBlocks(split, _cuts);

    private RangeCuts OfSolutions => field ??= new(Rows, Solutions, goal.Budget);

    private RangeCuts OfBlocks => field ??= new(Rows, Blocks, goal.Budget);

    /// <summary>Solves LPs for some seconds, and returns whether any are left.</summary>
    /// <param name="first">The forms that go before the rest.</param>
    /// <param name="seconds">Those for the ranges over the solutions.</param>
    public bool Narrow(int[] first, double seconds)
    {
        ImmutableArray<ValueRange> limits = Blocks.Stated;
        int[] all = Arrays.Indices(limits.Length);
        int[] oneSided = all.Places(form => double.IsFinite(limits[form].Low) != double.IsFinite(limits[form].High));
        bool hasMore = OfBlocks.Narrow(oneSided, Blocks.Ranges, BlocksShare * goal.Budget.Remaining);
        hasMore |= OfSolutions.Narrow([.. first, .. all], Solutions.Ranges, seconds);
        _cuts = new(OfSolutions.Cuts, OfBlocks.Cuts);
        return hasMore;
    }

    /// <summary>Null if the vectors are too dense, as they can be while the ranges are rough.</summary>
    public Frame? Frame()
    {
        (ImmutableArray<ValueRange> ranges, ProvedRanges blocks) = (Solutions.Ranges, Blocks);
        int[] all = Arrays.Indices(ranges.Length);
        int[] chosen = Basis.Choose(Array.ConvertAll(all, Width), goal.Budget.Searching);
        List<Coordinate> kept = [];
        int entries = 0;
        foreach (int form in chosen.Where(form => Width(form) < Extreme))
        {
            goal.Budget.Searching.ThrowIfCancellationRequested();
            (int Column, double Value)[] edge = Basis.Edge(form);
            kept.Add(new(form, [.. edge.Select(entry => entry.Column)], [.. edge.Select(entry => entry.Value)]));
            entries += edge.Length;
            if (entries > MostEntries)
                return null;
        }

        ILookup<bool, Coordinate> inB = kept.ToLookup(coordinate => IsInB(coordinate.Form));
        int[] unmoved = Basis.Unmoved(chosen[kept.Count..]);
        IEnumerable<int> spanned = unmoved.Union(all.Places(form => Width(form) < Extreme)).Order();
        return new(split, centre, _cuts, [.. inB[true]], [.. inB[false]], [.. spanned]);

        bool IsInB(int form) => blocks.Stated[form] != ValueRange.Whole;

        double Width(int form) =>
            IsInB(form)
                ? Math.Min(blocks.Ranges[form].Width, Math.Sqrt(Extreme)) / Extreme
                : Math.Clamp(ranges[form].Width, Rounding.Unit, Extreme);
    }
}
