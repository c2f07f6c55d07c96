using Hoffman.Search;
using Hoffman.Solvers;

namespace Hoffman.Partitioning;

/// <summary>Partitions the rows in rising precision, until a step that needs the polyhedron succeeds.</summary>
internal sealed class PrecisionLadder(Session session)
{
    /// <summary>
    /// A precision is not tried where one factorisation would take more nominal nanoseconds than this.
    /// </summary>
    private const double MostFactorCost = 2e10;

    /// <summary>The same once there is an upper bound, when a slower precision is worth only a moment.</summary>
    private const double MostFactorCostWithBound = 1e8;

    /// <summary>From this cost of a factorisation on, splitting the rows takes a good part of a second.</summary>
    private const double SlowSplit = 1e6;

    /// <summary>About how much slower the next precision is than double-double, and than any other.</summary>
    private const double SlowdownAfterDoubleDouble = 12;

    /// <inheritdoc cref="SlowdownAfterDoubleDouble"/>
    private const double Slowdown = 40;

    private readonly SplitHistory _history = new(session.Problem);
    private ExactSplit? _exact;

    /// <summary>Where the attempts start. Doubles serve the dense kernels only.</summary>
    public Precision First { get; init; } = session.A.IsDense() ? Precision.Double : Precision.DoubleDouble;

    /// <summary>Gives the split of an optimal set, or of its component. It gives null for any other problem.</summary>
    public Func<ExactSplit?>? Known { get; init; }

    /// <summary>The last polyhedron that the step gave an upper bound for, which proves its partition.</summary>
    public IPolyhedron? Proved { get; private set; }

    private ExactSplit Exact => _exact ??= ExactSplit.OfRows(session);

    /// <param name="step">
    /// Offers an upper bound or throws. It returns whether nothing is left that a higher precision could improve.
    /// </param>
    /// <exception cref="EmptyPolyhedronException">There is no solution.</exception>
    public void Climb<TStep>(TStep step)
        where TStep : struct, IPolyhedronStep<bool>
    {
        if (Known?.Invoke() is { } known)
            Optional.Run(() => _history.Keep(known));
        foreach (Precision precision in Precisions.From(First))
        {
            double cost = 0;
            foreach (Splitting wanted in SplittingsIn(precision))
            {
                if (Chosen(wanted, precision, cost) is not { } splitting)
                    continue;
                var attempt = new PartitionAttempt(session, _history, splitting);
                if (Try(attempt, precision, step))
                    return;
                cost = Math.Max(cost, attempt.FactorCost);
            }

            cost *= precision == Precision.DoubleDouble ? SlowdownAfterDoubleDouble : Slowdown;
            if (cost > (Proved is null ? MostFactorCost : MostFactorCostWithBound))
                return;
        }
    }

    private static Splitting[] SplittingsIn(Precision precision) =>
        precision switch
        {
            Precision.Double => [Splitting.Kept, Splitting.Fast],
            Precision.DoubleDouble => [Splitting.Kept, Splitting.Fast, Splitting.Thorough],
            _ => [Splitting.Kept, Splitting.Thorough],
        };

    /// <summary>
    /// Null if the attempt has nothing to add. Where the first split of a sparse polyhedron fails, the LP engine is
    /// faster than one in more digits.
    /// </summary>
    private Splitting? Chosen(Splitting wanted, Precision precision, double cost)
    {
        if (wanted == Splitting.Kept)
            return _history.HasSplit ? wanted : null;
        if (Proved is not null || _history.Exact is not null || WantsDigits(precision, cost))
            return null;
        if (wanted == Splitting.Fast || session.Problem.B is null || (session.A.IsDense() && _exact is null))
            return wanted;
        return Optional.Run(() => _history.Keep(Exact)) ? Splitting.Kept : wanted;
    }

    /// <summary>
    /// Large blocks that have centres and yet fail want more digits, and a second split would only cost time.
    /// </summary>
    private bool WantsDigits(Precision precision, double cost) =>
        precision == Precision.DoubleDouble
        && _history.CentredIn == precision
        && _history.BlocksFailedIn == precision
        && cost > SlowSplit;

    private bool Try<TStep>(PartitionAttempt attempt, Precision precision, TStep step)
        where TStep : struct, IPolyhedronStep<bool>
    {
        try
        {
            return precision.Run<Rung<TStep>, bool>(new Rung<TStep>(this, attempt, step));
        }
        catch (Exception failure) when (failure is SolverException or ProofException)
        {
            session.Failure = $"{failure.Message} in {(int)precision}-bit arithmetic";
        }
        catch (NoSolutionSuspected)
        {
            // The engine throws if there is none. Otherwise a later attempt takes its split.
            _ = Exact;
            session.Failure = "the rows were split wrongly";
        }

        return false;
    }

    private bool Use<T, TStep>(Polyhedron<T> polyhedron, TStep step)
        where T : struct, IReal<T>
        where TStep : struct, IPolyhedronStep<bool>
    {
        double before = session.Bracket.Upper;
        try
        {
            bool finished = step.Run(polyhedron);
            Proved = polyhedron;
            return finished;
        }
        finally
        {
            // A step that is cancelled after its upper bound has still proved the partition.
            if (session.Bracket.Upper < before)
                Proved = polyhedron;
        }
    }

    private readonly struct Rung<TStep>(PrecisionLadder ladder, PartitionAttempt attempt, TStep step)
        : IInPrecision<bool>
        where TStep : struct, IPolyhedronStep<bool>
    {
        public bool Run<T>()
            where T : struct, IReal<T> => attempt.Run<T>() is { } polyhedron && ladder.Use(polyhedron, step);
    }
}
