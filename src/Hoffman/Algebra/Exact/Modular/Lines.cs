using System.Runtime.InteropServices;

namespace Hoffman.Algebra.Exact.Modular;

/// <summary>An integer at a place of a line.</summary>
internal readonly record struct Digit(int Place, int Value);

/// <summary>A sparse matrix of small integers, stored line by line.</summary>
internal sealed class Lines
{
    private readonly int[] _start;
    private readonly Digit[] _digits;

    /// <summary>Groups the cells by line, or by place if <paramref name="transposed"/>.</summary>
    public Lines(int count, List<Cell> cells, bool transposed)
    {
        (_start, _digits) = (new int[count + 2], new Digit[cells.Count]);
        foreach (Cell cell in CollectionsMarshal.AsSpan(cells))
            _start[(transposed ? cell.Place : cell.Line) + 2]++;
        for (int line = 2; line < _start.Length; line++)
            _start[line] += _start[line - 1];
        foreach (Cell cell in CollectionsMarshal.AsSpan(cells))
            _digits[_start[(transposed ? cell.Place : cell.Line) + 1]++] = new(transposed ? cell.Line : cell.Place, cell.Value);
    }

    public ReadOnlySpan<Digit> this[int line] => _digits.AsSpan(_start[line], _start[line + 1] - _start[line]);
}
