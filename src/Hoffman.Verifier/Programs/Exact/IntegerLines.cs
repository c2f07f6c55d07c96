using System.Numerics;
using static System.Runtime.InteropServices.ImmutableCollectionsMarshal;

namespace Hoffman.Verifier.Programs;

/// <summary>
/// The rows or the columns of a sparse matrix whose rows were scaled to integers. Beside each integer is the double
/// nearest to the entry before that scaling.
/// </summary>
public sealed class IntegerLines(
    ImmutableArray<int> start,
    ImmutableArray<int> index,
    ImmutableArray<BigInteger> integers,
    ImmutableArray<double> nearest
)
{
    /// <summary>An estimate this many times its error serves a solver in place of the exact value.</summary>
    public const double NineDigits = 1e9;

    /// <summary>A value this far from 1 gets no estimate, so that underflow errs by under the next constant.</summary>
    private const double Extreme = 1e140;
    private const double Underflow = 1e-170;

    private readonly ImmutableArray<int> _start = start;
    private readonly ImmutableArray<int> _index = index;
    private readonly ImmutableArray<BigInteger> _integers = integers;
    private readonly ImmutableArray<double> _nearest = nearest;

    public int Count => _start.Length - 1;

    public ReadOnlySpan<int> IndicesOf(int line) => _index.AsSpan(_start[line], _start[line + 1] - _start[line]);

    public ReadOnlySpan<BigInteger> IntegersOf(int line) =>
        _integers.AsSpan(_start[line], _start[line + 1] - _start[line]);

    /// <summary>The double that stands for x in <see cref="Estimate"/>: within 16 rounding units, or NaN.</summary>
    public static double Approximation(Ratio x) =>
        x.IsZero ? 0
        : x.ToDouble() is var value && Math.Abs(value) is > 1 / Extreme and < Extreme ? value
        : double.NaN;

    /// <summary>The sign of an estimate with that error, or null if it is open.</summary>
    public static int? SignOf(double estimate, double error) => Math.Abs(estimate) > error ? Math.Sign(estimate) : null;

    /// <summary>first + integers·x.</summary>
    internal Ratio.Sum Dot(int line, ReadOnlySpan<Ratio> x, Ratio first)
    {
        Hot.Loop(stackalloc byte[1]);
        var sum = new Ratio.Sum(first);
        for (int k = _start[line]; k < _start[line + 1]; k++)
        {
            if (!x[_index[k]].IsZero)
                sum.Add(_integers[k], x[_index[k]]);
        }

        return sum;
    }

    /// <summary>
    /// entries·x in doubles, from each <see cref="Approximation"/>. The error also covers one subtraction of another
    /// approximation: where that is over twice the sum of the terms' sizes, its sign decides anyway.
    /// </summary>
    public (double Value, double Error) Estimate(int line, ReadOnlySpan<double> x)
    {
        Hot.Loop(stackalloc byte[1]);
        double sum = 0;
        double size = 0;
        for (int k = _start[line]; k < _start[line + 1]; k++)
        {
            double term = _nearest[k] * x[_index[k]];
            sum += term;
            size += Math.Abs(term);
        }

        int terms = _start[line + 1] - _start[line];
        return (sum, (terms + 64.0) * ((2 * Unit * size) + Underflow));
    }

    public IntegerLines Transposed(int count)
    {
        Hot.Loop(stackalloc byte[1]);
        var starts = new int[count + 2];
        foreach (int j in _index)
            starts[j + 2]++;
        for (int j = 2; j < starts.Length; j++)
            starts[j] += starts[j - 1];
        var lines = new int[_index.Length];
        var moved = new BigInteger[_index.Length];
        var rounded = new double[_index.Length];
        for (int line = 0; line < Count; line++)
        {
            for (int k = _start[line]; k < _start[line + 1]; k++)
            {
                int place = starts[_index[k] + 1]++;
                (lines[place], moved[place], rounded[place]) = (line, _integers[k], _nearest[k]);
            }
        }

        return new(
            [.. starts.AsSpan(..^1)],
            AsImmutableArray(lines),
            AsImmutableArray(moved),
            AsImmutableArray(rounded)
        );
    }
}
