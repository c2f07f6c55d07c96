using Hoffman.Numerics.Arithmetic;
using Hoffman.Numerics.Arithmetic.Packs;

namespace Hoffman.Numerics.Sparse;

/// <summary>A symmetric matrix, as <see cref="SparseLdl{T}"/> reads it.</summary>
internal interface ISymmetricColumns<T>
{
    /// <summary>Adds each entry (i, j) with i ≥ j to column[slot[i]].</summary>
    void AddColumn(int j, ReadOnlySpan<int> slot, Span<T> column);

    /// <summary>The pivot to use in place of the computed one.</summary>
    T Pivot(int j, T computed);
}

/// <summary>
/// K = L D L′ without pivoting: left-looking and supernodal (Ng and Peyton, 1993), in any precision. CSparse factors
/// in doubles only, which cannot split the rows of most LPs.
/// </summary>
internal sealed class SparseLdl<T>
    where T : struct, IReal<T>
{
    /// <summary>A panel's updates are shared among threads from this many nominal nanoseconds on.</summary>
    private const double SharedCost = 2e5;

    private readonly SupernodeKernels<T> _kernels = SupernodeKernels<T>.Best;
    private readonly VectorKernels<T> _vectors = VectorKernels<T>.Best;
    private readonly Supernodes _nodes;
    private readonly T[] _panels;
    private readonly T[] _reciprocals;

    /// <summary>For each row of the panel in hand, its place in that panel.</summary>
    private readonly int[] _slot;

    public SparseLdl(Supernodes nodes)
    {
        _nodes = nodes;

        // The last pack of the last column reads past its end.
        _panels = new T[nodes.PanelStart[^1] + Pack.MostLanes];
        _reciprocals = new T[nodes.Size];
        _slot = new int[nodes.Size];
        Pivots = new T[nodes.Size];
    }

    /// <summary>The diagonal D.</summary>
    public T[] Pivots { get; }

    /// <summary>L, laid out by <see cref="Supernodes.PanelStart"/>.</summary>
    public ReadOnlySpan<T> Panels => _panels;

    /// <summary>D⁻¹.</summary>
    public ReadOnlySpan<T> Reciprocals => _reciprocals;

    /// <summary>The entries of column j of L below its unit diagonal, and their rows.</summary>
    public ReadOnlySpan<T> Below(int j, out ReadOnlySpan<int> rows)
    {
        int s = _nodes.Owner[j];
        int c = j - _nodes.First[s];
        rows = _nodes.RowsOf(s)[(c + 1)..];
        return Column(s, c)[(c + 1)..];
    }

    public void Factor(ISymmetricColumns<T> matrix, Workers workers)
    {
        Hot.Loop(stackalloc byte[1]);
        T[] scratch = NewScratch();
        for (int s = 0; s < _nodes.Count; s++)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<int> rows = _nodes.RowsOf(s);
            for (int p = 0; p < rows.Length; p++)
                _slot[rows[p]] = p;
            if (workers.Threads > 1 && _nodes.UpdateProducts[s] * Precisions.Cost<T>() > SharedCost)
                CollectShared(s, matrix, workers);
            else
                Collect(s, 0, _nodes.Width(s), matrix, scratch);
            FactorPanel(s, matrix, scratch);
        }
    }

    /// <summary>x ← K⁻¹x.</summary>
    public void Solve(T[] x)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(x.Length, _nodes.Size);
        _kernels.SolveLower(_nodes, _panels, x);
        _vectors.AddProducts([], _reciprocals, x, x);
        _kernels.SolveUpper(_nodes, _panels, x);
    }

    private T[] NewScratch() => new T[(_nodes.Widest * _nodes.Widest) + Pack.MostLanes];

    private Span<T> Column(int s, int c)
    {
        int height = _nodes.Height(s);
        return _panels.AsSpan(_nodes.PanelStart[s] + (c * height), height);
    }

    /// <summary>Each entry meets the same operations in the same order, however the columns are shared.</summary>
    private void CollectShared(int s, ISymmetricColumns<T> matrix, Workers workers)
    {
        int width = _nodes.Width(s);
        int shares = Math.Min(workers.Threads, width);
        workers.For(shares, t => Collect(s, t * width / shares, (t + 1) * width / shares, matrix, NewScratch()));
    }

    /// <summary>Fills some columns of a panel with those of K, less the products of earlier panels.</summary>
    private void Collect(int s, int from, int to, ISymmetricColumns<T> matrix, T[] scratch)
    {
        Hot.Loop(stackalloc byte[1]);
        int first = _nodes.First[s];
        for (int c = from; c < to; c++)
        {
            Span<T> column = Column(s, c);
            column.Clear();
            matrix.AddColumn(first + c, _slot, column);
        }

        _kernels.SubtractEarlierPanels(new(_nodes, _panels, Pivots, _slot, scratch), s, first + from, first + to);
    }

    private void FactorPanel(int s, ISymmetricColumns<T> matrix, T[] scratch)
    {
        Hot.Loop(stackalloc byte[1]);
        int width = _nodes.Width(s);
        for (int c = 0; c < width; c++)
        {
            if (c > 0)
                _kernels.SubtractEarlierColumns(new(_nodes, _panels, Pivots, _slot, scratch), s, c);
            int j = _nodes.First[s] + c;
            Span<T> column = Column(s, c);
            Pivots[j] = matrix.Pivot(j, column[c]);
            _reciprocals[j] = 1.0 / Pivots[j];
            Span<T> below = column[(c + 1)..];
            _vectors.AddScaled([], _reciprocals[j], below, below);
        }
    }
}
