namespace Hoffman.Solvers.Pivoting;

/// <summary>
/// A matrix as the simplex method sees it: scaled by powers of two to rows of length near 1. Threads may share one.
/// </summary>
internal abstract class SimplexRows(double[] rowScales, double[] columnScales)
{
    /// <summary>Relative to the largest entry of a row or column: smaller entries do not steer its scaling.</summary>
    private const double ScalingSpread = 1e-6;

    /// <summary>Geometric scaling gains little after this many passes.</summary>
    private const int ScalingPasses = 3;

    /// <summary>Keeps a scale and its reciprocal within the range of a double.</summary>
    private const int MostExponent = 1000;

    public double[] RowScales => rowScales;

    public double[] ColumnScales => columnScales;

    public static SimplexRows Of(Matrix a)
    {
        double[] columns = ColumnScalesOf(a);
        return a.IsDense() ? new DenseSimplexRows(DenseMatrix.From(a), columns) : new SparseSimplexRows(a, columns);
    }

    public static SparseSimplexRows Sparse(Matrix a) => new(a, ColumnScalesOf(a));

    public static SimplexRows Of(DenseMatrix a) => new DenseSimplexRows(a.Copy(), Arrays.Filled(a.Columns, 1.0));

    public abstract void Multiply(double[] x, double[] product);

    /// <summary>limit − a·x, summed in double-double.</summary>
    public abstract double Slack(int row, double limit, double[] x);

    public abstract SimplexBasis NewBasis();

    private static double Reciprocal(double size) =>
        size > 0 ? Math.ScaleB(1, -Math.Clamp(Math.ILogB(size), -MostExponent, MostExponent)) : 1;

    /// <summary>
    /// Geometric scaling: each pass centres the least and the largest entry of every row, then of every column, on 1.
    /// </summary>
    private static double[] ColumnScalesOf(Matrix a)
    {
        Hot.Loop(stackalloc byte[1]);
        double[] scales = Arrays.Filled(a.Columns, 1.0);
        for (int pass = 0; pass < ScalingPasses; pass++)
        {
            double[] least = Arrays.Filled(a.Columns, double.MaxValue);
            var most = new double[a.Columns];
            for (int i = 0; i < a.Rows; i++)
            {
                ReadOnlySpan<int> columns = a.ColumnsOf(i);
                ReadOnlySpan<double> values = a.ValuesOf(i);
                double low = double.MaxValue;
                double high = 0;
                for (int k = 0; k < columns.Length; k++)
                {
                    low = Math.Min(low, Math.Abs(values[k]) * scales[columns[k]]);
                    high = Math.Max(high, Math.Abs(values[k]) * scales[columns[k]]);
                }

                double scale = Reciprocal(Middle(low, high));
                for (int k = 0; k < columns.Length; k++)
                {
                    least[columns[k]] = Math.Min(least[columns[k]], Math.Abs(values[k]) * scale);
                    most[columns[k]] = Math.Max(most[columns[k]], Math.Abs(values[k]) * scale);
                }
            }

            for (int j = 0; j < a.Columns; j++)
                scales[j] = Reciprocal(Middle(least[j], most[j]));
        }

        return scales;

        static double Middle(double low, double high) =>
            Math.Sqrt(Math.Max(low, ScalingSpread * high)) * Math.Sqrt(high);
    }

    /// <summary>Scales a row to length near 1, and returns the factor.</summary>
    protected static double Normalise(Span<double> row)
    {
        double scale = Reciprocal(Vectors.Norm(row));
        Vectors.Divide(row, 1 / scale);
        return scale;
    }

    /// <summary>A sum of products that carries its rounding errors along.</summary>
    protected struct CompensatedSum(double start)
    {
        private double _high = start;
        private double _low;

        public readonly double Value => _high + _low;

        public void Subtract(double a, double b)
        {
            double product = -a * b;
            double sum = _high + product;
            double part = sum - _high;
            _low += Math.FusedMultiplyAdd(-a, b, -product) + ((_high - (sum - part)) + (product - part));
            _high = sum;
        }
    }
}
