using System.Collections.Concurrent;
using System.Numerics;
using Hoffman.Algebra.Reals;

namespace Hoffman.Algebra.Small;

/// <summary>
/// Rows cut down to independent columns, which keeps every linear relation among them. Each row is held exactly, and
/// in doubles after a division by 2^Bits that brings its entries below 1.
/// </summary>
internal sealed class RowFrame
{
    private readonly int[] _columns;
    private readonly int _width;

    public RowFrame(BigInteger[][] rows, int columns, CancellationToken cancellation)
    {
        var echelon = new Echelon(rows, columns, cancellation);
        (FirstBasis, _columns, _width) = (echelon.Basis, echelon.Columns, columns);
        Rows = Array.ConvertAll(rows, row => row.Gather(_columns));
        Bits = Array.ConvertAll(Rows, Integers.Bits);
        Scaled = [.. Rows.Select((row, i) => row.ToDoubles(Bits[i]))];
        ScaledColumns = Scaled.Transposed(Rank);
    }

    public int Rank => _columns.Length;

    public int[] FirstBasis { get; }

    public BigInteger[][] Rows { get; }

    public int[] Bits { get; }

    public double[][] Scaled { get; }

    public double[][] ScaledColumns { get; }

    /// <summary>Facets of the cone of the rows that exact elimination has found, each as the set of nonzero rows on it.</summary>
    public ConcurrentDictionary<RowSet, bool> Facets { get; } = new();

    /// <summary>A point of the frame as one of the whole space, with the same products with the rows.</summary>
    public BigInteger[] Lift(BigInteger[] x) => x.Spread(_columns, _width);
}
