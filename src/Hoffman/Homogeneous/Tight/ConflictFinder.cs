using Hoffman.Algebra;
using Hoffman.Algebra.Reals;
using Hoffman.Proof.Tight;
using Hoffman.Solvers.Pivoting;

namespace Hoffman.Homogeneous.Tight;

/// <summary>Rows that cannot all be tight on W, with their places in N, and the relation that proves it.</summary>
internal sealed record Conflict(int Number, Relation Relation, int[] Rows, int[] Places)
{
    /// <summary>The same with its rows in ascending order of a key, given by place.</summary>
    public Conflict OrderedBy(double[] keys)
    {
        int[] order = [.. Arrays.Indices(Rows.Length).OrderBy(k => keys[Places[k]])];
        return this with { Rows = Rows.Gather(order), Places = Places.Gather(order) };
    }
}

/// <summary>Finds conflicts by making rows tight one after another, with the simplex method on W, until one cannot be.</summary>
internal sealed class ConflictFinder(Stock stock, Random random)
{
    private readonly Simplex _simplex = new(stock.SimplexRows, stock.Limits, random);

    public long Pivots => _simplex.Pivots;

    /// <summary>A conflict among the rows with the largest shares, in which the test holds for every row. Null if those with a share can all be tight.</summary>
    public Conflict? Find(double[] shares, Predicate<int> isOpen)
    {
        Conflict? found = Fresh(shares, isOpen);
        if (Knob.Cache == 0 || found is null)
            return found;
        double Score(Conflict c) => c.Places.Sum(i => shares[i]) / Math.Pow(c.Places.Length, Knob.Cache);
        return stock.Among(shares).Append(found).MaxBy(Score);
    }

    private Conflict? Fresh(double[] shares, Predicate<int> isOpen)
    {
        try
        {
            foreach (int i in Arrays.Indices(shares.Length).Where(i => shares[i] > 0).OrderByDescending(i => shares[i]))
            {
                if (_simplex.Hold(i))
                    continue;
                double[] row = stock.Kernel.Rows.Row(i).ToArray();
                if (!_simplex.Maximise(row, stock.Draft.Workers.Cancellation))
                    return null;
                if (!_simplex.Hold(i) && Explain(i, _simplex.Weights(row)) is { } conflict && Array.TrueForAll(conflict.Places, isOpen))
                    return conflict;
            }

            return null;
        }
        finally
        {
            _simplex.Release();
        }
    }

    /// <summary>The rows of the basis are independent, so the exact solve gives 0 to any that rounding brought in.</summary>
    private Conflict? Explain(int place, double[] y)
    {
        (double[] h, double[] lengths, int[] n) = (stock.Limits, stock.Kernel.Lengths, stock.Draft.Parts.Split.N);
        if (!(y.Zip(h, (weight, limit) => weight * limit).Sum() < (1 - Tolerances.ConflictMargin) * h[place]))
            return null;
        double largest = y.Zip(lengths, (weight, length) => Math.Abs(weight) * length).Max();
        return stock.Prove(new Relation(n[place], [.. n.Where((_, j) => Math.Abs(y[j]) * lengths[j] > Tolerances.ConflictNoise * largest)], RowWeights.None));
    }
}
