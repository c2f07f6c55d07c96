using System.Numerics;
using System.Runtime.InteropServices;

namespace Hoffman.Numerics.Exact.Modular;

internal enum Lifted
{
    Unfinished,

    /// <summary>M·x = 0 exactly.</summary>
    Found,

    /// <summary>The free unknown's column is not a combination of the pivot columns.</summary>
    None,
}

/// <summary>
/// Seeks an integer null vector x of M, the integer rows or their transpose, that is d > 0 at one free unknown and
/// zero at the other free ones. P-adic lifting (Dixon, 1982) gives x a digit at a time, and ends when the
/// <see cref="Residual"/> vanishes. If the digits go on, x has a denominator: it is read from a few random
/// combinations of x and multiplied into d, and the lifting starts again. So no entry is ever a big number.
/// </summary>
internal sealed class Lifting
{
    /// <summary>
    /// One combination misses a prime factor q of the denominator with chance 1/q, which costs another start.
    /// </summary>
    private const int Probes = 4;

    /// <summary>The spare bits by which a denominator is recognised.</summary>
    private const int Margin = 32;

    private readonly Prime _prime;
    private readonly Residual _residual;
    private readonly ModularSolver _solver;
    private readonly int[] _equationPositions;
    private readonly int[] _unknownPositions;
    private readonly List<int> _pivots;
    private readonly List<int> _scaleDigits = [];
    private readonly List<long>[] _probes = new List<long>[Probes];
    private BigInteger _scale;
    private int _free;
    private int _starts;
    private int _nextLook;

    public Lifting(Matrix a, ModularLu lu, bool transposed)
    {
        int[] rows = ModularLu.Positions(lu.Rows, a.Rows);
        int[] columns = ModularLu.Positions(lu.Columns, a.Columns);
        _prime = lu.Prime;
        _residual = new(a, transposed, lu.Prime);
        _solver = new(lu, rows, columns, transposed);
        (_equationPositions, _unknownPositions, _pivots) = transposed
            ? (columns, rows, lu.Rows)
            : (rows, columns, lu.Columns);
        for (int k = 0; k < Probes; k++)
            _probes[k] = [];
    }

    /// <summary>The work done so far.</summary>
    public long Cost => _residual.Cost + _solver.Cost;

    /// <summary>If set, receives the nonzero digits of x as (unknown, power, digit).</summary>
    public List<Cell>? Digits { get; init; }

    private int Steps => _probes[0].Count;

    public bool IsFree(int unknown) => _unknownPositions[unknown] < 0;

    public void Begin(int free)
    {
        _free = free;
        _starts = 0;
        _scale = BigInteger.One;
        Radix.Split(1, _prime.Value, _scaleDigits);
        Restart();
    }

    /// <summary>Finds one more digit of x.</summary>
    public Lifted Step()
    {
        Span<long> sums = stackalloc long[Probes];
        if (Steps < _scaleDigits.Count)
            Add(_free, _scaleDigits[Steps], sums);
        foreach (int e in _residual.Equations)
        {
            if (_equationPositions[e] >= 0 && _prime.Reduce(_residual.Lowest(e)) is not 0 and int value)
                _solver.Set(_equationPositions[e], -value);
        }

        foreach (Digit digit in _solver.Solve())
            Add(_pivots[digit.Place], digit.Value, sums);
        if (!_residual.TryDivide())
            return Lifted.None;
        for (int k = 0; k < Probes; k++)
            _probes[k].Add(sums[k]);
        if (_residual.IsZero && Steps >= _scaleDigits.Count)
            return Lifted.Found;
        if (Steps >= _nextLook)
            LookForDenominator();
        return Lifted.Unfinished;
    }

    private void Add(int unknown, int digit, Span<long> sums)
    {
        _residual.Add(unknown, digit);
        Digits?.Add(new(unknown, Steps, digit));

        // The weights are bytes of a hash, the same for every digit and new for every start.
        ulong hash = ((ulong)unknown + 1 + ((ulong)_starts << 32)) * 0x9E3779B97F4A7C15;
        hash = (hash ^ (hash >> 32)) * 0xD6E8FEB86659FD93;
        for (int k = 0; k < Probes; k++)
            sums[k] += (long)(byte)(hash >> (32 + (8 * k))) * digit;
    }

    private void LookForDenominator()
    {
        _nextLook = Steps + 1 + (Steps / 8);
        BigInteger modulus = BigInteger.Pow(_prime.Value, Steps);
        BigInteger denominator = BigInteger.One;
        foreach (List<long> probe in _probes)
        {
            // The margin grows with each start, so that chance cannot mislead for ever.
            if (
                Radix.Denominator(
                    denominator * Radix.Join(CollectionsMarshal.AsSpan(probe), _prime.Value),
                    modulus,
                    Margin + (_starts * _starts)
                )
                is not { } factor
            )
                return;
            denominator *= factor;
        }

        _scale *= denominator;
        _starts++;
        Radix.Split(_scale, _prime.Value, _scaleDigits);
        Restart();
    }

    private void Restart()
    {
        _residual.Clear();
        Digits?.Clear();
        foreach (List<long> probe in _probes)
            probe.Clear();
        _nextLook = _scaleDigits.Count + 2;
    }
}
