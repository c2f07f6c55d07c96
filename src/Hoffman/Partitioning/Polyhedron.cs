using Hoffman.Search;
using Hoffman.Solvers;

namespace Hoffman.Partitioning;

/// <summary>
/// The solutions of Ax ≤ b once the blocks of B are proved: the subspace L = ker A_B along which they extend, and a
/// point of their relative interior. For a cone, b is zero.
/// </summary>
internal sealed class Polyhedron<T> : IPolyhedron
    where T : struct, IReal<T>
{
    /// <summary>Relative to the squared norm: the duality gap at which a least-norm problem stops.</summary>
    public const double LeastNormGap = 1e-7;

    /// <summary>
    /// Relative to the norm: a least-norm point farther than this from its dual bound has not converged.
    /// </summary>
    private const double LeastNormAccepted = 5e-5;

    /// <summary>A cone is a needle if its dimension is at most this share of its columns.</summary>
    private const double NeedleShare = 0.25;

    private RestrictedRows<T>? _onKernel;

    /// <exception cref="SolverException">The candidate is not inside: the split is wrong, or too delicate.</exception>
    public Polyhedron(Goal goal, CentredBlock<T>[] blocks, T[] candidate)
    {
        Goal = goal;
        Blocks = blocks;
        Shapes = Array.ConvertAll(blocks, block => block.Shape);
        Layout = new BlockLayout(goal.A, Shapes);
        Sides = goal.Sides<T>();
        Split = goal.Checker.Check(new SplitProof([.. blocks.Select(block => block.Proof)]));
        Interior = N.Length == 0 && IsCone ? new T[candidate.Length] : OnHull(candidate);
        if (!Array.TrueForAll(Slacks(Interior), slack => slack.Value > 0))
            throw new SolverException("no point was found that leaves every row of N a slack");
    }

    public Goal Goal { get; private set; }

    public CentredBlock<T>[] Blocks { get; }

    public RowBlock[] Shapes { get; }

    public BlockLayout Layout { get; }

    public SplitChecker Split { get; private set; }

    /// <summary>b.</summary>
    public T[] Sides { get; }

    /// <summary>A point with A_B x = b_B and A_N x &lt; b_N.</summary>
    public T[] Interior { get; }

    /// <summary>The steps that the partition took, as a measure of how hard the rows are for a solver.</summary>
    public int Steps { get; init; }

    /// <summary>The nonzero rows of A for a solver, if the partition left them.</summary>
    public RestrictedRows<T>? AllRows { get; set; }

    public int[] N => Layout.N;

    public bool IsCone => Goal.Problem.B is null;

    /// <summary>That of L.</summary>
    public int Dimension => Goal.A.Columns - Blocks.Sum(block => block.Proof.Rank);

    public bool IsNeedle => Dimension <= NeedleShare * Goal.A.Columns;

    public (RowBlock Block, int Rank)[] Equations => Array.ConvertAll(Blocks, block => (block.Shape, block.Proof.Rank));

    /// <summary>The rows of N on L. Its solvers share one factorisation, so a copy is for one thread.</summary>
    public RestrictedRows<T> RowsOnKernel => _onKernel ??= RestrictedRows<T>.Of(Goal.A, N, Equations, Goal.Workers);

    public TResult LendTo<TStep, TResult>(TStep step)
        where TStep : IPolyhedronStep<TResult> => step.Run(this);

    /// <summary>
    /// A copy with factorisations of its own for <see cref="RowsOnKernel"/>, on another budget or threads.
    /// </summary>
    public Polyhedron<T> In(Goal goal)
    {
        var copy = (Polyhedron<T>)MemberwiseClone();
        copy.Goal = goal;
        copy.Split = Split.With(goal.Threads, goal.Budget.Checking);
        copy.AllRows = null;
        copy._onKernel = null;
        return copy;
    }

    /// <summary>The projection on L.</summary>
    public T[] OnKernel(T[] x) => Project(x, null);

    /// <summary>The projection on the affine hull.</summary>
    public T[] OnHull(T[] x) => Project(x, IsCone ? null : Sides);

    public double[] ProductsOnN(T[] x) => N.Length == 0 ? [] : Goal.In<T>().Multiply(x).Gather(N).Rounded();

    /// <summary>b − Ax on N.</summary>
    public T[] Slacks(T[] x) => N.Length == 0 ? [] : Sides.Plus(-1.0, Goal.In<T>().Multiply(x)).Gather(N);

    /// <summary>
    /// w ≥ 0 that takes the given values on N, and on B those that bring A′w to v in the row space of A_B.
    /// </summary>
    public T[] WeightsFor(T[] v, T[] onN)
    {
        T[] w = new T[Goal.A.Rows].Scatter(N, onN);
        T[] rest = v.Plus(-1.0, Goal.In<T>().MultiplyTransposed(w));
        Goal.Workers.For(Blocks.Length, g =>
            w.Scatter(Shapes[g].Rows, Blocks[g].WeightsFor(rest.Gather(Shapes[g].Columns)))
        );
        return w;
    }

    /// <summary>For a cone: the least z with aᵢ·z ≥ hᵢ &gt; 0 on N, in L or in the whole space.</summary>
    public LeastNorm<T> LeastNorm(double[] h, bool inKernel, double gap = LeastNormGap)
    {
        if (h.Length == 0)
            return new(Interior, [], true);
        bool restricted = inKernel || Blocks.Length == 0;
        RestrictedRows<T> space = restricted ? RowsOnKernel : RestrictedRows<T>.Of(Goal.A, N, [], Goal.Workers);

        // The solver finds x = −z, scaled so that the start has length 1 and twice the slack that it needs.
        T[] inside = Interior.Times(1 / Interior.Length());
        double scale = -2 * Stretch(inside.Times(-1.0), h);
        T[] limits = Arrays.From<T>(h).Times(1 / scale);
        var found = Projection<T>.Solve(space, limits, new T[inside.Length], inside, new(gap));
        T[] z = (inKernel ? OnKernel(found.Point) : found.Point).Times(scale);
        double stretch = Stretch(z, h);
        if (!double.IsFinite(stretch))
            return new(inside.Times(scale / 2), found.Multipliers, false);
        z = z.Times(stretch);
        double accepted = Math.Max(LeastNormAccepted, 2 * gap);
        return new(z, found.Multipliers, z.Length() <= (1 + accepted) * -scale * found.Least);
    }

    /// <summary>
    /// For a cone: u less the multiple of z that leaves no row of N violated, for a z in L with A_N z &gt; 0.
    /// </summary>
    public T[] WithoutViolationsOnN(T[] u, T[] z) => u.Plus(-Stretch(z, ProductsOnN(u)), z);

    /// <summary>The least θ with θ·aᵢ·z ≥ hᵢ on N; infinite if there is none.</summary>
    public double Stretch(T[] z, double[] h) => Verifier.Tight.FaceCover.Stretch(ProductsOnN(z), h);

    private T[] Project(T[] x, T[]? sides)
    {
        T[] result = [.. x];
        Goal.Workers.For(Blocks.Length, g =>
        {
            (int[] rows, int[] columns) = (Shapes[g].Rows, Shapes[g].Columns);
            result.Scatter(columns, Blocks[g].Project(x.Gather(columns), sides?.Gather(rows)));
        });
        return result;
    }
}

/// <summary>
/// A feasible z, multipliers on N whose rows combine to about its direction, and whether z is the least.
/// </summary>
internal sealed record LeastNorm<T>(T[] Z, T[] Multipliers, bool Converged);
