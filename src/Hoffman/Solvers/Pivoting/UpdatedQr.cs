using System.Numerics;

namespace Hoffman.Solvers.Pivoting;

/// <summary>
/// N = Q·[R; 0] for a list of independent columns that changes one at a time, each change in quadratic time.
/// </summary>
internal sealed class UpdatedQr(int size)
{
    /// <summary>Q′, so that a rotation combines two rows.</summary>
    private readonly DenseMatrix _q = DenseMatrix.Identity(size);
    private readonly DenseMatrix _r = new(size, size);
    private readonly double[] _mirror = new double[size];

    public int Count { get; private set; }

    public DenseView R => _r.Block(0, 0, Count, Count);

    public void CopyTo(UpdatedQr other)
    {
        WorkMeter.Charge(PivotCosts.DenseEntry * size * size);
        _q.Data.AsSpan().CopyTo(other._q.Data);
        _r.Data.AsSpan(0, Count * size).CopyTo(other._r.Data);
        other.Count = Count;
    }

    /// <summary>t ← Q′x.</summary>
    public void Coordinates(ReadOnlySpan<double> x, Span<double> t) => Product.Multiply(_q, x, t, Workers.One);

    /// <summary>x ← the columns of Q from the given one on, weighted by t.</summary>
    public void Combine(int first, ReadOnlySpan<double> t, Span<double> x)
    {
        WorkMeter.Charge(PivotCosts.DenseEntry * t.Length * size);
        x.Clear();
        for (int k = 0; k < t.Length; k++)
        {
            if (t[k] != 0)
                Vectors.Axpy(t[k], _q.Row(first + k), x);
        }
    }

    /// <summary>Appends the column with coordinates t, whose part outside the span so far is given too.</summary>
    public void Append(ReadOnlySpan<double> t, ReadOnlySpan<double> outside)
    {
        // One reflection, along v = tail + σe₁, turns the tail of t into −σe₁.
        double sigma = Math.CopySign(Vectors.Norm(t[Count..]), t[Count]);
        double lead = t[Count] + sigma;
        WorkMeter.Charge(PivotCosts.DenseEntry * (size - Count) * size);
        outside.CopyTo(_mirror);
        Vectors.Axpy(sigma, _q.Row(Count), _mirror);
        for (int k = Count; k < size; k++)
        {
            if (k == Count || t[k] != 0)
                Vectors.Axpy(-(k == Count ? lead : t[k]) / (sigma * lead), _mirror, _q.Row(k));
        }

        for (int k = 0; k < Count; k++)
            _r[k, Count] = t[k];
        _r.Row(Count).Clear();
        _r[Count, Count] = -sigma;
        Count++;
    }

    public void Remove(int column)
    {
        for (int k = 0; k < Count; k++)
        {
            int first = Math.Max(column, k - 1);
            _r.Row(k)[(first + 1)..Count].CopyTo(_r.Row(k)[first..]);
        }

        Count--;
        for (int k = column; k < Count; k++)
            ClearBelow(k);
    }

    /// <summary>Adds the given changes to one row of N, which must keep its rank.</summary>
    public void AddToRow(int row, ReadOnlySpan<double> changes)
    {
        // Rotations gather that row of Q in its first entry and leave R Hessenberg.
        for (int k = Count; k < size; k++)
            _r.Row(k)[..Count].Clear();
        for (int k = size - 2; k >= 0; k--)
            Rotate(k, _q[k, row], _q[k + 1, row]);
        Vectors.Axpy(_q[0, row], changes, _r.Row(0)[..Count]);
        for (int k = 0; k < Math.Min(Count, size - 1); k++)
            ClearBelow(k);
    }

    private void ClearBelow(int k)
    {
        Rotate(k, _r[k, k], _r[k + 1, k]);
        _r[k + 1, k] = 0;
    }

    /// <summary>Applies to rows k and k + 1 of R and Q′ the rotation that takes (a, b) to the first axis.</summary>
    private void Rotate(int k, double a, double b)
    {
        if (b == 0)
            return;
        WorkMeter.Charge(PivotCosts.Lookup + (2 * PivotCosts.DenseEntry * size));
        double length = double.Hypot(a, b);
        double cos = a / length;
        double sin = b / length;
        Rotate(_q.Row(k), _q.Row(k + 1), cos, sin);
        if (k < Count)
            Rotate(_r.Row(k)[k..Count], _r.Row(k + 1)[k..Count], cos, sin);
    }

    private static unsafe void Rotate(Span<double> x, Span<double> y, double cos, double sin)
    {
        Hot.Loop(stackalloc byte[1]);
        int width = Vector<double>.Count;
        int whole = x.Length - (x.Length % width);
        fixed (double* p = x)
        fixed (double* q = y)
        {
            for (nint i = 0; i < whole; i += width)
            {
                Vector<double> a = Vector.Load(p + i);
                Vector<double> b = Vector.Load(q + i);
                ((cos * a) + (sin * b)).Store(p + i);
                ((cos * b) - (sin * a)).Store(q + i);
            }

            for (nint i = whole; i < x.Length; i++)
                (p[i], q[i]) = ((cos * p[i]) + (sin * q[i]), (cos * q[i]) - (sin * p[i]));
        }
    }
}
