using System.Numerics;

namespace Hoffman.Solvers.Pivoting;

/// <summary>
/// A vector under solves with triangular matrices. A bit marks each entry that may be nonzero, so a solve takes time
/// in proportion to its nonzeros. Once they are many, it visits every entry.
/// </summary>
/// <param name="size">The most entries.</param>
/// <param name="noise">An entry no larger than this is dropped.</param>
internal sealed class TriangularSweep(int size, double noise)
{
    /// <summary>With a nonzero in every so many entries, the marks cost more than they save.</summary>
    private const int DenseShare = 24;

    private readonly ulong[] _marks = new ulong[(size >> 6) + 1];
    private readonly int[] _nonzeros = new int[size];
    private int _count;

    public double[] Values { get; } = new double[size];

    public ReadOnlySpan<int> Nonzeros => _nonzeros.AsSpan(0, _count);

    /// <summary>The entries visited so far.</summary>
    public long Work { get; private set; }

    /// <summary>Moves a vector here, each entry to its own index.</summary>
    public void Load(IndexedVector x, int[] indices)
    {
        Hot.Loop(stackalloc byte[1]);
        _count = 0;
        foreach (int i in x.Indices)
        {
            Values[indices[i]] = x.Values[i];
            _nonzeros[_count++] = indices[i];
        }
    }

    /// <summary>The way back, which drops the entries from the given index on.</summary>
    public void Unload(IndexedVector x, int[] indices, int end)
    {
        Hot.Loop(stackalloc byte[1]);
        x.Clear();
        foreach (int k in Nonzeros)
        {
            if (k < end)
                x.Append(indices[k], Values[k]);
            Values[k] = 0;
        }
    }

    /// <param name="lines">For each entry, what it subtracts from the entries after it.</param>
    /// <param name="reciprocals">Those of the diagonal.</param>
    /// <param name="length">The order of the matrix.</param>
    /// <param name="step">1 if the entries are solved for in ascending order, and otherwise −1.</param>
    public void Solve(SparseLines lines, double[] reciprocals, int length, int step)
    {
        Hot.Loop(stackalloc byte[1]);
        long before = Work;
        int first = step > 0 ? 0 : length - 1;
        int given = _count;
        _count = 0;
        if (given * DenseShare < length)
        {
            foreach (int k in _nonzeros.AsSpan(0, given))
                _marks[k >> 6] |= 1UL << k;
            first = SolveMarked(lines, reciprocals, length, step);
        }

        if (first >= 0)
            SolveFrom(lines, reciprocals, first, length, step);
        WorkMeter.Charge(PivotCosts.SparseEntry * (Work - before));
    }

    /// <summary>Returns the entry at which the nonzeros became many, or −1 at the end.</summary>
    private int SolveMarked(SparseLines lines, double[] reciprocals, int length, int step)
    {
        Hot.Loop(stackalloc byte[1]);
        Span<ulong> marks = _marks.AsSpan(0, (length >> 6) + 1);
        double[] x = Values;
        int work = 0;
        int word = step > 0 ? marks.IndexOfAnyExcept(0UL) : marks.LastIndexOfAnyExcept(0UL);
        while (word >= 0)
        {
            ulong bits = marks[word];
            int k = (word << 6) + (step > 0 ? BitOperations.TrailingZeroCount(bits) : BitOperations.Log2(bits));
            if (_count * DenseShare > length)
            {
                marks.Clear();
                Work += work;
                return k;
            }

            marks[word] = bits ^ (1UL << k);
            double value = x[k] * reciprocals[k];
            x[k] = 0;
            if (Math.Abs(value) > noise)
            {
                x[k] = value;
                _nonzeros[_count++] = k;
                Span<LineEntry> line = lines[k];
                work += 2 * (line.Length + 2);
                foreach (ref LineEntry entry in line)
                {
                    x[entry.Index] -= value * entry.Value;
                    marks[entry.Index >> 6] |= 1UL << entry.Index;
                }
            }

            if (marks[word] == 0)
            {
                word =
                    step < 0 ? marks[..word].LastIndexOfAnyExcept(0UL)
                    : marks[word..].IndexOfAnyExcept(0UL) is >= 0 and int offset ? word + offset
                    : -1;
            }
        }

        Work += work;
        return -1;
    }

    private void SolveFrom(SparseLines lines, double[] reciprocals, int first, int length, int step)
    {
        Hot.Loop(stackalloc byte[1]);
        double[] x = Values;
        int[] nonzeros = _nonzeros;
        int count = _count;
        int work = length / 2;
        double least = noise;
        for (int k = first; (uint)k < (uint)length; k += step)
        {
            if (x[k] == 0)
                continue;
            double value = x[k] * reciprocals[k];
            x[k] = 0;
            if (!(Math.Abs(value) > least))
                continue;
            x[k] = value;
            nonzeros[count++] = k;
            work += 2 + SparseLines.Subtract(lines[k], value, x);
        }

        _count = count;
        Work += work;
    }
}
