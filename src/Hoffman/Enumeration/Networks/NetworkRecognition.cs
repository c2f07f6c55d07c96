using Hoffman.Numerics.Sets;
using Hoffman.Search;
using Hoffman.Verifier.Minors;

namespace Hoffman.Enumeration.Networks;

/// <summary>Looks for a network in a matrix and in its transpose, with ever more lines set aside.</summary>
internal sealed class NetworkRecognition
{
    /// <summary>The most lines that are set aside on suspicion.</summary>
    private const int MostSuspects = 6;

    /// <summary>The most paths that may turn out not to fit.</summary>
    private const int MostMisfits = 16;

    /// <summary>Of this many lines, no more than one may be outside what is called a network.</summary>
    private const int LinesPerSide = 4;

    private double _bound = double.PositiveInfinity;

    /// <summary>The network with the least bound so far.</summary>
    public MinorProof? Best { get; private set; }

    /// <summary>Offers the bound of each network that it finds.</summary>
    public void Run(Goal goal)
    {
        var m = new PrimitiveRows(goal.A, null, goal.Budget.Searching);
        bool hasFitted = false;
        for (int suspects = 0; suspects <= MostSuspects && !hasFitted; suspects++)
            hasFitted = Try(goal, m, false, suspects) | Try(goal, m, true, suspects);
    }

    private static int[] Longest(IntegerLine[] lines, int count) =>
        [.. Arrays.Indices(lines.Length).OrderByDescending(k => lines[k].Places.Length).Take(count).Order()];

    /// <summary>
    /// The arcs that most stand in the way of an incidence matrix: those with the largest share of long paths.
    /// </summary>
    private static int[] Crowding(IntegerLine[] arcs, IntegerLine[] paths, int count)
    {
        int[] lengths = Array.ConvertAll(paths, path => path.Places.Length);
        List<int> found = [];
        while (found.Count < count)
        {
            found.Add(Arrays.Indices(arcs.Length).Except(found).MaxBy(arc => Crowd(arcs[arc].Places)));
            Array.ForEach(arcs[found[^1]].Places, path => lengths[path]--);
        }

        return [.. found.Order()];

        (double, int) Crowd(int[] through) =>
            (through.Count(path => lengths[path] > 2) / Math.Max(1.0, through.Length), through.Length);
    }

    /// <summary>Returns whether all the other lines fit, once some choice of so many is set aside.</summary>
    private bool Try(Goal goal, PrimitiveRows m, bool transposed, int suspects)
    {
        (IntegerLine[] arcs, IntegerLine[] paths) = m.ArcsAndPaths(transposed);
        bool hasFitted = false;
        for (int ofArcs = 0; ofArcs <= Math.Min(suspects, arcs.Length / LinesPerSide); ofArcs++)
        {
            int spare = (paths.Length / LinesPerSide) - (suspects - ofArcs);
            if (spare < 0)
                continue;
            int[] sidePaths = Longest(paths, suspects - ofArcs);
            IEnumerable<IntegerLine> kept = paths.Where((_, k) => !sidePaths.Contains(k));
            int[] longest = Longest(arcs, ofArcs);
            int[] crowding = Crowding(arcs, paths, ofArcs);
            foreach (int[] sideArcs in crowding.SequenceEqual(longest) ? [longest] : new[] { longest, crowding })
            {
                var fit = new NetworkFit(goal, m, transposed, sideArcs);
                if (fit.TryFit(kept, Math.Min(spare, MostMisfits)) is not { } proof)
                    continue;
                hasFitted |= fit.Misfits == 0;
                if (goal.Offer(proof) is double bound && bound < _bound)
                    (Best, _bound) = (proof, bound);
            }
        }

        return hasFitted;
    }
}
