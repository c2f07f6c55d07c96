using Hoffman.Numerics;
using Hoffman.Numerics.Arithmetic;
using Hoffman.Numerics.Dense;
using Oracle = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace Hoffman.Tests.Numerics;

public class SingleGramTests
{
    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(700, 37, 1)]
    [InlineData(90, 170, 3)]
    public void EachEntryIsNearItsValueAtAnyScale(int rows, int columns, int threads)
    {
        var random = new Random(rows);
        var a = Oracle.Build.Dense(rows, columns, (_, j) => (random.NextDouble() - 0.5) * Math.Pow(1e30, (j % 5) - 2));
        double[] weights = [.. Enumerable.Range(0, rows).Select(_ => 1e50 * random.NextDouble())];
        Oracle truth = a.TransposeThisAndMultiply(a.MapIndexed((i, _, entry) => weights[i] * entry));
        var gram = new DenseMatrix(columns, columns, Arrays.Filled(columns * columns, 7.0));
        SingleGram.Upper(gram, new DenseMatrix(rows, columns, a.ToRowMajorArray()), weights, new Workers(threads));
        foreach ((int i, int j, double entry) in truth.EnumerateIndexed())
            Assert.Equal(j < i ? 0 : entry, gram[i, j], 1e-5 * Math.Sqrt(truth[i, i]) * Math.Sqrt(truth[j, j]));
    }

    [Theory]
    [InlineData(1.0, 1e-3)]
    [InlineData(1e-4, 1e-5)]
    public void RowsThatSinglePrecisionCannotSolveAreFactoredInDoubles(double thickness, double accuracy)
    {
        const int Columns = 200;
        var random = new Random(1);
        var a = new DenseMatrix(3 * Columns, Columns);
        for (int i = 0; i < a.Rows; i++)
        {
            double common = random.NextDouble();
            for (int j = 0; j < Columns; j++)
                a[i, j] = common + (thickness * (random.NextDouble() - 0.5) * (j < 2 ? 1 : 1 / thickness));
        }

        var rows = new DenseRows(a, Workers.One);
        Real64[] x = [.. Enumerable.Range(0, Columns).Select(_ => (Real64)(random.NextDouble() - 0.5))];
        rows.Factor(Arrays.Filled<Real64>(a.Rows, 1.0), 0, careful: false);
        Real64[] found = rows.Solve(rows.MultiplyTransposed(rows.Multiply(x)));
        Assert.InRange(found.Plus(-1.0, x).Length(), 0, accuracy * x.Length());
    }
}
