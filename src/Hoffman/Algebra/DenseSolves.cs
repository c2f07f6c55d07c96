namespace Hoffman.Algebra;

/// <summary>Solves with a dense triangle for one right-hand side.</summary>
internal static class TriangularSolves
{
    extension(Triangular)
    {
        /// <summary>x ← R⁻¹x.</summary>
        public static void Solve(DenseView r, Span<double> x)
        {
            DenseView.Require(r.Rows == x.Length && r.Columns == x.Length);
            for (int i = x.Length - 1; i >= 0; i--)
            {
                Span<double> row = r.Row(i);
                x[i] = (x[i] - Vectors.Dot(row[(i + 1)..], x[(i + 1)..])) / row[i];
            }
        }

        /// <summary>x ← R′⁻¹x.</summary>
        public static void SolveTransposed(DenseView r, Span<double> x)
        {
            DenseView.Require(r.Rows == x.Length && r.Columns == x.Length);
            for (int i = 0; i < x.Length; i++)
            {
                Span<double> row = r.Row(i);
                x[i] /= row[i];
                Vectors.Axpy(-x[i], row[(i + 1)..], x[(i + 1)..]);
            }
        }
    }
}

/// <summary>The same for both triangles of a Cholesky factor.</summary>
internal static class CholeskySolves
{
    extension(Cholesky)
    {
        /// <summary>x ← (R′R)⁻¹x.</summary>
        public static void Solve(DenseView r, Span<double> x)
        {
            Triangular.SolveTransposed(r, x);
            Triangular.Solve(r, x);
        }
    }
}
