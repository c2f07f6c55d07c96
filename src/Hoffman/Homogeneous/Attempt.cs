using Hoffman.Algebra;
using Hoffman.Algebra.Reals;
using Hoffman.Proof;
using Hoffman.Solvers;

namespace Hoffman.Homogeneous;

/// <summary>One try at the first bounds, in one precision: partition, centres, upper bound, lower bound.</summary>
/// <param name="session">Receives the bounds.</param>
/// <param name="tolerance">For the rank of the blocks.</param>
/// <param name="thorough">Whether to split the rows as finely as the precision allows, with no regard to the tolerance.</param>
internal sealed class Attempt(Session session, double tolerance, bool thorough)
{
    /// <summary>Nominal nanoseconds that the corners, and the climb to a lower bound, may take however small the job is.</summary>
    private const double CornersAllowance = 1e10, ClimbAllowance = 5e7;

    /// <summary>The cost of one factorisation, which tells whether a higher precision is affordable.</summary>
    public double FactorCost { get; private set; }

    /// <summary>Set when the tolerance changes the matrix. The work must then begin again on the nearby one.</summary>
    public RowReplacement[] Replacements { get; private set; } = [];

    /// <summary>Set once the checker has accepted a joint bound, which proves the partition.</summary>
    public ICone? Cone { get; private set; }

    public PaperBound? Paper { get; private set; }

    /// <summary>Returns whether nothing is left that a higher precision could mend.</summary>
    /// <exception cref="SolverException">A solver did not converge.</exception>
    /// <exception cref="ProofException">A check failed.</exception>
    public bool Run<T>() where T : struct, IReal<T>
    {
        (Matrix a, Subject subject) = (session.A, session.Subject);
        session.Report("splitting the rows");
        int[] nonzero = a.NonzeroRows();
        var rows = RestrictedRows<T>.Of(a, nonzero, [], session.Workers);
        FactorCost = rows.Rows.FactorCost;
        Trace.Line($"attempt {T.Precision} {a.Rows} x {a.Columns} nnz {a.Entries} cost {FactorCost:e2}");
        double depth = thorough ? Math.Max(Math.Pow(T.Unit, 0.7), 1e-80) : T.Precision == Precision.Double ? Tolerances.DoubleDepth : Tolerances.FirstDepth;
        RowSplit<T> split = nonzero.Length == 0 ? new([], new T[a.Columns], [], 0) : RowSplit<T>.Find(a, nonzero, rows, thorough ? 0 : tolerance, depth);

        session.Report("finding the rank");
        int[][] groups = Components.Of(a, split.B);
        var ranks = new int[groups.Length];
        var nearly = new RowReplacement[groups.Length][];
        session.Workers.For(groups.Length, g => (ranks[g], nearly[g]) = RankOf(BlockProof.Shape(subject, groups[g])));
        if (Array.Exists(nearly, found => found.Length > 0))
        {
            Replacements = [.. nearly.SelectMany(found => found).OrderBy(replacement => replacement.Row)];
            return true;
        }

        Trace.Line($"ranks {ranks.Sum()} blocks {groups.Length} B {split.B.Length}");
        session.Report("centring the rows of B");
        bool paper = session.Options.Method == Method.Paper;
        var blocks = new CentredBlock<T>[groups.Length];
        session.Workers.For(groups.Length, g => blocks[g] = CentredBlock<T>.Find(subject, groups[g], ranks[g], split.Y.Gather(groups[g]), paper ? 1e-7 : 1e-4));
        var cone = new Cone<T>(subject, blocks, split.X);

        session.Report("bounding");
        JointProof proof;
        LeastNorm<T> z;
        if (paper)
            (Paper, proof, z) = PaperAlgorithm.Run(cone);
        else
            (proof, z) = JointBound.Run(cone, Math.Max(CornersAllowance, 5 * FactorCost));
        double upper = session.Bracket.Offer(proof);
        Trace.Line($"upper {upper:e6}");
        ProofException.Require(double.IsFinite(upper), session.Bracket.Rejection ?? "");
        Cone = cone;

        session.Report("finding a lower bound");
        List<T[]> starts = FirstWitnesses.Offer(cone, z, session.Bracket);
        if (!paper)
            Climb(new InteriorClimb<T>(session, cone, rows, (int)Math.Clamp(ClimbAllowance / FactorCost, 2.5 * split.Steps, 600)), starts);
        return z.Converged;
    }

    /// <summary>One round from each start, and the rest of the budget on the best of them.</summary>
    private static void Climb<T>(InteriorClimb<T> climb, List<T[]> starts) where T : struct, IReal<T>
    {
        (double Bound, T[] Weights) best = (0, []);
        foreach (T[] start in starts)
            best = climb.From(start, rounds: 1) is var reached && reached.Bound > best.Bound ? reached : best;
        if (best.Bound > 0)
            climb.From(best.Weights, rounds: 10);
    }

    private (int Rank, RowReplacement[] Replacements) RankOf(RowBlock block)
    {
        if (block.FullRank == 1 || NumericalRank.IsPlainlyFull(block, tolerance, session.Workers))
            return (block.FullRank, []);
        bool nearly = tolerance > 0 && NumericalRank.AtTolerance(block, tolerance, session.Workers) < block.Rank;
        return (block.Rank, nearly ? NearDependence.Find(block, tolerance, session.Workers.Cancellation) : []);
    }
}
