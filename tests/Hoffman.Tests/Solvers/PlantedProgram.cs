namespace Hoffman.Tests.Solvers;

/// <summary>
/// A sparse, degenerate LP that is built around an optimal point and its multipliers, so that its value is known
/// without a solver. Its rows and columns are scaled by powers of two, which keeps every number exact.
/// </summary>
internal sealed class PlantedProgram
{
    private readonly double[][] _rows;
    private readonly double[] _rowLower;
    private readonly double[] _rowUpper;
    private readonly double[] _lower;
    private readonly double[] _upper;

    public PlantedProgram(int seed, int m, int n, int spread)
    {
        var random = new Random(seed);
        double[] scales = [.. Enumerable.Range(0, n).Select(_ => Math.ScaleB(1, random.Next(-spread, spread + 1)))];
        Point = [.. scales.Select(scale => random.Next(-3, 6) / scale)];
        (Costs, _lower, _upper) = (new double[n], new double[n], new double[n]);
        (_rows, _rowLower, _rowUpper) = (new double[m][], new double[m], new double[m]);
        for (int j = 0; j < n; j++)
            (_lower[j], _upper[j], Costs[j]) = Limits(random, Point[j], 1 / scales[j]);
        for (int i = 0; i < m; i++)
        {
            double scale = Math.ScaleB(1, random.Next(-spread, spread + 1));
            _rows[i] = new double[n];
            for (int k = random.Next(1, 6); k > 0; k--)
            {
                int j = random.Next(n);
                _rows[i][j] = random.Next(-9, 10) * scale * scales[j];
            }

            (_rowLower[i], _rowUpper[i], double multiplier) = Limits(random, Dot(_rows[i], Point), scale);
            for (int j = 0; j < n; j++)
                Costs[j] += multiplier * _rows[i][j];
        }
    }

    public double[] Point { get; }

    public double[] Costs { get; }

    public double Value => Dot(Costs, Point);

    public LinearProgram Program =>
        LinearProgram
            .Minimize(Costs)
            .WithVariables(_lower, _upper)
            .AddRows(Matrix.FromRows(_rows), _rowLower, _rowUpper);

    private static double Dot(double[] x, double[] y) => x.Zip(y, (p, q) => p * q).Sum();

    /// <summary>Limits about a value, and a multiplier that suits them. It is often zero on an active limit.</summary>
    private static (double Lower, double Upper, double Multiplier) Limits(Random random, double value, double unit)
    {
        double multiplier = random.Next(3) / unit;
        double room = random.Next(2) == 0 ? double.PositiveInfinity : random.Next(1, 5) * unit;
        return random.Next(5) switch
        {
            0 => (value, value, random.Next(-1, 2) * multiplier),
            1 => (value, value + room, multiplier),
            2 => (value - room, value, -multiplier),
            3 => (value - unit, value + room, 0),
            _ => (value - room, value + (3 * unit), 0),
        };
    }
}
