using Hoffman.Partitioning;
using Hoffman.Solvers;

namespace Hoffman.Upper.Tight;

/// <summary>
/// A proved cone as the tightening sees it. That works in doubles, and leaves these solves to the cone's own precision.
/// Threads may share one.
/// </summary>
internal interface IConeAlgebra
{
    SplitChecker Split { get; }

    RowBlock[] Shapes { get; }

    BlockLayout Layout { get; }

    /// <summary>For each row of A, its place in N; −1 for the others.</summary>
    int[] Place { get; }

    int Rank(int block);

    /// <summary>The centre y of a block.</summary>
    double[] Centre(int block);

    /// <summary>The projection of x, in a block's columns, on its kernel.</summary>
    Layers OnKernel(int block, double[] x);

    /// <summary>The projection of x on L.</summary>
    Layers OnKernel(double[] x);

    /// <summary>
    /// The least x, in a block's columns, whose products with its rows are nearest to the given ones.
    /// </summary>
    double[] LeastSquares(int block, double[] sides);

    /// <summary>Weights w ≥ 0 on a block's rows that combine to the part of v in their span.</summary>
    double[] WeightsFor(int block, double[] v);

    /// <summary>The least z in L with A_N z ≥ h, and its multipliers, by the interior-point method.</summary>
    (Layers Z, double[] Multipliers) LeastNorm(double[] h);

    /// <summary>The normal of the cone at its point nearest to u, by the interior-point method.</summary>
    double[] Normal(double[] u, Norm norm);
}

/// <inheritdoc cref="IConeAlgebra"/>
internal sealed class ConeAlgebra<T>(Polyhedron<T> cone) : IConeAlgebra
    where T : struct, IReal<T>
{
    /// <summary>The most factorisations for a nearest point. A solve that needs more has stalled.</summary>
    private const int MostSteps = 100;

    /// <summary>
    /// Relative to ‖z‖²: the duality gap at which a least-norm problem stops. The limits are no sharper.
    /// </summary>
    private const double LeastNormGap = 1e-3;

    /// <summary>Copies of the cone whose factorisations no thread is using.</summary>
    private readonly Stack<Polyhedron<T>> _spare = [];

    public SplitChecker Split => cone.Split;

    public RowBlock[] Shapes => cone.Shapes;

    public BlockLayout Layout => cone.Layout;

    public int[] Place { get; } = Arrays.Filled(cone.Goal.A.Rows, -1).Scatter(cone.N, Arrays.Indices(cone.N.Length));

    public int Rank(int block) => cone.Blocks[block].Proof.Rank;

    public double[] Centre(int block) => cone.Blocks[block].Y.Rounded();

    public Layers OnKernel(int block, double[] x) => FloatExpansion.From(cone.Blocks[block].Project(Arrays.From<T>(x)));

    public Layers OnKernel(double[] x) => FloatExpansion.From(cone.OnKernel(Arrays.From<T>(x)));

    public double[] LeastSquares(int block, double[] sides) =>
        cone.Blocks[block].Project(new T[Shapes[block].Columns.Length], Arrays.From<T>(sides)).Rounded();

    public double[] WeightsFor(int block, double[] v) => cone.Blocks[block].WeightsFor(Arrays.From<T>(v)).Rounded();

    public (Layers Z, double[] Multipliers) LeastNorm(double[] h)
    {
        LeastNorm<T> found = OnSpare(copy => copy.LeastNorm(h, inKernel: true, LeastNormGap));
        return (FloatExpansion.From(found.Z), found.Multipliers.Rounded());
    }

    public double[] Normal(double[] u, Norm norm)
    {
        T[] point = Arrays.From<T>(u);
        T[] weights = OnSpare(copy =>
            NearestPoint<T>.Find(copy, point, norm, Projection<T>.SupportGap, MostSteps).Weights
        );
        return cone.Goal.In<T>().MultiplyTransposed(weights).Rounded();
    }

    private TResult OnSpare<TResult>(Func<Polyhedron<T>, TResult> solve)
    {
        Polyhedron<T>? copy;
        lock (_spare)
            _spare.TryPop(out copy);
        copy ??= cone.In(cone.Goal);
        TResult result = solve(copy);
        lock (_spare)
            _spare.Push(copy);
        return result;
    }
}
