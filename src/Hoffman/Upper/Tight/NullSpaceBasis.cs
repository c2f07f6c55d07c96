using Hoffman.Search;
using Hoffman.Verifier.Tight;

namespace Hoffman.Upper.Tight;

/// <summary>A dense orthonormal basis of L, and the rows of N in its coordinates.</summary>
internal sealed class NullSpaceBasis
{
    /// <summary>Relative to the largest weighted row of a conflict: a smaller weight, in doubles, is a zero.</summary>
    private const double ConflictNoise = 1e-13;

    /// <summary>
    /// Absolute, beside limits near 1: the error from a basis of L in plain doubles at which it gets more layers.
    /// </summary>
    private const double BasisBlur = 1e-2;

    /// <summary>
    /// The most numbers in the basis, which goes into the certificate. A larger cone takes the sparse steps.
    /// </summary>
    private const double MostEntries = 8e5;

    /// <summary>The most numbers in the rows, or in the table of their angles.</summary>
    private const double MostRowEntries = 4e6;

    private readonly int[] _n;
    private readonly DenseMatrix _vectors;
    private readonly double _largestError;

    private NullSpaceBasis(IConeAlgebra cone, ImmutableArray<Layers> layers)
    {
        _n = cone.Layout.N;
        Layered = layers;
        _vectors = new DenseMatrix(Dimension, cone.Layout.Owner.Length);
        for (int k = 0; k < Dimension; k++)
            layers[k][0].CopyTo(_vectors.Row(k));
        LemmaTable table = cone.Split.NewLemmaTable(layers);
        Rows = new DenseMatrix(_n.Length, Dimension);
        Lengths = new double[_n.Length];
        for (int i = 0; i < _n.Length; i++)
        {
            table.Gauge(i).CopyTo(Rows.Row(i));
            Lengths[i] = Vectors.Norm(Rows.Row(i));
            _largestError = Math.Max(_largestError, table.GaugeErrors[i]);
        }
    }

    /// <summary>The vectors as a certificate holds them.</summary>
    public ImmutableArray<Layers> Layered { get; }

    public DenseMatrix Rows { get; }

    public double[] Lengths { get; }

    public int Dimension => Layered.Length;

    /// <summary>Null where the basis would be too large.</summary>
    public static NullSpaceBasis? Find(Goal goal, IConeAlgebra cone)
    {
        if (!IsAffordable(cone))
            return null;
        int n = goal.A.Columns;
        List<Layers> vectors =
        [
            .. cone.Layout.Owner.Places(g => g < 0).Select(j => ImmutableArray.Create(Spread([j], [1]))),
        ];
        foreach (int g in Deficient(cone))
        {
            RowBlock shape = cone.Shapes[g];
            DenseMatrix rough = shape.NullSpace(cone.Rank(g), goal.Workers);
            for (int k = 0; k < rough.Rows; k++)
            {
                goal.Budget.Searching.ThrowIfCancellationRequested();
                vectors.Add([.. cone.OnKernel(g, [.. rough.Row(k)]).Select(layer => Spread(shape.Columns, layer))]);
            }
        }

        // Each layer adds as much to the certificate as the first, so one is added only while the error shows.
        for (int depth = 1; ; depth++)
        {
            var basis = new NullSpaceBasis(cone, [.. vectors.Select(vector => vector.Take(depth).ToImmutableArray())]);
            bool isBlurred = basis._largestError * goal.Bracket.Upper > BasisBlur;
            if (!isBlurred || !vectors.Exists(vector => vector.Length > depth))
                return basis;
        }

        ImmutableArray<double> Spread(int[] columns, ImmutableArray<double> values) =>
            [.. new double[n].Scatter(columns, [.. values])];
    }

    /// <summary>The rows at length 1, in the top left of a larger matrix.</summary>
    public DenseMatrix UnitRows(int moreRows = 0, int moreColumns = 0)
    {
        var unit = new DenseMatrix(Rows.Rows + moreRows, Dimension + moreColumns);
        for (int i = 0; i < Rows.Rows; i++)
            Vectors.Axpy(1 / Lengths[i], Rows.Row(i), unit.Row(i)[..Dimension]);
        return unit;
    }

    /// <summary>The places in an order that goes from each row to the nearest in angle of those left.</summary>
    public int[] Chained(int[] places)
    {
        if ((double)places.Length * places.Length > MostRowEntries)
            return places;
        DenseMatrix cosines = Product.Gram(UnitRows().SelectRows(places).T, null, Workers.One);
        int[] order = Arrays.Indices(places.Length);
        for (int k = 1; k < order.Length; k++)
        {
            for (int other = k + 1; other < order.Length; other++)
            {
                if (cosines[order[k - 1], order[other]] > cosines[order[k - 1], order[k]])
                    (order[k], order[other]) = (order[other], order[k]);
            }
        }

        return places.Gather(order);
    }

    /// <summary>
    /// The relation behind simplex weights y that combine to a row. Their rows are independent, so the exact solve
    /// gives 0 to any that rounding brought in.
    /// </summary>
    public Relation RelationOf(int place, double[] y)
    {
        double noise = ConflictNoise * y.Zip(Lengths, (weight, length) => Math.Abs(weight) * length).Max();
        return new Relation(_n[place], [.. _n.Where((_, j) => Math.Abs(y[j]) * Lengths[j] > noise)], RowWeights.None);
    }

    public double[] Coordinates(double[] x) => Product.Multiply(_vectors, x, Workers.One);

    public double[] Point(ReadOnlySpan<double> coordinates) => Product.Multiply(_vectors.T, coordinates, Workers.One);

    /// <summary>The blocks that have a kernel.</summary>
    private static IEnumerable<int> Deficient(IConeAlgebra cone) =>
        Enumerable.Range(0, cone.Shapes.Length).Where(g => cone.Rank(g) < cone.Shapes[g].Columns.Length);

    public static bool IsAffordable(IConeAlgebra cone)
    {
        int n = cone.Layout.Owner.Length;
        double dimension = n - Enumerable.Range(0, cone.Shapes.Length).Sum(cone.Rank);
        double factors = Deficient(cone).Sum(g => (double)cone.Rank(g) * cone.Shapes[g].Columns.Length);
        return Math.Max(dimension * n, factors) <= MostEntries && dimension * cone.Layout.N.Length <= MostRowEntries;
    }
}
