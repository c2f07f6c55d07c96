using CSparse.Double.Factorization;
using Hoffman.Algebra;
using Hoffman.Algebra.Dense;
using Hoffman.Algebra.Reals;

namespace Hoffman.Solvers.Pivoting;

/// <summary>Solves with a square matrix B in place: x ← B⁻¹x, or x ← B′⁻¹x.</summary>
internal delegate void SquareSolver(double[] x, bool transposed);

/// <summary>A matrix as the simplex method sees it: scaled by powers of two to rows of length near 1. Threads may share one.</summary>
internal abstract class SimplexRows(double[] rowScales, double[] columnScales)
{
    public double[] RowScales => rowScales;

    public double[] ColumnScales => columnScales;

    /// <summary>The pivots after which a new factorisation costs less than the updates.</summary>
    public abstract int Period { get; }

    public static SimplexRows Of(Matrix a)
    {
        double[] columns = ColumnScalesOf(a);
        return a.IsDense() ? new Dense(DenseMatrix.From(a), columns) : new Sparse(a, columns);
    }

    public static SimplexRows Of(DenseMatrix a) => new Dense(a.Copy(), Arrays.Filled(a.Columns, 1.0));

    public abstract void Multiply(double[] x, double[] product);

    /// <summary>Writes a row into x.</summary>
    public abstract void Load(int row, double[] x);

    /// <summary>limit − a·x, summed in double-double.</summary>
    public abstract double Slack(int row, double limit, double[] x);

    /// <summary>Factors the given rows, where ~j stands for the j-th unit row. Null if they are singular.</summary>
    public abstract SquareSolver? Factor(int[] rows);

    private static double Reciprocal(double size) => size > 0 ? Math.ScaleB(1, -Math.Clamp(Math.ILogB(size), -1000, 1000)) : 1;

    /// <summary>Geometric scaling: each pass centres the least and the largest entry of every row, then of every column, on 1.</summary>
    private static double[] ColumnScalesOf(Matrix a)
    {
        double[] scales = Arrays.Filled(a.Columns, 1.0);
        for (int pass = 0; pass < 3; pass++)
        {
            double[] least = Arrays.Filled(a.Columns, double.MaxValue), most = new double[a.Columns];
            for (int i = 0; i < a.Rows; i++)
            {
                ReadOnlySpan<int> columns = a.ColumnsOf(i);
                ReadOnlySpan<double> values = a.ValuesOf(i);
                (double low, double high) = (double.MaxValue, 0);
                for (int k = 0; k < columns.Length; k++)
                    (low, high) = (Math.Min(low, Math.Abs(values[k]) * scales[columns[k]]), Math.Max(high, Math.Abs(values[k]) * scales[columns[k]]));
                double scale = Reciprocal(Middle(low, high));
                for (int k = 0; k < columns.Length; k++)
                    (least[columns[k]], most[columns[k]]) = (Math.Min(least[columns[k]], Math.Abs(values[k]) * scale), Math.Max(most[columns[k]], Math.Abs(values[k]) * scale));
            }

            for (int j = 0; j < a.Columns; j++)
                scales[j] = Reciprocal(Middle(least[j], most[j]));
        }

        return scales;

        static double Middle(double low, double high) => Math.Sqrt(Math.Max(low, Tolerances.ScalingSpread * high)) * Math.Sqrt(high);
    }

    /// <summary>Scales a row to length near 1, and returns the factor.</summary>
    private static double Normalise(Span<double> row)
    {
        double scale = Reciprocal(Vectors.Norm(row));
        Vectors.Divide(row, 1 / scale);
        return scale;
    }

    private sealed class Dense : SimplexRows
    {
        private readonly DenseMatrix _a;

        public Dense(DenseMatrix a, double[] columnScales)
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

        public override int Period => 40 + (_a.Columns / 3);

        public override void Multiply(double[] x, double[] product) => Product.Multiply(_a, x, product, Workers.One);

        public override void Load(int row, double[] x) => _a.Row(row).CopyTo(x);

        public override double Slack(int row, double limit, double[] x)
        {
            var sum = new CompensatedSum(limit);
            Span<double> values = _a.Row(row);
            for (int j = 0; j < values.Length; j++)
                sum.Subtract(values[j], x[j]);
            return sum.Value;
        }

        public override SquareSolver? Factor(int[] rows)
        {
            var transpose = new DenseMatrix(rows.Length, rows.Length);
            for (int k = 0; k < rows.Length; k++)
            {
                if (rows[k] < 0)
                    transpose[k, ~rows[k]] = 1;
                else
                    _a.Row(rows[k]).CopyTo(transpose.Row(k));
            }

            // B′ = QR.
            var qr = Qr.Factor(transpose.T, Workers.One);
            return (x, transposed) =>
            {
                if (transposed)
                {
                    qr.ApplyQTransposed(x);
                    Triangular.Solve(qr.R, x);
                }
                else
                {
                    Triangular.SolveTransposed(qr.R, x);
                    qr.ApplyQ(x);
                }
            };
        }
    }

