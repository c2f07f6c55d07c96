using System.Collections.Concurrent;

namespace Hoffman.Verifier.Layered;

/// <summary>What a <see cref="Frame"/> establishes.</summary>
internal sealed class ProvedFrame(Frame frame, RowForms rows, DualBasis basis, Norm norm)
{
    private readonly ConcurrentDictionary<int, ProvedLayer> _layers = new(1, 3);

    /// <summary>The rows of N whose ranges reach their sides. No solution makes another one active.</summary>
    public ImmutableArray<int> Live { get; init; }

    /// <summary>For each live row, a bound on its violation once the correction δ has met the blocks.</summary>
    public ImmutableArray<double> Demands { get; init; }

    /// <summary>A bound on ‖δ‖.</summary>
    public double Correction { get; init; }

    /// <summary>The places of the live rows in N.</summary>
    public int[] LivePlaces { get; init; } = [];

    /// <summary>Of each row at x₀.</summary>
    public Ball[] Slacks { get; init; } = [];

    /// <summary>The range of each form at v − x₀, over the solutions v.</summary>
    public ValueRange[] Offsets { get; init; } = [];

    public bool[] IsSpanned { get; init; } = [];

    /// <summary>The part of v − x₀ along so many of the first coordinates.</summary>
    public ProvedLayer Layer(int size)
    {
        Require(size >= 0 && size <= frame.Coordinates.Length, "a layer has more coordinates than there are");
        return _layers.GetOrAdd(size, Derive);
    }

    /// <summary>On a spanned form, that part is also v − x₀ less the part along the other coordinates.</summary>
    private ProvedLayer Derive(int size)
    {
        ValueRange[] offsets = [.. frame.Coordinates.Select(coordinate => Offsets[coordinate.Form])];
        ValueRange[] inside = basis.Image(frame.Equations.Length, offsets.AsSpan(..size));
        ValueRange[] outside = basis.Image(frame.Equations.Length + size, offsets.AsSpan(size..));
        ImmutableArray<ValueRange> columns = [.. Enumerable.Range(0, rows.Forms.Columns).Select(Column)];
        return new(columns, NormUp([.. columns.Select(column => column.Size)], norm), [.. Live.Select(Supply)]);

        ValueRange Column(int j) => IsSpanned[j] ? inside[j].Meet(Offsets[j] - outside[j]) : inside[j];

        double Supply(int i)
        {
            (int form, ValueRange factor) = (rows.FormOf[i], rows.Factors[i]);
            double direct = (inside[form] * factor).Low;
            return IsSpanned[form] ? Math.Max(direct, Down(Slacks[i].Lower - (outside[form] * factor).High)) : direct;
        }
    }
}

/// <summary>What a search needs of a frame to choose the rates of its layers.</summary>
/// <param name="Live">The rows of N that a solution may make active.</param>
/// <param name="Demands">That of each live row.</param>
/// <param name="Layers">Those that were asked for.</param>
public sealed record FrameBounds(
    ImmutableArray<int> Live,
    ImmutableArray<double> Demands,
    ImmutableArray<ProvedLayer> Layers
);

/// <summary>Bounds on a layer's part of v − x₀, over the solutions v.</summary>
/// <param name="Columns">On its entries.</param>
/// <param name="Reach">On its norm.</param>
/// <param name="Supply">From below, on its product with each live row where that is active. It may be negative.</param>
public sealed record ProvedLayer(ImmutableArray<ValueRange> Columns, double Reach, ImmutableArray<double> Supply);
