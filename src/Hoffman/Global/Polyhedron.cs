using System.Numerics;
using Hoffman.Algebra.Reals;
using Hoffman.Algebra.Small;
using Hoffman.Solvers.Small;

namespace Hoffman.Global;

/// <summary>
/// {x : Ax ≤ b} in coordinates of its affine hull, where it has an interior. Left in, each equation would double the
/// bases of every vertex.
/// </summary>
internal sealed class Polyhedron
{
    private readonly Tableau<BigInteger> _slacks;
    private readonly int[] _equations;
    private readonly int _n;

    /// <exception cref="EmptyPolyhedronException">No point satisfies Ax ≤ b.</exception>
    public Polyhedron(DenseRows dense, Matrix side, CancellationToken cancellation)
    {
        // A positive factor on b changes no active set, and the solvers do best with b about as large as A.
        BigInteger[] b = Array.ConvertAll(IntegerMatrix.From(side, cancellation).Rows, row => row[0]);
        int excess = b.Bits() - dense.Bits.Max();
        BigInteger[][] given = [.. dense.Exact.Rows.Select((row, i) => (BigInteger[])[.. row.Select(entry => -entry << Math.Max(excess, 0)), b[i] << Math.Max(-excess, 0)])];
        (_n, _slacks) = (dense.Exact.Columns, new([.. given.Select(row => row.ToArray())], dense.Exact.Columns + 1));
        _slacks.ColumnLabel[_n] = int.MaxValue;

        while (true)
        {
            _equations = [.. Enumerable.Range(0, b.Length).Where(i => _slacks.RowLabel[i] < 0 || Reduced(i).IsZero())];
            Inequalities = [.. Enumerable.Range(0, b.Length).Except(_equations)];
            BigInteger[][] rows = Array.ConvertAll(Inequalities, Reduced);
            int[] tight = Opposites(rows);
            if (tight.Length == 0)
            {
                // Either some (x, τ) has bτ − Ax > 0 and τ > 0, or a positive combination of those cancels, and its slacks are always zero.
                int width = Reduced(0).Length;
                BigInteger size = BigInteger.One << rows.Select(Integers.Bits).DefaultIfEmpty().Max();
                var inside = Separation.Find([.. rows, new[] { size }.Spread([width - 1], width)], Integers.Ones(rows.Length + 1), Norm.Two, 1, cancellation);
                if (inside.Point is not null)
                {
                    Interior = rows.Times(inside.Point);
                    Frame = new RowFrame([.. rows.Select(row => row[..^1].Negated())], width - 1, cancellation);
                    Walk = new VertexWalk(Frame, [.. rows.Select(row => row[^1])]);
                    return;
                }

                tight = inside.Weights[..^1].Places(weight => !weight.IsZero);
                if (!inside.Weights[^1].IsZero)
                    throw Contradiction(dense.Part, given, [.. _equations, .. Inequalities.Gather(tight)], cancellation);
            }

            foreach (int i in Inequalities.Gather(tight))
            {
                if (!_slacks.TryEliminate(i, cancellation) && !_slacks.Entries[i][_n].IsZero)
                    throw Contradiction(dense.Part, given, [.. _equations, .. Inequalities.Gather(tight)], cancellation);
            }
        }
    }

    public RowFrame Frame { get; }

    public VertexWalk Walk { get; }

    /// <summary>The rows that are not active on all of the polyhedron.</summary>
    public int[] Inequalities { get; }

    public bool HasInterior => _equations.Length == 0;

    /// <summary>A multiple of the slacks of the inequalities at a point where all are positive.</summary>
    public BigInteger[] Interior { get; }

    /// <summary>The rows of A that are active at the vertex of a basis of the walk.</summary>
    public int[] Active(BasisCoordinates at) => [.. _equations.Concat(Inequalities.Gather(Walk.Active(at).ToArray())).Order()];

    private static int[] Opposites(BigInteger[][] rows)
    {
        string[] names = Array.ConvertAll(rows, row => string.Join(' ', row.Primitive()));
        HashSet<string> negated = [.. rows.Select(row => string.Join(' ', row.Primitive().Negated()))];
        return names.Places(negated.Contains);
    }

    // The rows have no common solution. The simplex method narrows them to a set that needs every member.
    private static EmptyPolyhedronException Contradiction(Part part, BigInteger[][] slacks, int[] rows, CancellationToken cancellation)
    {
        var frame = new RowFrame([.. rows.Select(i => slacks[i][..^1].Negated())], part.A.Columns, cancellation);
        return new([.. part.Rows.Gather(rows.Gather(new VertexWalk(frame, [.. rows.Select(i => slacks[i][^1])]).Start([], cancellation).Rows)).Order()]);
    }

    /// <summary>The slack of a row in the free coordinates, with its constant last.</summary>
    private BigInteger[] Reduced(int row) => _slacks.Entries[row].Gather([.. _slacks.ColumnLabel.Places(label => label < 0), _n]);
}
