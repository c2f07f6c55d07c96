using Hoffman.Partitioning;
using Hoffman.Solvers;

namespace Hoffman.Upper.Euclidean;

/// <summary>
/// Finds supports on one block for Euclidean residuals: weights w ≥ 0 of least length with A_B′w near −a.
/// </summary>
internal sealed class BlockSupports<T>(CentredBlock<T> block, Workers workers)
    where T : struct, IReal<T>
{
    private readonly int[] _all = Arrays.Indices(block.Y.Length);
    private readonly SupportWeights?[] _opposites = Opposites(block.Shape.Matrix);
    private RestrictedRows<T>? _rows;

    /// <summary>An opposite row is a support as it stands.</summary>
    public SupportWeights ForOwnRow(int row) => _opposites[row] ?? Find(row);

    private SupportWeights Find(int row)
    {
        Matrix source = block.Shape.Matrix;
        var a = new T[source.Columns];
        for (int k = source.RowStart[row]; k < source.RowStart[row + 1]; k++)
            a[source.ColumnIndex[k]] = T.From(source.Numbers[k]);
        T[] g = block.Project(a).Plus(-1.0, a);
        double size = block.WeightsFor(g).Length() / Math.Sqrt(_all.Length);
        if (!(size > 0))
            return new SupportWeights([], []);

        // The weights that the centre gives for what is left make the combination exact to the working precision.
        _rows ??= RestrictedRows<T>.Of(block.Shape.Matrix, _all, [], workers);
        T[] y = SoftSupport.Solve(_rows, g, Arrays.Filled(_all.Length, 1.0), size).Y;
        T[] left = g.Plus(-1.0, block.Shape.In<T>().MultiplyTransposed(y));
        double[] weights = Netted(y.Plus(1.0, block.WeightsFor(left)).Rounded());
        int[] used = weights.Places(weight => weight > 0);
        return new SupportWeights([.. used], [.. weights.Gather(used)]);
    }

    private static SupportWeights?[] Opposites(Matrix a)
    {
        int[] leaders = ParallelRows.Leaders(a);
        var longest = new Dictionary<(int Leader, bool Positive), int>();
        foreach (int i in Enumerable.Range(0, a.Rows).OrderBy(i => Math.Abs(Lead(i))))
            longest[(leaders[i], Lead(i) > 0)] = i;
        var supports = new SupportWeights?[a.Rows];
        for (int i = 0; i < a.Rows; i++)
        {
            if (longest.TryGetValue((leaders[i], Lead(i) < 0), out int other))
                supports[i] = new SupportWeights([other], [-Lead(i) / Lead(other)]);
        }

        return supports;

        double Lead(int i) => a.ValuesOf(i)[0];
    }

    /// <summary>
    /// Cancels the weights of opposite rows against each other, which leaves one of the two with none.
    /// </summary>
    private double[] Netted(double[] weights)
    {
        for (int i = 0; i < weights.Length; i++)
        {
            if (
                _opposites[i] is not { Rows: [int other], Weights: [double ratio] }
                || ratio * weights[i] > weights[other]
            )
                continue;
            weights[other] -= ratio * weights[i];
            weights[i] = 0;
        }

        return weights;
    }
}
