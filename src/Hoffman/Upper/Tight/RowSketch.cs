using Hoffman.Search;
using Hoffman.Solvers;

namespace Hoffman.Upper.Tight;

/// <summary>
/// The rows of N on a few random vectors of L. A set of rows has the same rank there as on L, if there are more vectors
/// than rows, so a large cone needs no basis to tell it.
/// </summary>
internal sealed class RowSketch(Workspace workspace, IConeAlgebra cone)
{
    /// <summary>The most numbers in the sketch.</summary>
    private const double MostEntries = 4e6;

    /// <summary>These few more vectors than rows keep the rows from looking dependent by chance.</summary>
    private const int Oversampling = 4;

    private readonly Random _random = workspace.NewRandom(RandomStream.RowSketch);
    private readonly List<double[]> _products = [];

    /// <summary>The rows at these places in N; null if they are too many.</summary>
    public DenseMatrix? Rows(int[] places)
    {
        int count = places.Length + Oversampling;
        if ((double)count * cone.Layout.N.Length > MostEntries)
            return null;
        while (_products.Count < count)
        {
            workspace.Budget.Searching.ThrowIfCancellationRequested();
            double[] noise = Array.ConvertAll(cone.Layout.Owner, _ => _random.Noise());
            DoubleDouble[] z = FloatExpansion.Sum<DoubleDouble>(cone.OnKernel(noise));
            _products.Add(workspace.In<DoubleDouble>().Multiply(z).Gather(cone.Layout.N).Rounded());
        }

        var transpose = new DenseMatrix(count, places.Length);
        for (int k = 0; k < count; k++)
            _products[k].Gather(places).CopyTo(transpose.Row(k));
        return transpose.Transpose();
    }
}
