using Hoffman.Search;
using Hoffman.Solvers;

namespace Hoffman.Partitioning;

/// <summary>Where an attempt gets its split of the rows.</summary>
internal enum Splitting
{
    /// <summary>From the attempt before.</summary>
    Kept,

    /// <summary>The first clear one, with directions below the tolerance ignored.</summary>
    Fast,

    /// <summary>As fine as the precision allows, with no regard to the tolerance.</summary>
    Thorough,
}

/// <summary>
/// One try at a proved <see cref="Polyhedron{T}"/>, in one precision: the partition, the ranks, the centres.
/// </summary>
internal sealed class PartitionAttempt(Session session, SplitHistory history, Splitting splitting)
{
    /// <summary>
    /// Relative to its start: the μ at which a clear split is first tried. Margins down to about that size are seen.
    /// </summary>
    public const double FirstDepth = 1e-11;

    /// <summary>
    /// Relative to y and s: the last Newton step where steps are costly. Any balanced y gives a bound, and this one
    /// loses a few percent.
    /// </summary>
    private const double RoughCentreStep = 0.5;

    /// <summary>Relative to σ: the accuracy of Lanczos where Algorithm 1 reports σ itself.</summary>
    private const double PaperSigmaAccuracy = 1e-7;

    /// <summary>A thorough split goes on until μ is the rounding unit to this power, or the least depth.</summary>
    private const double ThoroughPower = 0.7;

    /// <inheritdoc cref="ThoroughPower"/>
    private const double LeastDepth = 1e-80;

    /// <summary>From these nominal nanoseconds for a step on, a block gets a rough centre.</summary>
    private const double CostlyCentring = 1e5;

    /// <summary>The cost of one factorisation, which tells whether a higher precision is affordable.</summary>
    public double FactorCost { get; private set; }

    /// <summary>Null if the blocks of this split have failed in this precision before.</summary>
    /// <exception cref="SolverException">A solver did not converge.</exception>
    /// <exception cref="ProofException">A check failed.</exception>
    /// <exception cref="NoSolutionSuspected">The split says that Ax ≤ b has no solution.</exception>
    public Polyhedron<T>? Run<T>()
        where T : struct, IReal<T>
    {
        session.Report("splitting the rows");
        bool isCone = session.Problem.B is null;
        RestrictedRows<T>? rows = null;
        if (isCone || splitting != Splitting.Kept)
        {
            rows = RestrictedRows<T>.Of(history.Cone, history.Cone.NonzeroRows(), [], session.Workers);
            FactorCost = rows.Rows.FactorCost;
        }

        GoldmanTuckerPartition<T> split = splitting == Splitting.Kept ? history.Split<T>() : Split(rows!);
        if (history.BlocksFailedIn == T.Precision)
            return null;

        session.Report("finding the rank");
        if (!isCone && session.Tolerance > 0)
            Ranks([.. history.Groups.Select(rows => new RowBlock(history.Cone, rows, _ => false, session.Workers))]);
        if (split.B.Contains(session.A.Rows))
            throw new NoSolutionSuspected();
        rows = isCone ? rows : null;
        CentredBlock<T>[] blocks = Blocks(split.Y, Array.ConvertAll(history.Groups, Shape), rows?.Rows as DenseRows);
        Memory.Reclaim(session.A);
        T[] inside = isCone ? split.X : Inside(split);
        return new Polyhedron<T>(session, blocks, inside) { Steps = split.Steps, AllRows = rows };
    }

    /// <summary>A point of the polyhedron, for a split whose weights are by now the centres of the blocks.</summary>
    private T[] Inside<T>(GoldmanTuckerPartition<T> split)
        where T : struct, IReal<T> =>
        history.Exact?.PointOf?.Invoke(split.Y[..^1].In<T, DoubleDouble>()).In<DoubleDouble, T>()
        ?? split.X[..^1].Times(1.0 / split.X[^1]);

