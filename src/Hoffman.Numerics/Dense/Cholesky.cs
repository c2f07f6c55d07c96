namespace Hoffman.Numerics.Dense;

/// <summary>
/// A = R′R in place: the upper triangle of A is read, and the matrix becomes R with zeros below the diagonal.
/// This is the classical algorithm with its sums reordered and true divisions, so when it succeeds
/// |R′R − A| ≤ γ(n + 1)·|R′||R| apart from underflow.
/// </summary>
internal static class Cholesky
{
    /// <summary>Blocks up to this size are factored row by row.</summary>
    private const int Leaf = 48;

    /// <summary>False, leaving the matrix spoilt, if a pivot is not positive and finite.</summary>
    public static bool TryFactor(DenseView a, Workers workers) => new Pivots(a, null, workers).Factor();

    /// <summary>
    /// Skips each pivot that is not above <paramref name="fraction"/> times its original diagonal entry: its row of R
    /// is zero with +∞ on the diagonal, so solves give zero for that unknown.
    /// </summary>
    /// <returns>The number skipped, and the least ratio of a kept pivot (before its root) to its original entry, at
    /// most 1.</returns>
    public static (int Skipped, double LeastRatio) FactorSkipping(DenseView a, double fraction, Workers workers)
    {
        var pivots = new Pivots(a, fraction, workers);
        pivots.Factor();
        return (pivots.Skipped, pivots.LeastRatio);
    }

    private sealed class Pivots(DenseView a, double? fraction, Workers workers)
    {
        private readonly double[] _diagonal = new double[a.Rows];

        public int Skipped { get; private set; }

        public double LeastRatio { get; private set; } = 1;

        public bool Factor()
        {
            DenseView.Require(a.Rows == a.Columns);
            for (int i = 0; i < a.Rows; i++)
            {
                Span<double> row = a.Row(i);
                _diagonal[i] = row[i];
                row[..i].Clear();
            }

            return Halve(0, a.Rows);
        }

        // R₁₁ = chol(A₁₁), R₁₂ = R₁₁′⁻¹A₁₂, R₂₂ = chol(A₂₂ − R₁₂′R₁₂).
        private bool Halve(int first, int size)
        {
            if (size <= Leaf)
                return FactorLeaf(first, size);
            int top = Sharing.Cut(size, 0.5, Leaf / 2);
            int middle = first + top;
            int rest = size - top;
            if (!Halve(first, top))
                return false;
            DenseView panel = a.Block(first, middle, top, rest);
            Triangular.SolveTransposed(a.Block(first, first, top, top), panel, workers);
            Product.AddUpperGram(a.Block(middle, middle, rest, rest), -1, panel, null, workers);
            return Halve(middle, rest);
        }

        private unsafe bool FactorLeaf(int first, int size)
        {
            fixed (double* data = a.Data)
            {
                for (int i = 0; i < size; i++)
                {
                    double* above = data + a.Offset + (first * a.RowStep) + first + i;
                    double* row = above + (i * a.RowStep);
                    Vectors.AddRows(row, size - i, -1, above, a.RowStep, above, a.RowStep, i, 1);
                    double pivot = *row;
                    double original = _diagonal[first + i];
                    if (pivot > 0 && double.IsFinite(pivot) && pivot > fraction.GetValueOrDefault() * original)
                    {
                        *row = Math.Sqrt(pivot);
                        LeastRatio = Math.Min(LeastRatio, pivot / original);
                    }
                    else if (fraction.HasValue)
                    {
                        *row = double.PositiveInfinity;
                        Skipped = Skipped + 1;
                    }
                    else
                        return false;
                    Vectors.Divide(new(row + 1, size - i - 1), *row);
                }
            }

            return true;
        }
    }
}
