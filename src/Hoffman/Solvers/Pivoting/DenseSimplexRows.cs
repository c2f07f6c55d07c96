namespace Hoffman.Solvers.Pivoting;

/// <summary>Dense rows.</summary>
internal sealed class DenseSimplexRows : SimplexRows
{
    private readonly DenseMatrix _a;

    public DenseSimplexRows(DenseMatrix a, double[] columnScales)
        : base(new double[a.Rows], columnScales)
    {
        _a = a;
        for (int i = 0; i < a.Rows; i++)
        {
            for (int j = 0; j < a.Columns; j++)
                a[i, j] *= columnScales[j];
            RowScales[i] = Normalise(a.Row(i));
        }
    }

    public override void Multiply(double[] x, double[] product)
    {
        WorkMeter.Charge(PivotCosts.DenseEntry * _a.Data.Length);
        Product.Multiply(_a, x, product, Workers.One);
    }

    public override double Slack(int row, double limit, double[] x)
    {
        var sum = new CompensatedSum(limit);
        Span<double> values = _a.Row(row);
        for (int j = 0; j < values.Length; j++)
            sum.Subtract(values[j], x[j]);
        return sum.Value;
    }

    public override SimplexBasis NewBasis() => new DenseSimplexBasis(_a);
}
