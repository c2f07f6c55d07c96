using System.Collections.Concurrent;
using Hoffman.Algebra;
using Hoffman.Algebra.Small;

namespace Hoffman.Global;

/// <summary>H(A,b) of one part: the largest H0 of the active rows, over a walk of the minimal faces that tries the neighbours of the worst first.</summary>
internal sealed class LocalSearch
{
    /// <summary>The bytes that the walk may fill with the bases it has seen.</summary>
    private const double MostBytes = 1e9;

    private readonly Part _part;
    private readonly Matrix _b;
    private (DenseRows Dense, Polyhedron Polyhedron, int[] Start)? _vertex;

    /// <summary>Finds the first bounds.</summary>
    /// <exception cref="EmptyPolyhedronException">No point satisfies Ax ≤ b.</exception>
    public LocalSearch(Part part, Matrix b, Workers workers)
    {
        (_part, _b) = (part, b);
        if (LargeSystem.IsLarge(part.A))
        {
            LargeSystem.BoundLocal(part, b, workers);
            if (part.WitnessRows.Length == 0)
                part.Warn("The first bounds did not decide whether the polyhedron has a point. A lower bound above 0 shows that it has.");
        }
        else
        {
            FindVertex(workers);
        }
    }

    public void Run(Workers workers)
    {
        if (!LargeSystem.CanSearch(_part))
            return;
        _part.Report("finding a vertex");
        (DenseRows dense, Polyhedron polyhedron, int[] start) = _vertex ?? FindVertex(workers);
        var faces = new FaceBounds(dense, workers);
        var degenerate = new ConcurrentDictionary<RowSet, Lazy<double>>();

        _part.Report("visiting vertices");

        // A cone has one minimal face, however many bases that has.
        var first = new BasisCoordinates(polyhedron.Frame, start, workers.Cancellation);
        if (polyhedron.Active(first).Length == _part.A.Rows)
        {
            Bound(first);
        }
        else if (polyhedron.Walk.Visit(start, workers, Bound).Any(step => step.Seen * (100.0 + (_part.A.Rows / 4)) > MostBytes))
        {
            _part.Warn("The vertices are too many to remember, so the search ended early.");
            return;
        }

        _part.Cap(faces.Upper);
        _part.Report("narrowing H0 at the vertices");
        faces.Narrow();

        double Bound(BasisCoordinates at)
        {
            int[] active = polyhedron.Active(at);
            return polyhedron.HasInterior && active.Length == start.Length ? faces.Bound(active, independent: true)
                : degenerate.GetOrAdd(RowSet.Of(active, _part.A.Rows), _ => new(() => faces.Bound(active, independent: false))).Value;
        }
    }

    private (DenseRows Dense, Polyhedron Polyhedron, int[] Start) FindVertex(Workers workers)
    {
        CancellationToken cancellation = workers.Cancellation;
        var dense = new DenseRows(_part, cancellation);
        var polyhedron = new Polyhedron(dense, _b, cancellation);
        int[] start = polyhedron.Walk.StartFrom(polyhedron.Interior, cancellation);
        int[] active = polyhedron.Active(new BasisCoordinates(polyhedron.Frame, start, cancellation));

        // A unit step along the longest active row is that far from the polyhedron, and violates each row by at most its length.
        double residual = Rounding.NormUp(Array.ConvertAll(active, i => _part.A.LengthUp(i, _part.Options.Norm.Dual())), _part.Options.ResidualNorm);
        _part.Raise(Rounding.Down(1 / residual), active[..1], active);
        if (double.IsPositiveInfinity(_part.Upper))
            _part.Cap(InteriorBound.Of(_part, polyhedron.Inequalities, Array.ConvertAll(polyhedron.Interior.ToDoubles(polyhedron.Interior.Bits()), slack => Ball.Around(slack)), workers));
        return (_vertex = (dense, polyhedron, start)).Value;
    }
}
