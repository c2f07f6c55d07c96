using System.Collections.Concurrent;
using System.Numerics;
using Hoffman.Algebra;
using Hoffman.Algebra.Small;
using Hoffman.Solvers.Small;

namespace Hoffman.Global;

/// <summary>
/// H(A), by covering the independent sets of rows with sets J for which A_J x &lt; 0 is
/// solvable (after Peña, Vera and Zuluaga, arXiv 1905.02894). A set that is not solvable holds a dependent set, and the
/// search branches on the first row of that to leave out.
/// </summary>
/// <param name="dense">The rows.</param>
/// <param name="face">For H(A,b), the active rows that lower bounds are attained on.</param>
/// <param name="workers">The threads and the token.</param>
internal sealed class SolvableCover(DenseRows dense, int[]? face, Workers workers)
{
    private const int MostRemembered = 1 << 18;

    private readonly ConcurrentDictionary<RowSet, bool> _dependent = new();
    private readonly Lock _gate = new();
    private readonly Part _part = dense.Part;
    private readonly CancellationToken _cancellation = workers.Cancellation;
    private readonly int _count = dense.Scaled.Length;
    private int _remembered;
    private double _upper;

    /// <summary>An upper bound on H of the given rows, which have the given rank.</summary>
    public double Run(int[] rows, int rank)
    {
        WorkStack.Run(new Node(RowSet.Of([], _count), 0, RowSet.Of(rows, _count)), node => Expand(node, rank), workers);
        return _upper;
    }

    private List<Node> Expand(Node node, int rank)
    {
        int[] rows = (node.Size == rank ? node.Chosen : node.Allowed).ToArray();
        DenseRows.Estimate estimate = dense.Solve(rows, _cancellation, node.Chosen);
        if (!double.IsFinite(estimate.Upper))
        {
            if (Branch(node, Support(rows, estimate.Weights), rank) is List<Node> children)
                return children;

            Separation exact = Exactly(rows, Integers.Ones(rows.Length), out double upper);
            if (exact.Point is null)
                return Branch(node, rows.Pick(exact.Weights.Places(weight => !weight.IsZero)), rank)!;
            estimate = new(upper, new double[rows.Length], null);
        }

        if (estimate.Upper > _part.Target && _part.Options.ResidualNorm == Norm.Two)
        {
            // Only independent rows have a value for Euclidean residuals, so a larger set is split on the rows that make it large.
            dense.Offer(rows, dense.ExactWeights(rows, estimate.Weights), face);
            if (rows.Length > rank || !dense.AreIndependent(rows, _cancellation))
            {
                int[] free = [.. Support(rows, estimate.Weights).Where(i => !node.Chosen.Contains(i))];
                return Split(node, free.Length > 0 ? free : [.. rows.Where(i => !node.Chosen.Contains(i)).Take(1)], rank, keepAll: true);
            }
        }

        double bound = estimate.Upper <= _part.Target ? estimate.Upper
            : _part.Options.ResidualNorm == Norm.Two ? GramSearch.Run(dense, rows, rows.Length, signed: true, face, workers with { Threads = 1 })
            : _part.Options.ResidualNorm == Norm.Infinity ? Refine(rows, estimate, Integers.Ones(rows.Length))
            : Enumerable.Range(0, rows.Length).Max(place => Refine(rows, dense.SolveForOne(rows, place, estimate.Upper, _cancellation), NearUnit(place, rows.Length)));
        lock (_gate)
            _upper = Math.Max(_upper, bound);
        return [];
    }

    /// <summary>Splits the node by the first row of the obstacle that a set lacks. Null if an independent set may lack none.</summary>
    private List<Node>? Branch(Node node, int[] obstacle, int rank)
    {
        int[] free = Array.FindAll(obstacle, i => !node.Chosen.Contains(i));
        return node.Size + free.Length > rank || AreDependent(obstacle) ? Split(node, free, rank, keepAll: false) : null;
    }

    /// <summary>A child for each first free row to leave out, and if asked one that keeps them all.</summary>
    private static List<Node> Split(Node node, int[] free, int rank, bool keepAll)
    {
        (List<Node> children, RowSet chosen) = ([], node.Chosen);
        for (int k = 0; k < free.Length && node.Size + k <= rank; chosen = chosen.Toggle(free[k++]))
            children.Add(new(chosen, node.Size + k, node.Allowed.Toggle(free[k])));
        if (keepAll && free.Length > 0 && node.Size + free.Length <= rank)
            children.Insert(0, new(chosen, node.Size + free.Length, node.Allowed));
        return children;
    }

    /// <summary>The rows with a visible weight, heaviest first.</summary>
    private static int[] Support(int[] rows, double[] weights)
    {
        double noise = weights.Max() * Tolerances.SmallPivot;
        return rows.Pick([.. weights.Places(weight => weight > noise).OrderByDescending(k => weights[k])]);
    }

    private bool AreDependent(int[] rows)
    {
        var set = RowSet.Of(rows, _count);
        if (_dependent.ContainsKey(set))
            return true;
        bool dependent = !dense.AreIndependent(rows, _cancellation);
        if (dependent && _remembered < MostRemembered && _dependent.TryAdd(set, true))
            Interlocked.Increment(ref _remembered);
        return dependent;
    }

    /// <summary>Brings the lower bound up to a least-norm value, and then if need be that value down to the lower bound.</summary>
    private double Refine(int[] rows, DenseRows.Estimate estimate, BigInteger[] sides)
    {
        if (estimate.Upper > _part.Target)
            dense.Offer(rows, dense.ExactWeights(rows, estimate.Weights), face);
        if (estimate.Upper <= _part.Target)
            return estimate.Upper;
        Exactly(rows, sides, out double upper);
        return upper;
    }

    private Separation Exactly(int[] rows, BigInteger[] sides, out double upper)
    {
        IntegerMatrix a = dense.Exact.Select(rows);
        var found = Separation.Find(a.Rows, sides, _part.Options.Norm, _part.Accuracy / 4, _cancellation);
        upper = double.PositiveInfinity;
        if (found.Point is not null)
        {
            // The other rows are positive, which is all that a unit vector asks of them.
            BigInteger largest = sides.Max();
            upper = a.Length(found.Point, _part.Options.Norm, a.Rows.Pick(sides.Places(side => side == largest)).Times(found.Point).Min());
            dense.Offer(rows, found.Weights, face);
        }

        return found;
    }

    private static BigInteger[] NearUnit(int place, int length) => [.. Enumerable.Range(0, length).Select(k => BigInteger.One << (k == place ? 50 : 0))];

    /// <summary>The independent sets that hold the chosen rows, of which there are Size, and lie within the allowed ones.</summary>
    private sealed record Node(RowSet Chosen, int Size, RowSet Allowed);
}
