using System.Runtime.CompilerServices;
using Hoffman.Numerics.Arithmetic;
using Hoffman.Numerics.Arithmetic.Packs;
using static System.Runtime.CompilerServices.Unsafe;
using static System.Runtime.InteropServices.MemoryMarshal;

namespace Hoffman.Numerics.Sparse;

/// <inheritdoc/>
/// <remarks>
/// The last pack of a column reads on into whatever follows. Its spare lanes are aimed at the column's last row, where
/// the true lane overwrites them.
/// </remarks>
internal sealed class PackedSupernodeKernels<T, TPack> : SupernodeKernels<T>
    where T : struct, IReal<T>
    where TPack : struct, IPack<TPack, T>
{
    /// <summary>Sums that advance together, so that none waits for its own last addition.</summary>
    private const int Interleaved = 4;

    /// <summary>Shorter sums overlap with each other anyway.</summary>
    private const int LeastInterleavedDepth = 6;

    /// <summary>Whether that many sums fit in the registers.</summary>
    private static bool Interleaves => typeof(T) == typeof(Real64) || typeof(T) == typeof(DoubleDouble);

    public override BatchSolver<T> NewBatchSolver(SparseRows<T> rows) => new PackedBatchSolver<T, TPack>(rows);

    public override SlicedRows<T> Slice(
        int height,
        int width,
        ReadOnlySpan<int> rows,
        ReadOnlySpan<int> columns,
        ReadOnlySpan<T> values
    ) => new PackedRows<T, TPack>(height, width, rows, columns, values);

    public override void AddOuterColumn(
        ReadOnlySpan<RowTail> tails,
        T[] weights,
        T[] values,
        int[] places,
        ReadOnlySpan<int> slot,
        Span<T> column
    )
    {
        Hot.Loop(stackalloc byte[1]);
        foreach (RowTail tail in tails)
        {
            TPack scaled = Product(TPack.Broadcast(weights[tail.Row]), TPack.Broadcast(values[tail.First]));
            int end = tail.First + tail.Count;
            for (int k = tail.First; k < end; k += TPack.Count)
            {
                var run = Offsets.Run(k, end);
                Offsets targets = run.In(ref GetArrayDataReference(places)).In(ref GetReference(slot));
                TPack sum = TPack.Gather(ref GetReference(column), targets);
                sum = TPack.AddProduct(sum, scaled, TPack.Gather(ref GetArrayDataReference(values), run));
                TPack.Scatter(TPack.Normalised(sum), ref GetReference(column), targets);
            }
        }
    }

    public override void SubtractEarlierPanels(in PartialFactor<T> factor, int s, int from, int to)
    {
        Hot.Loop(stackalloc byte[1]);
        Supernodes nodes = factor.Nodes;
        foreach (PanelUpdate update in nodes.UpdatesOf(s))
        {
            ReadOnlySpan<int> rows = nodes.RowsOf(update.Source);
            int top = update.Top;
            int bottom = update.Bottom;
            while (top < bottom && rows[top] < from)
                top++;
            while (top < bottom && rows[bottom - 1] >= to)
                bottom--;
            if (top < bottom)
                Subtract(factor, new(update.Source, top, bottom), nodes.Width(update.Source), s);
        }
    }

    public override void SubtractEarlierColumns(in PartialFactor<T> factor, int s, int c)
    {
        Hot.Loop(stackalloc byte[1]);
        Subtract(factor, new(s, c, c + 1), c, s);
    }

    public override void SolveLower(Supernodes nodes, T[] panels, T[] x)
    {
        Hot.Loop(stackalloc byte[1]);
        ref T solution = ref GetArrayDataReference(x);
        for (int s = 0; s < nodes.Count; s++)
        {
            ReadOnlySpan<int> rows = nodes.RowsOf(s);
            int first = nodes.First[s];
            int width = nodes.Width(s);
            ref T panel = ref panels[nodes.PanelStart[s]];
            for (int c = 0; c < width; c++)
            {
                if (x[first + c].Value == 0)
                    continue;
                TPack known = TPack.Negated(TPack.Broadcast(x[first + c]));
                ref T column = ref Add(ref panel, c * rows.Length);
                for (int p = c + 1; p < rows.Length; p += TPack.Count)
                {
                    Offsets places = Offsets.Run(p, rows.Length).In(ref GetReference(rows));
                    TPack sum = TPack.Gather(ref solution, places);
                    sum = TPack.AddProduct(sum, TPack.Load(ref Add(ref column, p)), known);
                    TPack.Scatter(TPack.Normalised(sum), ref solution, places);
                }
            }
        }
    }

    public override void SolveUpper(Supernodes nodes, T[] panels, T[] x)
    {
        Hot.Loop(stackalloc byte[1]);
        ref T solution = ref GetArrayDataReference(x);
        for (int s = nodes.Count - 1; s >= 0; s--)
        {
            ReadOnlySpan<int> rows = nodes.RowsOf(s);
            int first = nodes.First[s];
            ref T panel = ref panels[nodes.PanelStart[s]];
            for (int c = nodes.Width(s) - 1; c >= 0; c--)
            {
                TPack sum = TPack.First(TPack.Negated(TPack.Broadcast(x[first + c])), 1);
                ref T column = ref Add(ref panel, c * rows.Length);

                // From the bottom up, so that the entries of x that were found last are needed last.
                for (int end = rows.Length; end > c + 1; end -= TPack.Count)
                {
                    int p = Math.Max(end - TPack.Count, c + 1);
                    TPack known = TPack.Gather(ref solution, Offsets.Run(p, end).In(ref GetReference(rows)));
                    sum = TPack.AddProduct(sum, TPack.First(TPack.Load(ref Add(ref column, p)), end - p), known);
                }

                x[first + c] = -TPack.Total(sum);
            }
        }
    }

    /// <summary>
    /// Panel s loses L[top.., ..depth] · D · L[top..bottom, ..depth]′ of the source. A few entries above the diagonal
    /// are written too, and never read as part of L.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Subtract(in PartialFactor<T> factor, PanelUpdate update, int depth, int s)
    {
        Supernodes nodes = factor.Nodes;
        ReadOnlySpan<int> rows = nodes.RowsOf(update.Source)[update.Top..];
        nint stride = nodes.Height(update.Source);
        int columns = update.Bottom - update.Top;
        ref T source = ref factor.Panels[nodes.PanelStart[update.Source] + update.Top];
        ref T scaled = ref GetArrayDataReference(factor.Scratch);
        ScaleRows(ref source, stride, factor.Pivots.AsSpan(nodes.First[update.Source], depth), columns, ref scaled);

        ref T target = ref factor.Panels[nodes.PanelStart[s]];
        ref int slot = ref GetArrayDataReference(factor.Slot);
        nint height = nodes.Height(s);
        int first = nodes.First[s];
        for (int p = 0; p < rows.Length; p += TPack.Count)
        {
            Offsets places = Offsets.Run(p, rows.Length).In(ref GetReference(rows)).In(ref slot);
            int reached = Math.Min(columns, p + TPack.Count);
            int c = 0;
            for (; Interleaves && depth >= LeastInterleavedDepth && c + Interleaved <= reached; c += Interleaved)
            {
                Offsets starts = new Offsets(0, 1, 2, 3).In(ref Add(ref GetReference(rows), c)).InPanel(first, height);
                AddToFourColumns(
                    ref target,
                    starts,
                    places,
                    ref Add(ref source, p),
                    stride,
                    ref Add(ref scaled, c),
                    columns,
                    depth
                );
            }

            for (; c < reached; c++)
            {
                ref T column = ref Add(ref target, (Add(ref GetReference(rows), c) - first) * height);
                TPack sum = TPack.Gather(ref column, places);
                nint left = p;
                nint right = c;
                for (int k = 0; k < depth; k++)
                {
                    TPack entries = TPack.Load(ref Add(ref source, left));
                    sum = TPack.AddProduct(sum, entries, TPack.Broadcast(Add(ref scaled, right)));
                    left += stride;
                    right += columns;
                }

                TPack.Scatter(TPack.Normalised(sum), ref column, places);
            }
        }
    }

    /// <summary>
    /// The inner loop of <see cref="Subtract"/> for four columns, which share each load of the source.
    /// </summary>
    private static void AddToFourColumns(
        ref T target,
        in Offsets starts,
        in Offsets places,
        ref T source,
        nint stride,
        ref T scaled,
        nint columns,
        int depth
    )
    {
        Hot.Loop(stackalloc byte[1]);
        TPack first = TPack.Gather(ref Add(ref target, starts.First), places);
        TPack second = TPack.Gather(ref Add(ref target, starts.Second), places);
        TPack third = TPack.Gather(ref Add(ref target, starts.Third), places);
        TPack fourth = TPack.Gather(ref Add(ref target, starts.Fourth), places);
        for (nint k = 0; k < depth; k++)
        {
            TPack entries = TPack.Load(ref Add(ref source, k * stride));
            ref T factors = ref Add(ref scaled, k * columns);
            first = TPack.AddProduct(first, entries, TPack.Broadcast(factors));
            second = TPack.AddProduct(second, entries, TPack.Broadcast(Add(ref factors, 1)));
            third = TPack.AddProduct(third, entries, TPack.Broadcast(Add(ref factors, 2)));
            fourth = TPack.AddProduct(fourth, entries, TPack.Broadcast(Add(ref factors, 3)));
        }

        TPack.Scatter(TPack.Normalised(first), ref Add(ref target, starts.First), places);
        TPack.Scatter(TPack.Normalised(second), ref Add(ref target, starts.Second), places);
        TPack.Scatter(TPack.Normalised(third), ref Add(ref target, starts.Third), places);
        TPack.Scatter(TPack.Normalised(fourth), ref Add(ref target, starts.Fourth), places);
    }

    /// <summary>scaled[k · count + i] = −pivots[k] · source[k · stride + i], for i &lt; count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ScaleRows(ref T source, nint stride, ReadOnlySpan<T> pivots, int count, ref T scaled)
    {
        for (int k = 0; k < pivots.Length; k++)
        {
            TPack pivot = TPack.Negated(TPack.Broadcast(pivots[k]));
            for (int i = 0; i < count; i += TPack.Count)
            {
                TPack product = Product(pivot, TPack.Load(ref Add(ref source, (k * stride) + i)));
                TPack.Store(product, ref Add(ref scaled, (k * count) + i));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TPack Product(TPack a, TPack b) => TPack.Normalised(TPack.AddProduct(default, a, b));
}
