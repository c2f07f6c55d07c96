using Hoffman.Search;
using Hoffman.Solvers.Pivoting;
using Hoffman.Verifier.Tight;

namespace Hoffman.Upper.Tight;

/// <summary>
/// For the norms that are not Euclidean: the range of each coordinate of p, by two LPs over its block.
/// </summary>
internal sealed class RangeSearch(Goal goal, IConeAlgebra cone, Incumbent incumbent) : IActivity
{
    public const double FullPriority = 6;

    /// <summary>The most weights in all the ranges, which go into the certificate.</summary>
    private const int MostWeights = 1_000_000;

    /// <summary>The columns between two offers, each of which costs a pass over the whole proof.</summary>
    private const int Batch = 64;

    private SupportSolver? _solver;
    private int _block;
    private int _column;
    private int _weights;
    private int _steps;

    public double Priority => _block < cone.Shapes.Length && _weights < MostWeights ? FullPriority : 0;

    public void Step()
    {
        RowBlock shape = cone.Shapes[_block];
        _solver ??= SupportSolver.Of(shape, goal.NewRandom(RandomStream.Ranges));
        double[] unit = new double[shape.Columns.Length].Scatter([_column], [1.0]);
        DoubleDouble[] onKernel = FloatExpansion.Sum<DoubleDouble>(cone.OnKernel(_block, unit));
        DoubleDouble[] g = Arrays.From<DoubleDouble>(unit).Plus(-1.0, onKernel);
        if (Weights(shape, g) is { } upper && Weights(shape, g.Times(-1.0)) is { } lower)
        {
            incumbent.Add(new CoordinateRange(shape.Columns[_column], upper, lower));
            _weights += upper.Rows.Length + lower.Rows.Length;
        }

        _steps++;
        _column++;
        if (_column == unit.Length)
        {
            _block++;
            _column = 0;
            _solver = null;
        }

        if (Priority == 0 || _steps % Batch == 0)
            incumbent.Offer();
    }

    private RowWeights? Weights(RowBlock shape, DoubleDouble[] g) =>
        _solver!.Weights(g, goal.Budget.Searching) is { } y ? RowWeights.From(y, shape.Rows) : null;
}
