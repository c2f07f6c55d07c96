using Hoffman.Partitioning;
using Hoffman.Programs;
using Hoffman.Search;
using Hoffman.Upper.Oblique;
using Hoffman.Verifier.Layered;

namespace Hoffman.Upper.Layered;

/// <summary>
/// Narrows a <see cref="LayeredProof"/> in rounds. Each solves LPs for the ranges that matter most, takes the thinnest
/// forms as coordinates, and finds a field for them. Its shift is a start for the climbs.
/// </summary>
internal sealed class LayeredSearch<T>(Polyhedron<T> polyhedron, ObliqueIncumbent oblique) : IActivity
    where T : struct, IReal<T>
{
    private const double TopPriority = 20;

    /// <summary>Once another proof is this many times better, the search has its least claim on the time.</summary>
    private const double Hopeless = 10;

    /// <summary>A round that leaves more than this share of the bound is idle, and lowers that claim.</summary>
    private const double Progress = 0.8;

    /// <summary>Unless it leaves under this share of the live rows: a gain may wait for the last to drop.</summary>
    private const double FewerRows = 0.98;

    /// <summary>The widths in a layer differ by up to this factor, unless that would exceed the most layers.</summary>
    private const double Spacing = 4;

    /// <inheritdoc cref="Spacing"/>
    private const int MostLayers = 8;

    private readonly Goal _goal = polyhedron.Goal;
    private int[] _wanted = [];
    private double? _best;
    private double _seconds;
    private int _idle;
    private int _live = int.MaxValue;

    // Half the inequalities of an optimal set are in B. Its bound is then that block's, for which an ellipsoid is
    // better.
    private bool _isDone = 2 * polyhedron.Blocks.Sum(block => block.Sides.Inequalities.Length) >= polyhedron.N.Length;

    public double Priority =>
        _isDone || _goal.IsClosed
            ? 0
            : TopPriority / Math.Min((1 + _idle) * (_best / _goal.Bracket.Upper ?? 1), Hopeless);

    private FrameFinder Finder =>
        field ??= new(_goal, polyhedron.Split.Proof, FloatExpansion.From(polyhedron.Interior));

    public void Step()
    {
        // The LPs take as long as the whole last round, so the rounds are few.
        double start = _goal.Budget.Now;
        _isDone = !Finder.Narrow(_wanted, _seconds);
        if (Finder.Frame() is { } frame)
            Fit(frame);
        _seconds = _goal.Budget.Now - start;
    }

    private void Fit(Frame frame)
    {
        (LayeredProof proof, int[] dearest) = LayeredField.Least(polyhedron, frame, Sizes(frame));
        double value = _goal.Offer(proof);
        if (value <= _goal.Bracket.Upper && proof.Shift is { } shift)
            oblique.Hints.Enqueue([.. shift[0]]);
        int live = _goal.Checker.Framed(frame, []).Live.Length;
        _idle = value < Progress * _best || live < FewerRows * _live ? 0 : _idle + 1;
        (_best, _live) = (Math.Min(_best ?? value, value), live);

        // First the rows that hold the field up, since they may never be active, and then the longest coordinates.
        ImmutableArray<int> formOf = _goal.Checker.Forms().FormOf;
        _wanted = [.. dearest.Select(i => formOf[i]), .. frame.Coordinates.Reverse().Select(each => each.Form)];
    }

    private int[] Sizes(Frame frame)
    {
        ImmutableArray<ValueRange> ranges = _goal.Checker.OverSolutions(frame.Cuts).Ranges;
        double[] scales = [.. frame.Coordinates.Select(coordinate => Math.Log(ranges[coordinate.Form].Width))];
        double step = scales.Length == 0 ? 0 : Math.Max(Math.Log(Spacing), (scales[^1] - scales[0]) / MostLayers);
        int[] layerOf = Array.ConvertAll(scales, scale => (int)((scales[^1] - scale) / step));
        return [.. layerOf.Distinct().Select(layer => Array.LastIndexOf(layerOf, layer) + 1)];
    }
}
