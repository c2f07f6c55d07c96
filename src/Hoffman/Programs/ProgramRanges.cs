using Hoffman.Solvers.Linear;
using Hoffman.Solvers.Pivoting;

namespace Hoffman.Programs;

/// <summary>
/// The steps of <see cref="ProgramAnalysis.Ranges"/>: the optimum, the ranges near it, and for the wide ones whether
/// the optimal solutions differ.
/// </summary>
internal sealed class ProgramRanges(Statement statement, IReadOnlyList<int> bounds, int[] columns, Stages stages)
{
    /// <summary>
    /// A thread takes a run of variables at a time, first to their least values and then to their greatest, since
    /// neighbours in a model have similar vertices. Several runs for each keep the threads equally busy.
    /// </summary>
    private const int LargestPortion = 32;
    private const int PortionsForThread = 4;

    private readonly double _violation = stages.Options.Violation ?? Tolerances.SolverDefault;
    private readonly double _gap = stages.Options.ObjectiveGap ?? Tolerances.SolverDefault;
    private volatile FoundEnds? _tables;

    public RangesResult Run()
    {
        StopReason stop = stages.Run(Steps);
        FoundEnds? tables = _tables;
        RangeClaim?[] claims = Array.ConvertAll(columns, column => tables?.Claim(column));
        return new()
        {
            Ranges = Array.AsReadOnly(
                Array.ConvertAll(Arrays.Indices(columns.Length), k => Described(columns[k], claims[k], tables))
            ),
            Proof = tables?.Certificate(_gap, [.. claims.OfType<RangeClaim>()]),
            Violation = _violation,
            ObjectiveGap = _gap,
            Stop = stop,
            Elapsed = stages.Elapsed,
        };
    }

    private static bool IsDetermined(RangeClaim range) =>
        range is { Min.Lower: { } low, Max.Upper: { } high }
        && high - low <= Tolerances.DeterminedWidth * Math.Max(1, Math.Max(Math.Abs(low), Math.Abs(high)));

    private static bool IsEndless(RangeClaim range) => range.Min.Source < 0 || range.Max.Source < 0;

    private static VariableRange Described(int column, RangeClaim? range, FoundEnds? tables)
    {
        (Ratio? lower, Ratio? upper) = (tables?.Bound(column, -1), tables?.Bound(column, 1));
        return new()
        {
            Column = column,
            Min = Certificate.Ends(range?.Min, double.NegativeInfinity),
            Max = Certificate.Ends(range?.Max, double.PositiveInfinity),
            IsFinished = range is not null,
            Kind = range switch
            {
                null => RangeKind.Unfinished,
                _ when IsEndless(range) => RangeKind.Unbounded,
                _ when IsDetermined(range) => RangeKind.Determined,
                { Spread.IsUnique: false } => RangeKind.Ambiguous,
                { Spread: null } when tables!.Optimal is not null => RangeKind.Unfinished,
                _ => RangeKind.Sensitive,
            },
            LowerBound = lower?.Nearest ?? double.NegativeInfinity,
            UpperBound = upper?.Nearest ?? double.PositiveInfinity,
            AvoidsLowerBound = range?.Min.Lower > lower?.Floor,
            AvoidsUpperBound = range?.Max.Upper < upper?.Ceiling,
        };
    }

    private void Steps()
    {
        stages.Report("solving the LP");
        var lp = new ProgramChecker(statement, QuestionNames.Ranges, _violation, stages.Workers.Cancellation);
        var solver = new ExactSimplex(lp.Program.Forms, lp.Cancellation);
        var verdict = Verdict.Of(lp.Stated, lp, solver);
        ImmutableArray<int>? conflict = verdict.Conflict?.Rows;
        if (conflict is not null && lp.Program != lp.Stated)
            verdict = Verdict.Of(lp.Program, lp, solver);
        if (verdict.Conflict is { } empty)
            throw Emptiness.Of(statement, lp, empty, solver);
        Ray? ray = verdict.Ray is null ? null : ProgramChecker.RayOf(verdict.Ray, lp.A.Columns);
        var checker = new RangeChecker(lp, _gap, verdict.Vertex!, conflict, ray, cap => cap);
        var near = new EndTable(checker.Near);
        EndTable? optimal =
            checker.Optimal is null ? null
            : checker.Optimal == checker.Near ? near
            : new(checker.Optimal);
        FoundEnds tables = _tables = new(Declared(lp.Stated), checker, near, optimal);

        Sweep("finding the ranges", checker, near, columns, seeksSpread: false);
        int[] wide = Array.FindAll(columns, column =>
            tables.Claim(column) is { } range && !IsEndless(range) && !IsDetermined(range)
        );
        if (optimal is not null && optimal != near && wide.Length > 0)
            Sweep("comparing the optimal solutions", checker, optimal, wide, seeksSpread: true);
    }

