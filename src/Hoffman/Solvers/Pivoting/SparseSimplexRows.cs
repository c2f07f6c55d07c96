namespace Hoffman.Solvers.Pivoting;

/// <summary>Sparse rows. They are kept by columns too, since most entries of an edge are zero.</summary>
internal sealed class SparseSimplexRows : SimplexRows
{
    public SparseSimplexRows(Matrix a, double[] columnScales)
        : base(new double[a.Rows], columnScales)
    {
        Hot.Loop(stackalloc byte[1]);
        Rows = new(a.Rows);
        Columns = new(a.Columns);
        for (int i = 0; i < a.Rows; i++)
        {
            ReadOnlySpan<int> columns = a.ColumnsOf(i);
            double[] values = [.. a.ValuesOf(i)];
            for (int k = 0; k < values.Length; k++)
                values[k] *= columnScales[columns[k]];
            RowScales[i] = Normalise(values);
            Rows.Reserve(i, values.Length);
            for (int k = 0; k < values.Length; k++)
            {
                if (values[k] != 0)
                    Rows.Add(i, columns[k], values[k]);
            }
        }

        Columns.Transpose(Rows, a.Rows);
    }

    public SparseLines Rows { get; }

    public SparseLines Columns { get; }

    public override void Multiply(double[] x, double[] product)
    {
        Hot.Loop(stackalloc byte[1]);
        Array.Clear(product);
        int work = x.Length;
        for (int j = 0; j < x.Length; j++)
        {
            if (x[j] != 0)
                work += SparseLines.Subtract(Columns[j], -x[j], product);
        }

        WorkMeter.Charge(PivotCosts.SparseEntry * work);
    }

    public override double Slack(int row, double limit, double[] x)
    {
        Hot.Loop(stackalloc byte[1]);
        var sum = new CompensatedSum(limit);
        foreach (LineEntry entry in Rows[row])
            sum.Subtract(entry.Value, x[entry.Index]);
        return sum.Value;
    }

    public override SimplexBasis NewBasis() => new SparseSimplexBasis(Rows, ColumnScales.Length);
}
