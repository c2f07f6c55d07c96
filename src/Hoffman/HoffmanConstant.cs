using Hoffman.Constants;
using Hoffman.Programs;
using Hoffman.Search;
using Hoffman.Systems;

namespace Hoffman;

/// <summary>Brackets for the Hoffman constants. Every call is thread-safe and prints nothing.</summary>
/// <remarks>
/// A cancelled call for a constant returns the best bracket so far, with <see cref="StopReason.Cancelled"/>. A job that
/// cannot fit in memory throws <see cref="InsufficientMemoryException"/>, with the estimate, before it starts.
/// </remarks>
public static partial class HoffmanConstant
{
    /// <summary>H0 of the system with every right-hand side zero.</summary>
    public static HoffmanResult Homogeneous(
        ConstraintSystem system,
        HoffmanOptions? options = null,
        IProgress<SearchProgress>? progress = null,
        CancellationToken cancellationToken = default
    ) => Compute(system, ConstantNames.Homogeneous, options, progress, cancellationToken);

    /// <summary>
    /// H(A,b), the constant of the system as it is. After <see cref="ConstraintSystem.At"/>, that near the point.
    /// </summary>
    /// <exception cref="EmptyPolyhedronException">The system has no solution.</exception>
    public static HoffmanResult Local(
        ConstraintSystem system,
        HoffmanOptions? options = null,
        IProgress<SearchProgress>? progress = null,
        CancellationToken cancellationToken = default
    ) => Compute(system, ConstantNames.Local, WithoutPaper(options), progress, cancellationToken);

    /// <summary>H(A), the largest constant over all right-hand sides of the soft rows that leave a solution.</summary>
    /// <exception cref="EmptyPolyhedronException">The hard rows have no solution.</exception>
    public static HoffmanResult Global(
        ConstraintSystem system,
        HoffmanOptions? options = null,
        IProgress<SearchProgress>? progress = null,
        CancellationToken cancellationToken = default
    ) => Compute(system, ConstantNames.Global, Tight(options), progress, cancellationToken);

    /// <summary>
    /// The rows that are active at every solution, as the partition of a result with a rough bracket on H(A,b).
    /// </summary>
    /// <exception cref="EmptyPolyhedronException">The system has no solution.</exception>
    public static HoffmanResult Partition(
        ConstraintSystem system,
        HoffmanOptions? options = null,
        IProgress<SearchProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(system);
        string constant = system.RightHandSide.Entries == 0 ? ConstantNames.Homogeneous : ConstantNames.Local;
        return Compute(system, constant, Quick(options), progress, cancellationToken, Searches.ForPartition);
    }

    /// <summary>
    /// The residual of an exact point, its distance to the solutions of the system, and the nearest one.
    /// </summary>
    /// <exception cref="ArgumentException">The point is not one column with a row for each variable.</exception>
    /// <exception cref="EmptyPolyhedronException">The system has no solution.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static PointDistance Distance(
        ConstraintSystem system,
        Matrix point,
        HoffmanOptions? options = null,
        IProgress<SearchProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(system);
        system.RequirePoint(point);
        using var stages = new Stages(options ?? new(), progress, cancellationToken);
        Statement statement = system.ToStatement() with { Hard = [], Active = null };
        PointDistance found = new Distances(statement, point, stages).Find();
        cancellationToken.ThrowIfCancellationRequested();
        return found;
    }

    private static HoffmanOptions Quick(HoffmanOptions? options) => (options ?? new()) with { Method = Method.Quick };

    private static HoffmanOptions Tight(HoffmanOptions? options) => (options ?? new()) with { Method = Method.Tight };

    private static HoffmanOptions? WithoutPaper(HoffmanOptions? options) =>
        options?.Method == Method.Paper ? Tight(options) : options;

    private static HoffmanResult Compute(
        ConstraintSystem system,
        string constant,
        HoffmanOptions? options,
        IProgress<SearchProgress>? progress,
        CancellationToken cancellation,
        Func<Session, ISearch>? newSearch = null
    )
    {
        ArgumentNullException.ThrowIfNull(system);
        options ??= new HoffmanOptions();
        bool suitsPaper = options is { Norm: Norm.Two, ResidualNorm: Norm.Infinity } && system.HardRows.Count == 0;
        if (options.Method == Method.Paper && !suitsPaper)
        {
            throw new ArgumentException(
                "Algorithm 1 is for the Euclidean norm on points, the max norm on residuals and no hard rows.",
                nameof(options)
            );
        }

        if (constant == ConstantNames.Global && system.ActiveRows is not null)
            throw new ArgumentException("H(A) is not taken at a point.", nameof(system));
        Statement statement = system.ToStatement();
        Problem problem = statement.ToProblem(constant, options.Norm, options.ResidualNorm);
        using var computation = new Computation(problem, options, progress, cancellation)
        {
            NewSearch = newSearch ?? Searches.For,
        };
        StopReason stop = Run(computation, statement, constant);
        HoffmanResult result = new ResultBuilder(computation, statement, constant).Build(stop);
        return AtPoint.Qualify(result, statement, computation.Session?.Checker);
    }

    internal static StopReason Run(Computation computation, Statement statement, string constant)
    {
        try
        {
            return computation.Run();
        }
        catch (EmptyPolyhedronException empty)
        {
            ImmutableArray<int> origins = statement.Origins(constant);
            int[] rows = [.. empty.Rows.Select(row => origins[row]).Distinct().Order()];
            throw Explained(statement, constant, computation.Deadline.Token) ?? new(rows);
        }
    }

    /// <summary>
    /// A small conflict or a ray; null if the time ran out, or the matrix is too dense for exact bases.
    /// </summary>
    private static EmptyPolyhedronException? Explained(Statement statement, string constant, CancellationToken token)
    {
        const int MostDenseOrder = 300;
        Matrix a = statement.Matrix;
        try
        {
            return a.IsDense() && Math.Min(a.Rows, a.Columns) > MostDenseOrder ? null
                : constant == ConstantNames.Local ? Emptiness.Find(statement with { Active = null }, token)
                : Emptiness.Among(statement, [.. statement.Hard], token);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }
}
