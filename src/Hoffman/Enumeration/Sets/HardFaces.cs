using System.Collections.Concurrent;
using Fractions;
using Hoffman.Partitioning;
using Hoffman.Search;
using Hoffman.Verifier.Sets;

namespace Hoffman.Enumeration.Sets;

/// <summary>A face of the hard rows' polyhedron, as a witness needs it.</summary>
/// <param name="Active">The hard rows that are active on all of it.</param>
/// <param name="Origin">A point of its relative interior; null for zero.</param>
/// <param name="Room">About the Euclidean distance from that point to the nearest other hard row.</param>
internal sealed record HardFace(int[] Active, Layers? Origin, double Room);

/// <summary>What follows where some hard rows are active.</summary>
/// <param name="Face">The face, if no other row need be active.</param>
/// <param name="Proof">Otherwise, the weights that show what follows.</param>
/// <param name="Tight">The rows that must then be active too; null if there is no such point.</param>
internal sealed record FaceFinding(HardFace? Face, RowCombination? Proof, int[]? Tight);

/// <summary>Finds the faces of the hard rows' polyhedron. All lists are of the problem's rows.</summary>
internal sealed class HardFaces(Problem problem)
{
    /// <summary>
    /// Past this many operations for an elimination, a witness does without the exact simplex method.
    /// </summary>
    private const double ExactWork = 2e5;

    private readonly ConcurrentDictionary<RowSet, FaceFinding> _findings = new();
    private readonly int[] _hard = [.. problem.Hard];
    private readonly bool _isLarge = problem.A.SelectRows(problem.Hard.AsSpan()).EliminationWork() > ExactWork;
    private SlackSystem? _slacks;
    private HardFace? _whole;

    /// <summary>The largest face on which the hard ones among these rows are active. Null if none is found.</summary>
    public HardFace? FaceOf(int[] rows, Session session)
    {
        int[] active = [.. rows.Intersect(_hard)];
        if (problem.B is null && active.Length == _hard.Length)
            return new HardFace(_hard, null, double.PositiveInfinity);
        if (_isLarge && Array.TrueForAll(_hard, i => problem.A.ColumnsOf(i).Length == 1))
            return FaceOfBox(active);
        if (_isLarge)
        {
            _whole ??= WholePolyhedron(session);
            return _whole is null || active.Except(_whole.Active).Any() ? null : _whole;
        }

        FaceFinding finding = Examine(active, session.Budget.Searching);
        return finding.Tight is null ? finding.Face : FaceOf([.. active, .. finding.Tight], session);
    }

    /// <summary>Looks for a point with slack in every hard row but the active ones and the equations.</summary>
    public FaceFinding Examine(int[] active, CancellationToken cancellation)
    {
        int[] inequalities = [.. active.Except(problem.AlwaysActive).Order()];
        return _findings.GetOrAdd(RowSet.Of(inequalities, problem.A.Rows), _ => Solve(inequalities, cancellation));
    }

    private FaceFinding Solve(int[] active, CancellationToken cancellation)
    {
        _slacks ??= new SlackSystem(problem, _hard, Arrays.Indices(problem.A.Columns), cancellation);
        int[] slack = [.. _hard.Except(active).Except(problem.AlwaysActive)];
        SlackSystem.Outcome outcome = _slacks.Solve(
            [
                .. slack.Select(i => new SlackSystem.Condition(i, 1, IsStrict: true)),
                .. _hard.Except(slack).Select(i => new SlackSystem.Condition(i, 1)),
                .. active.Select(i => new SlackSystem.Condition(i, -1)),
            ],
            cancellation
        );
        if (outcome.Point is { } point)
            return new FaceFinding(FaceAt(point, slack), null, null);
        int[] tight = [.. outcome.Weights.Where(weight => weight.Value.Sign > 0).Select(weight => weight.Key)];
        return new FaceFinding(null, SlackSystem.Combination(outcome.Weights), outcome.IsContradiction ? null : tight);
    }

    /// <summary>Where every hard row is a bound, each variable is at an active one or well inside them.</summary>
    private HardFace? FaceOfBox(int[] active)
    {
        Matrix a = problem.A;
        Fraction[] point = Arrays.Filled(a.Columns, Fraction.Zero);
        foreach (IGrouping<int, int> bounds in _hard.GroupBy(i => a.ColumnsOf(i)[0]))
        {
            Fraction? lower = bounds.Where(i => a.ValuesOf(i)[0] < 0).Max(Limit);
            Fraction? upper = bounds.Where(i => a.ValuesOf(i)[0] > 0).Min(Limit);
            Fraction step = Fraction.Abs(lower ?? upper!.Value) + 1;
            point[bounds.Key] = ((lower + upper) / 2) ?? (lower + step) ?? (upper!.Value - step);
        }

        Array.ForEach(active, i => point[a.ColumnsOf(i)[0]] = Limit(i)!.Value);
        bool isFace = active.All(i => Slack(i, point).IsZero) && !_hard.Any(i => Slack(i, point).IsNegative);
        return isFace ? FaceAt(point, Array.FindAll(_hard, i => Slack(i, point).IsPositive)) : null;

        Fraction? Limit(int i) => Side(i) / a.Numbers[a.RowStart[i]].ToFraction();
    }

    private Fraction Side(int i) => problem.B?.At(i).ToFraction() ?? Fraction.Zero;

    private Fraction Slack(int i, Fraction[] point) => Side(i) - problem.A.ExactDot(i, point);

    private HardFace FaceAt(Fraction[] point, int[] slack)
    {
        const int LeastLayers = 2;
        double[] lengths = problem.A.RowLengths();
        double room = slack
            .Select(i => Rational.Nearest(Slack(i, point)) / lengths[i])
            .Append(double.PositiveInfinity)
            .Min();
        double size = point.Max(entry => Math.Abs(Rational.Nearest(entry)));
        int[] active = [.. _hard.Except(slack)];
        if (!(size > 0 && double.IsFinite(size) && room > 0))
            return new HardFace(active, null, room);

        // The origin must be sharp beside a step that is no longer than the room.
        room = Math.Min(room, size);
        int layers = LeastLayers + (2 * (Math.ILogB(size) - Math.ILogB(room)) / ExactWitness.LayerBits);
        return new HardFace(active, FloatExpansion.From(point, Math.Min(layers, FloatExpansion.Most)), room);
    }

    private HardFace? WholePolyhedron(Session session)
    {
        Session hard = session.Nested(session.Checker.OfHardRows());
        var search = (IPartitionSearch)hard.NewSearch(SearchNeeds.Lower | SearchNeeds.Partition);
        search.Start();
        return search.Polyhedron?.LendTo<Inside, HardFace>(new Inside(problem.A, _hard));
    }

    private readonly struct Inside(Matrix a, int[] hard) : IPolyhedronStep<HardFace>
    {
        public HardFace Run<T>(Polyhedron<T> polyhedron)
            where T : struct, IReal<T>
        {
            double[] lengths = polyhedron.Goal.A.RowLengths().Gather(polyhedron.N);
            double[] slacks = polyhedron.Slacks(polyhedron.Interior).Rounded();
            double room = slacks.Zip(lengths, (slack, length) => slack / length).Append(double.PositiveInfinity).Min();
            T[] origin = polyhedron.Interior.Spread(a.UsedColumns(hard), a.Columns);
            return new HardFace([.. hard.Except(hard.Gather(polyhedron.N))], FloatExpansion.From(origin), room);
        }
    }
}
