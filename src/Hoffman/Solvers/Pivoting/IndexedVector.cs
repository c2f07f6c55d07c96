using System.Runtime.CompilerServices;

namespace Hoffman.Solvers.Pivoting;

/// <summary>A dense vector that lists its nonzero entries, so that work on it follows their number.</summary>
internal sealed class IndexedVector(int size)
{
    /// <summary>Stands for a listed entry that has cancelled, so that it is not listed again.</summary>
    public const double Cancelled = 1e-100;

    private readonly int[] _indices = new int[size + 1];

    public double[] Values { get; } = new double[size];

    public int Count { get; private set; }

    public ReadOnlySpan<int> Indices => _indices.AsSpan(0, Count);

    public void Clear()
    {
        Hot.Loop(stackalloc byte[1]);
        const int DenseShare = 8;
        if (Count * DenseShare > Values.Length)
        {
            Array.Clear(Values);
        }
        else
        {
            foreach (int index in Indices)
                Values[index] = 0;
        }

        Count = 0;
    }

    /// <summary>Lists an entry that was zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(int index, double value)
    {
        Values[index] = value;
        _indices[Count++] = index;
    }

    /// <summary>this ← this + factor · line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<LineEntry> line, double factor)
    {
        double[] values = Values;
        int[] indices = _indices;
        int count = Count;
        foreach (ref readonly LineEntry entry in line)
        {
            double old = values[entry.Index];
            double sum = old + (factor * entry.Value);
            indices[count] = entry.Index;
            count += old == 0 ? 1 : 0;
            values[entry.Index] = sum == 0 ? Cancelled : sum;
        }

        Count = count;
    }

    /// <summary>Lists the nonzero entries anew, after <see cref="Values"/> was written.</summary>
    public void Index()
    {
        Hot.Loop(stackalloc byte[1]);
        double[] values = Values;
        int[] indices = _indices;
        int count = 0;
        for (int i = 0; i < values.Length; i++)
        {
            indices[count] = i;
            count += values[i] != 0 ? 1 : 0;
        }

        Count = count;
    }

    public double SquaredLength()
    {
        Hot.Loop(stackalloc byte[1]);
        double sum = 0;
        foreach (int index in Indices)
            sum += Values[index] * Values[index];
        return sum;
    }
}
