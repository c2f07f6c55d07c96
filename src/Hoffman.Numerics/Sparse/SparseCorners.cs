using Hoffman.Numerics.Arithmetic;
using Hoffman.Numerics.Dense;
using static Hoffman.Numerics.Rounding;

namespace Hoffman.Numerics.Sparse;

/// <summary>
/// The corners M⁺(y − total·eⱼ) of M = diag(y)·A, from a factorisation of M′M + τI. Corner j is M⁺y less a multiple
/// of (M′M)⁺aⱼ, so parallel rows share one solve. Each row that leads is followed by the rows parallel to it.
/// </summary>
internal sealed class SparseCorners<T>
    where T : struct, IReal<T>
{
    /// <summary>
    /// Past the solves that τ was chosen for, refinement goes on while it cuts the residual to this share.
    /// </summary>
    private const double Progress = 0.01;

    /// <summary>
    /// Relative to 1/σ: the error at which a corner is left. Thin cones magnify it by up to the inverse of this.
    /// </summary>
    private const double CornerError = 1e-11;

    /// <summary>Times 1 + ‖x‖: what the ranges of y and of ‖M‖ let underflow add to a residual.</summary>
    private const double Underflow = 1e-150;

    private readonly SparseRows<T> _rows;
    private readonly T[] _y;
    private readonly double _size;
    private readonly double _gamma;
    private readonly int[] _order;
    private readonly Stack<BatchSolver<T>> _idle = [];

    /// <param name="rows">A, which must be factored with the squares of y whenever corners are asked for.</param>
    /// <param name="y">y.</param>
    /// <param name="size">An upper bound on the Frobenius norm of M.</param>
    public SparseCorners(SparseRows<T> rows, T[] y, double size)
    {
        _rows = rows;
        _y = y;
        _size = size;
        (int inRow, int inColumn) = rows.Matrix.Exact.MostEntries();
        _gamma = Gamma((2L * inColumn) + inRow + 24, T.Unit);
        int[] leaders = [.. rows.Pattern.Leaders];
        for (int i = 0; i < leaders.Length; i++)
            leaders[i] = leaders[i] < 0 ? i : leaders[i];
        _order = Buckets.Of(leaders, leaders.Length).Items;
    }

    /// <inheritdoc cref="ICorners.Corners"/>
    public (DenseMatrix Points, double Error) Find(int first, int count, CornerGoal goal, Workers workers)
    {
        var points = new DenseMatrix(count, _rows.Columns);
        int[] rows = _order[first..(first + count)];
        double[] multiples = Array.ConvertAll(rows, row => Multiple(row, goal.Total));
        List<int> runs = [];
        for (int k = 0; k < count; k++)
        {
            if (k == 0 || Leader(rows[k]) != Leader(rows[k - 1]))
                runs.Add(k);
        }

        runs.Add(count);
        BatchSolver<T> solver = Borrow();
        int lanes = solver.Lanes;
        solver.Clear();
        solver.SetLoad(0, Arrays.Indices(_rows.Columns), _rows.MultiplyTransposed(_y.Times(_y)));
        Refine(solver, goal);
        double[] centre = solver.Solutions.Row(0).ToArray();
        double centreLength = Ball.NormUp(Array.ConvertAll(_y, weight => Ball.Around(weight.Value)));
        double centreError = Error(solver, 0, centreLength, goal.Sigma);
        Return(solver);

        var errors = new double[runs.Count - 1];
        workers.For((errors.Length + lanes - 1) / lanes, Solve);

        // A matrix can have thousands of blocks, and each keeps this object.
        if (first + count == _order.Length)
        {
            lock (_idle)
                _idle.Clear();
        }

        return (points, Up(centreError + NormUp(errors, Norm.Infinity)));

        void Solve(int batch)
        {
            int from = batch * lanes;
            var scales = new double[Math.Min(lanes, errors.Length - from)];
            BatchSolver<T> own = Borrow();
            own.Clear();
            for (int lane = 0; lane < scales.Length; lane++)
            {
                int start = runs[from + lane];
                scales[lane] = NormUp(multiples.AsSpan(start..runs[from + lane + 1]), Norm.Infinity);
                SetLoad(own, lane, Leader(rows[start]), scales[lane]);
            }

            Refine(own, goal);
            for (int lane = 0; lane < scales.Length; lane++)
            {
                errors[from + lane] = Error(own, lane, goal.Total, goal.Sigma);
                for (int k = runs[from + lane]; k < runs[from + lane + 1]; k++)
                {
                    centre.CopyTo(points.Row(k));
                    if (scales[lane] != 0)
                        Vectors.Axpy(-multiples[k] / scales[lane], own.Solutions.Row(lane), points.Row(k));
                }
            }

            Return(own);
        }
    }

    /// <summary>Solves while the error that some lane's residual allows is visible and falls.</summary>
    private static void Refine(BatchSolver<T> solver, CornerGoal goal)
    {
        double previous = double.PositiveInfinity;
        for (int solves = 1; ; solves++)
        {
            solver.Step();
            double excess = 0;
            for (int lane = 0; lane < solver.Lanes; lane++)
            {
                double allowed = goal.Sigma * Math.Max(1, goal.Sigma * NormUp(solver.Solutions.Row(lane)));
                excess = Math.Max(excess, NormUp(solver.Residuals.Row(lane)) / allowed);
            }

            if (!(excess > CornerError && (solves < goal.Solves || excess < Progress * previous)))
                return;
            previous = excess;
        }
    }

    /// <summary>
    /// For the load M′b, the part of x − M⁺b in the row space is at most ‖M′b − M′Mx‖/σ². Forming both errs by
    /// at most γ(2c + r + 24)·‖M‖(‖M‖‖x‖ + ‖b‖) in Frobenius norms, plus underflow, with at most c entries in a column
    /// and r in a row. A corner then takes at most all of x, and in doubles: x, its multiple and that over the largest
    /// are rounded, and so are a product and a sum.
    /// </summary>
    private double Error(BatchSolver<T> solver, int lane, double length, double sigma)
    {
        double size = Up(Up(NormUp(solver.Solutions.Row(lane)) * (1 + (4 * Unit))) + (_rows.Columns * Tiny));
        double residual = Up(NormUp(solver.Residuals.Row(lane)) * (1 + (4 * Unit)));
        double rounding = Up(Up(_gamma * Up(_size * Up(Up(_size * size) + length))) + Up(Underflow * Up(1 + size)));
        double toDoubles = Up(Up((8 * Unit) + Gamma(6, T.Unit)) * size);
        return Up(Up(Up(Up(residual + rounding) / sigma) / sigma) + toDoubles);
    }

    /// <summary>A zero row is its own leader here.</summary>
    private int Leader(int row) => _rows.Pattern.Leaders[row] < 0 ? row : _rows.Pattern.Leaders[row];

    /// <summary>total·yⱼ·aⱼ as a multiple of the leader of row j.</summary>
    private double Multiple(int row, double total)
    {
        ReadOnlySpan<int> start = _rows.Matrix.Exact.RowStart;
        int leader = Leader(row);
        T multiple = _y[row] * total;
        if (leader != row)
            multiple *= _rows.Matrix.Values[start[row]] / _rows.Matrix.Values[start[leader]];
        return multiple.Value;
    }

    private void SetLoad(BatchSolver<T> solver, int lane, int row, double scale)
    {
        Matrix a = _rows.Matrix.Exact;
        T[] values = _rows.Matrix.Values[a.RowStart[row]..a.RowStart[row + 1]].ToArray();
        solver.SetLoad(lane, a.ColumnsOf(row), values.Times(scale));
    }

    private BatchSolver<T> Borrow()
    {
        lock (_idle)
            return _idle.Count > 0 ? _idle.Pop() : SupernodeKernels<T>.Best.NewBatchSolver(_rows);
    }

    private void Return(BatchSolver<T> solver)
    {
        lock (_idle)
            _idle.Push(solver);
    }
}

/// <param name="Total">The multiple of eⱼ.</param>
/// <param name="Sigma">A proved lower bound on the least positive singular value of M.</param>
/// <param name="Solves">The solves that the shift of the factorisation was chosen for.</param>
internal readonly record struct CornerGoal(double Total, double Sigma, int Solves);
