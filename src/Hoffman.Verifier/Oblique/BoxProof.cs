namespace Hoffman.Verifier.Oblique;

/// <summary>
/// Bounds H0 by a box around {Au ≤ 1}, since the origin is a solution. Each row bounds one side of each of its
/// variables by the other sides of the rest, as a presolver's bound propagation does.
/// </summary>
/// <param name="Sweeps">The passes over the rows, forward and backward in turn.</param>
public sealed record BoxProof(int Sweeps) : UpperProof
{
    private const int MostSweeps = 1000;

    internal override int VersionFor(Problem problem) => 4;

    internal override double Check(CheckContext context)
    {
        Require(Sweeps is >= 0 and <= MostSweeps, "the sweeps of a box are not between 0 and 1000");
        Matrix a = context.A;

        // Entries 2j and 2j + 1 bound uⱼ and −uⱼ.
        double[] reach = Arrays.Filled(2 * a.Columns, double.PositiveInfinity);
        var later = new double[a.Columns + 1];
        bool changed = true;
        for (int sweep = 0; sweep < Sweeps && changed; sweep++)
        {
            context.Workers.Cancellation.ThrowIfCancellationRequested();
            changed = false;
            for (int k = 0; k < a.Rows; k++)
                changed |= Tighten(a, sweep % 2 == 0 ? k : a.Rows - 1 - k, reach, later);
        }

        // A side that no row opposes is a direction of the cone, along which the nearest solution follows the point.
        var sizes = new double[a.Columns];
        for (int k = 0; k < a.Entries; k++)
        {
            int j = a.ColumnIndex[k];
            sizes[j] = Math.Max(sizes[j], reach[Side(j, a.Numbers.Values[k])]);
        }

        Require(Array.TrueForAll(sizes, double.IsFinite), "a side of the box is not bounded");
        return NormUp(sizes, context.Norm);
    }

    /// <summary>
    /// aₖuₖ ≤ 1 + Σ |aⱼ|·(the reach of uⱼ against aⱼ) over j ≠ k. No term is negative, so none cancels.
    /// </summary>
    private static bool Tighten(Matrix a, int row, double[] reach, double[] later)
    {
        Hot.Loop(stackalloc byte[1]);
        ReadOnlySpan<int> columns = a.ColumnsOf(row);
        ReadOnlySpan<double> values = a.ValuesOf(row);
        later[columns.Length] = 0;
        for (int k = columns.Length - 1; k >= 0; k--)
            later[k] = Up(later[k + 1] + Term(columns[k], values[k], reach));
        bool changed = false;
        double earlier = 1;
        for (int k = 0; k < columns.Length; k++)
        {
            double least = Ball.Around(Math.Abs(values[k])).Lower;
            double bound = least > 0 ? Up(Up(earlier + later[k + 1]) / least) : double.PositiveInfinity;
            ref double side = ref reach[Side(columns[k], values[k])];
            changed |= bound < side;
            side = Math.Min(side, bound);
            earlier = Up(earlier + Term(columns[k], values[k], reach));
        }

        return changed;
    }

    private static double Term(int column, double entry, double[] reach) =>
        Up(Ball.Around(entry).Size * reach[Side(column, -entry)]);

    private static int Side(int column, double entry) => (2 * column) + (entry > 0 ? 0 : 1);
}
