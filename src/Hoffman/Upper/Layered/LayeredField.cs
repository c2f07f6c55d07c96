using Hoffman.Partitioning;
using Hoffman.Search;
using Hoffman.Solvers;
using Hoffman.Upper.Oblique;
using Hoffman.Verifier.Layered;

namespace Hoffman.Upper.Layered;

/// <summary>The shortest field in a frame: a least-norm problem with a column more for each layer.</summary>
internal static class LayeredField
{
    /// <summary>Relative to its square: the gap at which a field is short enough.</summary>
    private const double Gap = 0.05;

    /// <summary>
    /// The problem starts on a last column that supplies every row. It costs this many times the best bound, so a
    /// useful field leaves it nearly unused.
    /// </summary>
    private const double Penalty = 30;

    /// <summary>
    /// For layers of the given sizes. Returns too the rows whose demands cost most, the dearest first.
    /// </summary>
    public static (LayeredProof Proof, int[] Dearest) Least<T>(Polyhedron<T> polyhedron, Frame frame, int[] sizes)
        where T : struct, IReal<T>
    {
        Goal goal = polyhedron.Goal;
        (FrameBounds proved, int n) = (goal.Checker.Framed(frame, [.. sizes]), goal.A.Columns);
        if (proved.Live.IsEmpty)
            return (new(frame, []), []);
        ProvedLayer[] layers = [.. proved.Layers];
        double[] demands = [.. proved.Demands];
        double cost = Penalty * goal.Bracket.Upper;
        var builder = new MatrixBuilder(goal.A.Entries);
        for (int k = 0; k < demands.Length; k++)
        {
            builder.AddRow(goal.A, proved.Live[k]);
            for (int l = 0; l < layers.Length; l++)
                builder.Add(n + l, Finite(layers[l].Supply[k] / layers[l].Reach));
            builder.Add(n + layers.Length, Finite(demands[k] / cost));
            builder.EndRow();
        }

        for (int l = 0; l < layers.Length; l++)
        {
            builder.Add(n + l, 1.0);
            builder.EndRow();
        }

        int[] rows = Arrays.Indices(builder.Rows);
        foreach (int i in polyhedron.Shapes.SelectMany(shape => shape.Rows.Gather(shape.Spanning)))
        {
            builder.AddRow(goal.A, i);
            builder.EndRow();
        }

        Matrix all = builder.Build(n + layers.Length + 1);
        var space = RestrictedRows<DoubleDouble>.Sparse(
            all,
            rows,
            Arrays.Indices(all.Rows)[rows.Length..],
            goal.Workers
        );
        IEnumerable<T> harmless = layers.Select(layer =>
            (T)(1 / (layers.Length * layer.Supply.Zip(demands, (s, h) => -s / h / layer.Reach).Append(1 / cost).Max()))
        );
        T[] start = [.. new T[n], .. harmless, 3 * cost];
        (T[] x, double[] multipliers) = new FieldSolver<T, DoubleDouble>(space, layers.Length).Least(
            demands,
            start,
            Gap
        );
        IEnumerable<Layer> rates = sizes.Select((size, l) => new Layer(size, x[n + l].Value / layers[l].Reach));
        var proof = new LayeredProof(frame, [.. rates], FloatExpansion.From(polyhedron.OnKernel(x[..n])));
        double[] prices = [.. multipliers.Zip(demands, (multiplier, demand) => multiplier * demand)];
        double mean = prices.Average();
        return (proof, [.. prices.Places(price => price > mean).OrderBy(k => -prices[k]).Select(k => proved.Live[k])]);
    }

    private static double Finite(double entry) =>
        double.IsFinite(entry) ? entry : throw new SolverException("a layer left the range of a double");
}
