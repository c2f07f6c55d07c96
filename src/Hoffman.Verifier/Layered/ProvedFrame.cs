using System.Collections.Concurrent;

namespace Hoffman.Verifier.Layered;

/// <summary>What a <see cref="Frame"/> establishes.</summary>
public sealed class ProvedFrame
{
    private readonly ConcurrentDictionary<int, ProvedLayer> _layers = new(1, 3);
    private readonly Frame _frame;
    private readonly RowForms _rows;
    private readonly DualBasis _basis;
    private readonly Norm _norm;

    internal ProvedFrame(Frame frame, RowForms rows, DualBasis basis, Norm norm) =>
        (_frame, _rows, _basis, _norm) = (frame, rows, basis, norm);

    /// <summary>The rows of N whose ranges reach their sides. No solution makes another one active.</summary>
    public ImmutableArray<int> Live { get; internal init; }

    /// <summary>For each live row, a bound on its violation once the correction δ has met the blocks.</summary>
    public ImmutableArray<double> Demands { get; internal init; }

    /// <summary>A bound on ‖δ‖.</summary>
    public double Correction { get; internal init; }

    /// <summary>The places of the live rows in N.</summary>
    internal int[] LivePlaces { get; init; } = [];

    /// <summary>Of each row at x₀.</summary>
    internal Ball[] Slacks { get; init; } = [];

    /// <summary>The range of each form at v − x₀, over the solutions v.</summary>
    internal ValueRange[] Offsets { get; init; } = [];

    internal bool[] IsSpanned { get; init; } = [];

    /// <summary>The part of v − x₀ along so many of the first coordinates.</summary>
    public ProvedLayer Layer(int size)
    {
        Require(size >= 0 && size <= _frame.Coordinates.Length, "a layer has more coordinates than there are");
        return _layers.GetOrAdd(size, Derive);
    }

    /// <summary>On a spanned form, that part is also v − x₀ less the part along the other coordinates.</summary>
    private ProvedLayer Derive(int size)
    {
        ValueRange[] offsets = [.. _frame.Coordinates.Select(coordinate => Offsets[coordinate.Form])];
        ValueRange[] inside = _basis.Image(_frame.Equations.Length, offsets.AsSpan(..size));
        ValueRange[] outside = _basis.Image(_frame.Equations.Length + size, offsets.AsSpan(size..));
        ImmutableArray<ValueRange> columns = [.. Enumerable.Range(0, _rows.Forms.Columns).Select(Column)];
        return new(columns, NormUp([.. columns.Select(column => column.Size)], _norm), [.. Live.Select(Supply)]);

        ValueRange Column(int j) => IsSpanned[j] ? inside[j].Meet(Offsets[j] - outside[j]) : inside[j];

        double Supply(int i)
        {
            (int form, ValueRange factor) = (_rows.FormOf[i], _rows.Factors[i]);
            double direct = (inside[form] * factor).Low;
            return IsSpanned[form] ? Math.Max(direct, Down(Slacks[i].Lower - (outside[form] * factor).High)) : direct;
        }
    }
}

/// <summary>Bounds on a layer's part of v − x₀, over the solutions v.</summary>
/// <param name="Columns">On its entries.</param>
/// <param name="Reach">On its norm.</param>
/// <param name="Supply">From below, on its product with each live row where that is active. It may be negative.</param>
public sealed record ProvedLayer(ImmutableArray<ValueRange> Columns, double Reach, ImmutableArray<double> Supply);