    private sealed class Sparse : SimplexRows
    {
        private readonly int[] _start;
        private readonly int[] _index;
        private readonly double[] _values;

        public Sparse(Matrix a, double[] columnScales)
            : base(new double[a.Rows], columnScales)
        {
            (_start, _index, _values) = (a.RowStart, a.ColumnIndex.ToArray(), a.Numbers.Values.ToArray());
            for (int k = 0; k < _values.Length; k++)
                _values[k] *= columnScales[_index[k]];
            for (int i = 0; i < a.Rows; i++)
                RowScales[i] = Normalise(_values.AsSpan(_start[i].._start[i + 1]));
        }

        public override int Period => 60;

        public override void Multiply(double[] x, double[] product)
        {
            Hot.Loop(stackalloc byte[1]);
            (int[] start, int[] index, double[] values) = (_start, _index, _values);
            for (int i = 0, k = 0; i < product.Length; i++)
            {
                double sum = 0;
                for (int end = start[i + 1]; k < end; k++)
                    sum += values[k] * x[index[k]];
                product[i] = sum;
            }
        }

        public override void Load(int row, double[] x)
        {
            Array.Clear(x);
            for (int k = _start[row]; k < _start[row + 1]; k++)
                x[_index[k]] = _values[k];
        }

        public override double Slack(int row, double limit, double[] x)
        {
            var sum = new CompensatedSum(limit);
            for (int k = _start[row]; k < _start[row + 1]; k++)
                sum.Subtract(_values[k], x[_index[k]]);
            return sum.Value;
        }

        public override SquareSolver? Factor(int[] rows)
        {
            int n = rows.Length;
            var start = new int[n + 1];
            for (int k = 0; k < n; k++)
                start[k + 1] = start[k] + (rows[k] < 0 ? 1 : _start[rows[k] + 1] - _start[rows[k]]);
            (var index, var values) = (new int[start[n]], new double[start[n]]);
            for (int k = 0; k < n; k++)
            {
                if (rows[k] < 0)
                {
                    (index[start[k]], values[start[k]]) = (~rows[k], 1);
                    continue;
                }

                Array.Copy(_index, _start[rows[k]], index, start[k], start[k + 1] - start[k]);
                Array.Copy(_values, _start[rows[k]], values, start[k], start[k + 1] - start[k]);
            }

            SparseLU lu;
            try
            {
                lu = SparseLU.Create(new CSparse.Double.SparseMatrix(n, n, values, index, start), ColumnOrder(start, index), 1);
            }
            catch (Exception singular) when (singular.GetType() == typeof(Exception))
            {
                return null;
            }

            // The columns of the factored matrix are the rows of B.
            var copy = new double[n];
            return (x, transposed) =>
            {
                x.CopyTo(copy, 0);
                if (transposed)
                    lu.Solve(copy, x);
                else
                    lu.SolveTranspose(copy, x);
            };
        }

        /// <summary>
        /// Eliminates next the column with the fewest entries outside the rows already covered. Most of a simplex basis
        /// is triangular, and that part then makes no fill.
        /// </summary>
        private static int[] ColumnOrder(int[] start, int[] index)
        {
            int n = start.Length - 1, done = 0;
            int[] left = new int[n], order = new int[n], head = Arrays.Filled(n, -1), next = new int[index.Length], owner = new int[index.Length];
            var covered = new bool[n];
            var queue = new PriorityQueue<int, int>(n);
            for (int c = 0; c < n; c++)
            {
                queue.Enqueue(c, left[c] = start[c + 1] - start[c]);
                for (int k = start[c]; k < start[c + 1]; k++)
                    (owner[k], next[k], head[index[k]]) = (c, head[index[k]], k);
            }

            while (queue.TryDequeue(out int c, out int count))
            {
                if (count != left[c])
                    continue;
                (order[done++], left[c]) = (c, -1);
                for (int k = start[c]; k < start[c + 1]; k++)
                {
                    for (int e = covered[index[k]] ? -1 : head[index[k]]; e >= 0; e = next[e])
                    {
                        if (left[owner[e]] > 0)
                            queue.Enqueue(owner[e], --left[owner[e]]);
                    }

                    covered[index[k]] = true;
                }
            }

            return order;
        }
    }

    private struct CompensatedSum(double start)
    {
        private double _high = start;
        private double _low;

        public readonly double Value => _high + _low;

        public void Subtract(double a, double b)
        {
            double product = -a * b, sum = _high + product, part = sum - _high;
            _low += Math.FusedMultiplyAdd(-a, b, -product) + ((_high - (sum - part)) + (product - part));
            _high = sum;
        }
    }
}
