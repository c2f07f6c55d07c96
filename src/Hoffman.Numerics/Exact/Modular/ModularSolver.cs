namespace Hoffman.Numerics.Exact.Modular;

/// <summary>
/// Solves with L·U or its transpose modulo the prime, at a cost that follows the nonzeros of the solution.
/// </summary>
internal sealed class ModularSolver
{
    /// <summary>A flag for each 2^Shift places says whether any of them may be nonzero.</summary>
    private const int Shift = 5;

    /// <summary>After a solution with a nonzero in every so many places, flags cost more than they save.</summary>
    private const int DenseShare = 4;

    private readonly Prime _prime;
    private readonly Lines _forward;
    private readonly Lines _backward;
    private readonly int[] _inverses;
    private readonly bool _transposed;
    private readonly long[] _work;
    private readonly byte[] _flags;
    private readonly Digit[] _found;
    private long _scanned;
    private bool _isDense;

    public ModularSolver(ModularLu lu, int[] rowPositions, int[] columnPositions, bool transposed)
    {
        (List<Cell> lower, List<Cell> upper) = lu.Triangles(rowPositions, columnPositions);
        _forward = new(lu.Rank, transposed ? upper : lower, !transposed);
        _backward = new(lu.Rank, transposed ? lower : upper, !transposed);
        _prime = lu.Prime;
        _inverses = lu.Inverses.ToArray();
        _transposed = transposed;
        _work = new long[lu.Rank];
        _flags = new byte[(lu.Rank >> Shift) + 1];
        _found = new Digit[lu.Rank];
    }

    /// <summary>The work done so far.</summary>
    public long Cost => _scanned + _forward.Cost + _backward.Cost;

    /// <summary>Sets an entry of the next right-hand side.</summary>
    public void Set(int position, int value)
    {
        _work[position] = value;
        _flags[position >> Shift] = 1;
    }

    /// <summary>
    /// The nonzero entries of the solution, valid until the next call. The right-hand side becomes zero.
    /// </summary>
    public ReadOnlySpan<Digit> Solve()
    {
        foreach (Digit digit in Sweep(_forward, 1, !_transposed))
            Set(digit.Place, digit.Value);
        ReadOnlySpan<Digit> solution = Sweep(_backward, -1, _transposed);
        _isDense = solution.Length > _work.Length / DenseShare;
        return solution;
    }

    private ReadOnlySpan<Digit> Sweep(Lines triangle, int direction, bool divide)
    {
        Hot.Loop(stackalloc byte[1]);
        long[] work = _work;
        byte[] flags = _flags;
        Prime prime = _prime;
        int count = 0;
        if (_isDense)
            flags.AsSpan().Fill(1);
        for (
            int group = NextGroup(direction > 0 ? 0 : flags.Length, direction);
            group >= 0;
            group = NextGroup(group, direction)
        )
        {
            int first = group << Shift;
            int last = Math.Min(first + (1 << Shift), work.Length) - 1;
            for (int k = direction > 0 ? first : last; k >= first && k <= last; k += direction)
            {
                if (work[k] == 0)
                    continue;
                long value = prime.Reduce(work[k]);
                work[k] = 0;
                if (value == 0)
                    continue;
                if (divide)
                    value = prime.Reduce(value * _inverses[k]);
                _found[count++] = new(k, (int)value);
                triangle.AddTo(work, k, (int)-value);
                if (!_isDense)
                    triangle.Flag(flags, k, Shift);
            }

            flags[group] = 0;
            _scanned += 1 << Shift;
        }

        return _found.AsSpan(0, count);
    }

    private int NextGroup(int from, int direction) =>
        direction < 0 ? _flags.AsSpan(0, from).LastIndexOf((byte)1)
        : _flags.AsSpan(from).IndexOf((byte)1) is >= 0 and int offset ? from + offset
        : -1;
}
