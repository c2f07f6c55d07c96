using CSparse;
using CSparse.Ordering;
using CSparse.Storage;
using Hoffman.Numerics.Arithmetic;
using Hoffman.Numerics.Arithmetic.Packs;

namespace Hoffman.Numerics.Sparse;

/// <summary>
/// The approximate minimum degree order of a symmetric pattern (Amestoy, Davis and Duff, 1996), and the supernodes of
/// its factor L. Indices are places in that order.
/// </summary>
internal sealed class SymbolicFactor
{
    /// <summary>A column joins its child's supernode while stored zeros stay under this share of the panel.</summary>
    private const double ZeroShare = 0.125;

    private readonly Buckets _graph;
    private readonly int[] _parent;
    private readonly int[] _count;
    private Supernodes? _supernodes;

    /// <param name="graph">The neighbours of each node, both ways.</param>
    /// <param name="order">The order, where one is known.</param>
    /// <param name="cancellation">Stops the count.</param>
    public SymbolicFactor(Buckets graph, int[]? order, CancellationToken cancellation)
    {
        _graph = graph;
        Size = graph.Start.Length - 1;
        Order = order ?? MinimumDegree();
        Place = new int[Size].Scatter(Order, Arrays.Indices(Size));
        _parent = Arrays.Filled(Size, -1);
        _count = Arrays.Filled(Size, 1);
        CountColumns(cancellation);
        int[] moved = Postorder();
        int[] parents = Array.ConvertAll(_parent, parent => parent < 0 ? -1 : moved[parent]);
        _parent = new int[Size].Scatter(moved, parents);
        _count = new int[Size].Scatter(moved, _count);
        Order = new int[Size].Scatter(moved, Order);
        Place = moved.Gather(Place);
        foreach (int count in _count)
        {
            Entries += count;
            Products += 0.5 * count * count;
        }
    }

    public int Size { get; }

    /// <summary>The node at each place.</summary>
    public int[] Order { get; }

    /// <summary>The place of each node.</summary>
    public int[] Place { get; }

    /// <summary>The nonzeros of L.</summary>
    public long Entries { get; }

    /// <summary>The multiplications in one factorisation.</summary>
    public double Products { get; }

    /// <summary>Made on first use, since it takes memory in proportion to L.</summary>
    public Supernodes Supernodes => _supernodes ??= FindRows(GroupColumns());

    private int[] MinimumDegree()
    {
        if (Size <= 2)
            return Arrays.Indices(Size);
        var pattern = new SymbolicColumnStorage(Size, Size, _graph.Start, _graph.Items, true);
        return AMD.Generate(pattern, ColumnOrdering.MinimumDegreeAtPlusA)[..Size];
    }

    /// <summary>
    /// Row i of L is the union of the paths in the elimination tree from its earlier neighbours up to i.
    /// </summary>
    private void CountColumns(CancellationToken cancellation)
    {
        Hot.Loop(stackalloc byte[1]);
        var seen = new int[Size];
        for (int i = 0; i < Size; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            seen[i] = i;
            foreach (int neighbour in _graph[Order[i]])
            {
                for (int j = Place[neighbour]; j < i && seen[j] != i; j = _parent[j])
                {
                    seen[j] = i;
                    _count[j]++;
                    if (_parent[j] < 0)
                        _parent[j] = i;
                }
            }
        }
    }

    /// <summary>
    /// New places, with the same fill, that put each column straight after its tallest child. Only so can the two share
    /// a supernode. A second pass would move nothing.
    /// </summary>
    private int[] Postorder()
    {
        Hot.Loop(stackalloc byte[1]);
        int[] descendants = Arrays.Filled(Size, 1);
        int[] tallest = Arrays.Filled(Size, -1);
        for (int j = 0; j < Size; j++)
        {
            int parent = _parent[j];
            if (parent < 0)
                continue;
            descendants[parent] += descendants[j];
            if (tallest[parent] < 0 || _count[j] >= _count[tallest[parent]])
                tallest[parent] = j;
        }

        // The last place that is free for the other children of each column, and then for the roots.
        var free = new int[Size + 1];
        free[Size] = Size - 1;
        var moved = new int[Size];
        for (int j = Size - 1; j >= 0; j--)
        {
            int parent = _parent[j] < 0 ? Size : _parent[j];
            if (parent < Size && tallest[parent] == j)
            {
                moved[j] = moved[parent] - 1;
            }
            else
            {
                moved[j] = free[parent];
                free[parent] -= descendants[j];
            }

            free[j] = moved[j] - 1 - (tallest[j] < 0 ? 0 : descendants[tallest[j]]);
        }

        return moved;
    }

    /// <summary>The first column of each supernode, then the size.</summary>
    private int[] GroupColumns()
    {
        List<int> first = [0];
        long zeros = 0;
        for (int j = 1; j < Size; j++)
        {
            int width = j - first[^1];
            zeros += (long)width * (_count[j] + 1 - _count[j - 1]);
            if (_parent[j - 1] != j || width == Pack.MostTerms || zeros > ZeroShare * (width + 1) * _count[j])
            {
                first.Add(j);
                zeros = 0;
            }
        }

        return Size == 0 ? [0] : [.. first, Size];
    }

    private Supernodes FindRows(int[] first)
    {
        Hot.Loop(stackalloc byte[1]);
        var owner = new int[Size];
        var rowStart = new int[first.Length];
        for (int s = 0; s + 1 < first.Length; s++)
        {
            int last = first[s + 1] - 1;
            owner.AsSpan(first[s]..(last + 1)).Fill(s);
            rowStart[s + 1] = checked(rowStart[s] + last - first[s] + _count[last]);
        }

        var rows = new int[rowStart[^1]];
        int[] next = [.. rowStart];
        int[] seen = Arrays.Filled(first.Length, -1);
        for (int i = 0; i < Size; i++)
        {
            seen[owner[i]] = i;
            rows[next[owner[i]]++] = i;
            foreach (int neighbour in _graph[Order[i]])
            {
                for (int s = owner[Math.Min(Place[neighbour], i)]; seen[s] != i; s = owner[_parent[first[s + 1] - 1]])
                {
                    seen[s] = i;
                    rows[next[s]++] = i;
                }
            }
        }

        return new Supernodes(first, owner, rowStart, rows);
    }
}