    /// <summary>Each variable's lower and upper bound, or where it has none the tightest row on it alone.</summary>
    private Ratio?[] Declared(ExactProgram stated)
    {
        var declared = new Ratio?[2 * stated.Columns];
        for (int k = 0; k < declared.Length; k++)
            declared[k] = stated.Tightest(k / 2, (2 * (k % 2)) - 1) is >= 0 and int row ? stated[row].Value : null;
        foreach (FormLimit bound in bounds.Select(row => stated[row]))
            declared[(2 * bound.Form) + (bound.Side > 0 ? 1 : 0)] = bound.Value;
        return declared;
    }

    private void Sweep(string stage, RangeChecker checker, EndTable table, int[] wanted, bool seeksSpread)
    {
        ExactProgram set = table.Set;
        Workers workers = stages.Workers;
        SparseSimplexRows matrix = SimplexRows.Sparse(set.Forms.Matrix);
        ImmutableArray<int> first = checker.Blank.Basis!.Value;
        int portion = Math.Clamp(wanted.Length / (PortionsForThread * workers.Threads), 1, LargestPortion);
        int portions = (wanted.Length + portion - 1) / portion;
        int threads = Math.Min(workers.Threads, portions);
        int taken = 0;
        int finished = 0;
        stages.Report(stage, 0, 2 * wanted.Length);
        workers.For(threads, Walk);

        void Walk(int thread)
        {
            var solver = new ExactSimplex(set.Forms, workers.Cancellation, matrix);
            solver.Start(set, first);
            List<(int, int)> open = [.. wanted.Select(column => (column, -1)), .. wanted.Select(column => (column, 1))];
            var walk = new EndWalk(checker, table, solver, first, open, seeksSpread);
            walk.Visit(solver.Solve(set, [.. new Ratio[set.Columns]]).Optimum!.Vertex);
            for (int half = thread; half < 2; half += threads)
                walk.PushTogether((2 * half) - 1);
            for (int k; (k = Interlocked.Increment(ref taken) - 1) < portions;)
            {
                int[] part = wanted[(k * portion)..Math.Min(wanted.Length, (k + 1) * portion)];
                foreach (int side in (ReadOnlySpan<int>)[-1, 1])
                {
                    foreach (int column in part)
                        walk.Settle(column, side);
                    stages.Report(stage, Interlocked.Add(ref finished, part.Length), 2 * wanted.Length);
                }
            }
        }
    }

    private sealed record FoundEnds(Ratio?[] Bounds, RangeChecker Checker, EndTable Near, EndTable? Optimal)
    {
        public Ratio? Bound(int column, int side) => Bounds[(2 * column) + (side > 0 ? 1 : 0)];

        public RangeClaim? Claim(int column) =>
            Near[column, -1] is { IsSettled: true } min && Near[column, 1] is { IsSettled: true } max
                ? new(
                    column,
                    Checker.Claim(min.End, column, -1, min.Source),
                    Checker.Claim(max.End, column, 1, max.Source),
                    Spread(column)
                )
                : null;

        public ProgramCertificate Certificate(double gap, ImmutableArray<RangeClaim> claims) =>
            Checker.Blank with
            {
                Ranges = new(gap, claims, Near.Sources, Optimal == Near ? null : Optimal?.Sources, Checker.Cap),
            };

        private SpreadClaim? Spread(int column) =>
            Optimal?[column, -1] is { } low
            && Optimal[column, 1] is { } high
            && (low.End.Inner != high.End.Inner || (low.IsSettled && high.IsSettled))
                ? new(Checker.IsUnique(low.End, high.End, column), low.Source, high.Source)
                : null;
    }
}
