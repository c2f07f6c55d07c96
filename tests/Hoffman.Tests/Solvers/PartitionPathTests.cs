using Hoffman.Numerics;
using Hoffman.Numerics.Arithmetic;
using Hoffman.Partitioning;
using Hoffman.Solvers;

namespace Hoffman.Tests.Solvers;

public class PartitionPathTests
{
    /// <summary>
    /// A scaled cycle xᵢ ≤ xᵢ₊₁ holds with equality throughout the cone, so it is B. Each later column can go as far
    /// below two earlier ones as it likes, so those rows are N.
    /// </summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheSplitIsTheSameFromAStartInDoubles(bool startsInDoubles)
    {
        const int Cycle = 500;
        const int Columns = 1500;
        var random = new Random(1);
        List<(int, int, double)> entries = [];
        int rows = 0;
        void Below(int low, int high)
        {
            double scale = Math.ScaleB(1, random.Next(-8, 9));
            entries.AddRange([(rows, low, scale), (rows, high, -scale)]);
            rows++;
        }

        for (int j = 0; j < Cycle; j++)
            Below(j, (j + 1) % Cycle);
        for (int j = Cycle; j < Columns; j++)
        {
            Below(j, j - random.Next(1, 20));
            Below(j, j - random.Next(20, 40));
        }

        var a = Matrix.FromEntries(rows, Columns, entries);
        var space = RestrictedRows<DoubleDouble>.Of(a, a.NonzeroRows(), [], Workers.One);
        var split = GoldmanTuckerPartition<DoubleDouble>.Find(
            a,
            space,
            0,
            PartitionAttempt.FirstDepth,
            startsInDoubles
        );
        Assert.Equal(Arrays.Indices(Cycle), split.B);
        Assert.All(space.Rows.Multiply(split.X)[Cycle..], product => Assert.True(product.Value < 0));
    }
}
