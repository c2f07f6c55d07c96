using Hoffman.Algebra;
using Hoffman.Algebra.Reals;
using Hoffman.Algebra.Small;
using Hoffman.Algebra.Sparse;
using Hoffman.Homogeneous;
using static Hoffman.Algebra.Rounding;

namespace Hoffman.Global;

/// <summary>The bounds that the machinery for H0 gives, at any size and on sparse matrices too.</summary>
internal static class LargeSystem
{
    /// <summary>Operations of one elimination. Beyond this, exact dense arithmetic is too slow to give the first bounds.</summary>
    private const double SmallWork = 2e6;

    public static bool IsLarge(Matrix a) => (double)a.Rows * a.Columns * Math.Min(a.Rows, a.Columns) > SmallWork || !IntegerMatrix.Fits(a);

    /// <summary>Whether the part fits the dense searches. If not, the answer says so.</summary>
    public static bool CanSearch(Part part)
    {
        if (!IntegerMatrix.Fits(part.A))
            part.Warn($"A connected block of {part.A.Rows} x {part.A.Columns} is too large to search; the limit is {IntegerMatrix.MostEntries} entries, zeros included.");
        return IntegerMatrix.Fits(part.A);
    }

    /// <summary>A first bracket for H0 of the matrix exactly as given.</summary>
    public static HoffmanResult Quick(Matrix a, HoffmanOptions options, Workers workers, IConeUser? sequel = null, IProgress<SearchProgress>? progress = null)
    {
        var computation = new Computation(a, options with { Method = Method.Quick, Tolerance = 0, Threads = workers.Threads }, progress, workers.Cancellation);
        StopReason stop = computation.Run();
        if (sequel is not null && stop != StopReason.Cancelled)
            computation.Cone?.LendTo(sequel);
        return Answer.From(computation, stop);
    }

    /// <summary>H0(A) ≤ H(A) ≤ χ(A). If Ax &lt; 0 is solvable, the least x with Ax ≥ 1 bounds H(A), and its multipliers come close.</summary>
    public static void BoundGlobal(Part part, bool signed, Workers workers)
    {
        part.Report("bounding H0");
        var least = new LeastPoint();
        HoffmanResult h0 = Quick(part.A, part.Options, workers, least);
        part.Raise(h0.Lower, [.. h0.WitnessRows]);
        var a = new SparseMatrix<DoubleDouble>(part.A);
        if (least.Point is null || a.Enclose(Arrays.From<DoubleDouble>(least.Point)).Min(value => value.Lower) is not (> 0 and double margin))
            return;
        double noise = least.Weights.Max() * Tolerances.VisibleShare;
        double[] w = Array.ConvertAll(least.Weights, weight => weight > noise ? weight : 0);
        double lower = Down(NormDown(w, part.Options.ResidualNorm.Dual()) / Ball.NormUp(a.EncloseTransposed(Arrays.From<DoubleDouble>(w)), part.Options.Norm.Dual()));
        if (double.IsFinite(lower))
            part.Raise(lower, w.Places(weight => weight > 0));
        if (signed)
            part.Cap(Up(NormUp(least.Point, part.Options.Norm) / margin));
    }

    /// <summary>Decides by the cone of (x, τ) whether Ax ≤ b has a solution, and then uses H0(A) ≤ H(A,b) and any interior point.</summary>
    /// <exception cref="EmptyPolyhedronException">It has none.</exception>
    public static void BoundLocal(Part part, Matrix b, Workers workers)
    {
        // The cone {Ax + bσ ≤ 0, σ ≤ 0} has a point with σ < 0 unless the polyhedron is empty.
        (Matrix rows, var builder, var inside) = (part.A.Beside(b), new MatrixBuilder(), new LeastPoint());
        for (int i = 0; i < rows.Rows; builder.EndRow(), i++)
            builder.AddRow(rows, i);
        builder.Add(part.A.Columns, Math.Max(NormUp(b.Numbers.Values, Norm.Infinity), Tiny));
        builder.EndRow();
        HoffmanResult cone = Quick(builder.Build(rows.Columns), part.Options with { Norm = Norm.Two, ResidualNorm = Norm.Infinity }, workers, inside);
        workers.Cancellation.ThrowIfCancellationRequested();
        if (cone is not { Guarantee: Guarantee.Proved, Partition: not null })
            return;
        if (cone.Partition.B.Contains(rows.Rows))
            throw new EmptyPolyhedronException(part.Rows.Gather([.. cone.Partition.B.SkipLast(1)]));

        HoffmanResult h0 = Quick(part.A, part.Options, workers);
        part.Raise(h0.Lower, [.. h0.WitnessRows]);
        if (inside.Point?[^1] > 0)
            part.Cap(InteriorBound.Of(part, Arrays.Indices(rows.Rows), new SparseMatrix<DoubleDouble>(rows).Enclose(Arrays.From<DoubleDouble>(inside.Point)), workers));
    }

    /// <summary>Where Ax &lt; 0 is solvable, the directions of the least x with Ax ≥ 1 and of its multipliers. Neither is checked.</summary>
    private sealed class LeastPoint : IConeUser
    {
        public double[]? Point { get; private set; }

        public double[] Weights { get; private set; } = [];

        public void Use<T>(Cone<T> cone) where T : struct, IReal<T>
        {
            if (cone.Split.N.Length < cone.Subject.A.Rows)
                return;
            LeastNorm<T> least = cone.LeastNorm(Arrays.Filled(cone.Split.N.Length, 1.0), inKernel: false);
            (Point, Weights) = (least.Z.Rounded(), least.Multipliers.Rounded());
        }
    }
}
