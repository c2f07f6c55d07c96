using Hoffman.Solvers.Linear;
using Hoffman.Solvers.Pivoting;
using MathNet.Numerics.LinearAlgebra;

namespace Hoffman.Tests.Solvers;

public class UpdatedLuTests
{
    /// <summary>The sparser matrices keep their solves to the marked entries, and the denser ones do not.</summary>
    [Theory]
    [InlineData(8, 4)]
    [InlineData(150, 1)]
    [InlineData(150, 3)]
    public void BothSolvesHoldAfterEachUpdate(int size, int entries)
    {
        const int Updates = 40;
        var random = new Random(size + entries);
        Matrix<double> dense = Matrix<double>.Build.DenseOfColumnArrays(Enumerable.Range(0, size).Select(Column));
        UpdatedLu lu = Factored(dense, Updates, out List<(int Column, int Row)> replaced);
        Assert.Empty(replaced);
        for (int update = 0; update < Updates; update++)
        {
            int place = random.Next(size);
            double[] column = Column(place);
            IndexedVector x = Indexed(column);
            lu.Solve(x, enters: true);
            Assert.Equal(column, (dense * Vector<double>.Build.Dense(x.Values)).ToArray(), Near);

            double[] unit = [.. Enumerable.Range(0, size).Select(i => i == place ? 1.0 : 0)];
            IndexedVector y = Indexed(unit);
            lu.SolveTransposed(y, leaves: true);
            Assert.Equal(unit, (Vector<double>.Build.Dense(y.Values) * dense).ToArray(), Near);

            lu.Update(place, x.Values[place]);
            dense.SetColumn(place, column);
        }

        Assert.True(lu.IsFull);

        // A dominant entry, off the diagonal, keeps every matrix regular.
        double[] Column(int place)
        {
            var column = new double[size];
            for (int k = 0; k < entries; k++)
                column[random.Next(size)] = random.NextDouble() - 0.5;
            column[(place + 3) % size] = entries + random.NextDouble();
            return column;
        }
    }

    [Fact]
    public void ADependentColumnIsReplacedByAUnitOne()
    {
        Matrix<double> dense = Matrix<double>.Build.DenseOfRowArrays([1, 2, 3], [0.1, 0.2, 1], [0.3, 0.6, 0]);
        UpdatedLu lu = Factored(dense, 0, out List<(int Column, int Row)> replaced);
        (int column, int row) = Assert.Single(replaced);
        dense.ClearColumn(column);
        dense[row, column] = -1;
        IndexedVector x = Indexed([1, 2, 3]);
        lu.Solve(x);
        Assert.Equal([1, 2, 3], (dense * Vector<double>.Build.Dense(x.Values)).ToArray(), Near);
    }

    [Fact]
    public void ATournamentFollowsItsScores()
    {
        var random = new Random(1);
        var scores = new double[2500];
        var tournament = new Tournament(scores.Length);
        Assert.Equal(-1, tournament.Winner());
        for (int step = 0; step < 3000; step++)
        {
            int index = step % 3 == 2 ? tournament.Winner() : random.Next(scores.Length);
            tournament.Set(index, scores[index] = random.NextDouble() + 0.01);
            Assert.Equal(scores.Max(), scores[tournament.Winner()]);
        }
    }

    private static bool Near(double x, double y) => Math.Abs(x - y) < 1e-10;

    private static UpdatedLu Factored(Matrix<double> dense, int updates, out List<(int Column, int Row)> replaced)
    {
        var lu = new UpdatedLu(dense.RowCount, updates, 1e-14);
        foreach ((int i, int j, double value) in dense.EnumerateIndexed().Where(entry => entry.Item3 != 0))
            lu.Columns.Add(j, i, value);
        replaced = lu.Factor();
        return lu;
    }

    private static IndexedVector Indexed(double[] values)
    {
        var vector = new IndexedVector(values.Length);
        values.CopyTo(vector.Values, 0);
        vector.Index();
        return vector;
    }
}