    private GoldmanTuckerPartition<T> Split<T>(RestrictedRows<T> rows)
        where T : struct, IReal<T>
    {
        bool thorough = splitting == Splitting.Thorough;
        double depth =
            thorough ? Math.Max(Math.Pow(T.Unit, ThoroughPower), LeastDepth)
            : T.Precision == Precision.Double ? PartitionPath<T>.DoubleDepth
            : FirstDepth;
        double tolerance = thorough ? 0 : session.Tolerance;
        bool startsInDoubles = !thorough && T.Precision != Precision.Double;
        var split = GoldmanTuckerPartition<T>.Find(history.Cone, rows, tolerance, depth, startsInDoubles);
        history.Keep(split);
        return split;
    }

    private RowBlock Shape(int[] rows)
    {
        Checker checker = session.Checker;
        ImmutableArray<int> frozen = [.. rows];
        return new RowBlock(session.A, rows, row => checker.IsMadeOf(row, frozen), session.Workers)
        {
            BasisSource = () => [.. checker.Basis(frozen)],
        };
    }

    /// <summary>
    /// The rank of each block. If the tolerance lowers one, the computation starts again on a nearby problem.
    /// </summary>
    private int[] Ranks(RowBlock[] blocks)
    {
        var ranks = new (int Exact, bool IsLowered)[blocks.Length];
        session.Workers.For(blocks.Length, g =>
            ranks[g] = NumericalRank.Of(blocks[g], session.Tolerance, session.Workers)
        );
        int[] rows = [.. blocks.Where((_, g) => ranks[g].IsLowered).SelectMany(block => block.Rows).Order()];
        if (rows.Length > 0)
            session.Suspect(rows);
        session.Workers.Cancellation.ThrowIfCancellationRequested();
        return Array.ConvertAll(ranks, rank => rank.Exact);
    }

    /// <summary>Not if a rank may restart the computation, nor where memory matters more than time.</summary>
    private bool CanCentreWithoutRanks<T>(RowBlock[] shapes)
        where T : struct, IReal<T> =>
        session.Tolerance == 0 && !Memory.IsLarge(session.A) && !Array.Exists(shapes, shape => shape.UsesDense<T>());

    private CentredBlock<T>[] Blocks<T>(T[] y, RowBlock[] shapes, DenseRows? cone)
        where T : struct, IReal<T>
    {
        int[] ranks = [];
        bool isPaper = session.Options.Method == Method.Paper;
        bool hasCentres = splitting == Splitting.Kept && history.CentredIn is not null;
        var solvers = new BlockSolver<T>[shapes.Length];
        Workers workers = CanCentreWithoutRanks<T>(shapes) ? session.Workers : session.Workers with { Threads = 1 };
        workers.Both(() => ranks = Ranks(shapes), CentreAll);
        history.KeepCentres(y);
        Memory.Reclaim(session.A);
        var blocks = new CentredBlock<T>[shapes.Length];
        double accuracy = isPaper ? PaperSigmaAccuracy : CentredBlock<T>.SigmaAccuracy;
        session.Workers.For(shapes.Length, Prove);
        history.BlocksFailedIn = null;
        return blocks;

        void CentreAll()
        {
            session.Report("centring the rows of B");
            history.BlocksFailedIn = T.Precision;
            Memory.Reclaim(session.A);
            session.Workers.For(shapes.Length, Centre);
        }

        void Centre(int g)
        {
            bool isWhole = shapes[g].Matrix == session.A && cone?.Columns == session.A.Columns;
            solvers[g] = new BlockSolver<T>(shapes[g], () => ranks[g], session.Workers, isWhole ? cone : null);
            lock (solvers)
                FactorCost = Math.Max(FactorCost, solvers[g].Rows.FactorCost);
            T[] start = y.Gather(shapes[g].Rows);
            start = hasCentres ? start : solvers[g].Sides.NearCentre(start);
            bool isRough = !isPaper && solvers[g].Rows.FactorCost > CostlyCentring;
            double lastStep = isRough ? RoughCentreStep : AnalyticCentre.CentreStep;
            y.Scatter(shapes[g].Rows, AnalyticCentre.Find(solvers[g].Rows, start, lastStep));
        }

        void Prove(int g)
        {
            T[] centre = y.Gather(shapes[g].Rows);
            blocks[g] = CentredBlock<T>.Prove(session.Checker, shapes[g], ranks[g], solvers[g], centre, accuracy);
        }
    }
}

/// <summary>An unproved split puts the row τ ≥ 0 of the homogenized cone in B.</summary>
internal sealed class NoSolutionSuspected : Exception;
