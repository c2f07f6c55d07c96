using System.Numerics;

namespace Hoffman.Programs;

/// <summary>The weights on rows that give a distance its lower bound.</summary>
internal sealed class Separator
{
    /// <summary>The bits of one exact weight, which keeps it within a certificate's limit, and of them all.</summary>
    private const int MostBits = 1 << 18;
    private const int MostBitsInAll = 1 << 23;

    private readonly int[] _rows;
    private readonly Ratio[] _weights;

    /// <summary>From weights on the rows' forms.</summary>
    public Separator(ExactProgram set, List<(int Row, Ratio Weight)> terms)
    {
        _rows = [.. terms.ConvertAll(term => term.Row)];
        int[] order = Arrays.Indices(_rows.Length);
        Array.Sort(_rows, order);
        _weights = Array.ConvertAll(order, k => terms[k].Weight / set[terms[k].Row].Factor);
    }

    /// <summary>The proof with these weights, scaled into the range of a double and rounded.</summary>
    public DistanceProof RoundedIn(DistanceProof proof)
    {
        int largest = _rows.Length == 0 ? 0 : Array.ConvertAll(_weights, weight => weight.Exponent).Max();
        ImmutableArray<double> rounded = [.. Array.ConvertAll(_weights, weight => weight.ToDouble(-largest))];
        return proof with { Rows = [.. _rows], Weights = rounded, ExactWeights = null };
    }

    /// <summary>The proof with these weights as integers; null if they are too long to keep.</summary>
    public DistanceProof? ExactIn(DistanceProof proof)
    {
        BigInteger[] integers = Ratio.Cleared(_weights, out _);
        long[] bits = Array.ConvertAll(integers, weight => weight.GetBitLength());
        return bits.Length == 0 || bits.Max() > MostBits || bits.Sum() > MostBitsInAll
            ? null
            : proof with
            {
                Rows = [.. _rows],
                Weights = [],
                ExactWeights = IntegerText.Write(integers),
            };
    }
}
