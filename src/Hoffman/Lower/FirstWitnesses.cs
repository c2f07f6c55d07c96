using Hoffman.Partitioning;
using Hoffman.Search;

namespace Hoffman.Lower;

/// <summary>
/// The first lower bounds of a cone, from the two directions that make the upper bound large: the weakest one of A_B,
/// and z.
/// </summary>
internal static class FirstWitnesses
{
    /// <summary>A solver that starts at the apex grows its slacks by about this factor within its steps.</summary>
    private const double WithinReach = 100;

    public static void OfferShortestRow(Goal goal)
    {
        if (OfShortestRow(goal.Problem) is { } witness)
            goal.Offer(witness);
    }

    /// <summary>For H0 and H(A), a soft row is its own witness, with no need of the partition.</summary>
    public static Witness? OfShortestRow(Problem problem)
    {
        Matrix a = problem.A;
        double[] lengths = a.RowLengths();
        int[] soft = [.. a.NonzeroRows().Except(problem.Hard)];
        if (soft.Length == 0)
            return null;
        int i = soft.MinBy(row => lengths[row]);
        int power = Math.ILogB(Rounding.NormUp(a.ValuesOf(i), Norm.Infinity));
        double[] row = [.. a.ValuesOf(i).ToArray().Select(entry => Math.ScaleB(entry, -power))];
        double[] u = new double[a.Columns].Scatter(a.ColumnsOf(i), row);
        double[] w = new double[a.Rows].Scatter([i], [1.0]);
        return new Witness(FloatExpansion.From(u), FloatExpansion.From(w));
    }

    /// <summary>
    /// A point of the cone as deep as the rows that hold z promise, by their own violations alone. Null if the present
    /// bound is within reach of that.
    /// </summary>
    public static T[]? DeepStart<T>(Polyhedron<T> cone, LeastNorm<T> z)
        where T : struct, IReal<T>
    {
        if (z.Multipliers.Length == 0)
            return null;
        T[] w = new T[cone.Goal.A.Rows].Scatter(cone.N, z.Multipliers);
        double promise = w.Sum().Value / cone.OnKernel(cone.Goal.In<T>().MultiplyTransposed(w)).Length();
        bool isFar = promise > WithinReach * cone.Goal.Bracket.Lower;
        return isFar ? z.Z.Times(-Math.Min(1, promise / z.Z.Length())) : null;
    }

    /// <summary>
    /// Offers points that cost only a few solves. Returns weights for a climb, the most promising first.
    /// </summary>
    public static List<T[]> Offer<T>(Polyhedron<T> cone, LeastNorm<T> z)
        where T : struct, IReal<T>
    {
        Goal goal = cone.Goal;
        Matrix a = goal.A;
        var ofZ = new T[a.Rows];
        List<T[]> starts = [];
        if (z.Multipliers.Length > 0)
        {
            ofZ = cone.WeightsFor(new T[a.Columns], z.Multipliers.Times(1 / z.Multipliers.Length()));
            ofZ = ofZ.Times(1 / goal.In<T>().MultiplyTransposed(ofZ).Length());
            goal.Offer(new Witness(FloatExpansion.From(z.Z), FloatExpansion.From(ofZ)));
            starts.Add(ofZ);
        }

        if (cone.Blocks.MaxBy(block => block.Y.Sum().Value / block.Sigma) is not { } weakest)
            return starts;

        // The far end of that direction is where rows of small weight fall steeply, which the better bound shows.
        T[] direction = weakest.Inverse.Apply(Arrays.From<T>(weakest.Weakest));
        double best = 0;
        foreach (double sign in (ReadOnlySpan<double>)[1, -1])
        {
            T[] v = direction.Times(sign / direction.Length());
            T[] w = new T[a.Rows].Scatter(weakest.Shape.Rows, weakest.WeightsFor(v));
            T[] u = cone.WithoutViolationsOnN(new T[a.Columns].Scatter(weakest.Shape.Columns, v), z.Z);
            double bound = goal.Offer(new Witness(FloatExpansion.From(u), FloatExpansion.From(w)));
            starts.Insert(bound > best ? 0 : starts.Count, w.Plus(1.0, ofZ));
            best = bound;
        }

        return starts;
    }
}
