namespace Hoffman.Numerics.Dense;

/// <summary>
/// A run of Householder reflectors Hⱼ = I − vⱼvⱼ′ / dⱼ as one: H₁⋯Hₖ = I − V·S⁻¹·V′, where S is the strict upper
/// triangle of V′V with d on its diagonal. An infinite dⱼ stands for Hⱼ = I. This is the UT transform
/// (Joffrain, Low, Quintana-Ortí, van de Geijn and Van Zee, 2006).
/// </summary>
internal sealed class Reflectors
{
    private readonly int _first;
    private readonly DenseView _rows;
    private readonly DenseMatrix _triangle;

    /// <summary>Takes the reflectors in rows first to first + count − 1; row j is zero before its place j.</summary>
    public Reflectors(DenseMatrix vectors, double[] divisors, int first, int count, Workers workers)
    {
        _first = first;
        _rows = vectors.Block(first, first, count, vectors.Columns - first);
        _triangle = new DenseMatrix(count, count);
        Product.AddUpperGram(_triangle, 1, _rows.T, null, workers);
        for (int j = 0; j < count; j++)
            _triangle[j, j] = divisors[first + j];
    }

    /// <summary>Turns x into the v, with v₀ = 1, whose reflector maps x to (Image, 0, …, 0).</summary>
    public static (double Image, double Divisor) Make(Span<double> x)
    {
        double head = x[0];
        double tail = Vectors.Norm(x[1..]);
        x[0] = 1;
        if (tail == 0)
            return (head, double.PositiveInfinity);
        double image = head < 0 ? double.Hypot(head, tail) : -double.Hypot(head, tail);
        Vectors.Divide(x[1..], head - image);

        // v′v / 2 from v itself keeps the reflector orthogonal even when x is subnormal.
        return (image, Vectors.Dot(x, x) / 2);
    }

    public static void Reflect(ReadOnlySpan<double> v, double divisor, Span<double> x) =>
        Vectors.Axpy(-Vectors.Dot(v, x) / divisor, v, x);

    /// <summary>C ← H₁⋯Hₖ·C, or Hₖ⋯H₁·C if transposed.</summary>
    public void Apply(DenseView c, bool transposed, Workers workers)
    {
        Workers alone = workers with { Threads = 1 };
        workers.ForRanges(c.Columns, 2.0 * _rows.Rows * _rows.Columns * c.Columns, (first, count) =>
        {
            DenseView part = c.Block(_first, first, c.Rows - _first, count);
            DenseMatrix w = Product.Multiply(_rows, part, alone);
            if (transposed)
                Triangular.SolveTransposed(_triangle, w, alone);
            else
                Triangular.Solve(_triangle, w, alone);
            Product.Add(part, -1, _rows.T, w, alone);
        });
    }
}
