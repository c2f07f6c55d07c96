namespace Hoffman.Algebra.Exact;

/// <summary>A growing list of exact numbers that costs 8 bytes an entry while all of them are doubles.</summary>
internal sealed class NumberList(int capacity = 0)
{
    private readonly List<Number> _general = [];
    private double[] _values = new double[capacity];
    private ulong[]? _digits;
    private short[]? _exponents;

    public int Count { get; private set; }

    /// <summary>The nearest doubles.</summary>
    public ReadOnlySpan<double> Values => _values.AsSpan(0, Count);

    /// <summary>True when every number is known to equal its double.</summary>
    public bool AllBinary => _exponents is null;

    public Number this[int k] => (_exponents?[k] ?? Number.Binary) switch
    {
        Number.Binary => Number.FromDouble(_values[k]),
        Number.General => _general[(int)_digits![k]],
        short exponent => Number.FromDecimal(_values[k], _digits![k], exponent),
    };

    /// <summary>A list of the first doubles of an array, which it keeps without a copy.</summary>
    public static NumberList Adopt(double[] values, int count) => new() { _values = values, Count = count };

    public void Add(in Number number)
    {
        if (Count == _values.Length)
            Grow();
        _values[Count] = number.Value;
        if (number.Exponent != Number.Binary && _exponents is null)
        {
            (_digits, _exponents) = (new ulong[_values.Length], new short[_values.Length]);
            _exponents.AsSpan(0, Count).Fill(Number.Binary);
        }

        if (_exponents is not null)
        {
            _exponents[Count] = number.Exponent;
            _digits![Count] = number.Exponent == Number.General ? (ulong)_general.Count : number.Digits;
            if (number.Exponent == Number.General)
                _general.Add(number);
        }

        Count++;
    }

    /// <summary>Keeps only the first numbers.</summary>
    public void Truncate(int count) => Count = Math.Min(Count, count);

    private void Grow()
    {
        int size = Math.Max(16, 2 * Count);
        Array.Resize(ref _values, size);
        if (_exponents is not null)
        {
            Array.Resize(ref _digits, size);
            Array.Resize(ref _exponents, size);
        }
    }
}
